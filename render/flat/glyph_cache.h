// Glyphs rendered to bitmaps at a size, angle and subpixel position, kept for the next use. A
// bitmap depends only on its key, so a picture never depends on what the cache happens to hold.
#pragma once

#include "raster/paint/affine.h"
#include "raster/paint/bitmap.h"
#include "raster/paint/rgba.h"
#include "render/font/typeface.h"

enum {
    SUBPIXEL_STEPS = 4,  // glyph positions within a pixel, on each axis
    LUMINANCE_STEPS = 8, // text colours that get a coverage curve of their own
};

// How a glyph is rendered.
struct glyph_pose {
    int32_t matrix[4];              // a, b, c, d: from ems to 64ths of a device pixel
    uint8_t subpixel_x, subpixel_y; // below SUBPIXEL_STEPS
    uint8_t luminance;              // below LUMINANCE_STEPS
};

// Rounds a transform from ems to device pixels, whose entries must be below a million.
void glyph_pose_set_matrix(struct glyph_pose *pose, const struct affine *transform, double size);
void glyph_pose_set_color(struct glyph_pose *pose, struct rgba color);

// Returns the hinted glyph if the transform keeps it on the pixel grid, and otherwise the glyph
// itself. The result is valid until the next glyph is hinted or rendered.
const struct glyph *glyph_fitted_to(const struct glyph *glyph, const struct affine *transform,
                                    double size);

struct cached_glyph {
    struct bitmap *bitmap; // a mask, or RGBA for an image glyph; null if there is no ink
    int left, top;         // from the pixel that holds the glyph's origin
};

struct glyph_cache;

struct glyph_cache *glyph_cache_create(void);
void glyph_cache_destroy(struct glyph_cache *cache); // null is allowed

// The cache owns the bitmaps that these two return, until glyph_cache_trim().

// The caller bounds the glyph's size in device pixels.
struct cached_glyph glyph_cache_render(struct glyph_cache *cache, const struct glyph *glyph,
                                       const struct glyph_pose *pose);
// An image glyph at the size in which the font stores it. Null if it is damaged.
struct bitmap *glyph_cache_image(struct glyph_cache *cache, const struct glyph *glyph);

// Empties the cache if it has grown past its limit.
void glyph_cache_trim(struct glyph_cache *cache);
size_t glyph_cache_bytes(const struct glyph_cache *cache);
