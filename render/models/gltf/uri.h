// The URIs by which a glTF names its buffers and images: data URIs, and paths of files.
#pragma once

#include "render/models/gltf/document.h"

bool uri_is_data(const char *uri);

// Turns each "%20" back into what it stands for. The caller frees the result.
char *uri_decode(const char *uri);

// Adds the bytes to the empty `content`, which the caller frees whatever the result. Nothing is
// fetched from a network.
bool gltf_read_uri(const struct gltf *gltf, const char *uri, size_t max_bytes,
                   struct buffer *content, struct error *error);
