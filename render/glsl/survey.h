// Inspects a shader's source text before it is preprocessed.
#pragma once

#include "render/glsl/source.h"

// Whether `name` occurs in the text as a whole word.
bool glsl_mentions(const char *text, const char *name);

// Processing's types of shader. An untyped one draws fills.
enum shader_type {
    SHADER_UNTYPED,
    SHADER_POINT,
    SHADER_LINE,
    SHADER_COLOR,
    SHADER_LIGHT,
    SHADER_TEXTURE,
    SHADER_TEXLIGHT,
    SHADER_TYPE_COUNT,
};

// As in the #define: "POINT", "TEXLIGHT"; or "untyped".
const char *shader_type_name(enum shader_type type);

// In each stage the first `#define PROCESSING_x_SHADER`, input `vec2 offset` or input
// `vec4 direction` decides. A source with a null text is ignored. Fails if the two disagree.
bool glsl_detect_type(const struct glsl_source sources[STAGE_COUNT], enum shader_type *type,
                      struct error *error);
