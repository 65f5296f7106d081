// Tracks the names in scope at a point of a shader, to tell whether an expression is constant.
#pragma once

#include "render/glsl/names.h"
#include "render/glsl/tokens.h"

enum binding_kind { BINDING_CONSTANT, BINDING_VARIABLE, BINDING_INPUT, BINDING_STRUCT };

struct glsl_binding {
    const char *name;
    enum binding_kind kind;
    const char *type;
    const struct glsl_token *members; // a struct's `{`
    double size;                      // the numbers in a struct
    int depth;                        // of the structs inside a struct, with itself
    const char *value;                // of an integer constant, if it is known

    struct glsl_binding *hidden;  // the outer binding that this one shadows
    struct glsl_binding *earlier; // the binding that was added before it
};

struct glsl_scope {
    struct arena *arena;
    struct glsl_names names;
    struct glsl_binding *latest;
};

void glsl_scope_add(struct glsl_scope *scope, struct glsl_binding binding);
// Null if it is not declared.
const struct glsl_binding *glsl_scope_find(const struct glsl_scope *scope, const char *name);
// Ends a block. `outer` is the value that `latest` had when the block began.
void glsl_scope_leave(struct glsl_scope *scope, const struct glsl_binding *outer);

// Whether an initialiser is a constant expression. The shader's functions must have been renamed.
bool glsl_is_constant(const struct glsl_scope *scope, struct glsl_range value);
