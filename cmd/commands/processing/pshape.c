// The methods of a retained shape. Most are commands, which run on its state in the canvas's place.
#include "cmd/commands/processing/pshape.h"

#include <cglm/struct/mat4.h>

#include "render/processing/figures.h"

static struct pshape *self_of(const struct call *call) {
    return handle_of(call->self.object, struct pshape);
}

static bool run_on(struct pshape *shape, const struct call *call, const struct command *command) {
    struct command row = *command;
    struct call inner = *call;
    row.name = call->command->name;
    row.usage = call->command->usage;
    inner.command = &row;
    pshape_swap(shape, call_canvas(call));
    const bool has_run = row.run(&inner);
    pshape_swap(shape, call_canvas(call));
    return has_run;
}

static bool check_form(const struct call *call, enum pshape_form form) {
    return self_of(call)->form == form ||
           fail(call->error, ERROR_INPUT, "%s() needs a shape from createShape(%s)",
                call->command->name, form == PSHAPE_GROUP ? "GROUP" : "");
}

static bool run_as_command(struct call *call) {
    return check_form(call, PSHAPE_PATH) &&
           run_on(self_of(call), call, p3d_command(call->command->name));
}

// The same with a shorter search, as a large shape is nearly all of these.
static bool run_for_vertex(struct call *call) {
    return check_form(call, PSHAPE_PATH) &&
           run_on(self_of(call), call, subject_find(&vertices_subject, call->command->name));
}

static bool run_end_shape(struct call *call) {
    struct pshape_content *content = pshape_edit(self_of(call));
    if (!content->is_in_shape)
        return fail(call->error, ERROR_INPUT, "endShape() has no beginShape() before it");
    content->is_in_shape = content->is_in_contour = false;
    return call_closes(call, &content->closes);
}

// Unlike the canvas's, each acts after those before it.
static bool run_transform(struct call *call) {
    struct pshape_content *content = pshape_edit(self_of(call));
    const mat4s before = content->matrix;
    content->matrix = glms_mat4_identity();
    const bool has_run = run_on(self_of(call), call, p3d_command(call->command->name));
    content->matrix = glms_mat4_mul(content->matrix, before);
    return has_run;
}

static bool run_reset_matrix(struct call *call) {
    pshape_edit(self_of(call))->matrix = glms_mat4_identity();
    return true;
}

enum change {
    FILL,
    STROKE,
    WEIGHT,
    TINT,
    TEXTURE,
    TEXTURE_MODE,
    CAP,
    JOIN,
    AMBIENT,
    SPECULAR,
    EMISSIVE,
    SHININESS,
    OWN_STYLE,
    CANVAS_STYLE,
};

static const char *const set_by[] = {
    [FILL] = "fill",         [STROKE] = "stroke",       [WEIGHT] = "strokeWeight",
    [TINT] = "tint",         [CAP] = "strokeCap",       [TEXTURE_MODE] = "textureMode",
    [JOIN] = "strokeJoin",   [AMBIENT] = "ambient",     [SPECULAR] = "specular",
    [EMISSIVE] = "emissive", [SHININESS] = "shininess",
};

// As in Processing, a colour alone does not turn the fill or the stroke on.
static bool set_paint(const struct call *call, struct pshape_content *content, bool is_fill) {
    struct style *style = &content->style;
    struct mesh *mesh = &content->path.mesh;
    struct color color;
    if (call_is(call, 0, VALUE_TRUTH))
        return call_truth(call, 0, is_fill ? &style->has_fill : &style->has_stroke);
    if (!call_color(call, 0, 1, &color) || !call_spend(call, mesh->positions.count))
        return false;
    const vec4s paint = color_to_vec4(color);
    *(is_fill ? &style->fill : &style->stroke) = paint;
    for (size_t i = 0; i < mesh->positions.count; i++)
        (is_fill ? mesh->colors.items : mesh->stroke_colors.items)[i] = paint;
    content->is_recolored |= is_fill && content->geometry;
    return true;
}

// A scene has no null, so false stands for it.
static bool set_texture(const struct call *call, struct pshape_content *content) {
    const bool is_off = call_is(call, 0, VALUE_TRUTH) && !value_is_true(call->arguments[0]);
    content->texture = is_off ? NULL : call_image_source(call, 0);
    return is_off || content->texture;
}

struct setter {
    struct pshape_visitor visitor;
    const struct call *call;
};

static bool set_on(struct pshape_visitor *self, struct pshape *shape) {
    const struct call *call = ((struct setter *)self)->call;
    const enum change change = call->command->variant;
    struct pshape_content *content = pshape_edit(shape);
    if (!call_spend(call, 1))
        return false;
    switch (change) {
    case FILL:
    case STROKE: return set_paint(call, content, change == FILL);
    case TEXTURE: return set_texture(call, content);
    case OWN_STYLE:
    case CANVAS_STYLE: content->takes_canvas_style = change == CANVAS_STYLE; return true;
    case WEIGHT: p3d_path_forget(&content->path, P3D_WEIGHTS); break;
    case AMBIENT: p3d_path_forget(&content->path, P3D_AMBIENTS); break;
    case SPECULAR: p3d_path_forget(&content->path, P3D_SPECULARS); break;
    case EMISSIVE: p3d_path_forget(&content->path, P3D_EMISSIVES); break;
    case SHININESS: p3d_path_forget(&content->path, P3D_SHININESSES); break;
    case TINT:
        if (call_is(call, 0, VALUE_TRUTH) && value_is_true(call->arguments[0]))
            return true;
        p3d_path_forget(&content->path, P3D_TINTS);
        content->style.tint = glms_vec4_one();
        if (call_is(call, 0, VALUE_TRUTH))
            return true;
        break;
    default: break;
    }
    return run_on(shape, call, p3d_command(set_by[change]));
}

// A group passes it on to all that it holds.
static bool run_setter(struct call *call) {
    struct setter setter = { { set_on, .error = call->error }, call };
    return pshape_visit(self_of(call), &setter.visitor);
}

static bool read_index(const struct call *call, size_t count, const char *of_what, size_t *index) {
    int number = 0;
    if (!call_int(call, 0, &number))
        return false;
    *index = (size_t)number;
    return (number >= 0 && *index < count) ||
           fail(call->error, ERROR_INPUT, "%s() is given the index %d, but the shape has %zu %s",
                call->command->name, number, count, of_what);
}

// The mesh of a shape that was built by vertices, and the one that the first argument numbers.
static struct mesh *edit_vertex(const struct call *call, size_t *index) {
    if (!check_form(call, PSHAPE_PATH))
        return NULL;
    struct mesh *mesh = &pshape_edit(self_of(call))->path.mesh;
    return read_index(call, mesh->positions.count, "vertices", index) ? mesh : NULL;
}

static bool run_set_paint(struct call *call) {
    if (call->count == 1)
        return run_setter(call);
    size_t index;
    struct mesh *mesh = edit_vertex(call, &index);
    struct color color;
    if (!mesh || !call_color(call, 1, 1, &color))
        return false;
    (call->command->variant == FILL ? mesh->colors.items : mesh->stroke_colors.items)[index] =
        color_to_vec4(color);
    return true;
}

enum vertex_part { POSITION, NORMAL, UV };

static bool run_set_vertex(struct call *call) {
    const enum vertex_part part = call->command->variant;
    size_t index;
    struct mesh *mesh = edit_vertex(call, &index);
    vec3s point = { 0 };
    if (!mesh || part == UV)
        return mesh && call_floats(call, 1, 2, mesh->uvs.items[index].raw);
    if (!call_point(call, &(int){ 1 }, &point))
        return false;
    (part == POSITION ? mesh->positions.items : mesh->normals.items)[index] = point;
    return true;
}

enum { ALL_AXES = 3 };

static bool run_get_vertex(struct call *call) {
    const struct mesh *mesh = pshape_mesh(self_of(call));
    const int axis = call->command->variant;
    size_t index;
    if (!read_index(call, mesh->positions.count, "vertices", &index))
        return false;
    const vec3s at = mesh->positions.items[index];
    return axis == ALL_AXES ? call_give_vector(call, at.x, at.y, at.z)
                            : call_give_number(call, at.raw[axis]);
}

static bool run_get_vertex_count(struct call *call) {
    return call_give_number(call, (double)pshape_mesh(self_of(call))->positions.count);
}

static bool give_extent(struct call *call) {
    vec3s size;
    return call_spend(call, pshape_mesh(self_of(call))->positions.count) &&
           pshape_size(self_of(call), &size, call->error) &&
           call_give_number(call, size.raw[call->command->variant]);
}

static bool run_add_child(struct call *call) {
    struct pshape *child = call_pshape(call, 0);
    if (!child || !check_form(call, PSHAPE_GROUP))
        return false;
    struct pshape_content *content = pshape_edit(self_of(call));
    array_push(&content->children, child);
    return true;
}

static bool run_get_child(struct call *call) {
    const struct pshape_content *content = &self_of(call)->content;
    size_t index;
    return read_index(call, content->children.count, "children", &index) &&
           call_give_pshape(call, content->children.items[index]);
}

static bool run_remove_child(struct call *call) {
    struct pshape_content *content = pshape_edit(self_of(call));
    size_t index;
    if (!read_index(call, content->children.count, "children", &index))
        return false;
    for (content->children.count--; index < content->children.count; index++)
        content->children.items[index] = content->children.items[index + 1];
    return true;
}

static bool run_get_child_count(struct call *call) {
    return call_give_number(call, (double)self_of(call)->content.children.count);
}

static bool run_set_visible(struct call *call) {
    bool is_visible = true;
    if (!call_truth(call, 0, &is_visible))
        return false;
    pshape_edit(self_of(call))->is_hidden = !is_visible;
    return true;
}

static bool run_is_visible(struct call *call) {
    return call_give(call, value_truth(!self_of(call)->content.is_hidden));
}

static const char SAME[] = "As the command.", MOVES[] = "As the command, after those so far.",
                  WHOLE[] = "Changes that for all of it.", EXTENT[] = "Of its vertices.",
                  COORDINATE[] = "One coordinate of it.", RGB_USAGE[] = "color | v1, v2, v3";

static const struct command members[] = {
    { "beginShape", "[kind]", SAME, .run = run_as_command },
    { "endShape", "[mode]", "Ends it, CLOSE or OPEN.", .run = run_end_shape },
    { "vertex", "x, y, [u, v] | x, y, z, [u, v]", SAME, .run = run_for_vertex },
    { "normal", "x, y, z", SAME, .run = run_for_vertex },
    { "bezierVertex", "x2, y2, x3, y3, x4, y4 | x2, y2, z2, x3, y3, z3, x4, y4, z4", SAME,
      .run = run_for_vertex },
    { "quadraticVertex", "cx, cy, x, y | cx, cy, cz, x, y, z", SAME, .run = run_for_vertex },
    { "curveVertex", "x, y, [z]", SAME, .run = run_for_vertex },
    { "beginContour", "", SAME, .run = run_for_vertex },
    { "endContour", "", SAME, .run = run_for_vertex },
    { "fill", COLOR_USAGE, SAME, .run = run_as_command },
    { "noFill", "", SAME, .run = run_as_command },
    { "stroke", COLOR_USAGE, SAME, .run = run_as_command },
    { "noStroke", "", SAME, .run = run_as_command },
    { "strokeWeight", "weight", SAME, .run = run_as_command },
    { "strokeCap", "cap", SAME, .run = run_as_command },
    { "strokeJoin", "join", SAME, .run = run_as_command },
    { "texture", "image", SAME, .run = run_as_command },
    { "noTexture", "", SAME, .run = run_as_command },
    { "textureMode", "mode", SAME, .run = run_as_command },
    { "tint", COLOR_USAGE, SAME, .run = run_as_command },
    { "noTint", "", SAME, .run = run_as_command },
    { "ambient", RGB_USAGE, SAME, .run = run_as_command },
    { "specular", RGB_USAGE, SAME, .run = run_as_command },
    { "emissive", RGB_USAGE, SAME, .run = run_as_command },
    { "shininess", "amount", SAME, .run = run_as_command },
    { "attrib", "name, value | name, x, y, [z], [w]", SAME, .run = run_as_command },

    { "setFill", "color | index, color",
      "Colours all of it or one vertex; true or false turns the fill on or off.",
      .run = run_set_paint, .variant = FILL },
    { "setStroke", "color | index, color", "The same for the stroke.", .run = run_set_paint,
      .variant = STROKE },
    { "setTint", "color", "Tints its texture; false stops that.", .run = run_setter,
      .variant = TINT },
    { "setStrokeWeight", "weight", WHOLE, .run = run_setter, .variant = WEIGHT },
    { "setStrokeCap", "cap", WHOLE, .run = run_setter, .variant = CAP },
    { "setStrokeJoin", "join", WHOLE, .run = run_setter, .variant = JOIN },
    { "setTexture", "image", "Changes that for all of it; false takes it off.", .run = run_setter,
      .variant = TEXTURE },
    { "setTextureMode", "mode", WHOLE, .run = run_setter, .variant = TEXTURE_MODE },
    { "setAmbient", "color", WHOLE, .run = run_setter, .variant = AMBIENT },
    { "setSpecular", "color", WHOLE, .run = run_setter, .variant = SPECULAR },
    { "setEmissive", "color", WHOLE, .run = run_setter, .variant = EMISSIVE },
    { "setShininess", "amount", WHOLE, .run = run_setter, .variant = SHININESS },
    { "disableStyle", "", "Draws it in the canvas's style.", .run = run_setter,
      .variant = CANVAS_STYLE },
    { "enableStyle", "", "Draws it in its own again.", .run = run_setter, .variant = OWN_STYLE },
    { "setVisible", "on", "Shows or hides it.", .run = run_set_visible },
    { "isVisible", "", "Whether it is shown.", .run = run_is_visible },

    { "translate", "x, y, [z]", MOVES, .run = run_transform },
    { "rotate", "angle, [x, y, z]", MOVES, .run = run_transform },
    { "rotateX", "angle", MOVES, .run = run_transform },
    { "rotateY", "angle", MOVES, .run = run_transform },
    { "rotateZ", "angle", MOVES, .run = run_transform },
    { "scale", "factor | x, y, [z]", MOVES, .run = run_transform },
    { "resetMatrix", "", "Drops its transforms.", .run = run_reset_matrix },

    { "addChild", "shape", "Adds a shape to a GROUP.", .run = run_add_child },
    { "removeChild", "index", "Takes one out.", .run = run_remove_child },
    { "getChild", "index", "One of them, which can be changed.", .run = run_get_child },
    { "getChildCount", "", "How many it has.", .run = run_get_child_count },

    { "getVertexCount", "", "How many vertices it has of its own.", .run = run_get_vertex_count },
    { "getVertex", "index", "One, as a vector.", .run = run_get_vertex, .variant = ALL_AXES },
    { "getVertexX", "index", COORDINATE, .run = run_get_vertex, .variant = AXIS_X },
    { "getVertexY", "index", COORDINATE, .run = run_get_vertex, .variant = AXIS_Y },
    { "getVertexZ", "index", COORDINATE, .run = run_get_vertex, .variant = AXIS_Z },
    { "setVertex", "index, x, y, [z] | index, vector", "Moves one.", .run = run_set_vertex,
      .variant = POSITION },
    { "setNormal", "index, x, y, z", "Changes its normal.", .run = run_set_vertex,
      .variant = NORMAL },
    { "setTextureUV", "index, u, v", "Changes its place in the texture.", .run = run_set_vertex,
      .variant = UV },
    { "width", NULL, EXTENT, .run = give_extent, .variant = AXIS_X },
    { "height", NULL, EXTENT, .run = give_extent, .variant = AXIS_Y },
    { "depth", NULL, EXTENT, .run = give_extent, .variant = AXIS_Z },
    { "getWidth", "", EXTENT, .run = give_extent, .variant = AXIS_X },
    { "getHeight", "", EXTENT, .run = give_extent, .variant = AXIS_Y },
    { "getDepth", "", EXTENT, .run = give_extent, .variant = AXIS_Z },
    { 0 },
};

const struct object_type pshape_type = { "a shape", sizeof(struct handle), .members = members };
