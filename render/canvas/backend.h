// The table of functions through which a canvas draws. It works at the level of paths: the canvas
// has checked the call and applied rectMode() and its kin, and nothing is tessellated yet. Each
// function reads the transform and the style from the canvas.
#pragma once

#include "render/images.h"
#include "render/text.h"

// How far the open path has come.
struct path_progress {
    enum path_kind kind;
    size_t vertex_count;
    bool has_current_point; // a curve has a vertex to start from
};

struct backend {
    bool is_2d; // see canvas_is_2d()

    // Changes of state

    void (*attach)(struct canvas *canvas);                   // to a new canvas; optional
    void (*reshape)(struct canvas *canvas, bool is_resized); // after its surface has changed
    void (*reset)(struct canvas *canvas);                    // after canvas_reset()'s own work
    void (*begin_frame)(struct canvas *canvas);
    bool (*end_frame)(struct canvas *canvas, struct error *error);
    void (*pop)(struct canvas *canvas); // before the state is restored
    bool (*begin_clip)(struct canvas *canvas, struct error *error);
    void (*end_clip)(struct canvas *canvas);

    // Shapes. Only a rectangle's box can have a negative size.

    bool (*point)(struct canvas *canvas, vec3s at, struct error *error);
    bool (*line)(struct canvas *canvas, vec3s from, vec3s to, struct error *error);
    bool (*triangle)(struct canvas *canvas, const vec2s corners[3], struct error *error);
    bool (*quad)(struct canvas *canvas, const vec3s corners[4], struct grid_detail detail,
                 struct error *error);
    bool (*rect)(struct canvas *canvas, struct rectangle box, struct grid_detail detail,
                 struct error *error);
    bool (*rounded_rect)(struct canvas *canvas, struct rectangle box, vec4s radii,
                         struct error *error);
    bool (*ellipse)(struct canvas *canvas, struct rectangle box, int detail, struct error *error);
    // The angles are parametric, and the stop is less than a turn after the start.
    bool (*arc)(struct canvas *canvas, struct rectangle box, const struct arc *arc,
                struct error *error);

    // Paths. The canvas calls these in a valid order.

    void (*begin_path)(struct canvas *canvas, enum path_kind kind);
    void (*vertex)(struct canvas *canvas, vec3s at, vec2s uv);
    void (*cubic_to)(struct canvas *canvas, const vec3s points[3], int detail);
    void (*quadratic_to)(struct canvas *canvas, const vec3s points[2]);
    void (*spline_to)(struct canvas *canvas, vec3s at);
    void (*begin_contour)(struct canvas *canvas);
    struct path_progress (*path_progress)(const struct canvas *canvas);
    bool (*end_path)(struct canvas *canvas, bool closes, int instances, struct error *error);

    // Images and text

    bool (*clear)(struct canvas *canvas, vec4s color, struct error *error);
    bool (*background)(struct canvas *canvas, vec4s color, struct error *error);
    bool (*background_image)(struct canvas *canvas, struct image_source *source, float opacity,
                             struct error *error);
    // `from` is in the source's units.
    bool (*image)(struct canvas *canvas, struct image_source *source, struct rectangle from,
                  struct rectangle to, struct error *error);
    bool (*patch)(struct canvas *canvas, struct image_source *source, vec4s color,
                  struct rectangle box, enum blend_mode blend, struct error *error);
    // A block with a width is placed by its corner.
    bool (*text)(struct canvas *canvas, struct text_block block, struct error *error);
};
