// Decodes the images of a glTF's textures: only those in use, each once, on several threads.
#pragma once

#include "render/models/gltf/document.h"

struct texture_use {
    size_t texture;  // in the file
    size_t material; // in the mesh
    enum map_kind kind;
};

// Adds the images to the mesh, and sets the maps that use them. Where an image is missing or
// broken, the texture's fallback is tried; if none is left, it warns and the map stays unset.
bool gltf_load_images(struct gltf *gltf, struct mesh *mesh, const struct texture_use *uses,
                      size_t use_count);
