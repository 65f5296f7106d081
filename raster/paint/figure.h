// What one drawing call draws, in user space, apart from its paint and state.
#pragma once

#include "raster/paint/bitmap.h"
#include "raster/paint/path2d.h"
#include "raster/paint/pen.h"
#include "raster/paint/rgba.h"

struct bitmap_placement {
    struct rect2 source;      // in the bitmap's pixels; cut to the bitmap as drawImage() does
    struct rect2 destination; // in user space
    const struct rgba *tint;  // multiplies each pixel, alpha too; null for none
};

// From the bitmap's pixels to where `transform` takes the destination.
struct affine bitmap_placement_transform(const struct bitmap_placement *placement,
                                         const struct affine *transform);

// A cached glyph, with its top left corner on a device pixel.
struct glyph_bitmap {
    struct bitmap *bitmap; // a mask is filled with the paint; an RGBA bitmap keeps its colours
    int x, y;
};

enum figure_kind {
    FIGURE_PATH,
    FIGURE_RECT,
    FIGURE_ELLIPSE,
    FIGURE_LINE,
    FIGURE_IMAGE,
    FIGURE_GLYPHS,
};

struct figure {
    enum figure_kind kind;
    enum fill_rule rule;
    bool is_point;             // a disc that stands for a dot of the pen
    const struct pen *pen;     // null for a fill
    const struct path2d *path; // its outline, or null if that has not been built
    union {
        struct rect2 rect;
        struct affine ellipse; // from the unit circle
        struct point2 line[2];
        struct {
            struct bitmap *bitmap;
            struct bitmap_placement placement; // with positive sides, and inside the bitmap
        } image;
        struct {
            const struct glyph_bitmap *items;
            size_t count;
        } glyphs;
    };
};

// A figure for the path, of a simpler kind if it is one.
struct figure figure_of_path(const struct path2d *path, enum fill_rule rule, const struct pen *pen);

// False if nothing of the bitmap is placed.
bool figure_of_image(struct figure *figure, struct bitmap *bitmap,
                     const struct bitmap_placement *placement);

// The outline of any figure but glyphs. It is built in `scratch` if need be.
const struct path2d *figure_outline(const struct figure *figure, struct path2d *scratch);

// A box in device space that holds all it draws. Empty if it is not finite or draws nothing.
struct box2 figure_bounds(const struct figure *figure, const struct affine *transform);
