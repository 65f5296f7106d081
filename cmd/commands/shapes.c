#include "render/shapes.h"
#include "cmd/commands/arguments.h"
#include "cmd/commands/subjects.h"

static bool run_point(struct call *call) {
    vec3s at = { 0 };
    return call_point(call, &(int){ 0 }, &at) && draw_point(call_canvas(call), at, call->error);
}

static bool run_line(struct call *call) {
    vec3s ends[2];
    return call_points(call, 2, ends) &&
           draw_line(call_canvas(call), ends[0], ends[1], call->error);
}

static bool run_triangle(struct call *call) {
    vec2s corners[3];
    for (int i = 0; i < 3; i++)
        if (!call_floats(call, 2 * i, 2, corners[i].raw))
            return false;
    return draw_triangle(call_canvas(call), corners, call->error);
}

static bool run_quad(struct call *call) {
    const int rest = call->count >= 12 ? 12 : 8;
    vec3s corners[4];
    struct grid_detail detail = { 2, 2 };
    return call_points(call, 4, corners) && call_detail(call, rest, 2, &detail.x) &&
           call_detail(call, rest + 1, 2, &detail.y) &&
           draw_quad(call_canvas(call), corners, detail, call->error);
}

// A place and then `sizes` numbers, of which the last serves for both if it stands alone.
static bool read_box(const struct call *call, int sizes, vec4s *numbers) {
    if (!call_floats(call, 0, 2 + sizes, numbers->raw))
        return false;
    if (sizes == 1 || call->count == 3)
        numbers->w = numbers->z;
    return true;
}

// A missing radius repeats the last.
static bool run_rect(struct call *call) {
    const int rest = 2 + call->command->variant;
    vec4s numbers, radii = { 0 };
    if (!read_box(call, call->command->variant, &numbers))
        return false;
    if (call->count <= rest)
        return draw_rect(call_canvas(call), numbers, (struct grid_detail){ 0 }, call->error);
    for (int i = 0; i < 4; i++) {
        const bool is_missing =
            i > 0 && call->host->is_forgiving && call_is(call, rest + i, VALUE_NOTHING);
        radii.raw[i] = radii.raw[i > 0 ? i - 1 : 0];
        if (!is_missing && !call_float(call, rest + i, &radii.raw[i]))
            return false;
    }
    return draw_rounded_rect(call_canvas(call), numbers, radii, call->error);
}

static bool run_ellipse(struct call *call) {
    vec4s numbers;
    int detail = 0;
    return read_box(call, 2, &numbers) && (call->count < 5 || call_detail(call, 4, 0, &detail)) &&
           draw_ellipse(call_canvas(call), numbers, detail, call->error);
}

// In 2D the start's whole turns come off both before they are rounded to floats. Otherwise an angle
// that grows with time would soon be too coarse to tell a whole turn from nearly none.
static bool read_angles(const struct call *call, struct arc *arc) {
    double start = 0, stop = 0;
    if (!call_finite(call, 4, &start) || !call_finite(call, 5, &stop))
        return false;
    const double unit = call_angle_unit(call), turn = 2 * M_PI;
    const double turns = canvas_is_flat(call_canvas(call)) ? turn * trunc(start * unit / turn) : 0;
    arc->start = (float)(start * unit - turns);
    arc->stop = (float)(stop * unit - turns);
    return true;
}

bool call_arc(const struct call *call, struct arc *arc) {
    static const struct choice modes[] = {
        { "OPEN", ARC_OPEN }, { "CHORD", ARC_CHORD }, { "PIE", ARC_PIE }, { 0 }
    };
    int mode = ARC_DEFAULT;
    if (!read_box(call, 2, &arc->numbers) || !read_angles(call, arc) ||
        !call_choice_or_default(call, 6, modes, &mode))
        return false;
    arc->mode = mode;
    return call_detail(call, 7, 0, &arc->detail);
}

static bool run_arc(struct call *call) {
    struct arc arc = { 0 };
    return call_arc(call, &arc) && draw_arc(call_canvas(call), &arc, call->error);
}

static const struct command commands[] = {
    { "point", "x, y, [z] | vector", "Draws a dot in the stroke's colour and weight.",
      .run = run_point },
    { "line", "x1, y1, x2, y2 | x1, y1, z1, x2, y2, z2", "Draws a line.", .run = run_line },
    { "triangle", "x1, y1, x2, y2, x3, y3", "Draws a triangle.", .run = run_triangle },
    { "quad",
      "x1, y1, x2, y2, x3, y3, x4, y4, [detailX], [detailY] | x1, y1, z1, x2, y2, z2, x3, y3, z3, "
      "x4, y4, z4, [detailX], [detailY]",
      "Draws a four-sided shape.", .run = run_quad },
    { "rect", "x, y, width, [height], [topLeft], [topRight], [bottomRight], [bottomLeft]",
      "Draws a rectangle, with these radii at its corners.", .run = run_rect, .variant = 2 },
    { "square", "x, y, side, [topLeft], [topRight], [bottomRight], [bottomLeft]",
      "Draws a square likewise.", .run = run_rect, .variant = 1 },
    { "ellipse", "x, y, width, [height], [detail]",
      "Draws an ellipse, which in WEBGL has 25 sides by default.", .run = run_ellipse },
    { "circle", "x, y, diameter", "Draws a circle.", .run = run_ellipse },
    { "arc", "x, y, width, height, start, stop, [mode], [detail]",
      "Draws part of an ellipse: OPEN, CHORD or PIE.", .run = run_arc },
    { 0 },
};

const struct subject shapes_subject = { "Flat shapes", .commands = commands };
