// Framebuffer objects: what is drawn into, and how its pixels come out again.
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
    bool has_readable_samples; // see readback.h
};

// With one sample, its attachments are textures; with more, they cannot be read until resolved.
struct framebuffer {
    unsigned handle;
    struct framebuffer_desc desc;
    struct texture color, depth;
    unsigned color_samples, depth_samples; // renderbuffers
    unsigned readable_samples;             // a texture, in place of `color_samples`
};

enum planes { PLANE_COLOR = 1, PLANE_DEPTH = 2, PLANE_STENCIL = 4, ALL_PLANES = 7 };

struct clearing {
    unsigned planes; // a set of enum planes; the stencil becomes 0
    vec4s color;
    float depth;
};

// The nearest format and number of samples that the device can blend into and filter.
void framebuffer_fit(const struct device *device, enum pixel_format *format, int *samples);

bool framebuffer_create(struct framebuffer *framebuffer, const struct framebuffer_desc *desc,
                        struct error *error);
void framebuffer_destroy(struct framebuffer *framebuffer);

// Directs draws here, over its whole area.
void framebuffer_bind(const struct framebuffer *framebuffer);
// The same for one level of its mipmaps, which stays attached.
void framebuffer_bind_level(const struct framebuffer *framebuffer, int level);

void framebuffer_clear(const struct framebuffer *framebuffer, const struct clearing *clearing);

// Both are of one size, and `to` has one sample. A copy that flips cannot also resolve.
void framebuffer_resolve(const struct framebuffer *to, const struct framebuffer *from,
                         unsigned planes);
void framebuffer_flip(const struct framebuffer *to, const struct framebuffer *from);
// Every sample of every plane, between two of one description. Needs GLES 3.2.
void framebuffer_duplicate(const struct framebuffer *to, const struct framebuffer *from);

// RGBA8, row 0 first, from one with a single sample.
void framebuffer_read(const struct framebuffer *framebuffer, uint8_t *pixels);
