// Processing's camera, and the transforms that it takes in another way than p5.js.
#include <cglm/struct/mat4.h>

#include "cmd/commands/processing/calls.h"

enum { FAR_IN_EYE_DISTANCES = 10 };

static bool run_camera(struct call *call) {
    struct canvas *canvas = call_canvas(call);
    struct camera *camera = canvas_camera(canvas);
    struct camera placed = p3d_default_camera(camera->viewport);
    if (!call_floats(call, 0, 3, placed.eye.raw) || !call_floats(call, 3, 3, placed.center.raw) ||
        !call_floats(call, 6, 3, placed.up.raw))
        return false;
    camera_place(camera, placed.eye, placed.center, placed.up);
    canvas_reset_matrix(canvas);
    return true;
}

static bool run_end_camera(struct call *call) {
    struct canvas *canvas = call_canvas(call);
    canvas_camera(canvas)->view = p3d_model_view(canvas);
    canvas_reset_matrix(canvas);
    return true;
}

// p5.js's rows build the same projections, once the arguments that were left off are filled in.
static bool project(struct call *call, double *usual, int count) {
    struct camera *in_force = &call_canvas(call)->state.camera;
    const mat4s view = in_force->view;
    if (!call_numbers(call, 0, count, usual))
        return false;
    struct call whole = call_with_numbers(call, usual, count);
    if (!call_as_p5(&whole, &cameras_subject, call->command->name))
        return false;
    in_force->view = view;
    return true;
}

static bool run_perspective(struct call *call) {
    const struct perspective lens =
        p3d_default_camera(canvas_camera(call_canvas(call))->viewport).perspective;
    return project(
        call, (double[]){ lens.fov_y / call_angle_unit(call), lens.aspect, lens.near, lens.far },
        4);
}

static bool run_ortho(struct call *call) {
    const struct camera *camera = canvas_camera(call_canvas(call));
    const double x = camera->viewport.x / 2, y = camera->viewport.y / 2;
    const double far = FAR_IN_EYE_DISTANCES * glms_vec3_distance(camera->eye, camera->center);
    return project(call, (double[]){ -x, x, -y, y, 0, far }, 6);
}

static bool run_frustum(struct call *call) {
    return project(call, (double[6]){ 0 }, 6);
}

// In Processing the view matrix is part of the transform, so this resets it too.
static bool run_reset_matrix(struct call *call) {
    struct canvas *canvas = call_canvas(call);
    canvas_reset_matrix(canvas);
    if (!canvas_is_2d(canvas))
        canvas->state.camera.view = glms_mat4_identity();
    return true;
}

static bool run_rotate(struct call *call) {
    return call_as_p5(call, &transforms_subject, "rotate");
}

static bool run_apply_matrix(struct call *call) {
    const bool is_flat = call->count == 6; // two rows, without their z
    const int size = is_flat ? 3 : 4;
    mat4s matrix = glms_mat4_identity();
    for (int i = 0; i < call->count; i++)
        if (!call_float(call, i, &matrix.raw[is_flat && i % size == 2 ? 3 : i % size][i / size]))
            return false;
    canvas_apply_matrix(call_canvas(call), &matrix);
    return true;
}

static bool run_screen(struct call *call) {
    vec3s point = { 0 };
    return call_floats(call, 0, 3, point.raw) &&
           call_give_number(call,
                            p3d_on_screen(call_canvas(call), point).raw[call->command->variant]);
}

static bool run_model(struct call *call) {
    vec3s point = { 0 };
    return call_floats(call, 0, 3, point.raw) &&
           call_give_number(call, glms_mat4_mulv3(call_canvas(call)->state.model, point, 1)
                                      .raw[call->command->variant]);
}

static const char ON_SCREEN[] = "Where a point falls in the picture.",
                  IN_WORLD[] = "Where the transform puts a point.",
                  ONE_CAMERA[] = "Processing has one camera; place it with camera()";

static const struct command commands[] = {
    { "camera", "[eyeX, eyeY, eyeZ, centerX, centerY, centerZ, upX, upY, upZ]",
      "Places the camera, and drops the transform. At first the origin is at the top left.",
      .run = run_camera },
    { "beginCamera", "", "Starts transforms that endCamera() keeps.", .run = run_nothing },
    { "endCamera", "", "Makes the transform in force part of the camera.", .run = run_end_camera },
    { "perspective", "[fovY, aspect, near, far]", "Makes far things smaller; 60° high at first.",
      .run = run_perspective },
    { "ortho", "[left, right, bottom, top] | left, right, bottom, top, near, far",
      "Shows a box, with no perspective.", .run = run_ortho },
    { "frustum", "left, right, bottom, top, near, far",
      "Gives the perspective through a window at the near distance.", .run = run_frustum },
    { "resetMatrix", "", "Drops all transforms, and puts the origin at the eye.",
      .run = run_reset_matrix },
    { "rotate", "angle, [x, y, z] | angle, axis", "Turns about z, or about another axis.",
      .run = run_rotate },
    { "applyMatrix",
      "n00, n01, n02, n10, n11, n12 | n00, n01, n02, n03, n10, n11, n12, n13, n20, n21, n22, n23, "
      "n30, n31, n32, n33",
      "Multiplies by a 2D or 3D matrix, given by rows.", .run = run_apply_matrix },
    { "screenX", "x, y, [z]", ON_SCREEN, .run = run_screen, .variant = AXIS_X },
    { "screenY", "x, y, [z]", ON_SCREEN, .run = run_screen, .variant = AXIS_Y },
    { "screenZ", "x, y, z", "Its depth there, from 0 to 1.", .run = run_screen, .variant = AXIS_Z },
    { "modelX", "x, y, z", IN_WORLD, .run = run_model, .variant = AXIS_X },
    { "modelY", "x, y, z", IN_WORLD, .run = run_model, .variant = AXIS_Y },
    { "modelZ", "x, y, z", IN_WORLD, .run = run_model, .variant = AXIS_Z },
    { "createCamera", .refusal = ONE_CAMERA },
    { "setCamera", .refusal = ONE_CAMERA },
    { "linePerspective", .refusal = "Processing has hint(ENABLE_STROKE_PERSPECTIVE) for that" },
    { 0 },
};

const struct subject p3d_view_subject = { "Processing: camera and transforms",
                                          .commands = commands };
