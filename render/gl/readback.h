// A short cut from a multisampled framebuffer to pixels in memory, for software devices.
#pragma once

#include "render/gl/device.h"
#include "render/gl/framebuffer.h"

// Whether the short cut serves such a framebuffer, if it is made with `has_readable_samples`.
bool readback_suits(const struct device *device, const struct framebuffer_desc *desc);

// As framebuffer_resolve() and then framebuffer_read(). `packed` is working memory, zeroed at first
// and the caller's to destroy.
bool readback_samples(struct device *device, const struct framebuffer *from,
                      struct framebuffer *packed, uint8_t *pixels, struct error *error);
