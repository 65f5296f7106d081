// The calls into assimp. It is loaded when first needed, and reads only what we open for it.
#pragma once

#include <assimp/material.h>
#include <assimp/scene.h>

#include "render/models/model.h"

#define ASSIMP_EXTRA_NAME "(extra).bin"

// Imports `content` with the importer for `ending`; it may name `extra` as ASSIMP_EXTRA_NAME. Every
// face of the result names vertices that exist. Null on failure.
const struct aiScene *assimp_import(const struct model_source *source, const char *ending,
                                    const struct buffer *content, const struct buffer *extra,
                                    struct error *error);
void assimp_release(const struct aiScene *scene);
size_t assimp_bytes(const struct aiScene *scene);

// The last three arguments are one of assimp's AI_MATKEY macros. A property that is not there gives
// "", or leaves the output alone.
struct aiString assimp_text(const struct aiMaterial *material, const char *key, unsigned type,
                            unsigned index);
void assimp_numbers(const struct aiMaterial *material, float *numbers, unsigned count,
                    const char *key, unsigned type, unsigned index);

static inline vec3s assimp_vector(struct aiVector3D vector) {
    return (vec3s){ { vector.x, vector.y, vector.z } };
}

// assimp's matrices go by rows, and cglm's by columns.
static inline mat4s assimp_matrix(const struct aiMatrix4x4 *m) {
    return (mat4s){ .raw = { { m->a1, m->b1, m->c1, m->d1 },
                             { m->a2, m->b2, m->c2, m->d2 },
                             { m->a3, m->b3, m->c3, m->d3 },
                             { m->a4, m->b4, m->c4, m->d4 } } };
}
