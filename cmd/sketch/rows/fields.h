// A shorthand for native functions that give an object of numbers.
#pragma once

#include "cmd/sketch/engine/js.h"

static inline void js_set_number(struct js *js, js_value object, const char *name, double number) {
    js_set(js, object, name, js_number(js, number));
}
