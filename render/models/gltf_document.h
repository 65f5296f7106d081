// A glTF's JSON while it is being rewritten for assimp, and access to the data in its buffers.
#pragma once

#include <jansson.h>

#include "render/models/model.h"

enum { COMPONENT_FLOAT = 5126 };

struct gltf {
    const struct model_source *source;
    struct error *error;
    json_t *root;
    const char *binary; // a GLB's own buffer
    size_t binary_length;
    struct buffer *buffers; // by number, each read when first needed
    size_t buffer_count;
    struct buffer *added; // the floats of the accessors that are added, as one more buffer
};

// The elements of an accessor, each of `width` floats.
struct numbers {
    float *values;
    size_t count, width;
};

// each_item (node, list) { ... } counts with `i`. Like all of jansson, it takes null for empty.
#define each_item(item, list)                                                                      \
    for (size_t i = 0, once = 1; once; once = 0)                                                   \
        for (json_t * item; (item = json_array_get(list, i)); i++)

// Follows a path such as "asset.version". Null if it leads nowhere.
json_t *json_at(const json_t *object, const char *path);
// The same for a string; "" if there is none.
const char *json_text_at(const json_t *object, const char *path);

// The item of a top-level list that `number` names, or null.
json_t *gltf_item(const struct gltf *gltf, const char *list, const json_t *number);
bool gltf_refuse(const struct gltf *gltf, const char *reason);

// Both fail past the limit on a model's size. The caller frees the values whatever the result.
bool numbers_create(struct numbers *numbers, const struct gltf *gltf, size_t count, size_t width);
bool numbers_read(struct numbers *numbers, struct gltf *gltf, const json_t *accessor);

// Adds an accessor of floats, and gives its index as JSON, which the caller owns.
json_t *gltf_add_accessor(struct gltf *gltf, const struct numbers *numbers);

void gltf_free(struct gltf *gltf);
