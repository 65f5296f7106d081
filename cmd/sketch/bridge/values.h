// Values between JavaScript and commands. values.js first brings a sketch's objects into the few
// forms that are read here.
#pragma once

#include "cmd/sketch/bridge/objects.h"

struct converter {
    struct js *js;
    struct object_table *objects;
    struct call *call; // whose arena takes the values, and whose error is set
};

bool value_from_js(const struct converter *converter, js_value given, struct value *value);
// A vector becomes [x, y, z], and a colour [r, g, b, a] from 0 to 1.
js_value value_to_js(const struct converter *converter, struct value value);
