// Evaluating operators, indices and templates.
#include <math.h>
#include <string.h>

#include "cmd/api/number.h"
#include "cmd/api/series.h"
#include "cmd/scene/evaluator.h"

static const struct text *as_text(struct evaluator *evaluator, struct value value) {
    if (value.kind == VALUE_TEXT)
        return value.text;
    struct buffer out = { 0 };
    value_write(&out, value);
    const struct text *text = value_text(&evaluator->arena, out.data, out.length).text;
    buffer_free(&out);
    return text;
}

// The joined text keeps `parts`, which are in the arena.
static bool join(struct evaluator *evaluator, struct span span, const struct text *const *parts,
                 size_t count, struct value *result) {
    size_t length = 0;
    for (size_t i = 0; i < count; i++)
        length += parts[i]->length;
    if (!evaluator_allow_text(evaluator, span, length))
        return false;
    char *bytes = arena_new(&evaluator->arena, char, length + 1);
    struct text *text = arena_new(&evaluator->arena, struct text, 1);
    *text = (struct text){ bytes, length, .parts = parts, .part_count = count };
    for (size_t i = 0; i < count; i++)
        bytes = mempcpy(bytes, parts[i]->bytes, parts[i]->length);
    text_build_index(text, &evaluator->arena);
    *result = (struct value){ VALUE_TEXT, .text = text };
    return true;
}

// Joins `first`, `second` and the values of `count` more nodes, all at once.
static bool join_nodes(struct evaluator *evaluator, struct span span, struct value first,
                       struct value second, const struct node *more, size_t count,
                       struct value *result) {
    const struct text **parts = arena_new(&evaluator->arena, const struct text *, count + 2);
    for (size_t i = 0; i < count + 2; i++) {
        struct value value = i == 0 ? first : second;
        if (i >= 2 && !evaluate(evaluator, &more[i - 2], &value))
            return false;
        parts[i] = as_text(evaluator, value);
        if (value.kind != VALUE_TEXT && !evaluator_allow_text(evaluator, span, parts[i]->length))
            return false;
    }
    return join(evaluator, span, parts, count + 2, result);
}

bool evaluate_template(struct evaluator *evaluator, const struct node *node, struct value *result) {
    struct value second;
    return evaluate(evaluator, &node->children[1], &second) &&
           join_nodes(evaluator, node->span, node->children[0].value, second, node->children + 2,
                      node->count - 2, result);
}

static bool refuse_operand(struct evaluator *evaluator, struct span span, enum token_kind op,
                           struct value value) {
    const char *advice = "";
    if (value.kind == VALUE_TEXT)
        advice = "; float(text) reads a number from a text";
    else if (value.kind == VALUE_OBJECT && value.object->type->never_changes)
        advice = "; use its methods, as in a.add(b) or a.mult(2)";
    return fail_at(evaluator, span, ERROR_INPUT, "'%s' needs a number, not %s%s",
                   token_spelling(op), value_phrase(value).text, advice);
}

bool evaluate_unary(struct evaluator *evaluator, const struct node *node, struct value *result) {
    const struct node *operand = &node->children[0];
    if (!evaluate(evaluator, operand, result))
        return false;
    if (operand->op == TOKEN_NOT)
        *result = value_truth(!value_is_true(*result));
    else if (value_is_numeric(*result))
        *result = value_number(operand->op == TOKEN_MINUS ? -result->number : result->number);
    else
        return refuse_operand(evaluator, operand->span, operand->op, *result);
    return true;
}

// fmod() is slow, and most remainders are of small whole numbers.
static double remainder_of(double a, double b) {
    if (a > 0 && a < UINT32_MAX && b >= 1 && b < UINT32_MAX && a == (uint32_t)a && b == (uint32_t)b)
        return (uint32_t)a % (uint32_t)b;
    return fmod(a, b);
}

static inline struct value calculate(enum token_kind op, double a, double b) {
    switch (op) {
    case TOKEN_PLUS: return value_number(a + b);
    case TOKEN_MINUS: return value_number(a - b);
    case TOKEN_TIMES: return value_number(a * b);
    case TOKEN_DIVIDE: return value_number(a / b);
    case TOKEN_REMAINDER: return value_number(remainder_of(a, b));
    case TOKEN_POWER: return value_number(number_power(a, b));
    case TOKEN_LESS: return value_truth(a < b);
    case TOKEN_AT_MOST: return value_truth(a <= b);
    case TOKEN_GREATER: return value_truth(a > b);
    case TOKEN_AT_LEAST: return value_truth(a >= b);
    case TOKEN_EQUAL:
    case TOKEN_IDENTICAL: return value_truth(a == b);
    default: return value_truth(a != b);
    }
}

// JavaScript's ==, so far as numbers, truths and texts go.
static bool loosely_equal(struct value a, struct value b) {
    if (value_is_numeric(a) && b.kind == VALUE_TEXT)
        return a.number == number_from_text(b.text->bytes);
    if (a.kind == VALUE_TEXT && value_is_numeric(b))
        return loosely_equal(b, a);
    return value_is_numeric(a) && value_is_numeric(b) ? a.number == b.number
                                                      : values_identical(a, b);
}

static bool orders(enum token_kind op) {
    return op == TOKEN_LESS || op == TOKEN_AT_MOST || op == TOKEN_GREATER || op == TOKEN_AT_LEAST;
}

// For operands that are not both numbers. *left becomes the result.
static bool apply_mixed(struct evaluator *evaluator, const struct node *chain,
                        const struct node *operand, struct value *left, struct value right) {
    const enum token_kind op = operand->op;
    if (op == TOKEN_EQUAL || op == TOKEN_NOT_EQUAL)
        *left = value_truth(loosely_equal(*left, right) == (op == TOKEN_EQUAL));
    else if (op == TOKEN_IDENTICAL || op == TOKEN_NOT_IDENTICAL)
        *left = value_truth(values_identical(*left, right) == (op == TOKEN_IDENTICAL));
    else if (left->kind == VALUE_TEXT && right.kind == VALUE_TEXT && orders(op))
        *left = calculate(op, (double)strcmp(left->text->bytes, right.text->bytes), 0);
    else if (!value_is_numeric(*left))
        return refuse_operand(evaluator, chain->children[0].span, op, *left);
    else if (!value_is_numeric(right))
        return refuse_operand(evaluator, operand->span, op, right);
    else
        *left = calculate(op, left->number, right.number);
    return true;
}

bool evaluate_chain(struct evaluator *evaluator, const struct node *node, struct value *result) {
    const struct node *end = node->children + node->count;
    struct value left, right;
    if (!evaluate(evaluator, node->children, &left))
        return false;
    for (const struct node *operand = node->children + 1; operand < end; operand++) {
        const enum token_kind op = operand->op;
        const bool is_logical = op == TOKEN_AND || op == TOKEN_OR;
        if (is_logical && value_is_true(left) == (op == TOKEN_OR))
            continue;
        if (!evaluate(evaluator, operand, &right))
            return false;
        if (is_logical) {
            left = right;
        } else if (left.kind == VALUE_NUMBER && right.kind == VALUE_NUMBER) {
            left = calculate(op, left.number, right.number);
        } else if (op == TOKEN_PLUS && (left.kind == VALUE_TEXT || right.kind == VALUE_TEXT)) {
            const struct node *more = operand + 1; // each further + joins too
            while (operand + 1 < end && operand[1].op == TOKEN_PLUS)
                operand++;
            if (!join_nodes(evaluator, node->span, left, right, more, (size_t)(operand + 1 - more),
                            &left))
                return false;
        } else if (!apply_mixed(evaluator, node, operand, &left, right)) {
            return false;
        }
    }
    *result = left;
    return true;
}

bool evaluator_split_text(struct evaluator *evaluator, struct span span, const struct text *text,
                          struct value *list) {
    const size_t count = text_character_count(text);
    struct value *items = evaluator_new_items(evaluator, span, (double)count);
    if (!items)
        return false;
    const char *cursor = text->bytes;
    for (size_t i = 0; i < count; i++) {
        items[i] = value_next_character(&evaluator->arena, &cursor, text);
        if (!evaluator_spend(evaluator, span, 1))
            return false;
    }
    *list = value_list(&evaluator->arena, items, count);
    return true;
}

static bool check_index(struct evaluator *evaluator, const struct node *node, struct value index,
                        size_t count, const char *owner) {
    if (index.kind != VALUE_NUMBER || index.number != floor(index.number))
        return fail_at(evaluator, node->span, ERROR_INPUT,
                       "an index into a %s is a whole number, not %s%s", owner,
                       value_phrase(index).text,
                       index.kind == VALUE_NUMBER ? "; floor() gives one" : "");
    if (index.number < 0 || index.number >= (double)count)
        return fail_at(evaluator, node->span, ERROR_INPUT,
                       "index %.15g is outside this %s of length %zu; indices count from 0",
                       index.number, owner, count);
    return true;
}

static bool index_text(struct evaluator *evaluator, const struct node *node,
                       const struct text *text, struct value index, struct value *result) {
    if (!check_index(evaluator, node, index, text_character_count(text), "text"))
        return false;
    const char *cursor = text_find_character(text, (size_t)index.number);
    *result = value_next_character(&evaluator->arena, &cursor, text);
    return true;
}

bool evaluate_index(struct evaluator *evaluator, const struct node *node, struct value *result) {
    struct value owner, index;
    if (!evaluate(evaluator, &node->children[0], &owner) ||
        !evaluate(evaluator, &node->children[1], &index))
        return false;
    struct series *series = (struct series *)value_as(owner, &series_type);
    if (series)
        return check_index(evaluator, node, index, series->count, "list") &&
               (series_item(series, (size_t)index.number, result) ||
                source_blame(evaluator->source, node->span, evaluator->error));
    switch (owner.kind) {
    case VALUE_LIST:
        if (!check_index(evaluator, node, index, owner.list->count, "list"))
            return false;
        *result = owner.list->items[(size_t)index.number];
        return true;
    case VALUE_RECORD:
        return evaluate_field(evaluator, node, owner.record, as_text(evaluator, index)->bytes,
                              result);
    case VALUE_TEXT: return index_text(evaluator, node, owner.text, index, result);
    default:
        return fail_at(evaluator, node->span, ERROR_INPUT,
                       "only a list, a record or a text takes an index, not %s",
                       value_phrase(owner).text);
    }
}
