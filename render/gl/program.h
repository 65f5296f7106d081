// Linked programs, what they ask to be fed, and the device's cache of them.
#pragma once

#include "render/gl/device.h"
#include "render/glsl/source.h"

enum scalar_kind { SCALAR_FLOAT, SCALAR_INT, SCALAR_UINT, SCALAR_BOOL, SCALAR_SAMPLER };

struct input_type {
    const char *name; // as in GLSL
    enum scalar_kind kind;
    int rows, columns; // a vec3 is 3 by 1
    unsigned gl_type;
};

enum { NOT_SUPPLIED = -1 };

// An active attribute or uniform.
struct program_input {
    char *name; // as its author spelt it; an array's has no "[0]"
    const struct input_type *type;
    int length; // of an array, so far as it is used; 1 for anything else
    bool is_array;
    int location;
    int unit;           // a sampler's texture unit, which never changes; an array's run on from it
    int supply;         // for the renderer to note what feeds it; NOT_SUPPLIED at first
    double *value;      // what a uniform holds now, input_size() numbers
    int given_location; // for a uniform with an initial value: of the flag that overrides it; or -1
    bool is_given;
};

struct program {
    unsigned id;
    ARRAY(struct program_input) attributes, uniforms;
    bool is_matched; // for the renderer to note that it has filled in each `supply`
};

// The program of the built-in files shaders/VERTEX and shaders/FRAGMENT, as in
// program_builtin(device, "fill.vert", "fill.frag", "#define TEXTURE\n", error). They are GLSL ES
// 3.00 with or without a #version line, and need no precision lines. Asking again costs a hash of
// the three strings. The program lasts until programs_trim(). Null on failure.
struct program *program_builtin(struct device *device, const char *vertex, const char *fragment,
                                const char *defines, struct error *error);

// The program of any sources. Equal sources share one, with whatever values its uniforms were last
// given. It lasts until program_release(). Null on failure, with the place in the author's file.
struct program *program_acquire(struct device *device, const struct program_desc *desc,
                                struct error *error);
void program_release(struct program *program);

// Brings the cache back within its bound. Call it between jobs.
void programs_trim(struct device *device);
// For device_close().
void programs_free(struct device *device);

// Makes it the current program, unless it is so already. Linking leaves the current one alone.
void program_use(struct device *device, const struct program *program);

// Null if it is not active.
struct program_input *program_attribute(const struct program *program, const char *name);
struct program_input *program_uniform(const struct program *program, const char *name);

// How many numbers it takes in all.
static inline size_t input_size(const struct program_input *input) {
    return (size_t)input->type->rows * (size_t)input->type->columns * (size_t)input->length;
}

// Sets a uniform of the current program, converting to its declared type. Arrays are flat and
// matrices go by columns. Numbers beyond its size are ignored, and missing ones are zero. It makes
// no GL call if nothing changes, or for a sampler: bind a texture to its `unit` instead. With no
// numbers at all, a uniform goes back to the value that it was declared with.
void uniform_set(struct program_input *uniform, const float *numbers, size_t count);
// The same for a scene's numbers, as floats cannot hold every integer that a uniform can.
void uniform_set_exactly(struct program_input *uniform, const double *numbers, size_t count);
