// Gets a glTF or GLB file ready for assimp, which trusts what it reads, tells nodes apart by name
// alone, and drops a few things that show.
#pragma once

#include <jansson.h>

#include "render/models/model.h"

struct gltf_notes {
    bool is_binary;
    json_t *materials;   // the file's own list
    struct buffer added; // one more buffer, for assimp_import()
    json_t *steps;       // a set of the channels that jump from key to key
};

// Checks the file and rewrites `content`, so that nodes and materials are named by their numbers.
// The caller frees the zeroed `notes` whatever the result.
bool gltf_prepare(struct gltf_notes *notes, const struct model_source *source,
                  struct buffer *content, struct error *error);
void gltf_notes_free(struct gltf_notes *notes);

// `property` is "translation", "rotation", "scale" or "weights".
bool gltf_is_stepped(const json_t *steps, size_t clip, const char *node, const char *property);

// How the material of that name moves the coordinates of its colour texture.
mat3s gltf_uv_transform(const struct gltf_notes *notes, const char *material);
