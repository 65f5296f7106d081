// A linked program's active attributes and uniforms, and how uniforms are set.
#pragma once

#include <stdbool.h>

#include "raster/base/array.h"

enum scalar_kind { SCALAR_FLOAT, SCALAR_INT, SCALAR_UINT, SCALAR_BOOL, SCALAR_SAMPLER };

struct input_type {
    const char *name; // as in GLSL
    enum scalar_kind kind;
    int rows, columns; // a vec3 is 3 by 1
    unsigned gl_type;
};

enum { NOT_BUILTIN = -1 };

// An active attribute or uniform.
struct program_input {
    char *name; // as written in the source; an array's has no "[0]"
    const struct input_type *type;
    int length; // the active elements of an array; 1 for anything else
    bool is_array;
    int location;
    int unit;          // a sampler's fixed texture unit; an array of samplers has consecutive units
    int builtin_index; // its row in the renderer's table of built-in uniforms, or NOT_BUILTIN
    double *value;     // a copy of a uniform's current value: input_size() numbers

    // GLSL ES has no initialisers for uniforms, so the translator pairs each such uniform with a
    // bool uniform that says whether it has been set. The location is -1 for other inputs.
    int is_set_location;
    bool is_set;
};

struct program {
    unsigned id;
    ARRAY(struct program_input) attributes, uniforms;
    int tile_row_location;    // of GLSL_TILE_ROW, which is not among the uniforms; -1 if unused
    bool has_builtin_indices; // set by the renderer once it has filled in each uniform's `supply`
};

// Fills in the attributes and uniforms, and gives each sampler its unit. The program is current.
void program_list_inputs(struct program *program);
void program_free_inputs(struct program *program);

// Tells the current program the first row of the tile that it draws, for gl_FragCoord.
void program_set_tile_row(const struct program *program, int row);

// These return null if the input is not active.
struct program_input *program_attribute(const struct program *program, const char *name);
struct program_input *program_uniform(const struct program *program, const char *name);

// The number of scalar components, over all elements of an array.
static inline size_t input_size(const struct program_input *input) {
    return (size_t)input->type->rows * (size_t)input->type->columns * (size_t)input->length;
}

// Sets a uniform of the current program, converting to its declared type. Arrays are flat and
// matrices are column-major. Extra numbers are ignored, and missing ones are zero. A `count` of 0
// restores the uniform's initialiser. It makes no GL call if the value is unchanged, or for a
// sampler: bind a texture to its `unit` instead.
void uniform_set(struct program_input *uniform, const float *numbers, size_t count);
// The same for doubles, since a float cannot hold every 32-bit integer.
void uniform_set_exactly(struct program_input *uniform, const double *numbers, size_t count);
