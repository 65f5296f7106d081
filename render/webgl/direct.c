#include "render/webgl/direct.h"

#include <cglm/struct/vec3.h>

#include "raster/base/words.h"
#include "render/core/resolve.h"
#include "render/core/sampling.h"
#include "render/version2.h"
#include "render/webgl/shading/builtin_uniforms.h"
#include "render/webgl/shading/p5_uniforms.h"
#include "render/webgl/shading/shader_values.h"

enum { MAX_STREAMS = 32 }; // more than a device has attributes

struct streams {
    struct vertex_stream items[MAX_STREAMS];
    size_t count;
};

// One of the mesh's arrays of `count` floats, from its buffer if it is retained.
static void add_stream(struct streams *streams, const struct shape *shape, size_t array,
                       struct vertex_stream stream, size_t count) {
    if (count == 0 || streams->count == MAX_STREAMS)
        return;
    stream.is_constant = count < shape->mesh->positions.count * (size_t)stream.size;
    if (shape->geometry && !stream.is_constant)
        stream.buffer =
            geometry_buffer(shape->geometry, array, stream.values, count * sizeof(float));
    streams->items[streams->count++] = stream;
}

// Only what the program reads, so that nothing else is uploaded.
static struct streams streams_for(const struct program *program, const struct shape *shape) {
    static const float facing[] = { 0, 0, 1 };
    const struct mesh *mesh = shape->mesh;
    const bool is_given = mesh->normals.count > 0;
    const bool of_stroke = shape->is_points;
    const struct {
        const char *name;
        int size;
        const void *values;
        size_t count;
    } arrays[] = {
        [MESH_POSITIONS] = { "aPosition", 3, mesh->positions.items, mesh->positions.count },
        [MESH_NORMALS] = { "aNormal", 3, is_given ? mesh->normals.items->raw : facing,
                           is_given ? mesh->normals.count : 1 },
        [MESH_UVS] = { "aTexCoord", 2, mesh->uvs.items, mesh->uvs.count },
        [MESH_COLORS] = { "aVertexColor", 4,
                          of_stroke ? mesh->stroke_colors.items : mesh->colors.items,
                          of_stroke ? mesh->stroke_colors.count : mesh->colors.count },
    };
    struct streams streams = { .count = 0 };
    for (size_t i = 0; i < mesh->attributes.count; i++) {
        const struct mesh_attribute *own = &mesh->attributes.items[i];
        const struct program_input *wanted = program_attribute(program, own->name);
        // [0, 1, 1] is one vec3 for all, or a float for each of three: the shader decides.
        const bool is_scalar =
            wanted && wanted->type->rows == 1 && own->values.count == mesh->positions.count;
        const struct vertex_stream stream = { own->name, is_scalar ? 1 : own->size,
                                              .values = own->values.items };
        if (wanted)
            add_stream(&streams, shape, MESH_FIRST_ATTRIBUTE + i, stream, own->values.count);
    }
    for (size_t i = MESH_POSITIONS; i < COUNT_OF(arrays); i++)
        if (program_attribute(program, arrays[i].name))
            add_stream(&streams, shape, i,
                       (struct vertex_stream){ arrays[i].name, arrays[i].size,
                                               .values = arrays[i].values },
                       arrays[i].count * (size_t)arrays[i].size);
    return streams;
}

// The GL would read it as (0, 0, 0, 1), without a word. Many meshes lack p5.js's optional ones.
static void check_attributes(const struct draw_call *call, struct error *error) {
    array_each (attribute, &call->program->attributes)
        if (!draw_find_stream(call, attribute->name) &&
            !words_include("aNormal aTexCoord aVertexColor", attribute->name))
            warn(error, "the shader reads the attribute '%s', which this shape lacks%s",
                 attribute->name,
                 words_include("position vertex", attribute->name)
                     ? "; a shader of Processing's needs size(width, height, P3D)"
                     : "");
}

static bool submit(struct canvas *canvas, const struct draw_call *call, struct error *error) {
    check_attributes(call, error);
    return renderer_draw(canvas->renderer, call, error);
}

// Takes the turn and feeds `program`, which is `shader`'s if there is one.
static bool begin_draw(const struct pass *pass, struct program *program, struct shader *shader,
                       const struct draw_context *context, struct error *error) {
    if (!program || (shader && !shader_prepare(shader, pass->target, error)) ||
        !renderer_begin_pass(pass->target->renderer, NULL, pass, error))
        return false;
    builtin_uniforms_match(program, &p5_uniforms);
    if (shader)
        shader_bind(shader, pass->target, context->wrapping);
    p5_uniforms_set(program, context);
    return true;
}

static bool is_of_triangles(const struct mesh_part *part) {
    return part->primitive < PRIMITIVE_POINTS;
}

// The lines and points of a model whose faces have normals are given zeros.
static bool has_normals(const struct mesh *mesh, const struct mesh_part *part) {
    return mesh->normals.count && part->index_count &&
           !glms_vec3_eq(mesh->normals.items[mesh->indices.items[part->first_index]], 0);
}

static struct program *base_fill_program(const struct draw_context *context,
                                         const struct shape *shape, const struct mesh_part *part,
                                         struct error *error) {
    const struct style *style = context->style;
    const bool has_surface = is_of_triangles(part) || has_normals(shape->mesh, part);
    struct buffer defines = { 0 };
    buffer_format(&defines, "#define P5_TEXTURED %s\n", context->texture ? "true" : "false");
    if (part->primitive != PRIMITIVE_POINTS)
        buffer_add_text(&defines, "#define P5_TRIANGLES\n");
    if (part->has_texture)
        buffer_add_text(&defines, "#define P5_MODEL_TEXTURE\n");
    if (has_surface && style->shows_normals) {
        buffer_add_text(&defines, "#define P5_NORMALS\n");
    } else if (has_surface && style->is_lit) {
        buffer_add_text(&defines, "#define P5_LIT\n#define P5_LIGHTING true\n");
        lighting_define(&defines, context);
    }
    struct program *program = program_builtin(context->target->renderer->device, "fill.vert",
                                              "fill.frag", defines.data, error);
    buffer_free(&defines);
    return program;
}

// An opaque part needs no blending, and a closed one no back.
static void skip_needless_work(struct pipeline *pipeline, const struct canvas *canvas,
                               const struct placement *placement) {
    const bool flips = placement_front_is_clockwise(placement, canvas);
    if (placement_hides_back(placement, canvas))
        pipeline->culling = flips ? CULL_ANTICLOCKWISE : CULL_CLOCKWISE;
    if (pipeline->blend == BLEND_NORMAL)
        pipeline->blend = BLEND_REPLACE;
}

// The file's own colours and texture come first; the style supplies what the file leaves out.
static bool set_part_material(struct draw_context *context, struct canvas *canvas,
                              const struct shape *shape, const struct mesh_part *part,
                              struct error *error) {
    const struct style *style = context->style;
    struct image_source *picture = style->texture;
    context->uses_vertex_colors = part->has_colors && shape->mesh->colors.count;
    if (part->has_texture) {
        picture = geometry_texture(shape->geometry, canvas->renderer, part->texture);
        context->wrapping = mesh_part_wrapping(part);
        context->color = (vec4s){ { 1, 1, 1, 1 } };
    } else if (!is_of_triangles(part) && style->has_stroke && shape->mesh->parts.count) {
        context->color = style->stroke;
    }
    context->texture =
        picture ? image_source_sampled(picture, canvas->settings.uses_mipmaps, error) : NULL;
    return !picture || context->texture;
}

static bool draw_part(struct canvas *canvas, const struct placement *placement,
                      const struct mesh_part *part, struct shader *shader, struct error *error) {
    const struct shape *shape = placement->shape;
    const struct mesh *mesh = shape->mesh;
    struct draw_context context = draw_context_of(canvas, &shape->model);
    if (!set_part_material(&context, canvas, shape, part, error))
        return false;
    struct pass pass = canvas_pass(canvas);
    const bool is_opaque =
        context.uses_vertex_colors ? placement->traits.is_opaque : context.color.a >= 1;
    if (!shader && !context.texture && is_opaque)
        skip_needless_work(&pass.pipeline, canvas, placement);
    if (!shader && is_of_triangles(part))
        pass.margins = placement->margins;
    struct program *program =
        shader ? shader->program : base_fill_program(&context, shape, part, error);
    if (!begin_draw(&pass, program, shader, &context, error))
        return false;

    const struct streams streams = streams_for(program, shape);
    const struct draw_call call = {
        .program = program,
        .streams = streams.items,
        .stream_count = streams.count,
        .primitive = part->primitive,
        .vertex_count = mesh->positions.count,
        .indices = mesh->indices.items,
        .index_buffer = shape->geometry
                            ? geometry_buffer(shape->geometry, MESH_INDICES, mesh->indices.items,
                                              mesh->indices.count * sizeof(uint32_t))
                            : NULL,
        .first_index = part->first_index,
        .index_count = part->index_count,
        .instances = shape->instances,
    };
    return submit(canvas, &call, error);
}

bool direct_fill(struct canvas *canvas, const struct placement *placement, struct shader *shader,
                 struct error *error) {
    const struct shape *shape = placement->shape;
    for (size_t i = 0; i < mesh_part_count(shape->mesh); i++) {
        const struct mesh_part part = mesh_part_at(shape->mesh, i);
        if ((shape->fills || !is_of_triangles(&part)) &&
            !draw_part(canvas, placement, &part, shader, error))
            return false;
    }
    return true;
}

// `call` says where the vertices and indices are; `vertices` is null if they are in `buffer`.
static bool draw_quads(struct canvas *canvas, struct draw_call call,
                       const struct stroke_extent *extent, const struct stroke_vertex *vertices,
                       const struct gpu_buffer *buffer, struct error *error) {
#define STREAM(name, size, member)                                                                 \
    {                                                                                              \
        name, size, sizeof *vertices, vertices ? (const float *)&vertices->member : NULL, buffer,  \
            .offset = offsetof(struct stroke_vertex, member)                                       \
    }
    const struct vertex_stream streams[] = {
        STREAM("aPosition", 3, position),      STREAM("aTangentIn", 3, tangent_in),
        STREAM("aTangentOut", 3, tangent_out), STREAM("aSide", 1, side),
        STREAM("aVertexColor", 4, color),
    };
#undef STREAM
    const struct style *style = &canvas->state.style;
    call.streams = streams;
    call.stream_count = COUNT_OF(streams);
    call.vertex_count = extent->vertex_count;
    call.index_count = style->has_simple_strokes ? extent->segments_end
                       : style->stroke_shader    ? extent->index_count
                                                 : extent->corners_end;
    return submit(canvas, &call, error);
}

static struct draw_context stroke_context(const struct canvas *canvas, const struct shape *shape) {
    struct draw_context context = draw_context_of(canvas, &shape->model);
    context.color = context.style->stroke;
    context.uses_vertex_colors = shape->mesh->stroke_colors.count > 0;
    return context;
}

bool direct_stroke(struct canvas *canvas, const struct shape *shape, struct shader *shader,
                   struct error *error) {
    const struct draw_context context = stroke_context(canvas, shape);
    struct pass pass = canvas_pass(canvas);
    pass.pipeline.culling = CULL_NONE; // the quads do not wind as p5.js's do
    struct program *program =
        shader ? shader->program
               : program_builtin(canvas->renderer->device, "stroke.vert", "stroke.frag", "", error);
    if (!begin_draw(&pass, program, shader, &context, error))
        return false;
    // p5.js 1 draws the stroke of an instanced model only once.
    struct draw_call call = { program,
                              .instances = version2_is_used(canvas) ? shape->instances : 0 };
    if (shape->geometry) {
        const struct retained_strokes *strokes = geometry_strokes(shape->geometry);
        call.index_buffer = &strokes->indices;
        return draw_quads(canvas, call, &strokes->extent, NULL, &strokes->vertices, error);
    }
    struct stroke_mesh *quads = &canvas->scratch_quads;
    outline_trace(&canvas->scratch_outline, shape->mesh);
    stroke_mesh_build(quads, &canvas->scratch_outline, shape->mesh);
    call.indices = quads->indices.items;
    return draw_quads(canvas, call, &quads->extent, quads->vertices.items, NULL, error);
}

bool direct_points(struct canvas *canvas, const struct shape *shape, struct shader *shader,
                   struct error *error) {
    const struct draw_context context = stroke_context(canvas, shape);
    const struct pass pass = canvas_pass(canvas);
    if (!begin_draw(&pass, shader->program, shader, &context, error))
        return false;
    const struct streams streams = streams_for(shader->program, shape);
    const struct draw_call call = { shader->program,
                                    streams.items,
                                    streams.count,
                                    PRIMITIVE_POINTS,
                                    .vertex_count = shape->mesh->positions.count,
                                    .instances = shape->instances };
    return submit(canvas, &call, error);
}
