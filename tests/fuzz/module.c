// Any text as an ES module is either refused as one, or rewritten with all its lines in place. The
// linker is JavaScript, which libFuzzer cannot see into, so the dictionary does the steering.
//
// seeds: tests/sketches/pages/modules/**/*.js
#include "tests/fuzz/javascript.h"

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

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    return check_text(CHECK, bytes, length);
}
