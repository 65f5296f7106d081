// The table of functions through which a canvas draws. It works at the level of paths: the canvas
// has checked the call and applied rectMode() and its kin, and nothing is tessellated yet. Each
// function reads the transform and the style from the canvas.
#pragma once

#include "raster/paint/bitmap.h"
#include "render/images.h"
#include "render/text.h"

struct context2d;

// How far the open path has come.
struct path_progress {
    enum path_kind kind;
    size_t vertex_count;
    bool has_current_point; // a curve has a vertex to start from
};

// What one of the canvas's setters has changed in its style.
enum style_change {
    CHANGED_FILL,
    CHANGED_STROKE,
    CHANGED_WEIGHT,
    CHANGED_CAP,
    CHANGED_JOIN,
    CHANGED_TEXT,
};

struct backend {
    bool is_2d;   // see canvas_is_2d()
    bool is_flat; // it draws on the processor, and has the entries of the last group

    // Changes of state

    void (*attach)(struct canvas *canvas);                   // to a new canvas; optional
    void (*reshape)(struct canvas *canvas, bool is_resized); // after its surface has changed
    void (*reset)(struct canvas *canvas);                    // after canvas_reset()'s own work
    void (*begin_frame)(struct canvas *canvas);
    bool (*end_frame)(struct canvas *canvas, struct error *error);
    void (*pop)(struct canvas *canvas); // before the state is restored
    bool (*begin_clip)(struct canvas *canvas, struct error *error);
    void (*end_clip)(struct canvas *canvas);

    // Shapes. Only a rectangle's box can have a negative size, or a rounded one's if it is flat.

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
    void (*end_contour)(struct canvas *canvas); // optional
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

    // Only a flat back end has the rest, as it keeps a state of its own beside the canvas's.

    void (*push)(struct canvas *canvas);
    void (*forget_pushes)(struct canvas *canvas); // the style stays, but not a clip made since
    void (*restyle)(struct canvas *canvas, enum style_change change);
    void (*set_composite)(struct canvas *canvas, enum composite composite);
    void (*erase)(struct canvas *canvas, float fill_strength, float stroke_strength);
    void (*stop_erasing)(struct canvas *canvas);
    void (*transform)(struct canvas *canvas, const struct affine *transform);
    void (*reset_transform)(struct canvas *canvas);
    void (*detach_vertex)(struct canvas *canvas); // the last one starts a subpath

    // `from` takes the place of copy->from.
    bool (*copy)(struct canvas *canvas, struct image_source *source, struct rectangle from,
                 const struct image_copy *copy, struct error *error);
    bool (*text_width)(struct canvas *canvas, const struct text_block *block, double *width,
                       struct error *error);
    bool (*text_extent)(struct canvas *canvas, enum text_extent which, double *extent,
                        struct error *error);
    // See filter_builtin(), which gives `amount` its default, and filter_pixels().
    bool (*filter)(struct canvas *canvas, enum filter_kind kind, float amount, struct error *error);
    bool (*filter_pixels)(struct canvas *canvas, enum filter_kind kind, float amount,
                          struct error *error);
    // Shows what a filter shader has drawn. It is null in a skipped frame.
    bool (*show_filtered)(struct canvas *canvas, struct image_source *result, struct error *error);
    // The canvas has just been given planar_backend. `context` and `picture` are what it had.
    bool (*hand_over)(struct canvas *canvas, struct context2d *context, struct bitmap *picture,
                      struct error *error);
};
