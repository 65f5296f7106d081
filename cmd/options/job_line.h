// One line of a batch: a JSON object with "input", an optional "id", and long flags as keys.
#pragma once

#include "cmd/options/options.h"
#include "raster/base/arena.h"

struct job_line {
    struct options options;
    char *id;                 // as JSON; null if there is none
    const char *repeated_key; // as JSON; null unless the line has a key twice
    struct arena texts;       // which the options point into
};

// The batch's own flags are the defaults. Free the job whatever the result; it may have an id.
bool job_line_parse(struct job_line *job, const char *line, const struct options *batch,
                    struct error *error);
void job_line_free(struct job_line *job);
