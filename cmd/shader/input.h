// A bare fragment shader as the input of a render, and what the flags say about it.
#pragma once

#include "cmd/program/program.h"
#include "render/glsl/source.h"

struct shader_input {
    struct program_source base;
    const struct options *options;
    const struct format *format; // null if it depends on the length
    struct glsl_source source;
    bool is_shadertoy; // it has mainImage() and no main()
    struct buffer text;
    struct buffer heading; // declares Shadertoy's inputs; may be empty

    struct size size; // in pixels
    double fps;
    double epoch;    // --date, in milliseconds
    double mouse[2]; // in pixels from the bottom left
    struct color background;
};

bool shader_has_ending(const char *path);

// The caller frees the zeroed `input` whatever the result.
bool shader_input_read(struct shader_input *input, const struct program_request *request,
                       struct error *error);
void shader_input_free(struct shader_input *input);

// The value of the last `--set NAME=`, where NAME is `name` followed by `suffix`; or null.
const char *shader_input_setting(const struct shader_input *input, const char *name,
                                 const char *suffix);

// The program that runs the shader. It points into `input` and `origin`.
struct wrapper_origin {
    struct glsl_origin base;
    const struct glsl_source *wrapped;
};
struct program_desc shader_input_program(const struct shader_input *input,
                                         struct wrapper_origin *origin, struct files *files);
