// The names that are declared at a point of a shader, and so whether an expression is constant.
#pragma once

#include "render/glsl/names.h"
#include "render/glsl/tokens.h"

enum binding_kind { BINDING_CONSTANT, BINDING_VARIABLE, BINDING_INPUT, BINDING_STRUCT };

struct glsl_binding {
    const char *name;
    enum binding_kind kind;
    const char *type;
    const struct glsl_token *members; // a struct's `{`

    struct glsl_binding *hidden;  // of the same name, in an outer block
    struct glsl_binding *earlier; // of any name
};

struct glsl_scope {
    struct arena *arena;
    struct glsl_names names;
    struct glsl_binding *latest;
};

void glsl_scope_add(struct glsl_scope *scope, struct glsl_binding binding);
// Null if it is not declared.
const struct glsl_binding *glsl_scope_find(const struct glsl_scope *scope, const char *name);
// At the end of a block: forgets all that came after `outer`, which was the latest at its start.
void glsl_scope_leave(struct glsl_scope *scope, const struct glsl_binding *outer);

// For an initial value, once the author's functions have been renamed.
bool glsl_is_constant(const struct glsl_scope *scope, struct glsl_range value);
