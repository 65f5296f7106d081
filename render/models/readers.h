// The reader of each model format, and the steps that they share.
#pragma once

#include "render/models/model.h"

// Reads the file's bytes into a zeroed model, and may change them on the way.
typedef bool model_reader(struct model *model, const struct model_source *source,
                          struct buffer *content, struct error *error);

model_reader obj_read, stl_read, ply_read, threemf_read, gltf_read;

// The file that `name` means inside the model file `beside`, which may have been written on another
// system. The caller frees it. Null if there is none.
char *model_find_file(struct files *files, const char *beside, const char *name);

// A little-endian number, as binary files hold them.
static inline uint32_t read_uint32(const char *at) {
    const uint8_t *bytes = (const uint8_t *)at;
    return bytes[0] | bytes[1] << 8 | bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}
