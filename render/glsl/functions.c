// Browsers and desktop drivers let a shader redefine round() or inverse(), or overload pow(). GLSL
// ES 3 does not, so the shader's functions are renamed.
#include "raster/base/buffer.h"
#include "raster/base/words.h"
#include "render/glsl/declaration.h"
#include "render/glsl/names.h"
#include "render/glsl/unit.h"

static const char *const vectors[] = { "float", "vec2", "vec3", "vec4", NULL };
static const char *const matrices[] = { "mat2", "mat3", "mat4", NULL };
static const char *const vec3_alone[] = { "vec3", NULL };

// The overloads of built-in functions that a shader may add to: the result, then the parameters.
// T is any one of the types, and f is float.
static const struct {
    const char *form;
    const char *const *types;
    const char *names;
} builtins[] = {
    { "TT", vectors,
      "radians degrees sin cos tan asin acos atan sinh cosh tanh exp log exp2 log2 sqrt "
      "inversesqrt abs sign floor ceil round trunc fract normalize" },
    { "TTT", vectors, "atan pow mod min max step reflect" },
    { "TTf", vectors, "mod min max" },
    { "TfT", vectors, "step" },
    { "TTTT", vectors, "clamp mix smoothstep faceforward" },
    { "TTTf", vectors, "mix refract" },
    { "TTff", vectors, "clamp" },
    { "TffT", vectors, "smoothstep" },
    { "fT", vectors, "length" },
    { "fTT", vectors, "distance dot" },
    { "TTT", vec3_alone, "cross" },
    { "TT", matrices, "inverse transpose" },
    { "fT", matrices, "determinant" },
};

struct renamer {
    struct glsl_unit *unit;
    struct glsl_names signatures; // of all the author's functions, as "pow vec2 float"
    struct glsl_names declared;   // so far, by name and number of parameters, as "pow 2"
    struct glsl_tokens out;
};

static bool is_global_function(const struct glsl_token *type) {
    return (type->kind == GLSL_NAME || glsl_is(type, "[")) && glsl_skip(type)->kind == GLSL_NAME &&
           glsl_is(glsl_skip(type) + 1, "(") && !glsl_is(glsl_skip(type), "layout");
}

static char *arity_key(struct renamer *r, const struct glsl_token *name) {
    return glsl_format(&r->unit->arena, "%s %d", name->text, glsl_count_arguments(name + 1));
}

static void note_signature(struct renamer *r, const struct glsl_token *name) {
    struct buffer text = { 0 };
    buffer_add_text(&text, name->text);
    for (const struct glsl_token *token = name + 2; token < glsl_skip(name + 1); token++)
        if (glsl_is_plain_type(token->text))
            buffer_format(&text, " %s", token->text);
    char *signature = arena_text(&r->unit->arena, text.data, text.length);
    glsl_names_set(&r->signatures, signature, signature);
    buffer_free(&text);
}

// Adds an overload of the renamed function that calls the built-in, unless the shader has that one.
static void forward(struct renamer *r, const struct glsl_token *name, const char *form,
                    const char *generic) {
    struct arena *arena = &r->unit->arena;
    char *signature = glsl_format(arena, "%s", name->text);
    const char *parameters = "", *arguments = "";
    for (int i = 1; form[i]; i++) {
        const char *type = form[i] == 'T' ? generic : "float", *comma = i > 1 ? ", " : "";
        signature = glsl_format(arena, "%s %s", signature, type);
        parameters = glsl_format(arena, "%s%s%s a%d", parameters, comma, type, i);
        arguments = glsl_format(arena, "%s%sa%d", arguments, comma, i);
    }
    if (glsl_names_get(&r->signatures, signature))
        return;
    glsl_names_set(&r->signatures, signature, signature);
    glsl_append_code(&r->out, arena, name, "%s " GLSL_PREFIX "%s(%s) { return %s(%s); }",
                     *form == 'T' ? generic : "float", name->text, parameters, name->text,
                     arguments);
}

static void forward_builtins(struct renamer *r, const struct glsl_token *name) {
    const size_t arity = (size_t)glsl_count_arguments(name + 1);
    for (size_t i = 0; i < COUNT_OF(builtins); i++)
        if (strlen(builtins[i].form) == 1 + arity && words_include(builtins[i].names, name->text))
            for (const char *const *type = builtins[i].types; *type; type++)
                forward(r, name, builtins[i].form, *type);
}

static void copy_renaming_calls(struct renamer *r, struct glsl_range range) {
    for (const struct glsl_token *token = range.first; token < range.end; token++) {
        array_push(&r->out.list, *token);
        if (token->kind == GLSL_NAME && glsl_is(token + 1, "(") &&
            glsl_names_get(&r->declared, arity_key(r, token)))
            array_last(&r->out.list).text =
                glsl_format(&r->unit->arena, GLSL_PREFIX "%s", token->text);
    }
}

void glsl_rename_functions(struct glsl_unit *unit) {
    struct renamer r = { .unit = unit };
    const struct glsl_token *const first = unit->tokens.list.items, *token;
    for (token = first; token->kind != GLSL_END; token = glsl_skip(token))
        if (is_global_function(token))
            note_signature(&r, glsl_skip(token));
    for (token = first; token->kind != GLSL_END; token = glsl_skip(token))
        if (is_global_function(token))
            forward_builtins(&r, glsl_skip(token));

    for (token = first; token->kind != GLSL_END; token = glsl_skip(token)) {
        copy_renaming_calls(&r, (struct glsl_range){ token, glsl_skip(token) });
        if (is_global_function(token)) {
            char *key = arity_key(&r, glsl_skip(token));
            glsl_names_set(&r.declared, key, key);
        }
    }
    array_push(&r.out.list, *token);
    glsl_unit_replace(unit, r.out);
    glsl_names_free(&r.signatures);
    glsl_names_free(&r.declared);
}
