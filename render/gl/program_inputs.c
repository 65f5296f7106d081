#include "render/gl/program_inputs.h"

#include <GLES3/gl31.h>
#include <math.h>
#include <stdint.h>

#include "raster/base/words.h"
#include "render/glsl/translate.h"

static const struct input_type types[] = {
    { "float", SCALAR_FLOAT, 1, 1, GL_FLOAT },
    { "vec2", SCALAR_FLOAT, 2, 1, GL_FLOAT_VEC2 },
    { "vec3", SCALAR_FLOAT, 3, 1, GL_FLOAT_VEC3 },
    { "vec4", SCALAR_FLOAT, 4, 1, GL_FLOAT_VEC4 },
    { "mat2", SCALAR_FLOAT, 2, 2, GL_FLOAT_MAT2 },
    { "mat3", SCALAR_FLOAT, 3, 3, GL_FLOAT_MAT3 },
    { "mat4", SCALAR_FLOAT, 4, 4, GL_FLOAT_MAT4 },
    { "mat2x3", SCALAR_FLOAT, 3, 2, GL_FLOAT_MAT2x3 },
    { "mat2x4", SCALAR_FLOAT, 4, 2, GL_FLOAT_MAT2x4 },
    { "mat3x2", SCALAR_FLOAT, 2, 3, GL_FLOAT_MAT3x2 },
    { "mat3x4", SCALAR_FLOAT, 4, 3, GL_FLOAT_MAT3x4 },
    { "mat4x2", SCALAR_FLOAT, 2, 4, GL_FLOAT_MAT4x2 },
    { "mat4x3", SCALAR_FLOAT, 3, 4, GL_FLOAT_MAT4x3 },
    { "int", SCALAR_INT, 1, 1, GL_INT },
    { "ivec2", SCALAR_INT, 2, 1, GL_INT_VEC2 },
    { "ivec3", SCALAR_INT, 3, 1, GL_INT_VEC3 },
    { "ivec4", SCALAR_INT, 4, 1, GL_INT_VEC4 },
    { "uint", SCALAR_UINT, 1, 1, GL_UNSIGNED_INT },
    { "uvec2", SCALAR_UINT, 2, 1, GL_UNSIGNED_INT_VEC2 },
    { "uvec3", SCALAR_UINT, 3, 1, GL_UNSIGNED_INT_VEC3 },
    { "uvec4", SCALAR_UINT, 4, 1, GL_UNSIGNED_INT_VEC4 },
    { "bool", SCALAR_BOOL, 1, 1, GL_BOOL },
    { "bvec2", SCALAR_BOOL, 2, 1, GL_BOOL_VEC2 },
    { "bvec3", SCALAR_BOOL, 3, 1, GL_BOOL_VEC3 },
    { "bvec4", SCALAR_BOOL, 4, 1, GL_BOOL_VEC4 },
    { "sampler2D", SCALAR_SAMPLER, 1, 1, GL_SAMPLER_2D },
    { "sampler3D", SCALAR_SAMPLER, 1, 1, GL_SAMPLER_3D },
    { "samplerCube", SCALAR_SAMPLER, 1, 1, GL_SAMPLER_CUBE },
    { "sampler2DArray", SCALAR_SAMPLER, 1, 1, GL_SAMPLER_2D_ARRAY },
    { "sampler2DShadow", SCALAR_SAMPLER, 1, 1, GL_SAMPLER_2D_SHADOW },
    { "isampler2D", SCALAR_SAMPLER, 1, 1, GL_INT_SAMPLER_2D },
    { "usampler2D", SCALAR_SAMPLER, 1, 1, GL_UNSIGNED_INT_SAMPLER_2D },
    { "sampler2DMS", SCALAR_SAMPLER, 1, 1, GL_SAMPLER_2D_MULTISAMPLE },
    { "usampler2DMS", SCALAR_SAMPLER, 1, 1, GL_UNSIGNED_INT_SAMPLER_2D_MULTISAMPLE },
};

static const struct input_type *find_type(GLenum gl_type) {
    for (size_t i = 0; i < COUNT_OF(types); i++)
        if (types[i].gl_type == gl_type)
            return &types[i];
    return NULL;
}

static int find_is_set_flag(GLuint id, const char *name) {
    if (!has_prefix(name, GLSL_VALUE_PREFIX))
        return -1;
    name += strlen(GLSL_VALUE_PREFIX);
    char *flag = string_format(GLSL_GIVEN_PREFIX "%.*s", (int)strcspn(name, "[."), name);
    const int location = glGetUniformLocation(id, flag);
    free(flag);
    return location;
}

// Returns false for an input that cannot be set, such as gl_VertexID or a member of a uniform
// block.
static bool read_input(GLuint id, GLuint index, bool is_uniform, struct program_input *input) {
    char name[4 * MAX_SHADER_TOKEN_BYTES] = "";
    GLint length = 0;
    GLenum gl_type = 0;
    (is_uniform ? glGetActiveUniform : glGetActiveAttrib)(id, index, sizeof name, NULL, &length,
                                                          &gl_type, name);
    *input = (struct program_input){
        .type = find_type(gl_type),
        .length = length,
        .location = (is_uniform ? glGetUniformLocation : glGetAttribLocation)(id, name),
        .builtin_index = NOT_BUILTIN,
        .is_set_location = find_is_set_flag(id, name),
    };
    if (!input->type || input->location < 0 || has_prefix(name, GLSL_GIVEN_PREFIX) ||
        strcmp(name, GLSL_TILE_ROW) == 0)
        return false;
    char *subscript = strrchr(name, '[');
    input->is_array = subscript && strcmp(subscript, "[0]") == 0;
    if (input->is_array)
        *subscript = '\0';
    glsl_restore_names(name);
    input->name = string_copy(name);
    return true;
}

static void assign_units(struct program_input *sampler, int *next_unit) {
    GLint *units = memory_zeroed((size_t)sampler->length, sizeof *units);
    sampler->unit = *next_unit;
    for (int i = 0; i < sampler->length; i++)
        units[i] = (*next_unit)++;
    glUniform1iv(sampler->location, sampler->length, units);
    free(units);
}

void program_list_inputs(struct program *program) {
    GLint attribute_count = 0, uniform_count = 0;
    glGetProgramiv(program->id, GL_ACTIVE_ATTRIBUTES, &attribute_count);
    glGetProgramiv(program->id, GL_ACTIVE_UNIFORMS, &uniform_count);
    program->tile_row_location = glGetUniformLocation(program->id, GLSL_TILE_ROW);
    struct program_input input;
    for (GLint i = 0; i < attribute_count; i++)
        if (read_input(program->id, (GLuint)i, false, &input))
            array_push(&program->attributes, input);
    int next_unit = 0;
    for (GLint i = 0; i < uniform_count; i++) {
        if (!read_input(program->id, (GLuint)i, true, &input))
            continue;
        input.value = memory_zeroed(input_size(&input), sizeof *input.value);
        if (input.type->kind == SCALAR_SAMPLER)
            assign_units(&input, &next_unit);
        array_push(&program->uniforms, input);
    }
}

void program_set_tile_row(const struct program *program, int row) {
    if (program->tile_row_location >= 0)
        glUniform1f(program->tile_row_location, (float)row);
}

void program_free_inputs(struct program *program) {
    array_each (attribute, &program->attributes)
        free(attribute->name);
    array_each (uniform, &program->uniforms) {
        free(uniform->name);
        free(uniform->value);
    }
    array_free(&program->attributes);
    array_free(&program->uniforms);
}

static struct program_input *find_input(struct program_input *inputs, size_t count,
                                        const char *name) {
    for (size_t i = 0; i < count; i++)
        if (strcmp(inputs[i].name, name) == 0)
            return &inputs[i];
    return NULL;
}

struct program_input *program_attribute(const struct program *program, const char *name) {
    return find_input(program->attributes.items, program->attributes.count, name);
}

struct program_input *program_uniform(const struct program *program, const char *name) {
    return find_input(program->uniforms.items, program->uniforms.count, name);
}

static void upload_floats(const struct program_input *uniform) {
    static const PFNGLUNIFORM1FVPROC vectors[] = { glUniform1fv, glUniform2fv, glUniform3fv,
                                                   glUniform4fv };
    static const PFNGLUNIFORMMATRIX2FVPROC matrices[3][3] = {
        { glUniformMatrix2fv, glUniformMatrix2x3fv, glUniformMatrix2x4fv },
        { glUniformMatrix3x2fv, glUniformMatrix3fv, glUniformMatrix3x4fv },
        { glUniformMatrix4x2fv, glUniformMatrix4x3fv, glUniformMatrix4fv },
    };
    const int rows = uniform->type->rows, columns = uniform->type->columns;
    float *numbers = memory_zeroed(input_size(uniform), sizeof *numbers);
    for (size_t i = 0; i < input_size(uniform); i++)
        numbers[i] = (float)uniform->value[i];
    if (columns == 1)
        vectors[rows - 1](uniform->location, uniform->length, numbers);
    else
        matrices[columns - 2][rows - 2](uniform->location, uniform->length, GL_FALSE, numbers);
    free(numbers);
}

// Converts as JavaScript's ToUint32 does: truncates, and wraps modulo 2^32.
static GLuint to_bits(double number) {
    return isfinite(number) ? (GLuint)(int64_t)fmod(number, 0x1p32) : 0;
}

static void upload_integers(const struct program_input *uniform) {
    static const PFNGLUNIFORM1IVPROC signed_vectors[] = { glUniform1iv, glUniform2iv, glUniform3iv,
                                                          glUniform4iv };
    static const PFNGLUNIFORM1UIVPROC unsigned_vectors[] = { glUniform1uiv, glUniform2uiv,
                                                             glUniform3uiv, glUniform4uiv };
    const size_t size = input_size(uniform);
    GLuint *bits = memory_zeroed(size, sizeof *bits);
    for (size_t i = 0; i < size; i++)
        bits[i] = to_bits(uniform->value[i]);
    const int form = uniform->type->rows - 1;
    if (uniform->type->kind == SCALAR_UINT)
        unsigned_vectors[form](uniform->location, uniform->length, bits);
    else
        signed_vectors[form](uniform->location, uniform->length, (const GLint *)bits);
    free(bits);
}

// Returns whether the stored value changed.
static bool store(struct program_input *uniform, size_t index, double number) {
    const bool is_new = uniform->value[index] != number;
    uniform->value[index] = number;
    return is_new;
}

static void upload(struct program_input *uniform, bool is_set, bool is_changed) {
    const enum scalar_kind kind = uniform->type->kind;
    if (uniform->is_set_location >= 0 && uniform->is_set != is_set)
        glUniform1i(uniform->is_set_location, is_set);
    uniform->is_set = is_set;
    if (is_changed && (kind == SCALAR_FLOAT || kind == SCALAR_BOOL)) // GL takes floats for bools
        upload_floats(uniform);
    else if (is_changed && kind != SCALAR_SAMPLER)
        upload_integers(uniform);
}

void uniform_set(struct program_input *uniform, const float *numbers, size_t count) {
    bool is_changed = false;
    for (size_t i = 0; i < input_size(uniform); i++)
        is_changed |= store(uniform, i, i < count ? numbers[i] : 0);
    upload(uniform, count > 0, is_changed);
}

void uniform_set_exactly(struct program_input *uniform, const double *numbers, size_t count) {
    bool is_changed = false;
    for (size_t i = 0; i < input_size(uniform); i++)
        is_changed |= store(uniform, i, i < count ? numbers[i] : 0);
    upload(uniform, count > 0, is_changed);
}
