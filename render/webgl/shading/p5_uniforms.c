#include "render/webgl/shading/p5_uniforms.h"

#include <cglm/struct/mat3.h>
#include <cglm/struct/mat4.h>

#include "render/gl/program.h"
#include "render/version2.h"
#include "render/webgl/shading/builtin_uniforms.h"
#include "render/webgl/shading/environment.h"

struct light_values {
    struct light_set world; // as p5.js gives them
    float count;
    vec3s places[MAX_LIGHTS], axes[MAX_LIGHTS]; // in eye space, which spares each pixel the work
};

// Booleans and integers are floats here, and take the uniform's declared type when they are set.
struct values {
    mat4s model, view, projection, model_view, model_view_projection;
    mat3s normal, model_normal, camera_rotation, eye_to_world;
    vec4s viewport;
    float density;

    vec4s color, tint, ambient, specular, emissive;
    float is_lit, has_ambient, has_specular, has_emissive, has_texture, uses_vertex_colors;
    float shininess, metallic;

    struct light_values ambients, directionals, points, spots;
    vec3s ambient_light, falloff;
    float has_image_light;

    float stroke_weight, point_size, cap, join, has_perspective_strokes;
};

#define ROW(name, member) BUILTIN_UNIFORM(struct values, name, member, .is_light = false)
#define LIGHT_ROW(name, member) BUILTIN_UNIFORM(struct values, name, member, .is_light = true)

static const struct builtin_uniform rows[] = {
    ROW("uModelMatrix", model),
    ROW("uViewMatrix", view),
    ROW("uProjectionMatrix", projection),
    ROW("uModelViewMatrix", model_view),
    ROW("uModelViewProjectionMatrix", model_view_projection),
    ROW("uNormalMatrix", normal),
    ROW("uModelNormalMatrix", model_normal),
    ROW("uCameraNormalMatrix", camera_rotation),
    ROW("uCameraRotation", camera_rotation),
    ROW("uViewport", viewport),

    ROW("uMaterialColor", color),
    ROW("uTint", tint),
    ROW("uAmbientMatColor", ambient),
    ROW("uSpecularMatColor", specular),
    ROW("uEmissiveMatColor", emissive),
    ROW("uHasSetAmbient", has_ambient),
    ROW("uEmissive", has_emissive),
    ROW("isTexture", has_texture),
    ROW("uUseVertexColor", uses_vertex_colors),
    ROW("uShininess", shininess),
    ROW("uMetallic", metallic),

    LIGHT_ROW("uUseLighting", is_lit),
    LIGHT_ROW("uSpecular", has_specular),
    ROW("uUseImageLight", has_image_light),
    ROW("uConstantAttenuation", falloff.x),
    ROW("uLinearAttenuation", falloff.y),
    ROW("uQuadraticAttenuation", falloff.z),
    LIGHT_ROW("uAmbientLightCount", ambients.count),
    LIGHT_ROW("uAmbientColor", ambients.world.colors),
    LIGHT_ROW("uDirectionalLightCount", directionals.count),
    LIGHT_ROW("uLightingDirection", directionals.world.directions),
    LIGHT_ROW("uDirectionalDiffuseColors", directionals.world.colors),
    LIGHT_ROW("uDirectionalSpecularColors", directionals.world.specular_colors),
    LIGHT_ROW("uPointLightCount", points.count),
    LIGHT_ROW("uPointLightLocation", points.world.positions),
    LIGHT_ROW("uPointLightDiffuseColors", points.world.colors),
    LIGHT_ROW("uPointLightSpecularColors", points.world.specular_colors),
    ROW("uSpotLightCount", spots.count),
    ROW("uSpotLightLocation", spots.world.positions),
    ROW("uSpotLightDirection", spots.world.directions),
    ROW("uSpotLightDiffuseColors", spots.world.colors),
    ROW("uSpotLightSpecularColors", spots.world.specular_colors),
    ROW("uSpotLightAngle", spots.world.cosines),
    ROW("uSpotLightConc", spots.world.concentrations),

    ROW("uStrokeWeight", stroke_weight),
    ROW("uUseLineColor", uses_vertex_colors),
    ROW("uPerspective", has_perspective_strokes),
    ROW("uStrokeCap", cap),
    ROW("uStrokeJoin", join),
    ROW("uPointSize", point_size),

    // What the pieces in shaders/p5 read besides.
    ROW("p5Density", density),
    ROW("p5PointSize", point_size),
    ROW("p5EyeToWorld", eye_to_world),
    ROW("p5HasImageLight", has_image_light),
    ROW("p5Falloff", falloff),
    LIGHT_ROW("p5AmbientLight", ambient_light),
    LIGHT_ROW("p5DirectionalCount", directionals.count),
    ROW("p5DirectionalColor", directionals.world.colors),
    ROW("p5DirectionalSpecular", directionals.world.specular_colors),
    ROW("p5DirectionalAxis", directionals.axes),
    ROW("p5PointCount", points.count),
    ROW("p5PointColor", points.world.colors),
    ROW("p5PointSpecular", points.world.specular_colors),
    ROW("p5PointPlace", points.places),
    ROW("p5SpotCount", spots.count),
    ROW("p5SpotColor", spots.world.colors),
    ROW("p5SpotSpecular", spots.world.specular_colors),
    ROW("p5SpotPlace", spots.places),
    ROW("p5SpotAxis", spots.axes),
    ROW("p5SpotCosine", spots.world.cosines),
    ROW("p5SpotConcentration", spots.world.concentrations),
};

const struct builtin_uniforms p5_uniforms = { rows, COUNT_OF(rows) };

mat3s normal_matrix(const mat4s *matrix) {
    const mat3s m = glms_mat4_pick3(*matrix);
    const mat3s cofactors = { .col = { glms_vec3_cross(m.col[1], m.col[2]),
                                       glms_vec3_cross(m.col[2], m.col[0]),
                                       glms_vec3_cross(m.col[0], m.col[1]) } };
    const float determinant = glms_vec3_dot(m.col[0], cofactors.col[0]);
    return isnormal(determinant) ? glms_mat3_scale(cofactors, 1 / determinant) : cofactors;
}

// The highlight's colour, which metalness draws towards the fill.
static vec4s specular_material(const struct style *style) {
    return glms_vec4_lerp(style->material.specular, style->fill, style->material.metallic);
}

float stroke_weight(const struct canvas *canvas) {
    const mat4s *model = &canvas->state.model;
    const float area =
        canvas->backend->is_2d ? model->m00 * model->m11 - model->m01 * model->m10 : 1;
    return canvas->state.style.stroke_weight * sqrtf(fabsf(area));
}

struct draw_context draw_context_of(const struct canvas *canvas, const mat4s *model) {
    const struct canvas_state *state = &canvas->state;
    return (struct draw_context){
        .target = state->target,
        .camera = &state->camera,
        .style = &state->style,
        .lights = canvas_lights(canvas),
        .model = *model,
        .color = state->style.fill,
        .stroke_weight = stroke_weight(canvas),
        .wrapping = canvas->settings.wrapping,
    };
}

static void fill_in_view(struct values *values, const struct draw_context *context) {
    const struct target *target = context->target;
    values->model = context->model;
    values->view = context->camera->view;
    values->projection = target_projection(target, context->camera);
    values->model_view = glms_mat4_mul(values->view, values->model);
    values->model_view_projection = glms_mat4_mul(values->projection, values->model_view);
    values->normal = normal_matrix(&values->model_view);
    values->model_normal = normal_matrix(&values->model);
    values->camera_rotation = normal_matrix(&values->view);
    values->eye_to_world = glms_mat4_pick3t(values->view);
    values->viewport = (vec4s){ { 0, 0, (float)target->pixel_width, (float)target->pixel_height } };
    values->density = target->desc.density;
}

static void fill_in_style(struct values *values, const struct draw_context *context) {
    const struct style *style = context->style;
    const struct material *material = &style->material;
    values->color = context->color;
    values->tint = glms_vec4_scale(style->tint, 255);
    values->ambient = material->ambient;
    values->specular = specular_material(style);
    values->emissive = material->has_emissive ? material->emissive : (vec4s){ 0 };
    values->is_lit = style->is_lit;
    values->has_ambient = material->has_ambient;
    values->has_specular = material->has_specular;
    values->has_emissive = material->has_emissive;
    values->has_texture = context->texture != NULL;
    values->uses_vertex_colors = context->uses_vertex_colors;
    values->shininess = material->shininess;
    values->metallic = material->metallic;
    values->falloff = style->falloff;
    values->stroke_weight = context->stroke_weight;
    values->point_size = context->stroke_weight * values->density;
    values->cap = (float)style->cap;
    values->join = (float)style->join;
    values->has_perspective_strokes = !context->camera->has_pixel_strokes;
}

static struct light_values light_values(const struct draw_context *context, enum light_kind kind) {
    const struct light_set *set = &context->lights->of_kind[kind];
    struct light_values values = { .world = *set, .count = (float)set->count };
    for (int i = 0; i < set->count; i++) {
        values.places[i] = glms_mat4_mulv3(context->camera->view, set->positions[i], 1);
        values.axes[i] = glms_mat4_mulv3(context->camera->view, set->directions[i], 0);
    }
    return values;
}

static void fill_in_lights(struct values *values, const struct draw_context *context) {
    values->ambients = light_values(context, LIGHT_AMBIENT);
    values->directionals = light_values(context, LIGHT_DIRECTIONAL);
    values->points = light_values(context, LIGHT_POINT);
    values->spots = light_values(context, LIGHT_SPOT);
    values->has_image_light = context->lights->environment != NULL;
    for (int i = 0; i < values->ambients.world.count; i++) {
        vec3s *color = &values->ambients.world.colors[i];
        *color = glms_vec3_maxv(glms_vec3_subs(*color, values->metallic), glms_vec3_zero());
        values->ambient_light = glms_vec3_add(values->ambient_light, *color);
    }
}

void p5_uniforms_set(struct program *program, const struct draw_context *context) {
    struct values values = { 0 };
    fill_in_view(&values, context);
    fill_in_style(&values, context);
    fill_in_lights(&values, context);
    program_use(context->target->renderer->device, program);
    builtin_uniforms_set(program, &p5_uniforms, &values);
    if (context->texture)
        program_set_texture(program, "uSampler", context->texture, context->wrapping);
    if (context->lights->environment)
        environment_bind(context->lights->environment, program);
}

static bool has_highlight_colors(const struct lights *lights) {
    for (enum light_kind kind = 0; kind < LIGHT_KIND_COUNT; kind++)
        for (int i = 0; kind != LIGHT_AMBIENT && i < lights->of_kind[kind].count; i++)
            if (!glms_vec3_eq(lights->of_kind[kind].specular_colors[i], 1))
                return true;
    return false;
}

void lighting_define(struct buffer *defines, const struct draw_context *context) {
    const struct light_set *sets = context->lights->of_kind;
    const struct material *material = &context->style->material;
    const bool has_falloff = !glms_vec3_eqv(context->style->falloff, (vec3s){ { 1, 0, 0 } });
    const struct {
        const char *name;
        bool is_used;
    } features[] = {
        { "IMAGE_LIGHT", context->lights->environment != NULL },
        { "SPECULAR", material->has_specular },
        { "SET_AMBIENT", material->has_ambient },
        { "HIGHLIGHT_COLORS", has_falloff || has_highlight_colors(context->lights) },
        { "FALLOFF", has_falloff },
        { "METAL", material->metallic != 0 },
        { "EMISSIVE", material->has_emissive },
        { "FADES", version2_is_used(context->target->canvas) },
    };
    buffer_format(defines,
                  "#define P5_DIRECTIONALS %d\n#define P5_POINTS %d\n#define P5_SPOTS %d\n",
                  sets[LIGHT_DIRECTIONAL].count, sets[LIGHT_POINT].count, sets[LIGHT_SPOT].count);
    for (size_t i = 0; i < COUNT_OF(features); i++)
        buffer_format(defines, "#define P5_%s %s\n", features[i].name,
                      features[i].is_used ? "true" : "false");
}
