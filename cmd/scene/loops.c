// Evaluating loops and built lists.
#include <math.h>

#include "cmd/scene/evaluator.h"

static const double RANGE_SLACK = 1e-9; // of a step: this near counts as reaching the end

// What a loop runs through: a list's items, or else a range.
struct sequence {
    const struct value *items;
    double first, step, count;
};

static bool read_range(struct evaluator *evaluator, const struct node *node,
                       struct sequence *sequence) {
    double numbers[] = { 0, 0, 1 };
    for (uint32_t i = 0; i < node->count && i < COUNT_OF(numbers); i++) {
        struct value value;
        if (!evaluate(evaluator, &node->children[i], &value))
            return false;
        if (!value_is_numeric(value) || !isfinite(value.number))
            return fail_at(evaluator, node->children[i].span, ERROR_INPUT,
                           "a range needs finite numbers, not %s", value_phrase(value).text);
        numbers[i] = value.number;
    }
    if (numbers[2] == 0)
        return fail_at(evaluator, node->children[2].span, ERROR_INPUT,
                       "a step of 0 would never reach the end of the range");
    const double steps = (numbers[1] - numbers[0]) / numbers[2];
    const double count = node->children[1].op == TOKEN_RANGE_INCLUDING
                             ? floor(steps + RANGE_SLACK) + 1
                             : ceil(steps - RANGE_SLACK);
    *sequence = (struct sequence){ NULL, numbers[0], numbers[2], count > 0 ? count : 0 };
    return true;
}

static bool read_characters(struct evaluator *evaluator, const struct node *node,
                            const struct text *text, struct sequence *sequence) {
    struct value list;
    if (!evaluator_split_text(evaluator, node->span, text, &list))
        return false;
    *sequence = (struct sequence){ list.list->items, .count = (double)list.list->count };
    return true;
}

static bool read_sequence(struct evaluator *evaluator, const struct node *node,
                          struct sequence *sequence) {
    if (node->kind == NODE_RANGE)
        return read_range(evaluator, node, sequence);
    struct value value;
    if (!evaluate(evaluator, node, &value))
        return false;
    if (value.kind == VALUE_TEXT)
        return read_characters(evaluator, node, value.text, sequence);
    if (value.kind != VALUE_LIST)
        return fail_at(evaluator, node->span, ERROR_INPUT,
                       "a loop runs through a list or a range such as 0..10, not %s",
                       value_phrase(value).text);
    *sequence = (struct sequence){ value.list->items, .count = (double)value.list->count };
    return true;
}

static struct value sequence_item(const struct sequence *sequence, size_t index) {
    return sequence->items ? sequence->items[index]
                           : value_number(sequence->first + (double)index * sequence->step);
}

// All rounds are paid for first, so that an endless loop fails at once.
static bool spend_rounds(struct evaluator *evaluator, const struct node *loop,
                         const struct sequence *sequence) {
    return evaluator_spend(evaluator, loop->children[0].span,
                           (int64_t)fmin(sequence->count, MAX_FRAME_STEPS + 1));
}

bool evaluate_loop(struct evaluator *evaluator, const struct node *node, struct value *result) {
    struct sequence sequence;
    if (!read_sequence(evaluator, &node->children[0], &sequence) ||
        !spend_rounds(evaluator, node, &sequence))
        return false;
    struct value *slot = evaluator_slot(evaluator, node);
    for (size_t i = 0, count = (size_t)sequence.count; i < count; i++) {
        *slot = sequence_item(&sequence, i);
        if (!evaluate(evaluator, &node->children[1], result))
            return false;
    }
    *result = (struct value){ .kind = VALUE_NOTHING };
    return true;
}

// One round of a built list. It adds an item unless the list has a condition that fails.
static bool build_item(struct evaluator *evaluator, const struct node *node, struct value *items,
                       size_t *count) {
    const struct arena_mark mark = evaluator_mark(evaluator);
    if (node->count == 3) {
        struct value condition;
        if (!evaluate(evaluator, &node->children[1], &condition))
            return false;
        const bool is_wanted = value_is_true(condition);
        arena_rewind(&evaluator->arena, mark);
        if (!is_wanted)
            return true;
    }
    struct value *item = &items[(*count)++];
    if (!evaluate(evaluator, &node->children[node->count - 1], item))
        return false;
    evaluator_tidy(evaluator, mark, item);
    return true;
}

bool evaluate_build(struct evaluator *evaluator, const struct node *node, struct value *result) {
    struct sequence sequence;
    if (!read_sequence(evaluator, &node->children[0], &sequence))
        return false;
    struct value *items = evaluator_new_items(evaluator, node->children[0].span, sequence.count);
    if (!items || !spend_rounds(evaluator, node, &sequence))
        return false;

    struct arena *arena = &evaluator->arena;
    const struct arena_mark mark = evaluator_mark(evaluator);
    struct value *slot = evaluator_slot(evaluator, node);
    size_t count = 0, bytes_kept = 0;
    for (size_t i = 0, rounds = (size_t)sequence.count; i < rounds; i++) {
        *slot = sequence_item(&sequence, i);
        if (!build_item(evaluator, node, items, &count))
            return false;
        // Waiting until there is several times as much keeps the copying linear overall.
        if (arena->total - mark.total >= MIN_COMPACTED_BYTES + 4 * bytes_kept) {
            values_compact(arena, mark, items, count);
            bytes_kept = arena->total - mark.total + count * sizeof *items;
        }
    }
    *result = value_list(arena, items, count);
    return true;
}
