// Making and drawing Processing's retained shapes. Their methods are in pshape.c.
#include <cglm/struct/affine.h>

#include "cmd/api/usage.h"
#include "cmd/commands/processing/pshape.h"
#include "render/models/model.h"
#include "render/shapes.h"

enum kind { GROUP, PATH, POINT, LINE, TRIANGLE, QUAD, RECT, ELLIPSE, ARC, BOX, SPHERE };

// The command that draws each kind, whose arguments createShape() takes.
static const char *const drawn_by[] = {
    [POINT] = "point", [LINE] = "line", [TRIANGLE] = "triangle",
    [QUAD] = "quad",   [RECT] = "rect", [ELLIPSE] = "ellipse",
    [ARC] = "arc",     [BOX] = "box",   [SPHERE] = "sphere",
};

// A geometry keeps no points, so these two are paths.
static bool build_marks(const struct call *figure, struct pshape *shape, enum kind kind) {
    const int count = kind == POINT ? 1 : 2;
    struct pshape_content *content = pshape_edit(shape);
    vec3s places[2];
    if (!call_points(figure, count, places))
        return false;
    path_begin(&content->path, kind == POINT ? PATH_POINTS : PATH_LINES);
    for (int i = 0; i < count; i++)
        path_vertex(&content->path, places[i],
                    &(struct vertex_attributes){ .stroke = content->style.stroke });
    return true;
}

// It gets both faces and edges, as the shape's style can still change.
static bool build_figure(struct call *figure, struct pshape *shape, enum kind kind) {
    struct canvas *canvas = call_canvas(figure);
    struct pshape_content *content = pshape_edit(shape);
    if (!canvas_begin_geometry(canvas, figure->error))
        return false;
    canvas->state.style.has_fill = canvas->state.style.has_stroke = true;
    if (!figure->command->run(figure))
        return false;
    content->geometry = canvas_end_geometry(canvas, figure->error);
    content->is_recolored = true;
    content->style.has_simple_strokes = kind == SPHERE;
    return content->geometry != NULL;
}

static bool run_create_shape(struct call *call) {
    static const struct choice kinds[] = {
        { "GROUP", GROUP },
        { "PATH", PATH },
        { "GEOMETRY", PATH },
        { "POINT", POINT },
        { "LINE", LINE },
        { "QUAD", QUAD },
        { "TRIANGLE", TRIANGLE },
        { "RECT", RECT },
        { "ARC", ARC },
        { "ELLIPSE", ELLIPSE },
        { "BOX", BOX },
        { "SPHERE", SPHERE },
        { 0 },
    };
    int kind = PATH;
    if (!call_choice(call, 0, kinds, &kind))
        return false;
    if (!drawn_by[kind])
        return (call->count <= 1 || call_wrong(call, 1, "nothing")) &&
               call_give_pshape(
                   call, pshape_create(call_p3d(call), kind == GROUP ? PSHAPE_GROUP : PSHAPE_PATH));

    struct call figure = *call;
    figure.command = p3d_command(drawn_by[kind]);
    figure.arguments++;
    figure.count--;
    if (!signature_allows(usage_signature(figure.command->usage), (size_t)figure.count, false))
        return usage_refuse(figure.command, (size_t)figure.count, false, call->error);
    const bool is_marks = kind == POINT || kind == LINE;
    struct pshape *shape = pshape_create(call_p3d(call), is_marks ? PSHAPE_PATH : PSHAPE_GEOMETRY);
    return (is_marks ? build_marks(&figure, shape, kind) : build_figure(&figure, shape, kind)) &&
           call_give_pshape(call, shape);
}

static bool run_load_shape(struct call *call) {
    const char *path = "";
    if (!call_text(call, 0, &path))
        return false;
    if (model_format_of(path) == MODEL_UNKNOWN)
        return call_wrong(call, 0, "a " MODEL_FORMAT_LIST " file");
    if (!call_as_p5(call, &models_subject, "loadModel"))
        return false;
    struct pshape *shape = pshape_create(call_p3d(call), PSHAPE_GEOMETRY);
    struct pshape_content *content = pshape_edit(shape);
    content->geometry = handle_of(call->result.object, struct geometry);
    content->style.has_fill = true;
    content->style.has_stroke = false;
    return call_give_pshape(call, shape);
}

static bool run_shape_mode(struct call *call) {
    static const struct choice modes[] = {
        { "CORNER", MODE_CORNER }, { "CORNERS", MODE_CORNERS }, { "CENTER", MODE_CENTER }, { 0 }
    };
    int mode = MODE_CORNER;
    if (!call_choice(call, 0, modes, &mode))
        return false;
    call_p3d(call)->state.shape_mode = mode;
    return true;
}

// It is the shape's origin that goes to the box's corner, wherever its vertices lie.
static bool place_shape(const struct call *call, struct pshape *shape, mat4s *model) {
    const enum shape_mode mode = call_p3d(call)->state.shape_mode;
    vec3s size = { 0 }, at = { 0 };
    if ((mode == MODE_CENTER || call->count > 3) && !pshape_size(shape, &size, call->error))
        return false;
    vec3s wanted = size, factors = glms_vec3_one();
    if (!call_floats(call, 1, 2, at.raw) || !call_floats(call, 3, 2, wanted.raw))
        return false;
    for (int axis = 0; axis < 2; axis++) {
        if (mode == MODE_CORNERS && call->count > 3)
            wanted.raw[axis] -= at.raw[axis];
        if (mode == MODE_CENTER)
            at.raw[axis] -= wanted.raw[axis] / 2;
        if (size.raw[axis] > 0)
            factors.raw[axis] = wanted.raw[axis] / size.raw[axis];
    }
    *model = glms_scale(glms_translate(*model, at), factors);
    return true;
}

static bool run_shape(struct call *call) {
    struct pshape *shape = call_pshape(call, 0);
    mat4s model = call_canvas(call)->state.model;
    return shape && call_spend(call, shape->content.children.count) &&
           place_shape(call, shape, &model) &&
           pshape_draw(shape, call_p3d(call), model, call->error);
}

static const struct command commands[] = {
    { "createShape", "[kind], [numbers...]",
      "A shape that keeps the style in force: empty, a GROUP, or a POINT, LINE, TRIANGLE, QUAD, "
      "RECT, ELLIPSE, ARC, BOX or SPHERE from that command's arguments.",
      .run = run_create_shape },
    { "loadShape", "path", "A shape from an OBJ file, or any that loadModel() reads.",
      .run = run_load_shape, .is_loader = true },
    { "shape", "shape, [a, b] | shape, a, b, c, d",
      "Draws it under the transform, lights and shaders in force.", .run = run_shape },
    { "shapeMode", "mode", "Places shapes by CORNER, as at first, CORNERS or CENTER.",
      .run = run_shape_mode },
    { 0 },
};

static const char *const words[] = { "GROUP", "PATH",    "GEOMETRY", "POINT",  "LINE", "RECT",
                                     "ARC",   "ELLIPSE", "BOX",      "SPHERE", NULL };

const struct subject p3d_shapes_subject = {
    "Processing: retained shapes", commands,
    (const struct object_type *const[]){ &pshape_type, NULL }, words
};
