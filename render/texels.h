// The colour of a target on the device, as it is stored: premultiplied, and not clamped if its
// format has floats. A texel is four bytes, or four floats, and the top row comes first.
#pragma once

#include <stddef.h>

#include "raster/retouch.h"
#include "render/target.h"

size_t target_texel_bytes(const struct target *target);
// All of its pixels.
struct region target_region(const struct target *target);

// The region must lie inside the target. With no device, `texels` is left alone.
bool target_read_texels(struct target *target, struct region region, void *texels,
                        struct error *error);
// Replaces all the texels of a framebuffer that has one sample for each pixel, and an alpha.
bool target_write_texels(struct target *target, const void *texels, struct error *error);
