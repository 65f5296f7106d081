#include "render/webgl/batch/batch.h"

#include <string.h>

#include <cglm/struct/mat4.h>

#include "render/core/resolve.h"
#include "render/core/sampling.h"
#include "render/gl/program.h"
#include "render/webgl/shading/p5_uniforms.h"

enum { MAX_VERTICES = 1 << 17 }; // 8 MB: bounds the memory here and in the driver
enum { LIT_ROLES = ROLE_LIT_BY_VERTEX | ROLE_LIT_BY_PIXEL };

static struct program *program_for(const struct batch *batch, const struct draw_context *context,
                                   struct error *error) {
    static const char *const names[] = { "SHADED", "TEXTURED", "LIT_BY_VERTEX", "LIT_BY_PIXEL",
                                         "STROKE", "JOIN",     "BEVEL",         "POINT",
                                         "CUT",    "CAPPED",   "DISC" };
    struct buffer defines = { 0 };
    buffer_format(&defines, "#define ROLES %u\n", batch->roles);
    for (size_t bit = 0; bit < COUNT_OF(names); bit++)
        buffer_format(&defines, "#define %s %d\n", names[bit], 1 << bit);
    // Outside Processing's dialect, a texture here has mipmaps only through textureMipmaps().
    if (context->texture && context->texture->desc.has_mipmaps && !context->target->canvas->dialect)
        buffer_add_text(&defines, "#define USES_MIPMAPS\n");
    if (batch->roles & LIT_ROLES)
        lighting_define(&defines, context);
    struct program *program = program_builtin(context->target->renderer->device, "batch.vert",
                                              "batch.frag", defines.data, error);
    buffer_free(&defines);
    return program;
}

static bool draw(const struct batch *batch, struct renderer *renderer, struct error *error) {
    static const struct lights no_lights;
    const struct draw_context context = {
        .target = renderer->pass.target,
        .camera = &batch->camera,
        .style = &batch->style,
        .lights = batch->roles & LIT_ROLES ? &batch->lights : &no_lights,
        .texture = batch->roles & ROLE_TEXTURED ? batch->texture : NULL,
        .wrapping = batch->wrapping,
    };
    struct program *program = program_for(batch, &context, error);
    if (!program)
        return false;
    p5_uniforms_set(program, &context);

    const struct batch_vertex *first = batch->vertices.items;
    const struct vertex_stream streams[] = {
        { "aPosition", 4, sizeof *first, .values = first->position.raw },
        { "aColor", 4, sizeof *first, .values = first->color.raw },
        { "aFirst", 4, sizeof *first, .values = first->first.raw },
        { "aSecond", 4, sizeof *first, .values = first->second.raw },
    };
    const struct draw_call call = {
        .program = program,
        .streams = streams,
        .stream_count = COUNT_OF(streams),
        .vertex_count = batch->vertices.count,
        .indices = batch->indices.items,
        .index_count = batch->indices.count,
    };
    return renderer_draw(renderer, &call, error);
}

static bool flush(struct batcher *batcher, struct renderer *renderer, struct error *error) {
    (void)batcher;
    struct batch *batch = renderer->batch;
    struct pipeline *pipeline = &renderer->pass.pipeline;
    if (!batch->is_translucent && pipeline->blend == BLEND_NORMAL)
        pipeline->blend = BLEND_REPLACE;
    renderer->pass.margins = batch->margins;
    repeats_finish(batch, pipeline->blend == BLEND_REPLACE);
    const bool drawn = batch->indices.count == 0 || draw(batch, renderer, error);
    batch->vertices.count = batch->indices.count = 0;
    batch->roles = 0;
    batch->is_translucent = false;
    return drawn;
}

static void destroy(struct resource *resource) {
    struct batch *batch = (struct batch *)resource;
    array_free(&batch->vertices);
    array_free(&batch->indices);
    array_free(&batch->repeats.hidden);
    array_free(&batch->eye_positions);
    free(batch);
}

// The renderer's one batch, which is made on first use.
static struct batch *batch_of(struct renderer *renderer) {
    static const struct resource_kind kind = { .destroy = destroy };
    if (!renderer->batch) {
        renderer->batch = memory_zeroed(1, sizeof *renderer->batch);
        renderer->batch->batcher.flush = flush;
        pool_add(&renderer->pool, &renderer->batch->resource, &kind);
        resource_keep(renderer, &renderer->batch->resource);
    }
    return renderer->batch;
}

// Equal values with unequal bytes, such as 0 and -0, only cost a draw call.
#define SAME(a, b) (memcmp((const char *)&(a), (const char *)&(b), sizeof(a)) == 0)

static bool is_lit_alike(const struct batch *batch, const struct canvas *canvas) {
    const struct style *style = &canvas->state.style;
    return SAME(batch->lights, *canvas_lights(canvas)) &&
           SAME(batch->camera.view, canvas->state.camera.view) &&
           SAME(batch->style.material, style->material) &&
           SAME(batch->style.falloff, style->falloff) &&
           (style->material.metallic == 0 || !style->material.has_specular ||
            SAME(batch->style.fill, style->fill));
}

static bool can_share(const struct batch *batch, const struct canvas *canvas, unsigned roles,
                      const struct texture *texture) {
    const struct camera *camera = &canvas->state.camera;
    if (!SAME(batch->camera.projection, camera->projection) ||
        batch->camera.has_pixel_strokes != camera->has_pixel_strokes)
        return false;
    if (roles & batch->roles & ROLE_TEXTURED &&
        (batch->texture != texture || !SAME(batch->wrapping, canvas->settings.wrapping)))
        return false;
    return !(roles & LIT_ROLES && batch->roles & LIT_ROLES) || is_lit_alike(batch, canvas);
}

static void take_state(struct batch *batch, const struct canvas *canvas, unsigned roles,
                       struct texture *texture) {
    const bool is_first_lit = roles & LIT_ROLES && !(batch->roles & LIT_ROLES);
    if (batch->vertices.count == 0 || is_first_lit)
        batch->camera = canvas->state.camera;
    if (is_first_lit) {
        batch->style = canvas->state.style;
        batch->lights = *canvas_lights(canvas);
    }
    if (texture) {
        batch->texture = texture;
        batch->wrapping = canvas->settings.wrapping;
    }
    batch->roles |= roles;
}

static void note_depth(struct batch *batch, const struct placement *placement) {
    const mat4s *m = &placement->model_view;
    const vec3s reach = placement->traits.reach;
    const bool is_flat = m->m02 * reach.x == 0 && m->m12 * reach.y == 0 && m->m22 * reach.z == 0;
    const float z = glms_mat4_mulv3(*m, placement->traits.center, 1).z;
    const bool is_first = batch->vertices.count == 0;
    batch->is_layered = is_flat && batch->camera.projection.m22 < 0 &&
                        (is_first || (batch->is_layered && z >= batch->last_z));
    batch->last_z = z;
}

struct batch *batch_open(struct canvas *canvas, const struct placement *placement, unsigned roles,
                         struct error *error) {
    struct renderer *renderer = canvas->renderer;
    struct batch *batch = batch_of(renderer);
    struct texture *texture = NULL;
    if (roles & ROLE_TEXTURED &&
        !(texture = image_source_sampled(canvas->state.style.texture, canvas->settings.uses_mipmaps,
                                         error)))
        return NULL;
    const bool is_done = batch->vertices.count > MAX_VERTICES ||
                         (renderer->pending && !can_share(batch, canvas, roles, texture));
    struct pass pass = canvas_pass(canvas);
    if (roles & (ROLE_STROKE | ROLE_POINT)) // their quads do not wind as p5.js's do
        pass.pipeline.culling = CULL_NONE;
    if ((is_done && !renderer_flush(renderer, error)) ||
        !renderer_begin_pass(renderer, &batch->batcher, &pass, error))
        return NULL;
    take_state(batch, canvas, roles, texture);
    note_depth(batch, placement);
    batch->margins =
        margins_min(batch->vertices.count ? batch->margins : WHOLE_MARGINS, placement->margins);
    return batch;
}

void batch_place_vertices(struct batch *batch, const struct placement *placement) {
    const struct mesh *mesh = placement->shape->mesh;
    batch->eye_positions.count = 0;
    vec3s *seen = array_extend(&batch->eye_positions, mesh->positions.count);
    for (size_t i = 0; i < mesh->positions.count; i++)
        seen[i] = glms_mat4_mulv3(placement->model_view, mesh->positions.items[i], 1);
}
