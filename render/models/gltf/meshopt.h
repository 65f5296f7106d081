// Decodes the streams of EXT_ and KHR_meshopt_compression. The library is opened on first use.
#pragma once

#include "render/models/gltf/document.h"

// As the extension gives it, not yet checked.
struct meshopt_stream {
    struct bytes bytes;
    size_t count, stride;
    const char *mode, *filter;
};

// `elements` has room for count * stride bytes, and is aligned to 4.
bool meshopt_stream_decode(const struct meshopt_stream *stream, uint8_t *elements,
                           struct error *error);
