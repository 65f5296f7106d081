#include "render/gl/draw.h"

#include <GLES3/gl3.h>
#include <math.h>
#include <string.h>

#include "render/gl/program_inputs.h"

static const struct blend_function blendings[] = {
#define FOR_BOTH(source, destination) GL_FUNC_ADD, source, destination, source, destination
    [BLEND_NORMAL] = { FOR_BOTH(GL_ONE, GL_ONE_MINUS_SRC_ALPHA) },
    [BLEND_REPLACE] = { FOR_BOTH(GL_ONE, GL_ZERO) },
    [BLEND_ADD] = { FOR_BOTH(GL_ONE, GL_ONE) },
    [BLEND_MULTIPLY] = { FOR_BOTH(GL_DST_COLOR, GL_ONE_MINUS_SRC_ALPHA) },
    [BLEND_SCREEN] = { FOR_BOTH(GL_ONE, GL_ONE_MINUS_SRC_COLOR) },
    [BLEND_REMOVE] = { FOR_BOTH(GL_ZERO, GL_ONE_MINUS_SRC_ALPHA) },
    [BLEND_SUBTRACT] = { GL_FUNC_REVERSE_SUBTRACT, GL_ONE, GL_ONE, GL_ONE, GL_ONE_MINUS_SRC_ALPHA },
    [BLEND_EXCLUSION] = { GL_FUNC_ADD, GL_ONE_MINUS_DST_COLOR, GL_ONE_MINUS_SRC_COLOR, GL_ONE,
                          GL_ONE },
    [BLEND_DARKEST] = { GL_MIN, GL_ONE, GL_ONE, GL_ONE, GL_ONE },
    [BLEND_LIGHTEST] = { GL_MAX, GL_ONE, GL_ONE, GL_ONE, GL_ONE },
    [BLEND_STRAIGHT] = { GL_FUNC_ADD, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE },
    [BLEND_STRAIGHT_ADD] = { GL_FUNC_ADD, GL_SRC_ALPHA, GL_ONE, GL_ONE, GL_ONE },
    [BLEND_STRAIGHT_SUBTRACT] = { GL_FUNC_REVERSE_SUBTRACT, GL_SRC_ALPHA, GL_ONE, GL_ONE, GL_ONE },
    [BLEND_STRAIGHT_MULTIPLY] = { GL_FUNC_ADD, GL_ZERO, GL_SRC_COLOR, GL_ONE, GL_ONE },
#undef FOR_BOTH
};

static const GLenum primitives[] = {
    [PRIMITIVE_TRIANGLES] = GL_TRIANGLES,
    [PRIMITIVE_TRIANGLE_STRIP] = GL_TRIANGLE_STRIP,
    [PRIMITIVE_TRIANGLE_FAN] = GL_TRIANGLE_FAN,
    [PRIMITIVE_POINTS] = GL_POINTS,
    [PRIMITIVE_LINES] = GL_LINES,
    [PRIMITIVE_LINE_STRIP] = GL_LINE_STRIP,
    [PRIMITIVE_LINE_LOOP] = GL_LINE_LOOP,
};

// GLES 3, unlike WebGL, lets one buffer hold either vertices or indices.
void gpu_buffer_write(struct gpu_buffer *buffer, const void *bytes, size_t size) {
    if (!buffer->handle)
        glGenBuffers(1, &buffer->handle);
    glBindBuffer(GL_COPY_WRITE_BUFFER, buffer->handle);
    if (size == buffer->size)
        glBufferSubData(GL_COPY_WRITE_BUFFER, 0, (GLsizeiptr)size, bytes);
    else
        glBufferData(GL_COPY_WRITE_BUFFER, (GLsizeiptr)size, bytes, GL_STATIC_DRAW);
    buffer->size = size;
}

void gpu_buffer_destroy(struct gpu_buffer *buffer) {
    if (buffer->handle)
        glDeleteBuffers(1, &buffer->handle);
    *buffer = (struct gpu_buffer){ 0 };
}

static void set_enabled(GLenum capability, bool is_on) {
    if (is_on)
        glEnable(capability);
    else
        glDisable(capability);
}

// The driver ignores a setting that changes nothing, so there is no copy of its state here.
static bool is_factor(unsigned factor) {
    return factor <= GL_ONE || (factor >= GL_SRC_COLOR && factor <= GL_SRC_ALPHA_SATURATE);
}

bool blend_function_is_valid(const struct blend_function *function) {
    const unsigned equation = function->equation;
    return (equation == GL_FUNC_ADD || equation == GL_FUNC_SUBTRACT ||
            equation == GL_FUNC_REVERSE_SUBTRACT || equation == GL_MIN || equation == GL_MAX) &&
           is_factor(function->source) && is_factor(function->destination) &&
           is_factor(function->alpha_source) && is_factor(function->alpha_destination);
}

bool pipelines_equal(const struct pipeline *a, const struct pipeline *b) {
    return a->blend == b->blend && a->stencil == b->stencil && a->culling == b->culling &&
           a->skips_depth_test == b->skips_depth_test &&
           a->skips_depth_write == b->skips_depth_write &&
           a->front_is_clockwise == b->front_is_clockwise &&
           (a->blend != BLEND_CUSTOM ||
            memcmp(&a->custom_blend, &b->custom_blend, sizeof a->custom_blend) == 0);
}

static void apply_pipeline(const struct pipeline *pipeline) {
    const struct blend_function *blending =
        pipeline->blend == BLEND_CUSTOM ? &pipeline->custom_blend : &blendings[pipeline->blend];
    set_enabled(GL_BLEND, pipeline->blend != BLEND_REPLACE);
    glBlendEquationSeparate(blending->equation, GL_FUNC_ADD);
    glBlendFuncSeparate(blending->source, blending->destination, blending->alpha_source,
                        blending->alpha_destination);

    const bool marks = pipeline->stencil == STENCIL_MARK;
    glColorMask(!marks, !marks, !marks, !marks);
    set_enabled(GL_DEPTH_TEST, !marks && !pipeline->skips_depth_test);
    glDepthFunc(GL_LEQUAL);
    glDepthMask(!pipeline->skips_depth_write);

    set_enabled(GL_STENCIL_TEST, pipeline->stencil != STENCIL_OFF);
    glStencilFunc(marks ? GL_ALWAYS : GL_EQUAL, pipeline->stencil != STENCIL_OUTSIDE, 1);
    glStencilOp(GL_KEEP, GL_KEEP, marks ? GL_REPLACE : GL_KEEP);

    const bool culls_clockwise = pipeline->culling == CULL_CLOCKWISE;
    glFrontFace(pipeline->front_is_clockwise ? GL_CW : GL_CCW);
    set_enabled(GL_CULL_FACE, pipeline->culling != CULL_NONE);
    glCullFace(culls_clockwise == pipeline->front_is_clockwise ? GL_FRONT : GL_BACK);
}

const struct vertex_stream *draw_find_stream(const struct draw_call *call, const char *name) {
    for (size_t i = 0; i < call->stream_count; i++)
        if (strcmp(call->streams[i].name, name) == 0)
            return &call->streams[i];
    return NULL;
}

// The GL takes an offset into a buffer in the shape of a pointer.
static const void *buffer_offset(size_t offset) {
    return (const void *)offset; // NOLINT(performance-no-int-to-ptr)
}

// Returns the converted values, to be freed after the draw.
static GLint *feed_integers(const struct program_input *attribute,
                            const struct vertex_stream *stream, size_t vertex_count) {
    const GLuint location = (GLuint)attribute->location;
    const GLenum type = attribute->type->kind == SCALAR_UINT ? GL_UNSIGNED_INT : GL_INT;
    const int size = stream ? stream->size : 1;
    GLint *integers = memory_zeroed(vertex_count * (size_t)size, sizeof *integers);
    for (size_t i = 0; stream && stream->values && i < vertex_count * (size_t)size; i++)
        integers[i] = (GLint)lrintf(stream->values[stream->is_constant ? i % (size_t)size : i]);
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    glVertexAttribIPointer(location, size, type, 0, integers);
    glEnableVertexAttribArray(location);
    return integers;
}

static void feed_floats(GLuint location, const struct vertex_stream *stream) {
    if (!stream || stream->is_constant) {
        float value[4] = { 0, 0, 0, 1 };
        if (stream)
            memcpy(value, stream->values, (size_t)stream->size * sizeof(float));
        glVertexAttrib4fv(location, value);
        return;
    }
    glBindBuffer(GL_ARRAY_BUFFER, stream->buffer ? stream->buffer->handle : 0);
    glVertexAttribPointer(location, stream->size, GL_FLOAT, GL_FALSE, (GLsizei)stream->stride,
                          stream->buffer ? buffer_offset(stream->offset) : stream->values);
    glEnableVertexAttribArray(location);
}

static void draw_vertices(const struct draw_call *call) {
    const GLenum mode = primitives[call->primitive];
    const GLsizei instances = call->instances > 1 ? call->instances : 1;
    if (!call->indices && !call->index_buffer) {
        glDrawArraysInstanced(mode, 0, (GLsizei)call->vertex_count, instances);
        return;
    }
    const GLsizei count = (GLsizei)call->index_count;
    const void *first = call->index_buffer ? buffer_offset(call->first_index * sizeof(uint32_t))
                                           : call->indices + call->first_index;
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, call->index_buffer ? call->index_buffer->handle : 0);
    if (instances > 1)
        glDrawElementsInstanced(mode, count, GL_UNSIGNED_INT, first, instances);
    else // the range spares the driver a search for it
        glDrawRangeElements(mode, 0, (GLuint)call->vertex_count - 1, count, GL_UNSIGNED_INT, first);
}

void draw_submit(const struct draw_call *call, const struct pipeline *pipeline) {
    if (call->vertex_count == 0)
        return;
    apply_pipeline(pipeline);
    ARRAY(GLint *) converted = { 0 };
    array_each (attribute, &call->program->attributes) {
        const struct vertex_stream *stream = draw_find_stream(call, attribute->name);
        const GLuint location = (GLuint)attribute->location;
        if (attribute->type->kind == SCALAR_FLOAT)
            feed_floats(location, stream);
        else
            array_push(&converted, feed_integers(attribute, stream, call->vertex_count));
        for (int column = 1; column < attribute->type->columns; column++)
            feed_floats(location + (GLuint)column, NULL);
    }
    draw_vertices(call);
    array_each (attribute, &call->program->attributes)
        glDisableVertexAttribArray((GLuint)attribute->location);
    array_each (integers, &converted)
        free(*integers);
    array_free(&converted);
}

struct draw_call fullscreen_quad(const struct program *program) {
    static const float corners[] = { 0, 0, 1, 0, 0, 1, 1, 1 };
    static const struct vertex_stream streams[] = {
        { "aPosition", 2, .values = corners },
        { "aTexCoord", 2, .values = corners },
    };
    return (struct draw_call){ program, streams, COUNT_OF(streams), PRIMITIVE_TRIANGLE_STRIP,
                               .vertex_count = 4 };
}
