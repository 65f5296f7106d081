#include "render/webgl/pbr/variant.h"

#include <stdio.h>

#include <cglm/struct/mat3.h>

#include "render/gl/program.h"
#include "render/webgl/shading/builtin_uniforms.h"
#include "render/webgl/shading/p5_uniforms.h"

static const float MIN_ALPHA = 0.5f / 255;
static const float MAX_IOR = 1000; // glTF writes an infinite one as 0

static const struct {
    const char *sampler, *feature;
} maps[MAP_KIND_COUNT] = {
    [MAP_BASE_COLOR] = { "uBaseColorMap", "HAS_BASE_COLOR_MAP" },
    [MAP_METALLIC_ROUGHNESS] = { "uMetallicRoughnessMap", "HAS_METALLIC_ROUGHNESS_MAP" },
    [MAP_NORMAL] = { "uNormalMap", "HAS_NORMAL_MAP" },
    [MAP_OCCLUSION] = { "uOcclusionMap", "HAS_OCCLUSION_MAP" },
    [MAP_EMISSIVE] = { "uEmissiveMap", "HAS_EMISSIVE_MAP" },
    [MAP_TRANSMISSION] = { "uTransmissionMap", "HAS_TRANSMISSION_MAP" },
    [MAP_THICKNESS] = { "uThicknessMap", "HAS_THICKNESS_MAP" },
    [MAP_SPECULAR] = { "uSpecularMap", "HAS_SPECULAR_MAP" },
    [MAP_SPECULAR_COLOR] = { "uSpecularColorMap", "HAS_SPECULAR_COLOR_MAP" },
    [MAP_SPECULAR_GLOSSINESS] = { "uSpecularGlossinessMap", "HAS_SPECULAR_GLOSSINESS_MAP" },
    [MAP_CLEARCOAT] = { "uClearcoatMap", "HAS_CLEARCOAT_MAP" },
    [MAP_CLEARCOAT_ROUGHNESS] = { "uClearcoatRoughnessMap", "HAS_CLEARCOAT_ROUGHNESS_MAP" },
    [MAP_CLEARCOAT_NORMAL] = { "uClearcoatNormalMap", "HAS_CLEARCOAT_NORMAL_MAP" },
    [MAP_SHEEN_COLOR] = { "uSheenColorMap", "HAS_SHEEN_COLOR_MAP" },
    [MAP_SHEEN_ROUGHNESS] = { "uSheenRoughnessMap", "HAS_SHEEN_ROUGHNESS_MAP" },
};

// Booleans are floats here, and take the uniform's declared type when they are set.
struct values {
    mat4s model_view, projection;
    mat3s normal_matrix, eye_to_studio;
    float exposure, point_size, backdrop_blur;
    struct pbr_material material;
    vec4s style_color;
    vec3s optical_depth;
    vec2s alpha_range;
    float is_blended;
};

#define ROW(name, member) BUILTIN_UNIFORM(struct values, name, member, .is_light = false)

static const struct builtin_uniform rows[] = {
    ROW("uModelView", model_view),
    ROW("uProjection", projection),
    ROW("uNormalMatrix", normal_matrix),
    ROW("uEyeToStudio", eye_to_studio),
    ROW("uExposure", exposure),
    ROW("uPointSize", point_size),
    ROW("uBackdropBlur", backdrop_blur),
    ROW("uOpticalDepth", optical_depth),
    ROW("uAlphaRange", alpha_range),
    ROW("uIsBlended", is_blended),
    ROW("uStyleColor", style_color),
    ROW("uBaseColor", material.base_color),
    ROW("uMetallic", material.metallic),
    ROW("uRoughness", material.roughness),
    ROW("uEmissive", material.emissive),
    ROW("uNormalScale", material.normal_scale),
    ROW("uOcclusionStrength", material.occlusion_strength),
    ROW("uIor", material.ior),
    ROW("uSpecular", material.specular),
    ROW("uSpecularColor", material.specular_color),
    ROW("uTransmission", material.transmission),
    ROW("uThickness", material.thickness),
    ROW("uClearcoat", material.clearcoat),
    ROW("uClearcoatRoughness", material.clearcoat_roughness),
    ROW("uClearcoatNormalScale", material.clearcoat_normal_scale),
    ROW("uSheenColor", material.sheen_color),
    ROW("uSheenRoughness", material.sheen_roughness),
};

static const struct builtin_uniforms uniforms = { rows, COUNT_OF(rows) };

const char *variant_map_name(enum map_kind kind) {
    return maps[kind].sampler;
}

unsigned variant_common_maps(const struct mesh *mesh) {
    unsigned kinds = 0;
    array_each (material, &mesh->materials)
        for (int kind = MAP_BASE_COLOR; kind <= MAP_EMISSIVE && !material->is_unlit; kind++)
            kinds |= (unsigned)material->maps[kind].is_set << kind;
    return kinds;
}

// Lines and points that have no normals cannot be lit.
static bool is_unlit(const struct model_draw *draw, const struct mesh_part *part) {
    const struct mesh *mesh = draw->mesh;
    return part_material(draw, part)->is_unlit ||
           (!part_has_faces(part) &&
            (!mesh->normals.count ||
             glms_vec3_eq(mesh->normals.items[mesh->indices.items[part->first_index]], 0)));
}

static vec2s alpha_range(const struct pbr_material *material, enum coverage coverage) {
    if (material->alpha_mode == ALPHA_MODE_MASK)
        return (vec2s){ { material->alpha_cutoff, FLT_MAX } };
    if (coverage == COVERAGE_SOLID_CORE)
        return (vec2s){ { MIN_SOLID_ALPHA, FLT_MAX } };
    if (coverage == COVERAGE_TRANSLUCENT)
        return (vec2s){ { MIN_ALPHA, MIN_SOLID_ALPHA } };
    return (vec2s){ { -FLT_MAX, FLT_MAX } };
}

static void define_feature(struct buffer *defines, const char *name, bool is_used) {
    buffer_format(defines, "#define %s %s\n", name, is_used ? "true" : "false");
}

static struct program *find_program(const struct model_draw *draw, const struct part_draw *item,
                                    struct error *error) {
    const struct mesh_part *part = item->part;
    const struct pbr_material *material = part_material(draw, part);
    const bool is_lit = !is_unlit(draw, part);
    struct buffer defines = { 0 };
    if (part->primitive == PRIMITIVE_POINTS)
        buffer_add_text(&defines, "#define DRAWS_POINTS\n");
    define_feature(&defines, "IS_FACES", part_has_faces(part));
    define_feature(&defines, "IS_UNLIT", !is_lit);
    define_feature(&defines, "IS_GLASS", item->coverage == COVERAGE_GLASS);
    define_feature(&defines, "IS_SPECULAR_GLOSSINESS", material->is_specular_glossiness);
    define_feature(&defines, "HAS_MATERIAL", part->has_material);
    define_feature(&defines, "HAS_PICTURE", item->has_picture);
    define_feature(&defines, "HAS_CUTOUTS", alpha_range(material, item->coverage).x > 0);
    define_feature(&defines, "HAS_CLEARCOAT", material->clearcoat > 0);
    define_feature(&defines, "HAS_SHEEN", glms_vec3_max(material->sheen_color) > 0);
    for (int kind = 0; kind < MAP_KIND_COUNT; kind++)
        define_feature(&defines, maps[kind].feature,
                       material->maps[kind].is_set || (is_lit && draw->common_maps >> kind & 1));
    struct program *program = program_builtin(draw->canvas->renderer->device, "pbr.vert",
                                              "pbr.frag", defines.data, error);
    buffer_free(&defines);
    return program;
}

static void fill_in_view(struct values *values, const struct model_draw *draw) {
    const struct canvas_state *state = &draw->canvas->state;
    values->model_view = draw->placement->model_view;
    values->projection = target_projection(state->target, &state->camera);
    values->normal_matrix = glms_mat3_scale(normal_matrix(&values->model_view), draw->scale);
    values->eye_to_studio = glms_mat4_pick3t(state->camera.view);
    for (int column = 0; column < 3; column++) // p5.js's y points down
        values->eye_to_studio.col[column].y *= -1;
    values->exposure = canvas_lights(draw->canvas)->studio.exposure;
    values->point_size = stroke_weight(draw->canvas) * state->target->desc.density;
}

static void fill_in_volume(struct values *values, const struct model_draw *draw,
                           const struct mesh_part *part) {
    struct pbr_material *material = &values->material;
    const float thickness = material->thickness * (part->scale ? part->scale : 1);
    for (int i = 0; i < 3 && material->attenuation_distance > 0; i++)
        values->optical_depth.raw[i] = -log2f(fmaxf(material->attenuation_color.raw[i], 1e-6f)) *
                                       thickness / material->attenuation_distance;
    const float normalized = draw->mesh->normalized.scale;
    material->thickness = thickness * (normalized ? normalized : 1) * draw->scale;

    // How far behind the glass things lie is not known, so the model's size stands in for it.
    const float radius =
        glms_vec3_norm(draw->placement->traits.reach) * model_pixels_per_unit(draw, 0);
    const struct target *target = draw->canvas->state.target;
    values->backdrop_blur = fminf(0.5f * fminf(material->ior - 1, 1) * radius,
                                  (float)(target->pixel_width + target->pixel_height) / 4);
}

static void set_placement(const struct program *program, const char *sampler,
                          const struct material_map *map) {
    vec2s from_uvs[2 * MAX_UV_SETS] = { 0 };
    for (int i = 0; i < 2; i++)
        from_uvs[2 * map->uv_set + i] =
            (vec2s){ { map->transform.raw[i][0], map->transform.raw[i][1] } };
    char name[64];
    snprintf(name, sizeof name, "%sPlacement.fromUvs", sampler);
    program_set_floats(program, name, (const float *)from_uvs, 2 * COUNT_OF(from_uvs));
    snprintf(name, sizeof name, "%sPlacement.offset", sampler);
    program_set_floats(program, name, map->transform.col[2].raw, 2);
}

struct program *variant_prepare(const struct model_draw *draw, const struct part_draw *item,
                                struct error *error) {
    struct program *program = find_program(draw, item, error);
    if (!program)
        return NULL;
    const struct mesh_part *part = item->part;
    struct values values = { .material = *part_material(draw, part),
                             .style_color = item->style_color };
    struct pbr_material *material = &values.material;
    material->ior = material->ior >= 1 ? fminf(material->ior, MAX_IOR) : MAX_IOR;
    if (!material->maps[MAP_NORMAL].is_set)
        material->normal_scale = 0; // the placeholder is white, not flat
    values.alpha_range = alpha_range(material, item->coverage);
    values.is_blended =
        item->coverage == COVERAGE_TRANSLUCENT ||
        (item->coverage == COVERAGE_GLASS && material->alpha_mode == ALPHA_MODE_BLEND);
    fill_in_view(&values, draw);
    if (item->coverage == COVERAGE_GLASS)
        fill_in_volume(&values, draw, part);

    program_use(draw->canvas->renderer->device, program);
    builtin_uniforms_set(program, &uniforms, &values);
    for (int kind = 0; kind < MAP_KIND_COUNT; kind++)
        if (material->maps[kind].is_set)
            set_placement(program, maps[kind].sampler, &material->maps[kind]);
    return program;
}
