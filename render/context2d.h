// The HTML canvas's CanvasRenderingContext2D, for a canvas of flat_backend. p5.js's 2D mode draws
// through the same state, so a change made here shows in the next rect(), and the other way round.
//
// Device space is the canvas's pixels. As in a browser, p5.js's pixel density is part of the
// transform. A call with a number that is not finite does nothing.
#pragma once

#include "raster/paint/draw_state.h"
#include "raster/paint/path2d.h"
#include "raster/paint/pen.h"
#include "raster/retouch.h"
#include "render/font/text_run.h"

struct canvas;
struct context2d;
struct image_source;
struct renderer;

// Null unless the canvas is of flat_backend. It lasts as long as the canvas stays so.
struct context2d *canvas_context2d(const struct canvas *canvas);
// Gives a flat canvas's context the defaults of p5.js, and empties the picture. What p5.js keeps
// itself, such as noFill() and the text size, stays. Any other canvas is left alone.
void canvas_reset_context(struct canvas *canvas);

// Gradients and patterns

// A CanvasGradient or CanvasPattern. It is a resource (see resource.h), and suits any context.
struct paint_object;

struct paint_object *paint_object_create_gradient(struct renderer *renderer,
                                                  const struct gradient_shape *shape);
// Keeps the picture as it is now. Null on failure.
struct paint_object *paint_object_create_pattern(struct image_source *source, bool repeats_x,
                                                 bool repeats_y, struct error *error);
// False unless it is a gradient and the offset is from 0 to 1.
bool paint_object_add_stop(struct paint_object *gradient, double offset, struct rgba color);
void paint_object_set_transform(struct paint_object *pattern, const struct affine *transform);

// State

// A fillStyle or strokeStyle: the object if there is one, or else the colour.
struct context2d_paint {
    struct rgba color;
    struct paint_object *object;
};

enum smoothing_quality { SMOOTHING_QUALITY_LOW, SMOOTHING_QUALITY_MEDIUM, SMOOTHING_QUALITY_HIGH };

// The properties that read back as they were written.
enum context2d_string {
    CONTEXT2D_FILTER,
    CONTEXT2D_LETTER_SPACING,
    CONTEXT2D_WORD_SPACING,
    CONTEXT2D_TEXT_RENDERING,    // only stored
    CONTEXT2D_FONT_VARIANT_CAPS, // only stored; text.font.is_small_caps has the effect
    CONTEXT2D_DIRECTION,         // "inherit", "ltr" or "rtl"
    CONTEXT2D_STRING_COUNT,
};

// All that save() keeps. Read any field. Write any but those listed here, which have a function:
// draw.smoothing, draw.clip, draw.filter, pen.dashes, pen.dash_count and the last three.
struct context2d_state {
    struct draw_state draw; // the transform, globalAlpha, the composite operation and the shadow
    struct context2d_paint fill, stroke;
    struct pen pen;
    struct canvas_text_style text;

    bool is_smoothing;
    enum smoothing_quality smoothing_quality;
    struct context2d_extras *extras; // the memory of the dashes, the filter and the strings
};

// The current state. The address is the same for as long as the context lasts.
struct context2d_state *context2d_state(struct context2d *context);

// Past MAX_PUSH_DEPTH saved states, the oldest are forgotten.
void context2d_save(struct context2d *context);
// Does nothing if no state is saved.
void context2d_restore(struct context2d *context);
// Gives a plain canvas's defaults, which are not p5.js's, and empties the picture and the path.
void context2d_reset(struct context2d *context);

// These ignore a value that the canvas would ignore.
void context2d_set_dashes(struct context2d *context, const double *dashes, size_t count);
void context2d_set_string(struct context2d *context, enum context2d_string which, const char *text);
void context2d_set_smoothing(struct context2d *context, bool is_on, enum smoothing_quality quality);
// Valid until the state next changes.
const char *context2d_string(const struct context2d *context, enum context2d_string which);

void context2d_translate(struct context2d *context, double x, double y);
void context2d_scale(struct context2d *context, double x, double y);
void context2d_rotate(struct context2d *context, double angle);
void context2d_transform(struct context2d *context, const struct affine *transform);
void context2d_set_transform(struct context2d *context, const struct affine *transform);

// Paths

void context2d_begin_path(struct context2d *context);
// The current path in the current user space, to add to with path2d_line_to() and its kin. Ask
// again after any other call. As in a browser, p5.js's shapes leave their outline here.
struct path2d *context2d_path(struct context2d *context);

// A null `path` means the current one.
void context2d_fill(struct context2d *context, const struct path2d *path, enum fill_rule rule);
void context2d_stroke(struct context2d *context, const struct path2d *path);
void context2d_clip(struct context2d *context, const struct path2d *path, enum fill_rule rule);
// The point is in device space.
bool context2d_is_in_path(struct context2d *context, const struct path2d *path, enum fill_rule rule,
                          struct point2 point);
bool context2d_is_in_stroke(struct context2d *context, const struct path2d *path,
                            struct point2 point);

void context2d_fill_rect(struct context2d *context, struct rect2 rect);
void context2d_stroke_rect(struct context2d *context, struct rect2 rect);
void context2d_clear_rect(struct context2d *context, struct rect2 rect);

// Text

struct context2d_text {
    const char *text; // UTF-8
    size_t length;
    double x, y;
    double max_width; // if `has_max_width`, wider text is squeezed to this
    bool has_max_width;
};

bool context2d_fill_text(struct context2d *context, const struct context2d_text *text,
                         struct error *error);
bool context2d_stroke_text(struct context2d *context, const struct context2d_text *text,
                           struct error *error);
bool context2d_measure_text(struct context2d *context, const char *text, size_t length,
                            struct text_metrics *metrics, struct error *error);

// Images and pixels

// `from` is in the source's pixels, whatever its density. The source may be this canvas's own.
bool context2d_draw_image(struct context2d *context, struct image_source *source, struct rect2 from,
                          struct rect2 to, struct error *error);

// getImageData() and putImageData(): RGBA with straight alpha, in device space. A read gives rows
// with no padding; the rows of a write are `stride` bytes apart.
void context2d_read_pixels(struct context2d *context, struct region region, uint8_t *pixels);
void context2d_write_pixels(struct context2d *context, struct region region, const uint8_t *pixels,
                            size_t stride);
