// Any text as an ES module is either refused as one, or rewritten with all its lines in place. The
// linker is JavaScript, which libFuzzer cannot see into, so the dictionary does the steering.
//
// seeds: tests/sketches/pages/modules/**/*.js
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include "cmd/sketch/builtins.h"

static const char CHECK[] =
    "require => text => {"
    "    const { parseModule, ModuleSyntaxError } = require('cmd/sketch/loader/module_syntax.js');"
    "    try {"
    "        const { body } = parseModule(text);"
    "        if (body.split('\\n').length !== text.split('\\n').length) throw 'lines have moved';"
    "    } catch (thrown) {"
    "        if (!(thrown instanceof ModuleSyntaxError && thrown.end <= text.length)) throw thrown;"
    "    }"
    "}";

// The engine keeps pointers in its own heap, where LeakSanitizer does not look.
int __lsan_is_turned_off(void);
int __lsan_is_turned_off(void) {
    return 1;
}

static struct js *js;
static js_value check;

static void start(void) {
    struct error error = { 0 };
    js_value require, make;
    js = js_open(NULL, &error);
    if (!js || !builtins_open(js, js_object(js), &require, &error) ||
        !js_evaluate(js, (struct js_script){ "check", CHECK, sizeof CHECK - 1 }, &make) ||
        !js_invoke(js, make, &require, 1, &check))
        abort();
    js_retain(js, check);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    if (!js)
        start();
    js_value thrown, text = js_string_of(js, (const char *)bytes, length);
    if (!js_invoke(js, check, &text, 1, &thrown)) {
        fprintf(stderr, "%s\n", js_to_string(js, thrown));
        abort();
    }
    return 0;
}
