// The built-in scene that shows a model given as the input.
#pragma once

#include "cmd/options/options.h"
#include "cmd/scene/scene.h"
#include "raster/write/format.h"

// Its name, which has no folder, so that the model's path is read from the current one.
#define MODEL_SCENE_NAME "<model>"

struct setting_list {
    struct setting *items;
    size_t count, capacity;
};

// By --input-type or the name alone. A zip may also hold a sketch or be a scene.
bool is_model_input(const struct options *options);
// Fails for a model in a format that is not read, which would else be taken for a scene.
bool model_refuse_foreign(const char *path, struct error *error);
const char *model_scene_text(void);

// Adds the params that the flags stand for. `format` is the output's, or null.
bool model_scene_settings(struct setting_list *settings, const struct options *options,
                          const struct format *format, struct error *error);

// Its text with the `settings` as the defaults, so that it runs as it is.
void model_scene_write(struct buffer *out, const struct setting_list *settings);
