// The native functions that the built-in JavaScript needs apart from drawing: files, messages and
// running scripts. runtime/host.js gives their types.
#pragma once

#include "cmd/program/program.h"
#include "cmd/sketch/engine/js.h"

struct sketch_host {
    struct program_host program;
    const char *saves;         // the folder of --saves, or null
    struct listener *listener; // the job's
};

// The object that is natives.host, without its settings. `host` must outlive the engine.
js_value sketch_host_functions(struct js *js, struct sketch_host *host);

// Reads a Place. Anything else gives an unknown place.
struct place place_from_js(struct js *js, js_value place);
