// Reads the attributes and indices of a glTF primitive, from its accessors or its Draco stream.
#pragma once

#include "render/models/gltf/accessor.h"

struct attributes {
    struct gltf *gltf;
    const json_t *primitive;
    char name[64];                // for messages
    struct draco_geometry *draco; // null unless it is compressed
    size_t vertex_count;
};

// The primitive must have positions. The caller closes it whatever the result.
bool attributes_open(struct attributes *attributes, struct gltf *gltf, size_t mesh,
                     size_t primitive);
void attributes_close(struct attributes *attributes);

// Reads an attribute such as "NORMAL", of the primitive or of one of its morph targets. It has a
// value for each vertex, of `min_width` to `max_width` numbers. A missing one gives no values.
bool attributes_read(const struct attributes *attributes, const json_t *target, const char *name,
                     size_t min_width, size_t max_width, struct numbers *numbers);

// They are not checked. Without any in the file, they count through the vertices.
bool attributes_read_indices(const struct attributes *attributes, struct indices *indices);
