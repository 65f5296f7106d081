// A 2D canvas of premultiplied RGBA8, drawn on with the HTML canvas's semantics. Drawing calls copy
// or retain what they need and only record it; the pool rasterises it later. A call with a number
// that is not finite, or under a transform with no inverse, draws nothing. One thread at a time may
// use a surface.
#pragma once

#include "raster/paint/draw_state.h"
#include "raster/paint/figure.h"
#include "raster/paint/paint_pool.h"

enum { MAX_SURFACE_SIDE = 32767 }; // pixel coordinates are kept in 16 bits

struct surface;

// Transparent black. Each side is from 1 to MAX_SURFACE_SIDE; the caller bounds the area.
struct surface *surface_create(struct paint_pool *pool, int width, int height);
// Accepts null.
void surface_destroy(struct surface *surface);
int surface_width(const struct surface *surface);
int surface_height(const struct surface *surface);

// Shapes

void surface_fill_path(struct surface *surface, const struct draw_state *state,
                       const struct paint *paint, const struct path2d *path, enum fill_rule rule);
void surface_stroke_path(struct surface *surface, const struct draw_state *state,
                         const struct paint *paint, const struct path2d *path,
                         const struct pen *pen);

// These draw what the same shape as a path would, and save building it.
void surface_fill_rect(struct surface *surface, const struct draw_state *state,
                       const struct paint *paint, struct rect2 rect);
void surface_stroke_rect(struct surface *surface, const struct draw_state *state,
                         const struct paint *paint, struct rect2 rect, const struct pen *pen);
void surface_fill_ellipse(struct surface *surface, const struct draw_state *state,
                          const struct paint *paint, struct point2 center, struct point2 radii);
void surface_stroke_ellipse(struct surface *surface, const struct draw_state *state,
                            const struct paint *paint, struct point2 center, struct point2 radii,
                            const struct pen *pen);
void surface_stroke_line(struct surface *surface, const struct draw_state *state,
                         const struct paint *paint, struct point2 from, struct point2 to,
                         const struct pen *pen);

// A filled disc that stands for a dot of the pen.
void surface_draw_point(struct surface *surface, const struct draw_state *state,
                        const struct paint *paint, struct point2 center, double radius);

// Any of those, or an image or glyphs.
void surface_draw_figure(struct surface *surface, const struct draw_state *state,
                         const struct paint *paint, const struct figure *figure);

// Only the state's transform and clip count.
void surface_clear_rect(struct surface *surface, const struct draw_state *state, struct rect2 rect);

// Images and glyphs

// To draw a surface, even onto itself, pass its snapshot.
void surface_draw_image(struct surface *surface, const struct draw_state *state,
                        struct bitmap *bitmap, const struct bitmap_placement *placement);

// Draws a run of glyphs as one shape, with one shadow. The state's transform moves only the paint.
void surface_draw_glyphs(struct surface *surface, const struct draw_state *state,
                         const struct paint *paint, const struct glyph_bitmap *glyphs,
                         size_t count);

// Pixels

// The picture so far, for the caller to release. It returns at once, while the pool rasterises;
// hand it to another thread and go on drawing. Later drawing does not change it. Until then, the
// same bitmap is returned again.
struct bitmap *surface_snapshot(struct surface *surface);

// getImageData() and putImageData(): straight alpha, and no state applies. What lies outside the
// surface reads as transparent black and is not written. Rows are `stride` bytes apart.
void surface_read_pixels(struct surface *surface, int x, int y, int width, int height,
                         uint8_t *pixels);
void surface_write_pixels(struct surface *surface, int x, int y, int width, int height,
                          const uint8_t *pixels, size_t stride);

// Skipping work

// Whether surface_fill_rect() would hide all that was drawn before; with a null paint, whether
// surface_clear_rect() would. Such a call drops what is recorded and not yet submitted, so a frame
// of which no snapshot is taken is never rasterised.
bool surface_would_cover(const struct surface *surface, const struct draw_state *state,
                         const struct paint *paint, struct rect2 rect);

// Drops what is recorded and makes the surface transparent black.
void surface_discard(struct surface *surface);

// Observing

// One drawing call, valid during the callback.
struct drawing {
    enum drawing_kind {
        DRAWING_FIGURE, // of any kind but glyphs
        DRAWING_CLEAR,
        DRAWING_PIXELS, // an image replaces the pixels at its destination
        DRAWING_COVER,  // all before is about to be hidden; no other field is set
    } kind;
    const struct draw_state *state;
    const struct paint *paint; // null for a clear and for pixels
    const struct figure *figure;
};

// For writers of vector files. Embed it as the first member of whatever the callback needs.
struct surface_observer {
    void (*observe)(struct surface_observer *self, const struct drawing *drawing);
    void (*destroy)(struct surface_observer *self); // with the surface; may be null
};

// From now on the observer, if not null, is told of each drawing call before it is recorded.
void surface_observe(struct surface *surface, struct surface_observer *observer);
// Null if it has none.
struct surface_observer *surface_observer(const struct surface *surface);

// Who gets the figures that are drawn. Text goes to the pixels as masks, and to an observer as
// outlines.
enum surface_audience { AUDIENCE_ALL, AUDIENCE_PIXELS, AUDIENCE_OBSERVER };
void surface_set_audience(struct surface *surface, enum surface_audience audience);
