// fillText(), strokeText() and measureText() of an HTML canvas. Small text is drawn from
// cached masks, and large or dashed text from outlines. The caller owns the drawing state and its
// stack.
#pragma once

#include "raster/paint/surface.h"
#include "render/flat/glyph_cache.h"
#include "render/font/text_run.h"

// Caches and scratch memory for one thread. Any number of surfaces may share a painter.
struct text_painter {
    struct fonts *fonts;
    struct glyph_cache *cache;
    struct text_run run;
    struct path2d path;
    ARRAY(struct glyph_bitmap) bitmaps;
    struct text_lines lines;
    struct layout layout;
};

// Opens no file until text is used. `fonts` must outlive the painter.
struct text_painter *text_painter_create(struct fonts *fonts);
void text_painter_destroy(struct text_painter *painter); // null is allowed

// Where text goes and what it is drawn with. Text with both paints is stroked and then filled.
struct text_target {
    struct surface *surface;
    const struct draw_state *state;
    const struct paint *fill;   // null for none
    const struct paint *stroke; // null for none
    const struct pen *pen;      // for the stroke
    struct path2d *path;        // if not null, outlines are added here and nothing is drawn
};

struct canvas_text {
    const char *text; // UTF-8
    size_t length;
    double x, y;
    double max_width; // if `has_max_width`, wider text is squeezed to this
    bool has_max_width;
};

// These fail only if no font is installed or the text is over MAX_LAID_OUT_BYTES.
bool canvas_text_draw(struct text_painter *painter, const struct text_target *target,
                      const struct canvas_text_style *style, const struct canvas_text *text,
                      struct error *error);
bool canvas_text_measure(struct text_painter *painter, const struct canvas_text_style *style,
                         const struct canvas_text *text, struct text_metrics *metrics,
                         struct error *error);

// Draws the painter's `run` with its anchor at `anchor`, scaled horizontally by `squeeze`.
void text_painter_draw_run(struct text_painter *painter, const struct text_target *target,
                           struct point2 anchor, double squeeze);
// Strokes and then fills the painter's `path`.
void text_painter_draw_path(struct text_painter *painter, const struct text_target *target);
