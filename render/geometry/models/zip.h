// Zip archives in memory, as far as 3MF needs them.
#pragma once

#include "raster/base/array.h"
#include "raster/base/buffer.h"
#include "raster/base/error.h"

struct zip_entry {
    char *name;
    struct buffer content;
};

struct zip {
    ARRAY(struct zip_entry) entries;
};

// Unpacks all of it, up to MAX_MODEL_BYTES, into a zeroed `zip` that the caller frees whatever the
// result. `path` is for messages.
bool zip_unpack(struct zip *zip, const struct buffer *archive, const char *path,
                struct error *error);
// Packs without compressing, into the empty `archive`.
void zip_pack(const struct zip *zip, struct buffer *archive);
void zip_free(struct zip *zip);
