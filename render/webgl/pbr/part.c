#include "render/webgl/pbr/part.h"

#include "render/core/resolve.h"
#include "render/core/sampling.h"
#include "render/gl/sampler.h"
#include "render/webgl/pbr/maps.h"
#include "render/webgl/pbr/variant.h"
#include "render/webgl/shading/builtin_uniforms.h"

// What all the physically based draws of a renderer share.
struct pbr_textures {
    struct resource resource;
    struct texture placeholders[2]; // linear, and sRGB
    struct texture backdrop;
    bool has_backdrop_mipmaps;
};

static void destroy_textures(struct resource *resource) {
    struct pbr_textures *textures = (struct pbr_textures *)resource;
    texture_destroy(&textures->placeholders[0]);
    texture_destroy(&textures->placeholders[1]);
    texture_destroy(&textures->backdrop);
    free(textures);
}

static struct pbr_textures *textures_of(struct renderer *renderer) {
    static const struct resource_kind kind = { .destroy = destroy_textures };
    if (!renderer->pbr_textures) {
        struct pbr_textures *textures = memory_zeroed(1, sizeof *textures);
        pool_add(&renderer->pool, &textures->resource, &kind);
        resource_keep(renderer, &textures->resource);
        textures->placeholders[0] = map_placeholder_create(false);
        textures->placeholders[1] = map_placeholder_create(true);
        renderer->pbr_textures = textures;
    }
    return renderer->pbr_textures;
}

bool pbr_capture_backdrop(const struct model_draw *draw, bool needs_mipmaps, struct error *error) {
    const struct framebuffer *resolved =
        target_resolve(draw->canvas->state.target, PLANE_COLOR, error);
    if (!resolved)
        return false;
    struct pbr_textures *textures = textures_of(draw->canvas->renderer);
    texture_copy_for_mipmaps(&textures->backdrop, &resolved->color);
    if (needs_mipmaps)
        texture_make_mipmaps(&textures->backdrop);
    textures->has_backdrop_mipmaps = needs_mipmaps;
    return true;
}

bool pbr_culls_back(const struct model_draw *draw, const struct mesh_part *part) {
    return !part_material(draw, part)->is_double_sided &&
           canvas_lights(draw->canvas)->studio.culls_back_faces;
}

// The file's own colours and texture come first, as under p5.js's lights.
vec4s pbr_style_color(const struct model_draw *draw, const struct mesh_part *part) {
    const struct style *style = &draw->canvas->state.style;
    if (part->has_material || part->has_texture)
        return glms_vec4_one();
    if (style->texture)
        return style->tint;
    if (part->has_colors)
        return glms_vec4_one();
    return !part_has_faces(part) && style->has_stroke ? style->stroke : style->fill;
}

static struct vertex_stream constant(const char *name, int size, const float *value) {
    return (struct vertex_stream){ name, size, .values = value, .is_constant = true };
}

// The stream of one of the mesh's arrays. If that is short, all vertices get `fallback`.
static struct vertex_stream stream_of(const struct model_draw *draw, const struct program *program,
                                      enum mesh_array array, struct vertex_stream stream,
                                      size_t count, const float *fallback) {
    struct geometry *geometry = draw->placement->shape->geometry;
    if (count < draw->mesh->positions.count || !program_attribute(program, stream.name))
        return constant(stream.name, stream.size, fallback);
    if (geometry)
        stream.buffer = geometry_buffer(geometry, array, stream.values,
                                        count * (size_t)stream.size * sizeof(float));
    return stream;
}

static bool submit(const struct model_draw *draw, const struct mesh_part *part,
                   struct draw_call call, struct error *error) {
    static const float zeros[4], ones[] = { 1, 1, 1, 1 };
    const struct mesh *mesh = draw->mesh;
#define STREAM(name, id, array, fallback)                                                          \
    stream_of(draw, call.program, id,                                                              \
              (struct vertex_stream){ name, sizeof *(array).items / sizeof(float),                 \
                                      .values = (const float *)(array).items },                    \
              (array).count, fallback)
    const struct vertex_stream streams[] = {
        STREAM("aPosition", MESH_POSITIONS, mesh->positions, zeros),
        part->is_faceted && part_has_faces(part)
            ? constant("aNormal", 3, zeros)
            : STREAM("aNormal", MESH_NORMALS, mesh->normals, zeros),
        STREAM("aTangent", MESH_TANGENTS, mesh->tangents, zeros),
        part->has_material ? STREAM("aUv0", MESH_MATERIAL_UVS_0, mesh->material_uvs[0], zeros)
                           : STREAM("aUv0", MESH_UVS, mesh->uvs, zeros),
        STREAM("aUv1", MESH_MATERIAL_UVS_1, mesh->material_uvs[1], zeros),
        part->has_material ? STREAM("aColor", MESH_MATERIAL_COLORS, mesh->material_colors, ones)
        : part->has_colors ? STREAM("aColor", MESH_COLORS, mesh->colors, ones)
                           : constant("aColor", 4, ones),
    };
#undef STREAM
    call.streams = streams;
    call.stream_count = COUNT_OF(streams);
    return renderer_draw(draw->canvas->renderer, &call, error);
}

// One texture may be sampled in several ways, so each map gets a sampler object for the call.
static bool submit_with_maps(const struct model_draw *draw, const struct mesh_part *part,
                             const struct draw_call *call, struct error *error) {
    struct pbr_textures *shared = textures_of(draw->canvas->renderer);
    struct sampler samplers[MAP_KIND_COUNT + 1] = { 0 };
    for (enum map_kind kind = 0; kind < MAP_KIND_COUNT; kind++) {
        const struct program_input *input = program_uniform(call->program, variant_map_name(kind));
        const struct material_map *map = &part_material(draw, part)->maps[kind];
        if (input)
            samplers[kind] = sampler_bind(map->is_set ? map_texture(draw, map, kind)
                                                      : &shared->placeholders[map_is_srgb(kind)],
                                          input->unit, &map->sampler);
    }
    const struct program_input *backdrop = program_uniform(call->program, "uBackdrop");
    const struct map_sampler clamped = {
        .mipmaps = shared->has_backdrop_mipmaps ? MAP_MIPMAPS_LINEAR : MAP_MIPMAPS_NONE,
        .wrap_u = MESH_WRAP_CLAMP,
        .wrap_v = MESH_WRAP_CLAMP,
    };
    if (backdrop)
        samplers[MAP_KIND_COUNT] = sampler_bind(&shared->backdrop, backdrop->unit, &clamped);
    const bool is_drawn = submit(draw, part, *call, error);
    for (size_t i = 0; i < COUNT_OF(samplers); i++)
        sampler_destroy(&samplers[i]);
    return is_drawn;
}

static struct pass pass_for(const struct model_draw *draw, const struct mesh_part *part,
                            enum coverage coverage) {
    const struct canvas *canvas = draw->canvas;
    struct pass pass = canvas_pass(canvas);
    struct pipeline *pipeline = &pass.pipeline;
    pipeline->front_is_clockwise = placement_front_is_clockwise(draw->placement, canvas);
    if (pbr_culls_back(draw, part) ||
        (coverage == COVERAGE_OPAQUE && placement_hides_back(draw->placement, canvas)))
        pipeline->culling = pipeline->front_is_clockwise ? CULL_ANTICLOCKWISE : CULL_CLOCKWISE;
    if (coverage == COVERAGE_TRANSLUCENT)
        pipeline->skips_depth_write = true;
    else if (pipeline->blend == BLEND_NORMAL)
        pipeline->blend = BLEND_REPLACE;
    if (part_has_faces(part))
        pass.margins = draw->placement->margins;
    return pass;
}

// The texture of a part that has no material, if there is one, with how it wraps.
static bool find_picture(const struct model_draw *draw, const struct mesh_part *part,
                         struct texture **texture, struct wrapping *wrapping, struct error *error) {
    struct canvas *canvas = draw->canvas;
    struct image_source *picture = canvas->state.style.texture;
    if (part->has_material || (!picture && !part->has_texture))
        return true;
    if (part->has_texture)
        picture =
            geometry_texture(draw->placement->shape->geometry, canvas->renderer, part->texture);
    *wrapping = part->has_texture ? mesh_part_wrapping(part) : canvas->settings.wrapping;
    *texture = image_source_sampled(picture, canvas->settings.uses_mipmaps, error);
    return *texture != NULL;
}

bool pbr_draw_part(const struct model_draw *draw, const struct mesh_part *part,
                   enum coverage coverage, const uint32_t *indices, size_t count,
                   struct error *error) {
    const struct mesh *mesh = draw->mesh;
    struct geometry *geometry = draw->placement->shape->geometry;
    struct texture *picture = NULL;
    struct wrapping wrapping = { 0 };
    const struct pass pass = pass_for(draw, part, coverage);
    if (!find_picture(draw, part, &picture, &wrapping, error) ||
        !renderer_begin_pass(draw->canvas->renderer, NULL, &pass, error))
        return false;
    const struct part_draw item = { part, coverage, pbr_style_color(draw, part), picture != NULL };
    const struct draw_call call = {
        .program = variant_prepare(draw, &item, error),
        .primitive = part->primitive,
        .vertex_count = mesh->positions.count,
        .indices = indices ? indices : mesh->indices.items,
        .index_buffer = indices || !geometry
                            ? NULL
                            : geometry_buffer(geometry, MESH_INDICES, mesh->indices.items,
                                              mesh->indices.count * sizeof(uint32_t)),
        .first_index = indices ? 0 : part->first_index,
        .index_count = indices ? count : part->index_count,
    };
    if (!call.program)
        return false;
    if (picture)
        program_set_texture(call.program, "uPicture", picture, wrapping);
    return submit_with_maps(draw, part, &call, error);
}
