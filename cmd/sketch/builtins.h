// Loads the JavaScript that is built into the program: CommonJS modules under cmd/sketch/.
#pragma once

#include "cmd/sketch/engine/js.h"

// Starts the paths of built-in modules in stacks.
#define BUILTIN_SCHEME "builtin:"

// Sets `*require` to a function that takes a path from the top of the source tree, such as
// "cmd/sketch/main.js". Every module sees `natives` under that name; it has one property
// for each group of native functions.
bool builtins_open(struct js *js, js_value natives, js_value *require, struct error *error);
