// Any text as an --events file is either refused with its name, or gives well-typed events.
//
// seeds: tests/sketches/input/assets/*.json
#include "tests/fuzz/javascript.h"

static const char CHECK[] =
    "require => text => {"
    "    const { parseEventScript } = require('cmd/sketch/page/event_script.js');"
    "    try {"
    "        for (const { frame, mouse = [0, 0], key = 'a' } of parseEventScript(text, 'e'))"
    "            if (!(frame >= 1 && mouse.every(Number.isFinite) && key.length)) throw 'a type';"
    "    } catch (thrown) {"
    "        if (!(thrown instanceof SyntaxError && thrown.message.startsWith('e: '))) throw "
    "thrown;"
    "    }"
    "}";

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    return check_text(CHECK, bytes, length);
}
