// Parses declarations. The tokens' brackets must have been paired.
#pragma once

#include "render/glsl/tokens.h"

// The qualifiers and type that start a declaration, such as `uniform vec2[3]`.
struct glsl_specifier {
    struct glsl_range qualifiers;
    const struct glsl_token *type;    // its name; the word `struct` for a struct that has none
    const struct glsl_token *members; // the `{` of a struct that is defined here, or null
    struct glsl_range sizes;          // "[3]"
};

// One of the variables in a declaration, such as `a[2] = b`.
struct glsl_declarator {
    const struct glsl_token *name;
    struct glsl_range sizes;
    struct glsl_range value; // the initialiser, or empty; it ends where the declarator does
};

// Whether a declaration starts at `token`. The qualifiers are filled in even if none does.
bool glsl_read_specifier(const struct glsl_token *token, struct glsl_specifier *specifier);
bool glsl_has_qualifier(const struct glsl_specifier *specifier, const char *words);

// Each gives a declarator whose name is null if there is no more.
struct glsl_declarator glsl_first_declarator(const struct glsl_specifier *specifier);
struct glsl_declarator glsl_next_declarator(const struct glsl_declarator *previous);

// The comma, semicolon or closing bracket that ends the expression at `token`.
const struct glsl_token *glsl_expression_end(const struct glsl_token *token);

// The number of arguments or parameters in the brackets that start at `open`.
int glsl_count_arguments(const struct glsl_token *open);

// Whether it names a scalar, a vector or a matrix.
bool glsl_is_plain_type(const char *name);
