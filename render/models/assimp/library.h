// The calls into assimp. It is loaded when first needed, and sees one file, in memory.
#pragma once

#include <assimp/material.h>
#include <assimp/scene.h>

#include "render/models/model.h"

// Imports `content` with the importer for `format` and no other. Every index in the result names a
// vertex, mesh or material that exists. Null on failure. Until the scene is released, other threads
// wait here, and a crash counts as the file's fault.
const struct aiScene *assimp_import(const struct model_source *source, enum model_format format,
                                    const struct buffer *content, struct error *error);
void assimp_release(const struct aiScene *scene);

// The last three arguments are one of assimp's AI_MATKEY macros. A property that is not there gives
// "", or leaves the numbers alone, as does one that is not finite.
struct aiString assimp_text(const struct aiMaterial *material, const char *key, unsigned type,
                            unsigned index);
void assimp_numbers(const struct aiMaterial *material, float *numbers, unsigned count,
                    const char *key, unsigned type, unsigned index);
