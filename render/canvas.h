// A p5.js canvas, the main one or a createGraphics(): its state, and the calls that change it.
// What it draws is in shapes.h, solids.h and filters.h. Angles are in radians throughout.
#pragma once

#include "render/core/retained.h"
#include "render/core/target.h"
#include "render/geometry/path.h"
#include "render/renderer.h"
#include "render/style.h"

struct placement;

// What push() saves, apart from the lights.
struct canvas_state {
    mat4s model;
    struct style style;
    struct camera camera;    // in force
    struct camera *followed; // the object whose changes it takes; null inside push()
    struct resource *followed_owner;
    struct target *target;
    size_t lights;     // which of the canvas's lights are in force: they are copied when changed
    bool opens_target; // of a saved state: begin() saved it, not push()
};

// What push() leaves alone.
struct canvas_settings {
    struct color_ranges color_ranges;
    bool uses_degrees; // only kept here, for the front end
    struct wrapping wrapping;
    int bezier_detail, curve_detail;
    float curve_tightness;
    bool skips_depth_test, skips_depth_write;
};

// debugMode(), drawn after each frame. A size of 0 means p5.js's default.
struct debug_guides {
    bool shows_grid, shows_axes;
    float grid_size, axes_size;
    int grid_divisions;
    vec3s grid_offset, axes_offset;
    bool has_axes_offset;
};

// One shape on its way to the target.
struct shape {
    const struct mesh *mesh;
    struct geometry *geometry; // if the mesh is retained
    mat4s model;
    bool fills, strokes;
    bool is_points; // each vertex is a point in the stroke's colour and weight
    bool is_disc;   // the mesh is the unit ellipse, at a detail that is meant to look round
    int instances;  // 0 counts as 1
};

// Another set of conventions than p5.js's. Embed it as the first member of that dialect's state.
struct dialect {
    struct resource resource;
    bool (*draw)(struct canvas *canvas, const struct placement *placement, struct error *error);
    // Whether p5.js's own way of drawing gives what the dialect means, in the state in force.
    bool (*defers)(const struct canvas *canvas);
    // Null if text may be drawn as usual; else the texture with which `draw` gets it as polygons.
    struct image_source *(*text_texture)(struct canvas *canvas, struct error *error);
    // These two come after p5.js's own resets.
    void (*begin_frame)(struct canvas *canvas);
    void (*reshape)(struct canvas *canvas, bool is_resized);
};

struct canvas {
    struct resource resource;
    struct renderer *renderer;
    struct target *surface;  // its own; state.target differs between begin() and end()
    struct dialect *dialect; // null for p5.js
    bool is_flat;            // createGraphics() without WEBGL, or Processing's P2D
    struct canvas_state state;
    struct canvas_settings settings;
    struct debug_guides guides;

    // The rest is for render/ alone.
    ARRAY(struct canvas_state) stack;
    ARRAY(struct lights) lights;
    struct path path;
    bool is_in_shape, is_in_contour;
    struct mesh scratch; // for shapes that are built anew each time
    struct outline scratch_outline;
    struct stroke_mesh scratch_quads;
    struct geometry *building; // between beginGeometry() and endGeometry()
    bool is_clipping, inverts_clip;
    struct canvas *saved;
};

// Null past a limit.
struct canvas *canvas_create(struct renderer *renderer, const struct target_desc *desc,
                             bool is_flat, struct error *error);
// For createCanvas(), resizeCanvas(), pixelDensity(), smooth() and setAttributes(): start from
// canvas->surface->desc. It empties the picture, and keeps the style.
bool canvas_reshape(struct canvas *canvas, const struct target_desc *desc, struct error *error);
// Resets the transform, lights and tint: each frame's start, and a graphics' reset().
void canvas_reset(struct canvas *canvas);
// Deals with what a frame has left open. For the renderer.
bool canvas_finish(struct canvas *canvas, struct error *error);

bool canvas_push(struct canvas *canvas, struct error *error);
bool canvas_pop(struct canvas *canvas, struct error *error);
// A framebuffer's begin() and end().
bool canvas_begin_target(struct canvas *canvas, struct target *target, struct error *error);
bool canvas_end_target(struct canvas *canvas, struct target *target, struct error *error);

void canvas_translate(struct canvas *canvas, vec3s offset);
void canvas_scale(struct canvas *canvas, vec3s factors);
void canvas_rotate(struct canvas *canvas, float angle, vec3s axis);
void canvas_apply_matrix(struct canvas *canvas, const mat4s *matrix);
void canvas_reset_matrix(struct canvas *canvas);

// A camera of the scene's own.
struct camera_object {
    struct resource resource;
    struct camera camera, saved;
};

// With the defaults for `target`. It does not become current.
struct camera_object *camera_object_create(struct target *target);
void canvas_set_camera(struct canvas *canvas, struct camera_object *object);
// The camera that camera(), perspective() and their kin change.
struct camera *canvas_camera(struct canvas *canvas);
// Call it after changing any camera: if that is the current one, the change takes effect.
void canvas_camera_changed(struct canvas *canvas, const struct camera *camera);

const struct lights *canvas_lights(const struct canvas *canvas);
void canvas_add_light(struct canvas *canvas, enum light_kind kind, const struct light *light,
                      struct error *error);
void canvas_default_lights(struct canvas *canvas, struct error *error); // lights()
void canvas_image_light(struct canvas *canvas, struct image_source *picture);
void canvas_no_lights(struct canvas *canvas);

// Replaces colour and depth.
bool canvas_clear(struct canvas *canvas, vec4s color, struct error *error);
bool canvas_clear_depth(struct canvas *canvas, float depth, struct error *error);

bool canvas_begin_clip(struct canvas *canvas, bool inverts, struct error *error);
bool canvas_end_clip(struct canvas *canvas, struct error *error);

bool canvas_begin_geometry(struct canvas *canvas, struct error *error);
struct geometry *canvas_end_geometry(struct canvas *canvas, struct error *error);

// For code that draws. Ask this first: it notes what the target will show, and is true if there
// is nothing more to do because the frame is skipped.
bool canvas_skips(struct canvas *canvas);
// The target, blend mode, clip and depth settings in force, for renderer_begin_pass().
struct pass canvas_pass(const struct canvas *canvas);
// Draws a shape in the current style, or adds it to the geometry that is being built.
bool canvas_draw(struct canvas *canvas, const struct shape *shape, struct error *error);
