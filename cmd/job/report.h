// How a job went: all that a worker tells its supervisor.
#pragma once

#include "cmd/job/frame_result.h"
#include "raster/base/files.h"
#include "raster/image.h"

enum { MAX_WARNINGS = 100 }; // more would only bury the first

struct report {
    struct error error; // ERROR_NONE after a success
    int frames;         // delivered to the output
    char *output;       // its name, or null if there is none
    char *model;        // what `inspect` says of the input, as JSON; null unless it was asked for
    struct frame_results checks; // what --check found
    ARRAY(char *) warnings;
    struct files files; // those that the job asked for

    // Only for a piece of an edition.
    struct image thumbnail;
    uint64_t digest; // of its pixels
};

// Serialisation between two processes of the same executable.
void report_pack(const struct report *report, struct buffer *bytes);
// The bytes are not trusted. Malformed ones give a report of that failure.
bool report_unpack(struct report *report, const struct buffer *bytes);

void report_free(struct report *report);
