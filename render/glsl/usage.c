#include "render/glsl/usage.h"

#include "raster/base/buffer.h"
#include "raster/base/words.h"
#include "render/glsl/declaration.h"
#include "render/glsl/names.h"

struct function {
    const struct glsl_token *body;
    struct function *overload;
};

struct usage_walk {
    struct arena arena;
    struct glsl_names functions, reached;
    ARRAY(const struct function *) waiting;
};

static void find_functions(struct usage_walk *walk, const struct glsl_token *token) {
    for (; token->kind != GLSL_END; token = glsl_skip(token)) {
        if (token->kind != GLSL_NAME || !glsl_is(token + 1, "(") ||
            !glsl_is(glsl_skip(token + 1), "{"))
            continue;
        struct function *function = arena_new(&walk->arena, struct function, 1);
        *function = (struct function){ glsl_skip(token + 1),
                                       glsl_names_get(&walk->functions, token->text) };
        glsl_names_set(&walk->functions, token->text, function);
    }
}

static void reach(struct usage_walk *walk, const char *name) {
    if (glsl_names_get(&walk->reached, name))
        return;
    glsl_names_set(&walk->reached, name, walk);
    for (const struct function *each = glsl_names_get(&walk->functions, name); each;
         each = each->overload)
        array_push(&walk->waiting, each);
}

// A browser removes a variable that is never used, unless its initialiser calls a function.
static bool is_unused_declaration(const struct usage_walk *walk, struct glsl_range statement) {
    const struct glsl_token *type = statement.first;
    if (statement.end - type < 3 || !glsl_is(type + 2, "=") || !glsl_is_plain_type(type->text) ||
        glsl_names_get(&walk->reached, type[1].text) ||
        glsl_expression_end(type + 2) != statement.end)
        return false;
    for (const struct glsl_token *token = type; token < statement.end; token++)
        if (glsl_names_get(&walk->functions, token->text))
            return false;
    return true;
}

// Visits statements from last to first, so that a variable's uses come before its declaration.
static void walk_body(struct usage_walk *walk, const struct glsl_token *body) {
    const struct glsl_token *end = body + body->span;
    for (const struct glsl_token *mark = end - 1; mark >= body; mark--) {
        if (mark->kind != GLSL_SYMBOL || !strchr(";{}", *mark->text))
            continue;
        if (!is_unused_declaration(walk, (struct glsl_range){ mark + 1, end }))
            for (const struct glsl_token *token = mark + 1; token < end; token++)
                if (token->kind == GLSL_NAME && !glsl_is(token - 1, "."))
                    reach(walk, token->text);
        end = mark;
    }
}

static void note_inputs(const struct usage_walk *walk, const struct glsl_token *token,
                        struct glsl_usage *usage) {
    bool is_input = false, is_sampler = false;
    for (; token->kind != GLSL_END; token = glsl_skip(token)) {
        if (glsl_is(token, ";"))
            is_input = is_sampler = false;
        if (token->kind != GLSL_NAME || token->source->is_builtin)
            continue;
        is_input |= words_include("uniform attribute in", token->text);
        if (token[1].kind == GLSL_NAME) {
            is_sampler = glsl_is(token, "sampler2D");
        } else if (is_input && glsl_names_get(&walk->reached, token->text)) {
            buffer_format(&usage->names, "%s ", token->text);
            usage->has_sampler |= is_sampler;
        }
    }
}

void glsl_note_usage(const struct glsl_tokens *tokens, struct glsl_usage *usage) {
    struct usage_walk walk = { 0 };
    find_functions(&walk, tokens->list.items);
    reach(&walk, "main");
    while (walk.waiting.count)
        walk_body(&walk, walk.waiting.items[--walk.waiting.count]->body);
    note_inputs(&walk, tokens->list.items, usage);
    array_free(&walk.waiting);
    glsl_names_free(&walk.functions);
    glsl_names_free(&walk.reached);
    arena_free(&walk.arena);
}
