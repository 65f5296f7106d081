// A short cut from a multisampled framebuffer to pixels in memory, for software devices.
#pragma once

#include "render/gl/device.h"
#include "render/gl/framebuffer.h"
#include "render/gl/margins.h"

// Whether the short cut serves such a framebuffer, if it is made with `has_readable_samples`.
bool readback_suits(const struct device *device, const struct framebuffer_desc *desc);

struct readback {
    const struct framebuffer *from;
    struct framebuffer *packed; // working memory, zeroed at first and the caller's to destroy
    struct margins untouched;   // these need no reading
    vec4s backdrop;             // their colour
};

// As framebuffer_resolve() and then framebuffer_read().
bool readback_samples(struct device *device, const struct readback *readback, uint8_t *pixels,
                      struct error *error);
