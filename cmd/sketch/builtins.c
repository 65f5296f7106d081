#include "cmd/sketch/builtins.h"

#include <stdlib.h>

#include "raster/base/embedded.h"
#include "raster/base/memory.h"

// The wrapper starts on the module's first line, so that line numbers stay right.
static bool compile(struct js *js, const char *path, const char *text, const char *parameters,
                    js_value *result) {
    struct buffer source = { 0 };
    buffer_format(&source, "(function (%s) {", parameters);
    buffer_add_text(&source, text);
    buffer_add_text(&source, "\n})");
    char *name = string_format(BUILTIN_SCHEME "%s", path);
    const bool is_compiled =
        js_evaluate(js, (struct js_script){ name, source.data, source.length }, result);
    free(name);
    buffer_free(&source);
    return is_compiled;
}

static bool compile_module(struct js_call *call) {
    const char *path = js_string_argument(call, 0);
    const char *text = embedded_text(path);
    if (!text)
        return fail(call->error, ERROR_SYSTEM, "no module '%s' is built in", path);
    js_value result;
    if (compile(call->js, path, text, js_string_argument(call, 1), &result))
        return js_return(call, result);
    char *message = js_to_string(call->js, result);
    error_set(call->error, ERROR_SYSTEM, "%s:%.0f: %s", path,
              js_to_number(call->js, js_get(call->js, result, "line")), message);
    free(message);
    return false;
}

bool builtins_open(struct js *js, js_value natives, js_value *require, struct error *error) {
    static const char LOADER[] = "cmd/sketch/runtime/require.js";
    js_set(js, natives, "compileModule", js_function(js, compile_module, NULL));
    const js_value arguments[] = { js_object(js), natives };
    js_value result;
    if (!compile(js, LOADER, embedded_text(LOADER), "module, natives", &result) ||
        !js_invoke(js, result, arguments, COUNT_OF(arguments), &result))
        return fail(error, ERROR_SYSTEM, "JavaScriptCore cannot run %s", LOADER);
    *require = js_get(js, arguments[0], "exports");
    return true;
}
