// A driver's compiler recurses through the syntax tree, and overflows its stack on a deep one.
// Brackets are limited already, but a chain of operators or of `else if` is as deep without them.
#include "raster/base/words.h"
#include "render/glsl/unit.h"

enum {
    MAX_SYNTAX_DEPTH = 40000,
    // The optimiser may join a function's statements into one tree, so their depths are added up
    // too.
    MAX_JOINED_DEPTH = 50000,
};

static bool opens_statement(const struct glsl_token *token) {
    return token->kind == GLSL_NAME && words_include("if for while do", token->text);
}

static bool ends_statement(const struct glsl_token *token) {
    return glsl_is(token, ";") || glsl_is(token, "{");
}

// Each operator in an expression counts as one level, which is an upper bound. `depth` receives
// that of the range, and those of its statements are added to `joined`, which is null at the top
// level.
static bool measure(struct glsl_range range, int *depth, int *joined, struct error *error) {
    int statements = 0, operators = 0, bracketed = 0, members = 0;
    *depth = 0;
    for (const struct glsl_token *token = range.first; token < range.end;
         token = glsl_skip(token)) {
        int inner = 0, own_joined = 0;
        if (token->span && !measure((struct glsl_range){ token + 1, token + token->span }, &inner,
                                    joined ? joined : &own_joined, error))
            return false;
        // As with brackets, the members in `a.x + b.x` deepen one operand and not the whole chain.
        const bool is_member = glsl_is(token, ".");
        const bool is_operator = token->kind == GLSL_SYMBOL && !is_member && !glsl_is(token, "(");
        members = is_operator && !glsl_is(token, "[") ? 0 : members + is_member;
        bracketed = inner + members > bracketed ? inner + members : bracketed;
        statements += opens_statement(token);
        operators += is_operator;
        if (statements + operators + bracketed >= *depth)
            *depth = statements + operators + bracketed + 1;
        if (*depth > MAX_SYNTAX_DEPTH)
            return glsl_fail(token, error, ERROR_LIMIT,
                             "this chain of operators or conditions is over the limit of %d; "
                             "break it into several statements",
                             MAX_SYNTAX_DEPTH);
        if (joined && glsl_is(token, ";") && (*joined += operators + bracketed) > MAX_JOINED_DEPTH)
            return glsl_fail(token, error, ERROR_LIMIT,
                             "this function is over the limit of %d operators; use a loop",
                             MAX_JOINED_DEPTH);
        if (ends_statement(token) || glsl_is(token, ","))
            operators = bracketed = 0;
        if (ends_statement(token) && !words_include("else while", glsl_skip(token)->text))
            statements = 0;
    }
    return true;
}

bool glsl_check_depth(const struct glsl_unit *unit, struct error *error) {
    const struct glsl_range all = { unit->tokens.list.items, &array_last(&unit->tokens.list) };
    int depth = 0;
    return measure(all, &depth, NULL, error);
}
