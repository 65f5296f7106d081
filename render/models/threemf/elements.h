// Reads the XML of a 3MF model part: the core, and the materials and production extensions.
#pragma once

#include "raster/base/buffer.h"
#include "raster/base/error.h"
#include "render/models/threemf/part.h"

// Fills a zeroed part, which the caller frees whatever the result. `name` is for messages.
bool threemf_part_read(struct threemf_part *part, struct buffer *xml, const char *name,
                       struct error *error);

// Reads an id or index. Gives THREEMF_NONE for null, or for anything but a whole number.
uint32_t threemf_parse_index(const char *text);
