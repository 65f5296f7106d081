// The reader of each model format, and the steps that they share.
#pragma once

#include "render/geometry/models/model.h"

// Each reads the file's bytes into a zeroed model, and may change them on the way.
bool obj_read(struct model *model, const struct model_source *source, struct buffer *content,
              struct error *error);
bool stl_read(struct model *model, const struct model_source *source, struct buffer *content,
              struct error *error);
bool ply_read(struct model *model, const struct model_source *source, struct buffer *content,
              struct error *error);
bool threemf_read(struct model *model, const struct model_source *source, struct buffer *content,
                  struct error *error);
bool gltf_read(struct model *model, const struct model_source *source, struct buffer *content,
               struct error *error);

// Fails if `count` is past MAX_VERTICES.
bool model_check_size(const struct model_source *source, size_t count, struct error *error);

// Adds a face of three or more corners: a fan if it is convex, as in p5.js, else tessellated.
bool model_add_face(struct mesh *mesh, const uint32_t *corners, size_t count, struct error *error);

// Gives the indices that are in no part yet to one like `look`: the last part, if that will do.
void model_end_part(struct mesh *mesh, struct mesh_part look);

// The file that `name` means inside the model file `beside`, which may have been written on another
// system. The caller frees it. Null if there is none.
char *model_find_file(struct files *files, const char *beside, const char *name);

// A little-endian number, as binary files hold them.
static inline uint32_t read_uint32(const char *at) {
    const uint8_t *bytes = (const uint8_t *)at;
    return bytes[0] | bytes[1] << 8 | bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}
