#include "render/glsl/scope.h"

#include "raster/base/words.h"

void glsl_scope_add(struct glsl_scope *scope, struct glsl_binding binding) {
    binding.hidden = glsl_names_get(&scope->names, binding.name);
    binding.earlier = scope->latest;
    scope->latest = arena_new(scope->arena, struct glsl_binding, 1);
    *scope->latest = binding;
    glsl_names_set(&scope->names, binding.name, scope->latest);
}

const struct glsl_binding *glsl_scope_find(const struct glsl_scope *scope, const char *name) {
    return glsl_names_get(&scope->names, name);
}

void glsl_scope_leave(struct glsl_scope *scope, const struct glsl_binding *outer) {
    for (; scope->latest != outer; scope->latest = scope->latest->earlier)
        glsl_names_set(&scope->names, scope->latest->name, scope->latest->hidden);
}

static bool varies(const struct glsl_scope *scope, const struct glsl_token *name) {
    if (glsl_is(name + 1, "("))
        return has_prefix(name->text, GLSL_PREFIX);
    const struct glsl_binding *binding = glsl_scope_find(scope, name->text);
    if (binding)
        return binding->kind == BINDING_VARIABLE || binding->kind == BINDING_INPUT;
    return has_prefix(name->text, "gl_") && !has_prefix(name->text, "gl_Max");
}

bool glsl_is_constant(const struct glsl_scope *scope, struct glsl_range value) {
    for (const struct glsl_token *token = value.first; token < value.end; token++) {
        const bool is_measured = glsl_is(token + 1, ".") && glsl_is(token + 2, "length");
        if (token->kind == GLSL_NAME && !glsl_is(token - 1, ".") && !is_measured &&
            varies(scope, token))
            return false;
    }
    return true;
}
