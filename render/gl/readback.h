// Resolves a multisampled framebuffer in a shader and reads the result. On a software device this
// is faster than the driver's resolve, and it can skip the parts where nothing was drawn.
#pragma once

#include "render/gl/device.h"
#include "render/gl/framebuffer.h"
#include "render/gl/margins.h"

// Whether readback_samples() suits such a framebuffer. If so, set its `has_readable_samples`.
bool readback_suits(const struct device *device, const struct framebuffer_desc *desc);

struct readback {
    const struct framebuffer *from;
    struct framebuffer
        *packed; // scratch target, four pixels a texel; the caller zeroes and destroys it
    struct margins untouched; // nothing was drawn in these since the last clear
    vec4s backdrop;           // the colour of that clear
};

// Gives the same pixels as framebuffer_resolve() followed by framebuffer_read().
bool readback_samples(struct device *device, const struct readback *readback, uint8_t *pixels,
                      struct error *error);
