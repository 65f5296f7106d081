// The scene that a render runs: a file, standard input, or the built-in one around a model.
#pragma once

#include "cmd/scene/model_scene.h"
#include "raster/base/arena.h"

struct scene_input {
    struct buffer text;
    struct setting_list settings;
    struct arena names;
    struct scene_desc scene; // with all that the options replace; it points into the above
};

// `format` is the output's, or null if that is still to be chosen. Free the input whatever the
// result.
bool scene_input_read(struct scene_input *input, const struct options *options,
                      const struct format *format, struct files *files, struct error *error);
void scene_input_free(struct scene_input *input);

// --print-scene, to standard output.
bool scene_input_print_model_scene(const struct options *options, struct error *error);
