#include "render/glsl/macros.h"

#include "raster/base/limits.h"

enum { MAX_MACRO_PARAMETERS = 64 };

struct macro {
    bool takes_arguments;
    bool is_expanding;
    int parameter_count;
    const struct glsl_token *parameters; // with a comma after each
    struct glsl_range body;
};

// One invocation of a macro.
struct invocation {
    struct glsl_token name;
    struct macro *macro;
    struct glsl_range arguments[MAX_MACRO_PARAMETERS];
};

static bool next_is(struct glsl_range range, const char *text) {
    return range.first < range.end && glsl_is(range.first, text);
}

// Takes "(a, b)" off the front of the macro's body.
static bool read_parameters(struct macro *macro, struct error *error) {
    struct glsl_range *rest = &macro->body;
    const struct glsl_token *open = rest->first++;
    macro->takes_arguments = true;
    macro->parameters = rest->first;
    while (rest->first < rest->end && rest->first->kind == GLSL_NAME) {
        if (++macro->parameter_count > MAX_MACRO_PARAMETERS)
            return glsl_fail(open, error, ERROR_LIMIT, "a macro is over the limit of %d parameters",
                             MAX_MACRO_PARAMETERS);
        rest->first++;
        if (!next_is(*rest, ","))
            break;
        rest->first++;
    }
    if (!next_is(*rest, ")"))
        return glsl_fail(open, error, ERROR_INPUT,
                         "a macro's parameters are names, with commas between them");
    rest->first++;
    return true;
}

bool glsl_define(struct glsl_macros *macros, struct glsl_range line, struct error *error) {
    const size_t count = (size_t)(line.end - line.first);
    struct glsl_token *copy = arena_new(macros->arena, struct glsl_token, count);
    memcpy(copy, line.first, count * sizeof *copy);
    struct macro *macro = arena_new(macros->arena, struct macro, 1);
    macro->body = (struct glsl_range){ copy + 1, copy + count };
    if (next_is(macro->body, "(") && !copy[1].follows_space && !read_parameters(macro, error))
        return false;
    glsl_names_set(&macros->defined, copy->text, macro);
    return true;
}

static bool spend(struct glsl_macros *macros, size_t work, const struct glsl_token *cause,
                  struct error *error) {
    macros->work += work;
    return macros->work <= MAX_SHADER_TOKENS ||
           glsl_fail(cause, error, ERROR_LIMIT,
                     "with its macros the shader is over the limit of %d tokens",
                     MAX_SHADER_TOKENS);
}

// Takes "(1, f(2, 3))" off the front of `rest`.
static bool read_arguments(struct invocation *use, struct glsl_range *rest, struct error *error) {
    const struct glsl_token *open = rest->first, *start = open + 1, *token = start;
    int count = 0;
    for (int depth = 1; depth > 0; token++) {
        if (token == rest->end)
            return glsl_fail(open, error, ERROR_INPUT, "this '(' is never closed");
        depth += glsl_is(token, "(") - glsl_is(token, ")");
        if (depth == 0 || (depth == 1 && glsl_is(token, ","))) {
            if (count < MAX_MACRO_PARAMETERS)
                use->arguments[count] = (struct glsl_range){ start, token };
            count++;
            start = token + 1;
        }
    }
    rest->first = token;
    const int wanted = use->macro->parameter_count;
    return count == wanted || (wanted == 0 && token == open + 2) ||
           glsl_fail(&use->name, error, ERROR_INPUT, "the macro '%s' takes %d argument%s, not %d",
                     use->name.text, wanted, wanted == 1 ? "" : "s", count);
}

static const struct glsl_range *find_argument(const struct invocation *use, const char *name) {
    for (size_t i = 0; i < (size_t)use->macro->parameter_count; i++)
        if (glsl_is(&use->macro->parameters[2 * i], name))
            return &use->arguments[i];
    return NULL;
}

// Joins the token at `index` to the one before it, for ##.
static bool paste(struct glsl_macros *macros, struct glsl_tokens *tokens, size_t index,
                  struct error *error) {
    struct glsl_token *right = &tokens->list.items[index], *left = right - 1;
    left->text = glsl_format(macros->arena, "%s%s", left->text, right->text);
    left->never_expands = false;
    memmove(right, right + 1, (--tokens->list.count - index) * sizeof *right);
    return spend(macros, strlen(left->text), left, error);
}

// Makes the macro's body, with the arguments in place of the parameters.
static bool substitute(struct glsl_macros *macros, const struct invocation *use,
                       struct glsl_tokens *out, struct error *error) {
    const struct glsl_range body = use->macro->body;
    size_t operand_start = 0; // where the left operand of a ## would start
    for (const struct glsl_token *token = body.first; token < body.end; token++) {
        if (glsl_is(token, "##"))
            continue;
        const bool follows_paste = token > body.first && glsl_is(token - 1, "##");
        const bool is_pasted = follows_paste || (token + 1 < body.end && glsl_is(token + 1, "##"));
        const struct glsl_range *argument = find_argument(use, token->text);
        const size_t start = out->list.count;
        if (!argument) {
            array_push(&out->list, *token);
            array_last(&out->list).source = use->name.source;
            array_last(&out->list).at = use->name.at;
        } else if (is_pasted) {
            glsl_append(out, *argument);
        } else if (!glsl_expand(macros, *argument, out, error)) {
            return false;
        }
        if (!spend(macros, 1 + out->list.count - start, &use->name, error))
            return false;
        if (!follows_paste)
            operand_start = start;
        else if (operand_start < start && start < out->list.count &&
                 !paste(macros, out, start, error))
            return false;
    }
    return true;
}

static bool expand_use(struct glsl_macros *macros, struct invocation *use, struct glsl_range *rest,
                       struct glsl_tokens *out, struct error *error) {
    if (macros->depth == MAX_NESTING)
        return glsl_fail(&use->name, error, ERROR_LIMIT,
                         "macros are nested over the limit of %d deep", MAX_NESTING);
    const struct glsl_token *start = rest->first;
    if (use->macro->takes_arguments && !read_arguments(use, rest, error))
        return false;

    struct glsl_tokens body = { 0 };
    macros->depth++;
    bool ok = spend(macros, 1 + (size_t)(rest->first - start), &use->name, error) &&
              substitute(macros, use, &body, error);
    use->macro->is_expanding = true;
    ok = ok && glsl_expand(macros, glsl_all(&body), out, error);
    use->macro->is_expanding = false;
    macros->depth--;
    array_free(&body.list);
    return ok;
}

// The macro that `name` invokes when `rest` follows it, or null.
static struct macro *find_macro(const struct glsl_macros *macros, struct glsl_token *name,
                                struct glsl_range rest) {
    struct macro *macro =
        name->kind == GLSL_NAME ? glsl_names_get(&macros->defined, name->text) : NULL;
    name->never_expands |= macro && macro->is_expanding;
    return macro && !name->never_expands && (!macro->takes_arguments || next_is(rest, "(")) ? macro
                                                                                            : NULL;
}

bool glsl_expand(struct glsl_macros *macros, struct glsl_range range, struct glsl_tokens *out,
                 struct error *error) {
    while (range.first < range.end) {
        const size_t start = out->list.count;
        array_push(&out->list, *range.first++);
        // An expansion may end in the name of another macro, whose arguments follow it.
        struct macro *macro;
        while (out->list.count > start &&
               (macro = find_macro(macros, &array_last(&out->list), range))) {
            struct invocation use = { .name = out->list.items[--out->list.count], .macro = macro };
            if (!expand_use(macros, &use, &range, out, error))
                return false;
        }
    }
    return true;
}
