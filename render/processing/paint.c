#include "render/processing/paint.h"

#include <stdio.h>
#include <string.h>

#include <cglm/struct/mat3.h>
#include <cglm/struct/mat4.h>

#include "render/core/resolve.h"
#include "render/core/sampling.h"
#include "render/processing/names.h"
#include "render/webgl/shading/p5_uniforms.h"

static const float STROKE_LIFT = 0.999F;

enum shader_type p3d_fill_type(bool is_lit, bool is_textured) {
    if (is_textured)
        return is_lit ? SHADER_TEXLIGHT : SHADER_TEXTURE;
    return is_lit ? SHADER_LIGHT : SHADER_COLOR;
}

static bool reads_material(const struct program *program) {
    return program_attribute(program, "ambient") || program_attribute(program, "specular") ||
           program_attribute(program, "emissive") || program_attribute(program, "shininess");
}

bool p3d_shader_suits(const struct shader *shader, enum shader_type type) {
    if (shader->desc.type != SHADER_UNTYPED)
        return shader->desc.type == type;
    return type == SHADER_LIGHT || type == SHADER_TEXLIGHT || !reads_material(shader->program);
}

// For a run of one kind. Null for the default.
static struct shader *shader_for(const struct p3d_view *view, const struct p3d_run *run) {
    if (!(run->kinds & P3D_ANY_FILL))
        return run->kinds == P3D_LINE ? view->line_shader : view->point_shader;
    const enum shader_type type = p3d_fill_type(view->lights->count > 0, run->texture);
    return view->fill_shader && p3d_shader_suits(view->fill_shader, type) ? view->fill_shader
                                                                          : NULL;
}

// Takes runs from *next on while one call can draw them: the default shader draws any mixture.
static struct p3d_run take_runs(const struct p3d_vertices *vertices, const struct p3d_view *view,
                                size_t *next, struct shader **shader) {
    struct p3d_run run = vertices->runs.items[(*next)++];
    *shader = shader_for(view, &run);
    for (; *next < vertices->runs.count; ++*next) {
        struct p3d_run other = vertices->runs.items[*next];
        if (shader_for(view, &other) != *shader || (*shader && other.kinds != run.kinds))
            break;
        if (!*shader && view->lights->count == 0)
            other.finish = run.finish;
        if (!p3d_run_merge(&run, &other))
            break;
    }
    return run;
}

// It is made for just these kinds and this many lights.
static struct program *default_program(struct device *device, unsigned kinds, int light_count,
                                       struct error *error) {
    char defines[64];
    snprintf(defines, sizeof defines, "#define P3D_KINDS %u\n#define P3D_LIGHTS %d\n", kinds,
             kinds & P3D_ANY_FILL ? light_count : 0);
    return program_builtin(device, "processing/default.vert", "processing/default.frag", defines,
                           error);
}

static struct p3d_uniforms uniforms_of(const struct p3d_view *view, const struct target *target) {
    const float lift = view->lifts_strokes ? STROKE_LIFT : 1;
    const float across = view->projection.m23 != 0 ? lift : 1; // an ortho view would shrink
    return (struct p3d_uniforms){
        .transform = glms_mat4_mul(view->projection, view->model_view),
        .model_view = view->model_view,
        .projection = view->projection,
        .normal = normal_matrix(&view->model_view),
        .viewport = { { 0, 0, target->desc.width, target->desc.height } },
        .resolution = { { (float)target->pixel_width, (float)target->pixel_height } },
        .stroke_scale = { { across, across, lift } },
        .has_perspective_strokes = view->has_perspective_strokes,
        .light_count = (float)view->lights->count,
        .lights = *view->lights,
    };
}

static enum blend_mode straight_blend(enum blend_mode blend, bool is_opaque) {
    switch (blend) {
    case BLEND_NORMAL: return is_opaque ? BLEND_REPLACE : BLEND_STRAIGHT;
    case BLEND_ADD: return BLEND_STRAIGHT_ADD;
    case BLEND_SUBTRACT: return BLEND_STRAIGHT_SUBTRACT;
    case BLEND_MULTIPLY: return BLEND_STRAIGHT_MULTIPLY;
    default: return blend;
    }
}

// `one` holds for all the vertices of a finish that does not vary.
static struct vertex_stream finish_stream(const char *name, const float *one, int size,
                                          const struct p3d_extra *each) {
    if (each)
        return (struct vertex_stream){ name, 4, .values = each->values.items->raw };
    return (struct vertex_stream){ name, size, .values = one, .is_constant = true };
}

static bool draw_run(struct renderer *renderer, const struct program *program,
                     const struct p3d_vertices *vertices, const struct p3d_run *run,
                     struct error *error) {
    const struct p3d_vertex *first = vertices->vertices.items;
    const struct gpu_buffer *buffer = vertices->is_uploaded ? &vertices->vertex_buffer : NULL;
    const struct p3d_finish *finish = &run->finish;
    const struct p3d_extras *extras = &vertices->extras;
#define FINISH(name, one, size, each)                                                              \
    finish_stream(name, one, size, finish->varies ? p3d_extras_find(extras, each) : NULL)
#define STREAM(name, size, member)                                                                 \
    {                                                                                              \
        name, size, sizeof *first, (const float *)&first->member, buffer,                          \
            .offset = offsetof(struct p3d_vertex, member)                                          \
    }
    const struct vertex_stream usual[] = {
        STREAM("position", 3, position),
        STREAM("vertex", 3, position),
        STREAM("color", 4, color),
        STREAM("normal", 3, aside),
        STREAM("direction", 4, aside),
        STREAM("offset", 2, aside),
        STREAM("texCoord", 2, uv),
        STREAM("ambient", 3, ambient),
        STREAM("p3dKind", 1, kind),
        FINISH("specular", finish->specular.raw, 4, P3D_SPECULARS),
        FINISH("emissive", finish->emissive.raw, 4, P3D_EMISSIVES),
        FINISH("shininess", &finish->shininess, 1, P3D_SHININESSES),
    };
#undef STREAM
#undef FINISH
    struct vertex_stream streams[COUNT_OF(usual) + P3D_MOST_EXTRAS];
    memcpy(streams, usual, sizeof usual);
    for (size_t i = 0; i < extras->count; i++)
        streams[COUNT_OF(usual) + i] =
            (struct vertex_stream){ extras->items[i].name, 4,
                                    .values = extras->items[i].values.items->raw };
    const struct draw_call call = {
        .program = program,
        .streams = streams,
        .stream_count = COUNT_OF(usual) + extras->count,
        .vertex_count = vertices->vertices.count,
        .indices = vertices->indices.items,
        .index_buffer = buffer ? &vertices->index_buffer : NULL,
        .first_index = run->first_index,
        .index_count = run->index_count,
    };
    return renderer_draw(renderer, &call, error);
}

// Makes the program current and sets its uniforms. Null on failure.
static struct program *prepare(const struct target *target, const struct p3d_run *run,
                               const struct shader *shader, const struct p3d_uniforms *uniforms,
                               struct error *error) {
    struct device *device = target->renderer->device;
    struct program *program =
        shader ? shader->program
               : default_program(device, run->kinds, uniforms->lights.count, error);
    struct texture *texture = run->texture ? image_source_raw_texture(run->texture, error) : NULL;
    if (!program || (run->texture && !texture) ||
        (shader && !shader_prepare(shader, target, error)))
        return NULL;
    program_use(device, program);
    p3d_uniforms_match(program);
    if (shader)
        shader_bind(shader, target, run->wrapping);
    p3d_uniforms_feed(program, uniforms);
    const struct target *source = texture ? run->texture->target : NULL;
    p3d_uniforms_feed_texture(program, texture, run->wrapping, source && !source->desc.is_top_down);
    return program;
}

bool p3d_paint(struct renderer *renderer, struct p3d_vertices *vertices,
               const struct p3d_view *view, struct error *error) {
    struct pass *pass = &renderer->pass;
    const enum blend_mode blend = pass->pipeline.blend;
    const struct p3d_uniforms uniforms = uniforms_of(view, pass->target);
    const bool is_mirrored = glms_mat3_det(glms_mat4_pick3(view->model_view)) < 0;
    pass->pipeline.front_is_clockwise = is_mirrored == pass->target->desc.is_top_down;
    p3d_extras_pad(&vertices->extras, vertices->vertices.count);
    for (size_t next = 0; next < vertices->runs.count;) {
        struct shader *shader = NULL;
        const struct p3d_run run = take_runs(vertices, view, &next, &shader);
        if (next < vertices->runs.count) // or the driver would copy them all for each call
            p3d_vertices_upload(vertices);
        const struct program *program = prepare(pass->target, &run, shader, &uniforms, error);
        pass->pipeline.blend = straight_blend(blend, !shader && !run.is_translucent);
        if (!program || !draw_run(renderer, program, vertices, &run, error))
            return false;
    }
    return true;
}
