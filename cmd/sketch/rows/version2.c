#include "cmd/sketch/rows/version2.h"

#include <float.h>

#include <cglm/struct/mat4.h>

#include "cmd/commands/arguments.h"
#include "cmd/commands/shaders.h"
#include "render/version2.h"

static bool run_begin_shape(struct call *call) {
    static const struct choice kinds[] = {
        { "PATH", PATH_POLYGON },
        PATH_KIND_CHOICES,
        { 0 },
    };
    int kind = PATH_POLYGON;
    const bool is_read = call_choice(call, 0, kinds, &kind);
    version2_begin_shape(call_canvas(call), kind);
    return is_read;
}

static bool run_vertex(struct call *call) {
    struct vertex_mark mark = { .role = call->command->variant };
    vec3s at = { 0 };
    vec2s uv = { 0 };
    return call_floats(call, 0, 3, at.raw) && call_floats(call, 3, 2, uv.raw) &&
           call_float(call, 5, &mark.tightness) && call_truth(call, 6, &mark.excludes_ends) &&
           version2_vertex(call_canvas(call), at, uv, mark, call->error);
}

static bool run_begin_contour(struct call *call) {
    version2_begin_contour(call_canvas(call));
    return true;
}

static bool run_end_contour(struct call *call) {
    version2_end_contour(call_canvas(call), value_is_true(call_value(call, 0)));
    return true;
}

static bool run_end_shape(struct call *call) {
    int count = 1;
    return call_instances(call, 1, &count) &&
           version2_end_shape(call_canvas(call), value_is_true(call_value(call, 0)), count,
                              call->error);
}

static bool run_point(struct call *call) {
    vec3s at = { 0 };
    return call_floats(call, 0, 3, at.raw) && version2_point(call_canvas(call), at, call->error);
}

static bool run_curve_detail(struct call *call) {
    float density = 0;
    if (!call_float(call, 0, &density))
        return false;
    version2_set_curve_density(call_canvas(call), fmaxf(density, FLT_MIN));
    return true;
}

static bool run_defer_fill(struct call *call) {
    version2_defer_fill(call_canvas(call));
    return true;
}

static bool run_screen_matrix(struct call *call) {
    mat4s matrix = version2_screen_matrix(call_canvas(call));
    if (value_is_true(call_value(call, 0)))
        matrix = glms_mat4_inv(matrix);
    struct value *items = call_new_list(call, 16);
    for (int i = 0; items && i < 16; i++)
        items[i] = value_number(matrix.raw[i / 4][i % 4]);
    return items;
}

static bool run_read_style(struct call *call) {
    const struct style *style = call_style(call);
    const vec4s colors[] = { style->fill, style->stroke, style->tint };
    struct value *items = call_new_list(call, 4 * COUNT_OF(colors) + 1);
    if (!items)
        return false;
    for (size_t i = 0; i < 4 * COUNT_OF(colors); i++)
        items[i] = value_number(colors[i / 4].raw[i % 4]);
    items[4 * COUNT_OF(colors)] = value_number(style->stroke_weight);
    return true;
}

static bool run_use_shader(struct call *call) {
    struct shader *shader = call_shader(call, 0);
    if (shader)
        shader_use_for(shader, call_style(call), call->command->variant);
    return shader;
}

static bool run_base_shader(struct call *call) {
    return call_give_shader(call, shader_create_base(call->stage->renderer, call->command->variant,
                                                     call->stage->desc.files, call->error));
}

#define VERTEX "x, y, z, u, v"

// A name starts with "p5." where p5.js 1 has a command of that name. Messages show it.
static const struct command commands[] = {
    { "p5.beginShape", "[kind]", .run = run_begin_shape },
    { "p5.vertex", VERTEX, .run = run_vertex, .variant = ROLE_CORNER },
    { "p5.quadraticVertex", VERTEX, .run = run_vertex, .variant = ROLE_QUADRATIC },
    { "p5.bezierVertex", VERTEX, .run = run_vertex, .variant = ROLE_CUBIC },
    { "splineVertex", VERTEX ", [tightness], [excludesEnds]", .run = run_vertex,
      .variant = ROLE_SPLINE },
    { "p5.beginContour", "", .run = run_begin_contour },
    { "p5.endContour", "closes", .run = run_end_contour },
    { "p5.endShape", "closes, count", .run = run_end_shape },
    { "p5.point", "x, y, z", .run = run_point },
    { "curveDensity", "density", .run = run_curve_detail },
    { "deferFill", "", .run = run_defer_fill },
    { "screenMatrix", "isInverse", .run = run_screen_matrix },
    { "readStyle", "", .run = run_read_style },
    { "fillShader", "shader", .run = run_use_shader, .variant = USE_FOR_FILLS },
    { "strokeShader", "shader", .run = run_use_shader, .variant = USE_FOR_STROKES },
    { "p5.baseColorShader", "", .run = run_base_shader, .variant = BASE_COLOR_2 },
    { "p5.baseNormalShader", "", .run = run_base_shader, .variant = BASE_NORMAL_2 },
    { "p5.baseMaterialShader", "", .run = run_base_shader, .variant = BASE_MATERIAL_2 },
    { "p5.baseStrokeShader", "", .run = run_base_shader, .variant = BASE_STROKE_2 },
    { "p5.baseFilterShader", "", .run = run_base_shader, .variant = BASE_FILTER_2 },
    { 0 },
};

const struct subject sketch_version2_subject = { "p5.js 2", .commands = commands };
