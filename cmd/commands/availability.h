// In which front ends and modes a row of the manual works.
#pragma once

#include "cmd/api/command.h"

// The table that a row is in: a subject's commands, or the members of one of its types.
struct row_table {
    const struct subject *subject;
    const struct object_type *type; // null for the commands
    bool is_processing;
};

// Whether a sketch has that name too, be it one that a scene refuses.
bool row_is_in_sketches(struct row_table table, const struct command *row);
// As "scene, sketch", and as "2D, WEBGL".
const char *row_front_ends(struct row_table table, const struct command *row);
const char *row_modes(struct row_table table, const struct command *row);
