// Validates and rewrites a glTF or GLB file for assimp, which does not check its input, identifies
// nodes only by name, and ignores some visible features.
#pragma once

#include <jansson.h>

#include "render/models/model.h"

struct gltf_notes {
    bool is_binary;
    json_t *materials;   // the file's own list
    struct buffer added; // one more buffer, for assimp_import()
    json_t *steps;       // a set of the channels with STEP interpolation
};

// Checks the file and rewrites `content`, so that nodes and materials are named by their numbers.
// The caller frees the zeroed `notes` whatever the result.
bool gltf_prepare(struct gltf_notes *notes, const struct model_source *source,
                  struct buffer *content, struct error *error);
void gltf_notes_free(struct gltf_notes *notes);

// `property` is "translation", "rotation", "scale" or "weights".
bool gltf_is_stepped(const json_t *steps, size_t clip, const char *node, const char *property);

// The KHR_texture_transform of the named material's base colour texture.
mat3s gltf_uv_transform(const struct gltf_notes *notes, const char *material);
