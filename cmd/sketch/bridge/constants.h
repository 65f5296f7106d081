// What p5.js's constants are worth in JavaScript, where BLEND is 'source-over' and POINTS is 0.
#pragma once

#include "cmd/api/value.h"
#include "raster/base/array.h"

// A zeroed one is empty.
struct constants {
    struct arena arena;
    ARRAY(struct field) by_name; // sorted
};

// Copies the numbers and texts of `record`.
void constants_set(struct constants *constants, const struct record *record);
bool constants_match(const struct constants *constants, struct value value, const char *name);
void constants_free(struct constants *constants);
