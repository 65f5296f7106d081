// A p5.js canvas, the main one or a createGraphics(), and the calls that change its state. What it
// draws is in shapes.h, solids.h, images.h, text.h and filters.h. Angles are in radians.
//
// A call that fails leaves the canvas as it was.
#pragma once

#include "render/camera.h"
#include "render/style.h"
#include "render/target.h"

struct affine;
struct backend;
struct camera_object;
struct canvas;
struct geometry;
struct renderer;

// p5.js's WEBGL mode.
extern const struct backend webgl_backend;
// Its 2D mode, over the HTML canvas's model (context2d.h) and drawn on the processor.
extern const struct backend flat_backend;
// The conventions of its 2D mode, drawn through GL, so that shaders and solids work too.
extern const struct backend planar_backend;

// The state that push() does not save.
struct canvas_settings {
    struct color_ranges color_ranges;
    bool uses_degrees; // only stored here, for the commands
    struct wrapping wrapping;
    bool uses_mipmaps; // textureMipmaps()
    int bezier_detail, curve_detail;
    float curve_tightness;
    bool skips_depth_test, skips_depth_write;
    enum culling culling; // these two are set through a WEBGL drawingContext
    struct blend_function custom_blend;
    bool has_p5_quirks; // a sketch's canvas has; see struct path and struct p5_memory
};

// debugMode()'s grid and axes, drawn after each frame. A size of 0 means p5.js's default.
struct debug_guides {
    bool shows_grid, shows_axes;
    float grid_size, axes_size;
    int grid_divisions;
    vec3s grid_offset, axes_offset;
    bool has_axes_offset;
};

// Null on failure.
struct canvas *canvas_create(struct renderer *renderer, const struct backend *backend,
                             const struct target_desc *desc, struct error *error);
// Makes it the canvas that renderer_read() reads. The renderer holds it from then on.
void canvas_set_output(struct canvas *canvas);
// Changes its size or format, starting from target_describe(canvas_surface(canvas)). It empties the
// picture and keeps the style.
bool canvas_reshape(struct canvas *canvas, const struct target_desc *desc, struct error *error);
// Gives it another back end. From flat_backend to planar_backend it keeps the picture, the
// transforms, the innermost clip and an open shape. Any other change keeps only the style.
bool canvas_set_backend(struct canvas *canvas, const struct backend *backend, struct error *error);
// See target_remove().
bool canvas_remove(struct canvas *canvas, struct error *error);

// Whether it follows p5.js's 2D conventions: no depth, and the origin at the top left.
bool canvas_is_2d(const struct canvas *canvas);
// Whether it is of flat_backend.
bool canvas_is_flat(const struct canvas *canvas);
// Whether the origin starts in the middle, as in p5.js's WEBGL mode but not in Processing.
bool canvas_is_centered(const struct canvas *canvas);
struct target *canvas_surface(const struct canvas *canvas);
// Where it draws now: its surface or, between begin() and end(), a framebuffer.
struct target *canvas_target(const struct canvas *canvas);
// What has a setter below must be changed through that.
struct style *canvas_style(struct canvas *canvas);
struct canvas_settings *canvas_settings(struct canvas *canvas);
struct debug_guides *canvas_guides(struct canvas *canvas);

// Resets the transform, lights and tint, as a graphics' reset() does.
void canvas_reset(struct canvas *canvas);
// Does what p5.js does to the main canvas before and after draw().
void canvas_begin_frame(struct canvas *canvas);
bool canvas_end_frame(struct canvas *canvas, struct error *error);
// Fails for a geometry, clip or framebuffer that a frame has left open. An open shape or push()
// is closed, with a warning.
bool canvas_check_balanced(struct canvas *canvas, struct error *error);

bool canvas_push(struct canvas *canvas, struct error *error);
bool canvas_pop(struct canvas *canvas, struct error *error);
// If the stack is full, forgets its oldest states, so that a push() with no pop() can go on.
void canvas_trim_stack(struct canvas *canvas);
// Wherever `old` is the texture, now or in a saved state, `picture` takes its place.
void canvas_replace_texture(struct canvas *canvas, const struct image_source *old,
                            struct image_source *picture);

// Style

void canvas_fill(struct canvas *canvas, vec4s color);
void canvas_stroke(struct canvas *canvas, vec4s color);
void canvas_stroke_weight(struct canvas *canvas, float weight);
void canvas_stroke_cap(struct canvas *canvas, enum stroke_cap cap);
void canvas_stroke_join(struct canvas *canvas, enum stroke_join join);
void canvas_blend_mode(struct canvas *canvas, struct blending blending);
// Strengths run from 0 to 1.
void canvas_erase(struct canvas *canvas, float fill_strength, float stroke_strength);
void canvas_stop_erasing(struct canvas *canvas);
// Call it after changing the font, size, leading, style or alignment in canvas_style()->text.
void canvas_text_style_changed(struct canvas *canvas);

// Transforms. A flat canvas takes only the part that acts on x and y.

void canvas_apply_affine(struct canvas *canvas, const struct affine *transform);
void canvas_translate(struct canvas *canvas, vec3s offset);
void canvas_scale(struct canvas *canvas, vec3s factors);
void canvas_rotate(struct canvas *canvas, float angle, vec3s axis);
void canvas_apply_matrix(struct canvas *canvas, const mat4s *matrix);
void canvas_reset_matrix(struct canvas *canvas);
// What those have come to on a WEBGL canvas, without the camera.
mat4s canvas_model_matrix(const struct canvas *canvas);

// Shapes between these two are not drawn, but clip those that follow until the next pop().
bool canvas_begin_clip(struct canvas *canvas, bool inverts, struct error *error);
bool canvas_end_clip(struct canvas *canvas, struct error *error);

// Framebuffers. A new one is transparent; it is null past a limit.

struct target *canvas_create_target(struct canvas *canvas, const struct target_desc *desc,
                                    bool is_auto_sized, struct error *error);
bool canvas_begin_target(struct canvas *canvas, struct target *target, struct error *error);
bool canvas_end_target(struct canvas *canvas, struct target *target, struct error *error);

// Cameras

// The camera that camera(), perspective() and their kin change.
struct camera *canvas_camera(struct canvas *canvas);
// Call it after changing any camera. If that is the current one, the change takes effect.
void canvas_camera_changed(struct canvas *canvas, const struct camera *camera);
// A camera for the canvas of `target`, with the defaults for its size. It does not become current.
struct camera_object *camera_object_create(struct target *target);
struct camera *camera_object_camera(struct camera_object *object);
struct canvas *camera_object_canvas(const struct camera_object *object);
void canvas_set_camera(struct canvas *canvas, struct camera_object *object);

// Lights

void canvas_add_light(struct canvas *canvas, enum light_kind kind, const struct light *light,
                      struct error *error);
void canvas_default_lights(struct canvas *canvas, struct error *error); // lights()
void canvas_image_light(struct canvas *canvas, struct image_source *source);
void canvas_studio_light(struct canvas *canvas, float exposure, bool culls_back_faces);
void canvas_no_lights(struct canvas *canvas);

// Shapes between these two are gathered into a geometry instead of being drawn. Null on failure.
bool canvas_begin_geometry(struct canvas *canvas, struct error *error);
struct geometry *canvas_end_geometry(struct canvas *canvas, struct error *error);
