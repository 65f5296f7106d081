// The entries of flat_backend that draw one shape. Inside beginClip() they only add to the path.
#pragma once

#include "render/flat/p5_state.h"

// The context's path, emptied unless a clip is being gathered.
struct path2d *flat_start_path(struct canvas *canvas);
// Fills and strokes that path, as far as the style has a fill and a stroke.
void flat_paint_path(struct canvas *canvas);

bool flat_point(struct canvas *canvas, vec3s at, struct error *error);
bool flat_line(struct canvas *canvas, vec3s from, vec3s to, struct error *error);
bool flat_triangle(struct canvas *canvas, const vec2s corners[3], struct error *error);
bool flat_quad(struct canvas *canvas, const vec3s corners[4], struct grid_detail detail,
               struct error *error);
bool flat_rect(struct canvas *canvas, struct rectangle box, struct grid_detail detail,
               struct error *error);
bool flat_rounded_rect(struct canvas *canvas, struct rectangle box, vec4s radii,
                       struct error *error);
bool flat_ellipse(struct canvas *canvas, struct rectangle box, int detail, struct error *error);
bool flat_arc(struct canvas *canvas, struct rectangle box, const struct arc *arc,
              struct error *error);

static inline struct rect2 rect2_of(struct rectangle box) {
    return (struct rect2){ box.x, box.y, box.width, box.height };
}

// With neither a fill nor a stroke, p5.js leaves even the path alone.
static inline bool flat_has_paint(const struct canvas *canvas) {
    return canvas->state.style.has_fill || canvas->state.style.has_stroke;
}
