#include "render/glsl/condition.h"

#include <stdint.h>

#include "raster/base/limits.h"

enum operation {
    OR,
    AND,
    BIT_OR,
    BIT_XOR,
    BIT_AND,
    EQUAL,
    UNEQUAL,
    LESS,
    GREATER,
    AT_MOST,
    AT_LEAST,
    SHIFT_LEFT,
    SHIFT_RIGHT,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    REMAINDER,
    OPERATION_COUNT
};

enum { UNARY_PRECEDENCE = 11 };

static const struct {
    const char *symbol;
    int precedence;
} operations[OPERATION_COUNT] = {
    [OR] = { "||", 1 },          [AND] = { "&&", 2 },      [BIT_OR] = { "|", 3 },
    [BIT_XOR] = { "^", 4 },      [BIT_AND] = { "&", 5 },   [EQUAL] = { "==", 6 },
    [UNEQUAL] = { "!=", 6 },     [LESS] = { "<", 7 },      [GREATER] = { ">", 7 },
    [AT_MOST] = { "<=", 7 },     [AT_LEAST] = { ">=", 7 }, [SHIFT_LEFT] = { "<<", 8 },
    [SHIFT_RIGHT] = { ">>", 8 }, [ADD] = { "+", 9 },       [SUBTRACT] = { "-", 9 },
    [MULTIPLY] = { "*", 10 },    [DIVIDE] = { "/", 10 },   [REMAINDER] = { "%", 10 },
};

struct condition_parser {
    struct glsl_range rest;
    int depth;
    bool is_broken;
};

// Values have 32 bits and are worked on in 64, so that nothing overflows.
static int64_t apply(enum operation operation, int64_t a, int64_t b) {
    switch (operation) {
    case OR: return a || b;
    case AND: return a && b;
    case BIT_OR: return a | b;
    case BIT_XOR: return a ^ b;
    case BIT_AND: return a & b;
    case EQUAL: return a == b;
    case UNEQUAL: return a != b;
    case LESS: return a < b;
    case GREATER: return a > b;
    case AT_MOST: return a <= b;
    case AT_LEAST: return a >= b;
    case SHIFT_LEFT: return a * (INT64_C(1) << (b & 31));
    case SHIFT_RIGHT: return a >> (b & 31);
    case ADD: return a + b;
    case SUBTRACT: return a - b;
    case MULTIPLY: return a * b;
    case DIVIDE: return b ? a / b : 0;
    default: return b ? a % b : 0;
    }
}

static bool take(struct glsl_range *rest, const char *text) {
    const bool is_next = rest->first < rest->end && glsl_is(rest->first, text);
    if (is_next)
        rest->first++;
    return is_next;
}

static int32_t expression(struct condition_parser *parser, int precedence);

static int64_t operand(struct condition_parser *parser) {
    struct glsl_range *rest = &parser->rest;
    if (take(rest, "+"))
        return expression(parser, UNARY_PRECEDENCE);
    if (take(rest, "-"))
        return -(int64_t)expression(parser, UNARY_PRECEDENCE);
    if (take(rest, "!"))
        return !expression(parser, UNARY_PRECEDENCE);
    if (take(rest, "~"))
        return ~expression(parser, UNARY_PRECEDENCE);
    if (take(rest, "(")) {
        const int32_t value = expression(parser, 0);
        parser->is_broken |= !take(rest, ")");
        return value;
    }
    if (rest->first == rest->end) {
        parser->is_broken = true;
        return 0;
    }
    const struct glsl_token *token = rest->first++;
    char *after;
    const int64_t value = strtoll(token->text, &after, 0);
    parser->is_broken |= token->kind != GLSL_NAME && *after && strcasecmp(after, "u") != 0;
    return value;
}

static int32_t expression(struct condition_parser *parser, int precedence) {
    parser->is_broken |= parser->depth == MAX_NESTING;
    if (parser->is_broken)
        return 0;
    parser->depth++;
    int32_t value = (int32_t)operand(parser);
    for (int i = 0; i < OPERATION_COUNT; i++) {
        if (operations[i].precedence > precedence && take(&parser->rest, operations[i].symbol)) {
            value = (int32_t)apply(i, value, expression(parser, operations[i].precedence));
            i = -1;
        }
    }
    parser->depth--;
    return value;
}

bool glsl_evaluate(struct glsl_range range, int32_t *value) {
    struct condition_parser parser = { .rest = range };
    *value = expression(&parser, 0);
    return !parser.is_broken && parser.rest.first == parser.rest.end;
}

// `defined` looks at names, so it goes before macros are expanded.
static void resolve_defined(const struct glsl_macros *macros, struct glsl_range rest,
                            struct glsl_tokens *out) {
    while (rest.first < rest.end) {
        struct glsl_token token = *rest.first++;
        const bool is_test = glsl_is(&token, "defined");
        const bool has_brackets = is_test && take(&rest, "(");
        if (is_test && rest.first < rest.end) {
            token.kind = GLSL_NUMBER;
            token.text = glsl_names_get(&macros->defined, (rest.first++)->text) ? "1" : "0";
        }
        if (has_brackets)
            take(&rest, ")");
        array_push(&out->list, token);
    }
}

bool glsl_condition(struct glsl_macros *macros, struct glsl_range line, bool *is_true,
                    struct error *error) {
    const struct glsl_token *directive = line.first++;
    struct glsl_tokens resolved = { 0 }, expanded = { 0 };
    resolve_defined(macros, line, &resolved);
    bool ok = glsl_expand(macros, glsl_all(&resolved), &expanded, error);
    int32_t value = 0;
    if (ok && !glsl_evaluate(glsl_all(&expanded), &value))
        ok = glsl_fail(directive, error, ERROR_INPUT, "#%s needs an expression of whole numbers",
                       directive->text);
    *is_true = value != 0;
    array_free(&resolved.list);
    array_free(&expanded.list);
    return ok;
}
