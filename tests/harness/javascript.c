// Runs a test of the built-in JavaScript in the real engine, and prints its results as TAP.
//
//   javascript tests/javascript/NAME.js      from the top of the tree; see javascript.js
#include <stdio.h>
#include <stdlib.h>

#include "cmd/sketch/builtins.h"
#include "raster/base/files.h"
#include "raster/base/limits.h"

static bool print_line(struct js_call *call) {
    puts(js_string_argument(call, 0));
    return true;
}

// Gives the file as a function of `parameters`.
static bool compile(struct js *js, const char *path, const char *parameters, js_value *result) {
    struct files files = { 0 };
    struct buffer text = { 0 }, source = { 0 };
    struct error error = { 0 };
    bool is_compiled = files_read_text(&files, path, MAX_SCENE_BYTES, &text, &error);
    if (is_compiled) {
        buffer_format(&source, "(function (%s) {%s\n})", parameters, text.data);
        is_compiled =
            js_evaluate(js, (struct js_script){ path, source.data, source.length }, result);
    } else {
        *result = js_error(js, error.message);
    }
    buffer_free(&text);
    buffer_free(&source);
    files_free(&files);
    return is_compiled;
}

static bool run(struct js *js, const char *path, js_value require, js_value *result) {
    js_value runner, body;
    if (!compile(js, "tests/harness/javascript.js", "body, load, print, outcome", result))
        return false;
    runner = *result;
    if (!compile(js, path, "require, test, assert", result))
        return false;
    body = *result;
    js_value outcome = js_object(js);
    const js_value arguments[] = { body, require, js_function(js, print_line, NULL), outcome };
    if (!js_invoke(js, runner, arguments, COUNT_OF(arguments), result))
        return false;
    *result = js_string(js, "a test failed or never ended");
    return js_to_boolean(js, js_get(js, outcome, "hasPassed"));
}

int main(int count, char **arguments) {
    if (count != 2) {
        fputs("usage: javascript FILE\n", stderr);
        return ERROR_USAGE;
    }
    struct error error = { 0 };
    struct js *js = js_open(NULL, &error);
    js_value require, result;
    bool has_passed = js && builtins_open(js, js_object(js), &require, &error);
    if (!has_passed) {
        fprintf(stderr, "%s\n", error.message);
    } else if (!run(js, arguments[1], require, &result)) {
        char *message = js_to_string(js, result);
        char *stack = js_to_string(js, js_get(js, result, "stack"));
        printf("# %s\n# line %.0f %s\n", message, js_to_number(js, js_get(js, result, "line")),
               stack);
        free(message);
        free(stack);
        has_passed = false;
    }
    js_close(js);
    return has_passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
