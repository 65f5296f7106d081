// What a sketch's job is given: the page or script to run, and the flags that JavaScript sees.
#pragma once

#include "cmd/program/program.h"
#include "cmd/sketch/engine/js.h"

struct sketch_input {
    char *path;         // of the page or script; inside a zip, it starts with the zip's own
    struct buffer text; // of that file
    char *zip_path;     // null unless the input is a zip
    struct buffer zip;
    struct buffer events; // the text of --events
    double epoch;         // the date at set-up, in milliseconds
    double mouse[2];
};

// Whether the name is that of a script or a page.
bool sketch_has_ending(const char *path);
// Whether `path` is a zip that holds an index.html or a sketch.js.
bool sketch_is_zipped(const char *path, struct files *files);

// Free the input whatever the result.
bool sketch_input_read(struct sketch_input *input, const struct options *options,
                       struct files *files, struct error *error);
void sketch_input_free(struct sketch_input *input);

// The Settings of runtime/host.js.
js_value sketch_input_settings(const struct sketch_input *input, const struct options *options,
                               struct js *js);
