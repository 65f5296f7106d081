// WebGL promises that variables start as zero, and both it and desktop GL take initial values that
// GLSL ES refuses. What a declaration cannot initialise, generated assignments do.
#include "raster/base/limits.h"
#include "render/glsl/declaration.h"
#include "render/glsl/scope.h"
#include "render/glsl/unit.h"

enum { MAX_REWRITE_BYTES = 32 * MAX_SHADER_BYTES }; // nested structs multiply the output

struct rewriter {
    struct glsl_unit *unit;
    struct arena *arena;
    struct glsl_scope scope;
    const char *result_type; // of the function that is being read, if returns must convert to it
    struct glsl_tokens out;
    struct glsl_tokens startup; // statements that run before the author's main()
    bool has_main;
};

// One name that is being declared.
struct variable {
    const struct glsl_specifier *specifier;
    const char *type;
    struct glsl_declarator declarator;
};

#define add_code(r, tokens, cause, ...) glsl_append_code(tokens, (r)->arena, cause, __VA_ARGS__)

static bool is_empty(struct glsl_range range) {
    return range.first == range.end;
}

static bool is_too_large(const struct rewriter *r) {
    return r->arena->total > MAX_REWRITE_BYTES ||
           r->out.list.count + r->startup.list.count > MAX_SHADER_TOKENS;
}

static int count_dimensions(const struct variable *v) {
    int count = 0;
    const struct glsl_range both[] = { v->specifier->sizes, v->declarator.sizes };
    for (size_t i = 0; i < COUNT_OF(both); i++)
        for (const struct glsl_token *size = both[i].first; size < both[i].end;
             size = glsl_skip(size))
            count++;
    return count;
}

// Adds statements that zero `path`, which has the variable's type, element by element.
static void add_zeroing(struct rewriter *r, struct glsl_tokens *out, const struct variable *v,
                        const char *path, int depth) {
    const struct glsl_token *cause = v->declarator.name;
    const int inner_depth = depth + count_dimensions(v) + 1;
    if (inner_depth > MAX_NESTING || is_too_large(r))
        return;
    for (; depth < inner_depth - 1; depth++) {
        const char *i = glsl_format(r->arena, GLSL_PREFIX "i%d", depth);
        add_code(r, out, cause, "for (int %s = 0; %s < %s.length(); %s++)", i, i, path, i);
        path = glsl_format(r->arena, "%s[%s]", path, i);
    }
    add_code(r, out, cause, "{");
    if (glsl_is_plain_type(v->type))
        add_code(r, out, cause, "%s = %s(0);", path, v->type);

    const struct glsl_binding *type = glsl_scope_find(&r->scope, v->type);
    struct glsl_specifier members;
    for (const struct glsl_token *token = type ? type->members : NULL;
         token && !glsl_is(token, "}") && glsl_read_specifier(token + 1, &members);) {
        struct variable member = { &members, members.type->text, glsl_first_declarator(&members) };
        for (token = NULL; member.declarator.name && !is_too_large(r);
             member.declarator = glsl_next_declarator(&member.declarator)) {
            add_zeroing(r, out, &member,
                        glsl_format(r->arena, "%s.%s", path, member.declarator.name->text),
                        inner_depth);
            token = glsl_is(member.declarator.value.end, ";") ? member.declarator.value.end : NULL;
        }
    }
    add_code(r, out, cause, "}");
}

// Adds the initial value, with desktop GLSL's lists in braces turned into constructors.
static void add_value(struct rewriter *r, struct glsl_tokens *out, const struct variable *v) {
    const struct glsl_range value = v->declarator.value;
    for (const struct glsl_token *token = value.first; token < value.end; token++) {
        const bool is_array = token == value.first && count_dimensions(v) > 0;
        if (glsl_is(token, "{"))
            add_code(r, out, token, "%s%s(", v->type, is_array ? "[]" : "");
        else if (glsl_is(token, "}"))
            add_code(r, out, token, ")");
        else if (!glsl_is(token, ",") || !glsl_is(token + 1, "}"))
            array_push(&out->list, *token);
    }
}

// How many elements `{ a, b }` or `float[](a, b)` has.
static int count_elements(struct glsl_range value) {
    const struct glsl_token *open = value.first;
    while (glsl_skip(open) < value.end)
        open = glsl_skip(open);
    int count = 0;
    for (const struct glsl_token *token = open + 1; token < open + open->span;
         token = glsl_expression_end(token) + 1)
        count++;
    return count;
}

// Adds "[2]", spelling out a size that only the initial value gave.
static void add_sizes(struct rewriter *r, struct glsl_range sizes, struct glsl_range value) {
    if (sizes.end - sizes.first == 2 && !is_empty(value) && count_elements(value) > 0)
        add_code(r, &r->out, sizes.first, "[%d]", count_elements(value));
    else
        glsl_append(&r->out, sizes);
}

static void add_type(struct rewriter *r, const struct variable *v, const char *dropped_qualifier) {
    const struct glsl_range qualifiers = v->specifier->qualifiers;
    for (const struct glsl_token *token = qualifiers.first; token < qualifiers.end; token++)
        if (!glsl_is(token, dropped_qualifier))
            array_push(&r->out.list, *token);
    add_code(r, &r->out, v->specifier->type, "%s", v->type);
    add_sizes(r, v->specifier->sizes, v->declarator.value);
}

static void add_name(struct rewriter *r, const struct variable *v, const char *prefix) {
    add_code(r, &r->out, v->declarator.name, "%s%s", prefix, v->declarator.name->text);
    add_sizes(r, v->declarator.sizes, v->declarator.value);
}

// Emulates a uniform's initialiser with a global that copies the uniform only once that is set.
static void declare_uniform_with_value(struct rewriter *r, const struct variable *v) {
    const struct glsl_token *name = v->declarator.name;
    add_type(r, v, "");
    add_name(r, v, GLSL_VALUE_PREFIX);
    add_code(r, &r->out, name, "; uniform bool " GLSL_GIVEN_PREFIX "%s;", name->text);
    add_type(r, v, "uniform");
    add_name(r, v, "");
    add_code(r, &r->startup, name,
             "if (" GLSL_GIVEN_PREFIX "%s) %s = " GLSL_VALUE_PREFIX "%s; else %s =", name->text,
             name->text, name->text, name->text);
    add_value(r, &r->startup, v);
    add_code(r, &r->startup, name, ";");
}

// Adds the name, and its initialiser if that is legal here. Otherwise `later` gets assignments.
static void declare_variable(struct rewriter *r, const struct variable *v, bool is_global,
                             struct glsl_tokens *later) {
    const struct glsl_token *name = v->declarator.name;
    const bool has_value = !is_empty(v->declarator.value);
    add_name(r, v, "");
    if (has_value && is_global && !glsl_is_constant(&r->scope, v->declarator.value)) {
        add_code(r, later, name, "%s =", name->text);
        add_value(r, later, v);
        add_code(r, later, name, ";");
    } else if (has_value) {
        array_push(&r->out.list, *v->declarator.sizes.end);
        add_value(r, &r->out, v);
    } else if (glsl_has_qualifier(v->specifier, "const uniform in buffer shared")) {
        return;
    } else if (!is_global && glsl_is_plain_type(v->type) && count_dimensions(v) == 0) {
        add_code(r, &r->out, name, "= %s(0)", v->type);
    } else {
        add_zeroing(r, later, v, name->text, 0);
    }
}

// A shader and a file that it includes may both declare the same input.
static bool is_repeated_input(const struct rewriter *r, const struct variable *v) {
    const struct glsl_binding *binding = glsl_scope_find(&r->scope, v->declarator.name->text);
    return binding && binding->kind == BINDING_INPUT && strcmp(binding->type, v->type) == 0 &&
           glsl_has_qualifier(v->specifier, "uniform in");
}

static bool follows_bracket(const struct glsl_specifier *specifier) {
    return glsl_is(specifier->qualifiers.first - 1, "(");
}

// Gives each name a declaration of its own, since they may need different qualifiers. In the head
// of a loop there is room for only one, and for no statements.
static void rewrite_variable(struct rewriter *r, const struct variable *v, bool is_global) {
    const struct glsl_specifier *specifier = v->specifier;
    const struct glsl_declarator *d = &v->declarator;
    const bool is_in_head = !is_global && follows_bracket(specifier);
    const bool is_const =
        glsl_has_qualifier(specifier, "const") && glsl_is_constant(&r->scope, d->value);
    const bool is_input = is_global && glsl_has_qualifier(specifier, "uniform in");
    if (is_input && is_repeated_input(r, v))
        return;

    struct glsl_tokens statements = { 0 };
    if (!is_empty(d->value) && glsl_has_qualifier(specifier, "uniform")) {
        declare_uniform_with_value(r, v);
    } else {
        if (!is_in_head || d->name == specifier->sizes.end)
            add_type(r, v, is_const ? "" : "const");
        declare_variable(r, v, is_global, is_global ? &r->startup : &statements);
    }
    // A missing semicolon stays missing, for the compiler to point out.
    if (!is_in_head && (glsl_is(d->value.end, ";") || glsl_next_declarator(d).name))
        add_code(r, &r->out, d->value.end, ";");
    else if (glsl_next_declarator(d).name)
        array_push(&r->out.list, *d->value.end);
    if (!is_in_head && glsl_expression_end(d->value.end) == d->value.end)
        glsl_append(&r->out, glsl_all(&statements));
    array_free(&statements.list);
    const enum binding_kind kind = is_const   ? BINDING_CONSTANT
                                   : is_input ? BINDING_INPUT
                                              : BINDING_VARIABLE;
    glsl_scope_add(&r->scope, (struct glsl_binding){ d->name->text, kind, .type = v->type });
}

// Returns the struct's name, which it is given here if it has none.
static const char *rewrite_struct(struct rewriter *r, const struct glsl_specifier *specifier) {
    const char *name = specifier->type->text;
    if (glsl_is(specifier->type, "struct"))
        name =
            glsl_format(r->arena, GLSL_PREFIX "struct_%s",
                        specifier->sizes.end->kind == GLSL_NAME ? specifier->sizes.end->text : "");
    add_code(r, &r->out, specifier->type, "struct %s", name);
    glsl_append(&r->out, (struct glsl_range){ specifier->members, glsl_skip(specifier->members) });
    add_code(r, &r->out, specifier->type, ";");
    glsl_scope_add(&r->scope,
                   (struct glsl_binding){ name, BINDING_STRUCT, .members = specifier->members });
    return name;
}

// Like the functions below, it returns the first token that it has not dealt with.
static const struct glsl_token *
rewrite_declaration(struct rewriter *r, const struct glsl_specifier *specifier, bool is_global) {
    struct variable v = {
        specifier,
        specifier->members ? rewrite_struct(r, specifier) : specifier->type->text,
        glsl_first_declarator(specifier),
    };
    const struct glsl_token *end = specifier->sizes.end;
    for (; v.declarator.name && !is_too_large(r);
         v.declarator = glsl_next_declarator(&v.declarator)) {
        rewrite_variable(r, &v, is_global);
        end = v.declarator.value.end;
    }
    const bool is_in_head = !is_global && follows_bracket(specifier);
    return end + (!is_in_head && glsl_is(end, ";"));
}

// Desktop GLSL converts `return 1;` to a float. GLSL ES does so only in an assignment.
static const struct glsl_token *rewrite_return(struct rewriter *r, const struct glsl_token *word) {
    const struct glsl_token *end = glsl_expression_end(word + 1);
    if (end == word + 1 || !glsl_is(end, ";")) {
        glsl_append(&r->out, (struct glsl_range){ word, end });
        return end;
    }
    add_code(r, &r->out, word, "{ %s " GLSL_PREFIX "result =", r->result_type);
    glsl_append(&r->out, (struct glsl_range){ word + 1, end });
    add_code(r, &r->out, end, "; return " GLSL_PREFIX "result; }");
    return end + 1;
}

// Copies tokens that start no declaration: the qualifiers that were read, or else one token.
static const struct glsl_token *copy_plain(struct rewriter *r, struct glsl_range qualifiers) {
    qualifiers.end += is_empty(qualifiers);
    glsl_append(&r->out, qualifiers);
    return qualifiers.end;
}

static const struct glsl_token *rewrite_block(struct rewriter *r, const struct glsl_token *open,
                                              const struct glsl_tokens *prologue) {
    const struct glsl_binding *outer = r->scope.latest;
    const struct glsl_token *close = open + open->span;
    array_push(&r->out.list, *open);
    if (prologue)
        glsl_append(&r->out, glsl_all(prologue));
    for (const struct glsl_token *token = open + 1; token < close && !is_too_large(r);) {
        struct glsl_specifier specifier;
        if (glsl_is(token, "{"))
            token = rewrite_block(r, token, NULL);
        else if (r->result_type && glsl_is(token, "return"))
            token = rewrite_return(r, token);
        else if (glsl_read_specifier(token, &specifier))
            token = rewrite_declaration(r, &specifier, false);
        else
            token = copy_plain(r, specifier.qualifiers);
    }
    array_push(&r->out.list, *close);
    glsl_scope_leave(&r->scope, outer);
    return close + 1;
}

static const struct glsl_token *rewrite_function(struct rewriter *r,
                                                 const struct glsl_specifier *result) {
    const struct glsl_token *name = result->sizes.end, *body = glsl_skip(name + 1);
    glsl_append(&r->out, (struct glsl_range){ result->qualifiers.first, body });
    if (!glsl_is(body, "{"))
        return body;
    r->has_main |= glsl_is(name, GLSL_PREFIX "main");
    const bool converts =
        r->unit->is_desktop && is_empty(result->sizes) && glsl_is_plain_type(result->type->text);
    r->result_type = converts ? result->type->text : NULL;

    const struct glsl_binding *outer = r->scope.latest;
    struct glsl_tokens prologue = { 0 };
    for (const struct glsl_token *token = name + 2; token < body;
         token = glsl_expression_end(token) + 1) {
        struct glsl_specifier specifier;
        if (!glsl_read_specifier(token, &specifier) || specifier.members)
            continue;
        const struct variable v = { &specifier, specifier.type->text,
                                    glsl_first_declarator(&specifier) };
        if (glsl_has_qualifier(&specifier, "out"))
            add_zeroing(r, &prologue, &v, v.declarator.name->text, 0);
        glsl_scope_add(&r->scope,
                       (struct glsl_binding){ v.declarator.name->text, .kind = BINDING_VARIABLE });
    }
    const struct glsl_token *end = rewrite_block(r, body, &prologue);
    array_free(&prologue.list);
    glsl_scope_leave(&r->scope, outer);
    return end;
}

static const struct glsl_token *rewrite_global(struct rewriter *r, const struct glsl_token *token) {
    struct glsl_specifier specifier;
    if (token->span) // the members of a uniform block
        return copy_plain(r, (struct glsl_range){ token, glsl_skip(token) });
    if (!glsl_read_specifier(token, &specifier))
        return copy_plain(r, specifier.qualifiers);
    if (!specifier.members && glsl_is(specifier.sizes.end + 1, "("))
        return rewrite_function(r, &specifier);
    return rewrite_declaration(r, &specifier, true);
}

bool glsl_initialize(struct glsl_unit *unit, struct error *error) {
    struct rewriter r = { .unit = unit, .arena = &unit->arena, .scope.arena = &unit->arena };
    const struct glsl_token *token = unit->tokens.list.items;
    while (token->kind != GLSL_END && !is_too_large(&r))
        token = rewrite_global(&r, token);

    const struct glsl_token end = *token;
    const bool fits = !is_too_large(&r);
    if (r.has_main) {
        add_code(&r, &r.out, &end, "void main() {");
        glsl_append(&r.out, glsl_all(&r.startup));
        add_code(&r, &r.out, &end, GLSL_PREFIX "main(); }");
    }
    array_push(&r.out.list, end);
    glsl_unit_replace(unit, r.out);
    array_free(&r.startup.list);
    glsl_names_free(&r.scope.names);
    if (!fits)
        return glsl_fail(&end, error, ERROR_LIMIT,
                         "with its variables zeroed the shader is over the limit of %d tokens",
                         MAX_SHADER_TOKENS);
    return r.has_main || glsl_fail(&end, error, ERROR_INPUT, "the %s shader has no main()",
                                   glsl_stage_name(unit->stage));
}
