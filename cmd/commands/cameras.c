// Cameras. A row that is both a command and a method changes the current camera or its own.
#include "cmd/commands/canvas.h"
#include "cmd/commands/subjects.h"

static struct camera *camera_of(const struct call *call) {
    const struct object *self = value_as(call->self, &camera_type);
    return self ? camera_object_camera(handle_of(self, struct camera_object))
                : canvas_camera(call_canvas(call));
}

// Returns true.
static bool apply(const struct call *call, const struct camera *camera) {
    const struct object *self = value_as(call->self, &camera_type);
    canvas_camera_changed(self ? camera_object_canvas(handle_of(self, struct camera_object))
                               : call_canvas(call),
                          camera);
    return true;
}

static const struct camera *read_camera(const struct call *call, int index) {
    const struct object *object = call_object(call, index, &camera_type);
    return object ? camera_object_camera(handle_of(object, struct camera_object)) : NULL;
}

struct camera_object *call_new_camera(struct call *call, struct target *target) {
    struct camera_object *camera = camera_object_create(target);
    call_new_handle(call, &camera_type, RESOURCE_OF(camera));
    return camera;
}

static bool run_create_camera(struct call *call) {
    struct canvas *canvas = call_canvas(call);
    canvas_set_camera(canvas, call_new_camera(call, canvas_surface(canvas)));
    return true;
}

static bool run_set_camera(struct call *call) {
    const struct object *object = call_object(call, 0, &camera_type);
    if (object)
        canvas_set_camera(call_canvas(call), handle_of(object, struct camera_object));
    return object != NULL;
}

static bool run_camera(struct call *call) {
    struct camera *camera = camera_of(call);
    struct camera placed = call->count == 0 ? camera_default(camera->viewport) : *camera;
    if (!call_floats(call, 0, 3, placed.eye.raw) || !call_floats(call, 3, 3, placed.center.raw) ||
        !call_floats(call, 6, 3, placed.up.raw))
        return false;
    camera_place(camera, placed.eye, placed.center, placed.up);
    return apply(call, camera);
}

static bool run_perspective(struct call *call) {
    struct camera *camera = camera_of(call);
    struct perspective lens = camera_default_perspective(camera);
    if (!call_angle(call, 0, &lens.fov_y) || !call_float(call, 1, &lens.aspect) ||
        !call_float(call, 2, &lens.near) || !call_float(call, 3, &lens.far))
        return false;
    if (lens.fov_y == 0 || lens.aspect == 0 || lens.near == lens.far)
        return fail(
            call->error, ERROR_INPUT,
            "perspective() needs an angle and an aspect other than 0, and near other than far");
    camera_perspective(camera, lens);
    return apply(call, camera);
}

enum volume { ORTHO, FRUSTUM };

static bool run_volume(struct call *call) {
    const bool is_ortho = call->command->variant == ORTHO;
    struct camera *camera = camera_of(call);
    struct view_volume box = (is_ortho ? camera_default_ortho : camera_default_frustum)(camera);
    float *const bounds[] = { &box.left, &box.right, &box.bottom, &box.top, &box.near, &box.far };
    for (int i = 0; i < call->count && i < (int)COUNT_OF(bounds); i++)
        if (!call_float(call, i, bounds[i]))
            return false;
    if (box.left == box.right || box.bottom == box.top || box.near == box.far)
        return fail(call->error, ERROR_INPUT, "%s() needs the two bounds of each pair to differ",
                    call->command->name);
    (is_ortho ? camera_ortho : camera_frustum)(camera, box);
    return apply(call, camera);
}

static bool run_line_perspective(struct call *call) {
    struct camera *camera = camera_of(call);
    bool is_on = !camera->has_pixel_strokes;
    if (call->count == 0)
        return call_give(call, value_truth(is_on));
    if (!call_truth(call, 0, &is_on))
        return false;
    camera->has_pixel_strokes = !is_on;
    return apply(call, camera);
}

static bool run_look_at(struct call *call) {
    struct camera *camera = camera_of(call);
    vec3s center = { 0 };
    if (!call_point(call, &(int){ 0 }, &center))
        return false;
    camera_place(camera, camera->eye, center, camera->up);
    return apply(call, camera);
}

enum moving { MOVE_BY, MOVE_TO };

static bool run_move(struct call *call) {
    struct camera *camera = camera_of(call);
    vec3s point = { 0 };
    if (!call_point(call, &(int){ 0 }, &point))
        return false;
    (call->command->variant == MOVE_BY ? camera_move : camera_set_position)(camera, point);
    return apply(call, camera);
}

static bool run_turn(struct call *call) {
    struct camera *camera = camera_of(call);
    float angle = 0;
    if (!call_angle(call, 0, &angle))
        return false;
    camera_turn(camera, call->command->variant, angle);
    return apply(call, camera);
}

static bool run_set(struct call *call) {
    struct camera *camera = camera_of(call);
    const struct camera *other = read_camera(call, 0);
    if (!other)
        return false;
    *camera = *other;
    return apply(call, camera);
}

static bool run_slerp(struct call *call) {
    struct camera *camera = camera_of(call);
    const struct camera *from = read_camera(call, 0), *to = from ? read_camera(call, 1) : NULL;
    float amount = 0;
    if (!to || !call_float(call, 2, &amount))
        return false;
    camera_slerp(camera, from, to, amount);
    return apply(call, camera);
}

enum { EYE = 0, CENTER = 3, UP = 6 };

static bool get_coordinate(struct call *call) {
    const struct camera *camera = camera_of(call);
    const vec3s points[] = { camera->eye, camera->center, camera->up };
    return call_give_number(call,
                            points[call->command->variant / 3].raw[call->command->variant % 3]);
}

#define CAMERA_USAGE "[x], [y], [z], [centerX], [centerY], [centerZ], [upX], [upY], [upZ]"
#define PERSPECTIVE_USAGE "[fovY], [aspect], [near], [far]"
#define VOLUME_USAGE "[left], [right], [bottom], [top], [near], [far]"

static const char SAME[] = "As the command.", EYE_IS[] = "Where it is.",
                  CENTER_IS[] = "What it looks at.", UP_IS[] = "Which way is up.";

static const struct command members[] = {
    { "camera", CAMERA_USAGE, SAME, .run = run_camera },
    { "perspective", PERSPECTIVE_USAGE, SAME, .run = run_perspective },
    { "ortho", VOLUME_USAGE, SAME, .run = run_volume, .variant = ORTHO },
    { "frustum", VOLUME_USAGE, SAME, .run = run_volume, .variant = FRUSTUM },
    { "lookAt", "x, y, z | vector", "Turns it to a point.", .run = run_look_at },
    { "setPosition", "x, y, z | vector", "Puts it somewhere, facing the same way.", .run = run_move,
      .variant = MOVE_TO },
    { "move", "x, y, z | vector", "Moves it along its own axes.", .run = run_move,
      .variant = MOVE_BY },
    { "pan", "angle", "Turns it sideways.", .run = run_turn, .variant = AXIS_Y },
    { "tilt", "angle", "Turns it up or down.", .run = run_turn, .variant = AXIS_X },
    { "roll", "angle", "Turns it about its line of sight.", .run = run_turn, .variant = AXIS_Z },
    { "set", "camera", "Makes it like another.", .run = run_set },
    { "slerp", "from, to, amount", "Puts it that far between two others.", .run = run_slerp },
    { "eyeX", NULL, EYE_IS, .run = get_coordinate, .variant = EYE + AXIS_X },
    { "eyeY", NULL, EYE_IS, .run = get_coordinate, .variant = EYE + AXIS_Y },
    { "eyeZ", NULL, EYE_IS, .run = get_coordinate, .variant = EYE + AXIS_Z },
    { "centerX", NULL, CENTER_IS, .run = get_coordinate, .variant = CENTER + AXIS_X },
    { "centerY", NULL, CENTER_IS, .run = get_coordinate, .variant = CENTER + AXIS_Y },
    { "centerZ", NULL, CENTER_IS, .run = get_coordinate, .variant = CENTER + AXIS_Z },
    { "upX", NULL, UP_IS, .run = get_coordinate, .variant = UP + AXIS_X },
    { "upY", NULL, UP_IS, .run = get_coordinate, .variant = UP + AXIS_Y },
    { "upZ", NULL, UP_IS, .run = get_coordinate, .variant = UP + AXIS_Z },
    { 0 },
};

const struct object_type camera_type = { "a camera", sizeof(struct handle), .members = members,
                                         .is_handle = true };

static const struct command commands[] = {
    { "camera", CAMERA_USAGE, "Places the camera; at first it is at (0, 0, 800).",
      .run = run_camera, .needs_webgl = true },
    { "perspective", PERSPECTIVE_USAGE, "Makes far things smaller, as at first.",
      .run = run_perspective, .needs_webgl = true },
    { "ortho", VOLUME_USAGE, "Shows a box, with no perspective.", .run = run_volume,
      .variant = ORTHO, .needs_webgl = true },
    { "frustum", VOLUME_USAGE, "Gives the perspective through a window at the near distance.",
      .run = run_volume, .variant = FRUSTUM, .needs_webgl = true },
    { "linePerspective", "[on]", "Sets or gives whether strokes get thinner with distance.",
      .run = run_line_perspective, .needs_webgl = true },
    { "createCamera", "", "A camera, which becomes the current one.", .run = run_create_camera,
      .needs_webgl = true },
    { "setCamera", "camera", "Looks through that camera.", .run = run_set_camera,
      .needs_webgl = true },
    { 0 },
};

const struct subject cameras_subject = {
    "Cameras", commands, .types = (const struct object_type *const[]){ &camera_type, NULL }
};
