// Framebuffer objects: creating, clearing, resolving, copying and reading them.
#pragma once

#include <stdint.h>

#include <cglm/types-struct.h>

#include "render/gl/device.h"
#include "render/gl/texture.h"

struct framebuffer_desc {
    int width, height;
    int samples; // 0 or 1 for none
    enum pixel_format format;
    enum texture_filter filter;
    bool has_depth, has_float_depth;
    bool has_mipmaps;
    bool has_readable_samples; // colour is a multisample texture, for readback.h
};

// Without multisampling, the attachments are `color` and `depth`. With it, they are the other
// three, and must be resolved before they are read.
struct framebuffer {
    unsigned handle;
    struct framebuffer_desc desc;
    struct texture color, depth;
    unsigned color_samples, depth_samples; // renderbuffers
    unsigned readable_samples;             // a multisample texture, in place of `color_samples`
};

enum planes { PLANE_COLOR = 1, PLANE_DEPTH = 2, PLANE_STENCIL = 4, ALL_PLANES = 7 };

// Which attachments to clear, and to what.
struct clear_desc {
    unsigned planes; // a set of enum planes; the stencil becomes 0
    vec4s color;
    float depth;
};

// Lowers the format to one that the device can blend into and filter. Raises a sample count above 1
// to the next that the device supports, or lowers it to the largest.
void framebuffer_fit(const struct device *device, enum pixel_format *format, int *samples);

bool framebuffer_create(struct framebuffer *framebuffer, const struct framebuffer_desc *desc,
                        struct error *error);
void framebuffer_destroy(struct framebuffer *framebuffer);

// Binds it for drawing, with a viewport that covers it.
void framebuffer_bind(const struct framebuffer *framebuffer);
// The same where it holds only the rows from `first_row` up of a picture that is `height` high.
void framebuffer_bind_tile(const struct framebuffer *framebuffer, int first_row, int height);
// The same for one mip level of its colour texture. That level stays attached.
void framebuffer_bind_level(const struct framebuffer *framebuffer, int level);

void framebuffer_clear(const struct framebuffer *framebuffer, const struct clear_desc *clearing);

// Blits between framebuffers of equal size; `to` is not multisampled.
void framebuffer_resolve(const struct framebuffer *to, const struct framebuffer *from,
                         unsigned planes);
// Blits colour upside down. Neither framebuffer is multisampled.
void framebuffer_flip(const struct framebuffer *to, const struct framebuffer *from);

// Whether the current context has OpenGL ES 3.2, GL_OES_copy_image or GL_EXT_copy_image.
bool framebuffer_can_duplicate(void);
// Copies every sample of every attachment, between framebuffers with equal descriptions.
void framebuffer_duplicate(const struct framebuffer *to, const struct framebuffer *from);

// Reads a framebuffer that is not multisampled as RGBA8, row 0 first.
void framebuffer_read(const struct framebuffer *framebuffer, uint8_t *pixels);
// The same for a part of it, in floats if it has a float format.
void framebuffer_read_region(const struct framebuffer *framebuffer, int x, int y, int width,
                             int height, void *texels);
