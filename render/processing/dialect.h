// Processing's conventions on a canvas: its stacks, camera, lights and hints, and the batch that
// gathers its immediate shapes. The transform and the style are the canvas's own.
#pragma once

#include "render/processing/paint.h"
#include "render/webgl/dispatch.h"

struct p3d_matrix {
    mat4s model, view;
};

struct p3d_style {
    struct style style;
    struct color_ranges color_ranges;
    enum shape_mode shape_mode;
};

struct p3d_state {
    struct p3d_lights lights; // flush before changing them
    enum shape_mode shape_mode;
    int sphere_columns, sphere_rows;
    bool has_perspective_strokes, lifts_strokes, sorts_by_depth;
    struct image_source *texture; // of the shape that is open
    struct target *last_frame;    // ppixels, once a shader has asked for that
    bool keeps_last_frames;       // on the main canvas: some shader reads ppixels
};

struct p3d {
    struct dialect dialect;
    struct canvas *canvas;
    struct p3d_state state, saved_state;
    ARRAY(struct p3d_matrix) matrices;
    ARRAY(struct p3d_style) styles;

    struct p3d_batch {
        struct batcher batcher;
        struct p3d_vertices vertices; // in eye space
        struct p3d_view view;
    } batch;
    struct target *unfiltered;  // the picture that filter() reads
    struct image_source *white; // the texture of text
    uint64_t shape_edits;       // on the main canvas: counts the edits to all retained shapes
    uint64_t mismatches;        // a bit for each pair of shader types that has been warned of
};

// Gives a new canvas Processing's style and camera.
void p3d_adopt(struct canvas *canvas);
// For a canvas that has been adopted.
static inline struct p3d *p3d_of(const struct canvas *canvas) {
    return (struct p3d *)canvas->dialect;
}
// The main canvas's state, which also holds what all canvases share.
static inline struct p3d *p3d_main(const struct renderer *renderer) {
    return p3d_of(renderer->output->canvas);
}
// P2D is seen square on, with no depth test. Either way the camera is reset.
void p3d_set_flat(struct p3d *p3d, bool is_flat);

// What a new frame does for the main canvas, and beginDraw() for a graphics.
bool p3d_begin_draw(struct p3d *p3d, struct error *error);

struct camera p3d_default_camera(vec2s viewport);

// From the current model coordinates to eye space.
mat4s p3d_model_view(const struct canvas *canvas);
// screenX() and its kin: x and y from the picture's top left, and the depth from 0 to 1.
vec3s p3d_on_screen(const struct canvas *canvas, vec3s point);

bool p3d_push_matrix(struct p3d *p3d, struct error *error);
bool p3d_pop_matrix(struct p3d *p3d, struct error *error);
bool p3d_push_style(struct p3d *p3d, struct error *error);
bool p3d_pop_style(struct p3d *p3d, struct error *error);

// At a frame's start: copies the picture for `ppixels`, if any shader reads that.
bool p3d_keep_last_frame(struct p3d *p3d, struct error *error);

// For code that draws.
struct p3d_view p3d_view_of(const struct p3d *p3d, mat4s model_view);
// Warns, once, if the current shader has the wrong type for the fill, or reads an attribute that
// neither Processing nor `extras` has. For text, `extras` is null.
void p3d_check_shader(struct p3d *p3d, bool is_textured, const struct p3d_extras *extras,
                      struct error *error);
