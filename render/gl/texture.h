// Two-dimensional textures with immutable storage.
#pragma once

#include <stdbool.h>

enum pixel_format {
    FORMAT_RGBA8,
    FORMAT_RGB8,
    FORMAT_SRGBA8, // sampling decodes the colour to linear light
    FORMAT_RGBA16F,
    FORMAT_RGBA32F,
    FORMAT_RGBA32UI,
    FORMAT_DEPTH24, // both depth formats carry a stencil
    FORMAT_DEPTH32F,
};

static inline bool pixel_format_is_float(enum pixel_format format) {
    return format == FORMAT_RGBA16F || format == FORMAT_RGBA32F;
}

enum texture_filter { FILTER_LINEAR, FILTER_NEAREST };
enum texture_wrap { WRAP_CLAMP, WRAP_REPEAT, WRAP_MIRROR };

// The sampler state that may change from draw to draw.
struct wrapping {
    enum texture_wrap x, y;
    bool skips_mipmaps; // samples only level 0, even if there are mipmaps
};

struct texture_desc {
    int width, height;
    enum pixel_format format;
    enum texture_filter filter;
    bool has_mipmaps; // allocates a full mip chain, which is filtered trilinearly
};

// A zeroed one is "no texture".
struct texture {
    unsigned handle;
    struct texture_desc desc;
    struct wrapping wrapping; // as last set
};

// The texels start undefined. Running out of memory shows in device_check().
struct texture texture_create(const struct texture_desc *desc);
void texture_destroy(struct texture *texture);

// Replaces whole rows with texels of the texture's format (floats for both float formats).
void texture_write(struct texture *texture, int first_row, int row_count, const void *texels);
void texture_write_level(struct texture *texture, int level, const void *texels);
// Copies a colour texture to level 0 of one with room for mipmaps, made anew if it does not fit.
void texture_copy_for_mipmaps(struct texture *copy, const struct texture *source);
void texture_make_mipmaps(struct texture *texture);
void texture_bind(struct texture *texture, int unit, struct wrapping wrapping);

// The format's sized internal format in GL, such as GL_RGBA8.
unsigned pixel_format_code(enum pixel_format format);
