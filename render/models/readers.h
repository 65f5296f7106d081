// The reader of each model format, for the table in model.c.
#pragma once

#include "raster/base/buffer.h"
#include "raster/base/error.h"

struct model;
struct model_source;

// Reads the file's bytes into a zeroed model, and may change them on the way.
typedef bool model_reader(struct model *model, const struct model_source *source,
                          struct buffer *content, struct error *error);

model_reader obj_read, stl_read, ply_read, threemf_read, gltf_read;
// For the format in `model->format`: FBX, Collada, 3DS or OFF.
model_reader assimp_read;
