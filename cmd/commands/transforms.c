#include <cglm/struct/mat4.h>

#include "cmd/commands/arguments.h"
#include "cmd/commands/subjects.h"
#include "raster/paint/affine.h"

static bool run_push(struct call *call) {
    struct canvas *canvas = call_canvas(call);
    if (call->host->is_forgiving)
        canvas_trim_stack(canvas);
    return canvas_push(canvas, call->error) &&
           (!call->block || (call_block(call) && canvas_pop(canvas, call->error)));
}

static bool run_pop(struct call *call) {
    return canvas_pop(call_canvas(call), call->error);
}

// A vector, a list or numbers. What is left off stays as it is.
static bool read_triple(const struct call *call, int index, vec3s *triple) {
    struct call items;
    if (!call_is(call, index, VALUE_LIST))
        return call_point(call, &index, triple);
    return call_spread(call, index, &items) && call_floats(&items, 0, 3, triple->raw);
}

// A flat canvas keeps its transform in doubles, so plain numbers go to it unrounded.
static bool is_flat_with_numbers(const struct call *call, int max_count) {
    return canvas_is_flat(call_canvas(call)) && call->count <= max_count &&
           (call_is(call, 0, VALUE_NUMBER) ||
            (call->host->is_forgiving && call_is(call, 0, VALUE_TEXT)));
}

static bool apply_affine(const struct call *call, struct affine transform) {
    canvas_apply_affine(call_canvas(call), &transform);
    return true;
}

static bool run_translate(struct call *call) {
    double x = 0, y = 0;
    if (call->count == 2 && is_flat_with_numbers(call, 2))
        return call_finite(call, 0, &x) && call_finite(call, 1, &y) &&
               apply_affine(call, (struct affine){ 1, 0, 0, 1, x, y });
    vec3s offset = { 0 };
    if (!read_triple(call, 0, &offset) || (offset.z != 0 && !call_use_gl(call)))
        return false;
    canvas_translate(call_canvas(call), offset);
    return true;
}

static bool run_scale(struct call *call) {
    double x = 1, y = 1;
    if (is_flat_with_numbers(call, 2))
        return call_finite(call, 0, &x) && call_finite(call, call->count - 1, &y) &&
               apply_affine(call, (struct affine){ .a = x, .d = y });
    vec3s factors = { { 1, 1, 1 } };
    const bool is_even = call->count == 1 && value_is_numeric(call->arguments[0]);
    if (is_even ? !call_float(call, 0, &factors.x) : !read_triple(call, 0, &factors))
        return false;
    if (factors.z != 1 && !call_use_gl(call))
        return false;
    canvas_scale(call_canvas(call),
                 is_even ? (vec3s){ { factors.x, factors.x, factors.x } } : factors);
    return true;
}

static bool rotate_flat(const struct call *call) {
    double angle = 0;
    if (!call_finite(call, 0, &angle))
        return false;
    angle *= call_angle_unit(call);
    const double cosine = cos(angle), sine = sin(angle);
    return apply_affine(call, (struct affine){ cosine, sine, -sine, cosine, 0, 0 });
}

static bool run_rotate(struct call *call) {
    if (call->count > 1 && !call_use_gl(call))
        return false;
    if (canvas_is_flat(call_canvas(call)))
        return rotate_flat(call);
    float angle = 0;
    vec3s axis = { 0 };
    if (call->count == 1)
        axis.raw[call->command->variant] = 1;
    if (!call_angle(call, 0, &angle) || (call->count > 1 && !read_triple(call, 1, &axis)))
        return false;
    if (axis.x == 0 && axis.y == 0 && axis.z == 0)
        return call_wrong(call, 1, "a direction that has a length");
    canvas_rotate(call_canvas(call), angle, axis);
    return true;
}

static bool run_shear(struct call *call) {
    const enum camera_axis along = call->command->variant;
    float angle = 0;
    if (!call_angle(call, 0, &angle))
        return false;
    mat4s matrix = glms_mat4_identity();
    matrix.raw[along == AXIS_X ? AXIS_Y : AXIS_X][along] = tanf(angle);
    canvas_apply_matrix(call_canvas(call), &matrix);
    return true;
}

static bool run_apply_matrix(struct call *call) {
    struct call numbers = *call;
    if (call->count == 1 && !call_spread(call, 0, &numbers))
        return false;
    if (numbers.count != 6 && numbers.count != 16)
        return call_wrong(call, 0, "6 or 16 numbers");
    if (numbers.count == 16 && !call_use_gl(call))
        return false;
    if (numbers.count == 6 || canvas_is_flat(call_canvas(call))) {
        double m[6] = { 0 };
        for (int i = 0; i < 6; i++)
            if (!call_finite(&numbers, i, &m[i]))
                return false;
        return apply_affine(call, (struct affine){ m[0], m[1], m[2], m[3], m[4], m[5] });
    }
    mat4s matrix;
    for (int i = 0; i < 4; i++)
        if (!call_floats(&numbers, 4 * i, 4, matrix.raw[i]))
            return false;
    canvas_apply_matrix(call_canvas(call), &matrix);
    return true;
}

static bool run_reset_matrix(struct call *call) {
    canvas_reset_matrix(call_canvas(call));
    return true;
}

static const struct command commands[] = {
    { "push", " | { }",
      "Saves the transform, style, camera and lights, until pop() or the block's end.",
      .run = run_push },
    { "pop", "", "Goes back to what push() saved.", .run = run_pop },
    { "translate", "x, y, [z] | vector", "Moves the origin.", .run = run_translate },
    { "rotate", "angle, [axis]", "Turns about z, or about a vector or a list of three.",
      .run = run_rotate, .variant = AXIS_Z },
    { "rotateX", "angle", "Turns about x.", .run = run_rotate, .variant = AXIS_X,
      .needs_webgl = true },
    { "rotateY", "angle", "Turns about y.", .run = run_rotate, .variant = AXIS_Y,
      .needs_webgl = true },
    { "rotateZ", "angle", "Turns about z.", .run = run_rotate, .variant = AXIS_Z,
      .needs_webgl = true },
    { "scale", "factor | x, y, [z]",
      "Scales by one number, or by each of several, a vector or a list.", .run = run_scale },
    { "shearX", "angle", "Slants along x.", .run = run_shear, .variant = AXIS_X },
    { "shearY", "angle", "Slants along y.", .run = run_shear, .variant = AXIS_Y },
    { "applyMatrix", "list | a, b, c, d, e, f | a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p",
      "Multiplies by a 2D or 3D matrix, given by columns.", .run = run_apply_matrix },
    { "resetMatrix", "", "Drops all transforms.", .run = run_reset_matrix },
    { 0 },
};

const struct subject transforms_subject = { "Transforms", .commands = commands };
