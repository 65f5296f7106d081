// All the built-in names that a scene may use. The language itself has none.
#pragma once

#include "cmd/api/command.h"

struct vocabulary {
    const struct subject *const *subjects;        // ends with null; the first row of a name counts
    const struct object_type *const *plain_types; // by kind: the members of numbers, texts...

    const struct vocabulary *wider; // with rows that this scene cannot use, if there is one
    const char *withheld_reason;    // after "'pushMatrix' is "
};
