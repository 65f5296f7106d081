// Renders one glyph to a bitmap, as Chromium's software canvas on Linux does.
#pragma once

#include "raster/paint/bitmap.h"
#include "raster/paint/path2d.h"
#include "raster/paint/pen.h"
#include "raster/paint/rgba.h"
#include "render/font/typeface.h"

enum {
    SUBPIXEL_STEPS = 4,  // glyph positions within a pixel, on each axis
    LUMINANCE_STEPS = 8, // text colours that get a coverage curve of their own
};

// How a glyph is rendered.
struct glyph_pose {
    int32_t matrix[4];              // a, b, c, d: from ems to 64ths of a device pixel
    float stroke_width;             // in ems; 0 for a fill
    float miter_limit;              // of a stroke
    uint8_t join;                   // of a stroke; an enum pen_join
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

// Adds a glyph's outline, with its origin at `origin` and `size` units to the em.
void path2d_add_glyph(struct path2d *path, const struct glyph *glyph, struct point2 origin,
                      double size);

struct rendered_glyph {
    struct bitmap *bitmap; // a mask, or RGBA for an image glyph; null if there is no ink
    int left, top;         // from the pixel that holds the glyph's origin
};

struct glyph_renderer;

struct glyph_renderer *glyph_renderer_create(void);
void glyph_renderer_destroy(struct glyph_renderer *renderer); // null is allowed

// The caller bounds the glyph's size in device pixels, and releases the bitmap. `stored` is an
// image glyph's bitmap from its font, and null for any other glyph.
struct rendered_glyph glyph_render(struct glyph_renderer *renderer, const struct glyph *glyph,
                                   const struct glyph_pose *pose, struct bitmap *stored);
