// One draw call: vertex data, the fixed-function state, and vertex and index buffers.
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "render/geometry/mesh.h"

struct program;

// The STRAIGHT modes take colour with straight alpha, and the others premultiplied alpha.
enum blend_mode {
    BLEND_NORMAL,
    BLEND_REPLACE,
    BLEND_ADD,
    BLEND_SUBTRACT,
    BLEND_MULTIPLY,
    BLEND_SCREEN,
    BLEND_EXCLUSION,
    BLEND_DARKEST,
    BLEND_LIGHTEST,
    BLEND_REMOVE,
    BLEND_STRAIGHT,
    BLEND_STRAIGHT_ADD,
    BLEND_STRAIGHT_SUBTRACT,
    BLEND_STRAIGHT_MULTIPLY,
    BLEND_CUSTOM, // the pipeline's own function
};

// In GL's enumerants, which are WebGL's too.
struct blend_function {
    unsigned equation; // for colour; alpha is always added
    unsigned source, destination, alpha_source, alpha_destination;
};

bool blend_function_is_valid(const struct blend_function *function);

enum stencil_use {
    STENCIL_OFF,
    STENCIL_MARK,    // writes the stencil, but no colour or depth
    STENCIL_INSIDE,  // draws only where the stencil is marked
    STENCIL_OUTSIDE, // draws only where it is not
};

enum culling { CULL_NONE, CULL_CLOCKWISE, CULL_ANTICLOCKWISE }; // as seen with y up

// Fixed-function state. When zeroed, it blends source-over, tests depth with <= and writes depth.
struct pipeline {
    enum blend_mode blend;
    struct blend_function custom_blend;
    enum stencil_use stencil;
    enum culling culling;
    bool skips_depth_test, skips_depth_write;
    bool front_is_clockwise; // for gl_FrontFacing
};

bool pipelines_equal(const struct pipeline *a, const struct pipeline *b);

// A buffer object, for vertices or indices. A zeroed one is empty.
struct gpu_buffer {
    unsigned handle;
    size_t size;
};

// Replaces the contents, and reallocates only if the size changes.
void gpu_buffer_write(struct gpu_buffer *buffer, const void *bytes, size_t size);
void gpu_buffer_destroy(struct gpu_buffer *buffer);

// Floats for the attribute `name`, from `buffer` if it is set, else from `values`. Data that is
// drawn once is best left in `values`: a software device reads it without a copy.
struct vertex_stream {
    const char *name;
    int size;      // floats for each vertex
    size_t stride; // bytes from one vertex to the next; 0 if they are packed
    const float *values;
    const struct gpu_buffer *buffer;
    size_t offset;    // bytes into `buffer`
    bool is_constant; // `values` is one value, used for every vertex
};

struct draw_call {
    const struct program *program; // with its uniforms set and its textures bound
    const struct vertex_stream *streams;
    size_t stream_count; // an active attribute that has no stream is (0, 0, 0, 1)
    enum primitive primitive;
    size_t vertex_count;
    const uint32_t *indices;               // without these or a buffer, the draw is not indexed
    const struct gpu_buffer *index_buffer; // used in place of `indices`
    size_t first_index, index_count;
    int instances; // 0 counts as 1
};

// The stream for the attribute of that name, or null.
const struct vertex_stream *draw_find_stream(const struct draw_call *call, const char *name);

// Draws into the bound framebuffer.
void draw_submit(const struct draw_call *call, const struct pipeline *pipeline);

// A full-screen quad for shaders/cover.vert: the unit square, as aPosition and aTexCoord.
struct draw_call fullscreen_quad(const struct program *program);
