// What p5.js's 2D mode keeps beside the context's state, and the entries of flat_backend that
// change either.
#pragma once

#include "render/canvas/state.h"
#include "render/flat/context_state.h"

// The paint that p5.js believes the context to have. It sets a paint only if that differs, so one
// that a program has given the context itself survives a repeated fill().
struct believed_paint {
    struct context2d_paint paint;
    bool is_read_back; // from the context, which spells a colour in another way than p5.js does
};

// p5.js's push() saves none of this, so erasing can outlive a pop() and noErase() can bring back an
// old blend mode. A canvas without has_p5_quirks keeps it in step with the style instead.
struct p5_memory {
    struct believed_paint fill, stroke;
    enum composite composite; // the last blendMode()
    bool is_erasing;
};

// What one call between beginShape() and endShape() has added.
struct shape_vertex {
    enum { VERTEX_LINE, VERTEX_MOVE, VERTEX_QUADRATIC, VERTEX_CUBIC } kind;
    vec2s points[3]; // a curve's control points come before its end
};

struct vertex_paints {
    struct believed_paint fill, stroke;
};

struct flat_shape {
    enum path_kind kind;
    ARRAY(struct shape_vertex) vertices;
    ARRAY(struct vertex_paints) paints; // of each vertex, unless the kind is a polygon
    bool has_bezier, has_spline, has_contour;
    size_t contour_start; // the index of the current contour's first vertex
    bool is_past_contour; // endContour() has been called, and no beginContour() since
};

struct flat_canvas {
    struct context2d context; // first, so that the canvas's context is also this
    struct p5_memory memory;
    struct flat_shape shape;
    struct flat_canvas *saved; // see renderer_save()
};

static inline struct flat_canvas *flat_of(const struct canvas *canvas) {
    return (struct flat_canvas *)canvas->context;
}

static inline struct rgba rgba_from_vec4(vec4s color) {
    return (struct rgba){ color.r, color.g, color.b, color.a };
}

bool believed_paints_equal(const struct believed_paint *a, const struct believed_paint *b);
void flat_set_fill(struct flat_canvas *flat, const struct believed_paint *paint);
void flat_set_stroke(struct flat_canvas *flat, const struct believed_paint *paint);
// Makes p5.js believe what the context has, as its pop() does.
void flat_read_back_paints(struct flat_canvas *flat);

// The context's state with no transform but the pixel density.
struct draw_state flat_untransformed(const struct canvas *canvas);

void flat_attach(struct canvas *canvas);
void flat_reshape(struct canvas *canvas, bool is_resized);
void flat_push(struct canvas *canvas);
void flat_pop(struct canvas *canvas);
void flat_forget_pushes(struct canvas *canvas);
void flat_restyle(struct canvas *canvas, enum style_change change);
void flat_set_composite(struct canvas *canvas, enum composite composite);
void flat_erase(struct canvas *canvas, float fill_strength, float stroke_strength);
void flat_stop_erasing(struct canvas *canvas);
void flat_transform(struct canvas *canvas, const struct affine *transform);
void flat_reset_transform(struct canvas *canvas);
bool flat_begin_clip(struct canvas *canvas, struct error *error);
void flat_end_clip(struct canvas *canvas);
