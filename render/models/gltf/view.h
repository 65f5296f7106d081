// The bytes of a glTF's buffer views. Each buffer is read, and each view decompressed, only once.
#pragma once

#include "render/models/gltf/document.h"

struct buffer_view {
    struct bytes bytes; // valid until the document is closed
    size_t stride;      // 0 if its elements are packed
};

bool gltf_read_view(struct gltf *gltf, const json_t *reference, struct buffer_view *view);
