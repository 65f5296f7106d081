// The shapes that Processing draws at once, where they differ from p5.js's.
#include "render/processing/figures.h"
#include "cmd/commands/processing/calls.h"

// square() and circle() too, whose one size serves for both.
static bool read_box(const struct call *call, vec4s *numbers) {
    return call_floats(call, 0, 3, numbers->raw) &&
           call_float(call, call->count == 3 ? 2 : 3, &numbers->w);
}

static bool run_rect(struct call *call) {
    vec4s numbers;
    if (call->count > 4)
        return call_as_p5(call, &shapes_subject, "rect");
    return read_box(call, &numbers) && p3d_draw_rect(call_p3d(call), numbers, call->error);
}

static bool run_ellipse(struct call *call) {
    vec4s numbers;
    return read_box(call, &numbers) && p3d_draw_ellipse(call_p3d(call), numbers, call->error);
}

static bool run_arc(struct call *call) {
    struct arc arc = { 0 };
    return call_arc(call, &arc) && p3d_draw_arc(call_p3d(call), &arc, call->error);
}

// triangle() and quad().
static bool run_face(struct call *call) {
    vec2s corners[4];
    const int count = call->count / 2;
    for (int i = 0; i < count; i++)
        if (!call_floats(call, 2 * i, 2, corners[i].raw))
            return false;
    return p3d_draw_face(call_p3d(call), corners, (uint32_t)count, call->error);
}

static bool run_box(struct call *call) {
    vec3s size;
    for (int i = 0; i < 3; i++)
        if (!call_float(call, i % call->count, &size.raw[i]))
            return false;
    return p3d_draw_box(call_p3d(call), size, call->error);
}

static bool run_sphere(struct call *call) {
    const struct p3d_state *state = &call_p3d(call)->state;
    float radius = 0;
    return call_float(call, 0, &radius) &&
           call_spend(call, (size_t)(state->sphere_columns * state->sphere_rows) / 64) &&
           p3d_draw_sphere(call_p3d(call), radius, call->error);
}

static bool run_sphere_detail(struct call *call) {
    struct p3d_state *state = &call_p3d(call)->state;
    return call_detail(call, 0, 3, &state->sphere_columns) &&
           call_detail(call, call->count - 1, 2, &state->sphere_rows);
}

static bool run_begin_shape(struct call *call) {
    static const struct choice kinds[] = {
        { "POLYGON", PATH_POLYGON },
        PATH_KIND_CHOICES,
        { "TRIANGLE", PATH_TRIANGLES },
        { "QUAD", PATH_QUADS },
        { 0 },
    };
    int kind = PATH_POLYGON;
    return call_choice(call, 0, kinds, &kind) && p3d_begin_shape(call_p3d(call), kind, call->error);
}

static bool run_end_shape(struct call *call) {
    bool closes = false;
    return call_closes(call, &closes) && p3d_end_shape(call_p3d(call), closes, call->error);
}

// noTexture() too.
static bool run_texture(struct call *call) {
    struct image_source *picture = call->count ? call_image_source(call, 0) : NULL;
    if (call->count && !picture)
        return false;
    if (call_canvas(call)->is_in_shape)
        call_p3d(call)->state.texture = picture;
    else if (picture)
        warn(call->error, "as in Processing, texture() counts only after beginShape()");
    return true;
}

static bool run_stroke_weight(struct call *call) {
    float weight = 1;
    if (!call_float(call, 0, &weight))
        return false;
    p3d_set_weight(call_canvas(call), weight);
    return true;
}

// noTint() too.
static bool run_tint(struct call *call) {
    struct color color = { { 1, 1, 1, 1 } };
    if (call->count > 0 && !call_color(call, 0, call->count, &color))
        return false;
    p3d_set_tint(call_canvas(call), color_to_vec4(color_round(color)));
    return true;
}

static bool run_attrib(struct call *call) {
    if (call->count == 2)
        return call_as_p5(call, &meshes_subject, "vertexProperty");
    struct call packed = *call;
    struct value *numbers = call_new_list(&packed, (size_t)call->count - 1);
    if (!numbers)
        return false;
    for (int i = 1; i < call->count; i++)
        numbers[i - 1] = call->arguments[i];
    struct value arguments[] = { call->arguments[0], packed.result };
    packed.arguments = arguments;
    packed.count = COUNT_OF(arguments);
    return call_as_p5(&packed, &meshes_subject, "vertexProperty");
}

static bool run_image(struct call *call) {
    struct image_source *picture = call_image_source(call, 0);
    if (!picture)
        return false;
    struct image_placement placement = { .numbers = { .z = picture->width, .w = picture->height } };
    vec4s *box = &placement.numbers, part = { 0 };
    if (!call_floats(call, 1, 4, box->raw) || !call_floats(call, 5, 4, part.raw))
        return false;
    placement.source = rectangle_in_mode(MODE_CORNERS, part);
    const enum shape_mode mode = call_style(call)->image_mode;
    for (int axis = 0; axis < 2; axis++) {
        if (mode == MODE_CORNERS && call->count == 3)
            box->raw[2 + axis] += box->raw[axis];
        else if (mode == MODE_CORNER) // a negative size reaches back from the corner
            box->raw[axis] += fminf(box->raw[2 + axis], 0);
    }
    return draw_image(call_canvas(call), picture, &placement, call->error);
}

static const char ONLY_ATTRIB[] =
    "attrib() takes a colour or a vector, and passes it on untransformed";

static const struct command commands[] = {
    { "rect", "a, b, c, d, [radius] | a, b, c, d, topLeft, topRight, bottomRight, bottomLeft",
      "Draws a rectangle.", .run = run_rect },
    { "square", "x, y, side", "Draws a square.", .run = run_rect },
    { "ellipse", "a, b, c, d", "Draws an ellipse, with 20 to 200 sides by its size in the picture.",
      .run = run_ellipse },
    { "circle", "x, y, diameter", "Draws a circle likewise.", .run = run_ellipse },
    { "arc", "a, b, c, d, start, stop, [mode]", "Draws part of an ellipse: OPEN, CHORD or PIE.",
      .run = run_arc },
    { "triangle", "x1, y1, x2, y2, x3, y3", "Draws a triangle.", .run = run_face },
    { "quad", "x1, y1, x2, y2, x3, y3, x4, y4", "Draws a four-sided shape.", .run = run_face },
    { "box", "size | width, height, depth", "Draws a box.", .run = run_box },
    { "sphere", "radius", "Draws a sphere.", .run = run_sphere },
    { "sphereDetail", "around, [along]", "Sets the steps of spheres, 30 by 30 at first.",
      .run = run_sphere_detail },
    { "beginShape", "[kind]", "Starts a shape. Until normal() is called, each face has its own.",
      .run = run_begin_shape },
    { "endShape", "[mode]", "Draws it, CLOSE or OPEN.", .run = run_end_shape },
    { "texture", "image", "Covers the shape that has begun with an image.", .run = run_texture },
    { "noTexture", "", "Takes that off.", .run = run_texture },
    { "strokeWeight", "weight", "Sets the width of strokes and points, in pixels at any distance.",
      .run = run_stroke_weight },
    { "tint", COLOR_USAGE, "Multiplies images and textures by a colour, in later frames too.",
      .run = run_tint },
    { "noTint", "", "Stops that.", .run = run_tint },
    { "image", "image, a, b, [c, d] | image, a, b, c, d, u1, v1, u2, v2",
      "Draws an image, or the part between two of its pixels. Lights fall on it.",
      .run = run_image },
    { "attrib", "name, value | name, x, y, [z], [w]",
      "Gives the vertices that follow an attribute, for the scene's own fill shaders.",
      .run = run_attrib },
    { "attribColor", .refusal = ONLY_ATTRIB },
    { "attribNormal", .refusal = ONLY_ATTRIB },
    { "attribPosition", .refusal = ONLY_ATTRIB },
    { 0 },
};

static const char *const words[] = { "POLYGON", "TRIANGLE", "QUAD", NULL };

const struct subject p3d_figures_subject = { "Processing: shapes", commands, .words = words };
