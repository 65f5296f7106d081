#include "cmd/scene/evaluator.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cmd/base/warning.h"
#include "cmd/scene/settings.h"

static const struct value NOTHING = { .kind = VALUE_NOTHING };

bool evaluator_refuse(struct evaluator *evaluator, struct span span) {
    if (evaluator->steps_left < 0)
        return fail_at(evaluator, span, ERROR_LIMIT,
                       "the scene takes more than the limit of %d steps in one frame",
                       evaluator->max_steps);
    return fail_at(evaluator, span, ERROR_LIMIT,
                   "the scene's lists and texts take more than the limit of %d MB",
                   MAX_VALUE_BYTES / MEGABYTE);
}

bool evaluator_reserve(struct evaluator *evaluator, struct span span, size_t bytes) {
    return evaluator_spend(evaluator, span, (int64_t)(bytes / BYTES_A_STEP)) &&
           (evaluator->arena.total + bytes <= MAX_VALUE_BYTES || evaluator_refuse(evaluator, span));
}

struct value *evaluator_new_items(struct evaluator *evaluator, struct span span, double count) {
    if (!list_check_length(count, evaluator->error)) {
        source_blame(evaluator->source, span, evaluator->error);
        return NULL;
    }
    return evaluator_reserve(evaluator, span, (size_t)count * sizeof(struct value))
               ? arena_new(&evaluator->arena, struct value, (size_t)count)
               : NULL;
}

bool evaluator_allow_text(struct evaluator *evaluator, struct span span, size_t length) {
    if (!text_check_length(length, evaluator->error))
        return source_blame(evaluator->source, span, evaluator->error);
    return evaluator_reserve(evaluator, span, length);
}

static const char *text_of(const struct evaluator *evaluator, const struct node *node) {
    return evaluator->source->text + node->span.offset;
}

// evaluate() has read any slot that is set.
static bool refuse_slot(struct evaluator *evaluator, const struct node *node,
                        struct value *result) {
    *result = NOTHING;
    return fail_at(evaluator, node->span, ERROR_INPUT,
                   "'%.*s' is used before its 'let' has run; bind it before the call that leads "
                   "here",
                   (int)node->span.length, text_of(evaluator, node));
}

static bool evaluate_list(struct evaluator *evaluator, const struct node *node,
                          struct value *result) {
    struct value *items = evaluator_new_items(evaluator, node->span, node->count);
    if (!items)
        return false;
    for (uint32_t i = 0; i < node->count; i++)
        if (!evaluate(evaluator, &node->children[i], &items[i]))
            return false;
    *result = value_list(&evaluator->arena, items, node->count);
    return true;
}

static bool evaluate_record(struct evaluator *evaluator, const struct node *node,
                            struct value *result) {
    const size_t count = node->count / 2;
    if (!evaluator_reserve(evaluator, node->span, count * sizeof(struct field)))
        return false;
    struct field *fields = arena_new(&evaluator->arena, struct field, count);
    for (size_t i = 0; i < count; i++) {
        fields[i].name = node->children[2 * i].value.text;
        if (!evaluate(evaluator, &node->children[2 * i + 1], &fields[i].value))
            return false;
    }
    *result = value_record(&evaluator->arena, fields, count);
    return true;
}

static bool evaluate_choice(struct evaluator *evaluator, const struct node *node,
                            struct value *result) {
    uint32_t i = 0;
    for (; i + 1 < node->count; i += 2) {
        if (!evaluate(evaluator, &node->children[i], result))
            return false;
        if (value_is_true(*result))
            return evaluate(evaluator, &node->children[i + 1], result);
    }
    *result = NOTHING;
    return i == node->count || evaluate(evaluator, &node->children[i], result);
}

static bool evaluate_let(struct evaluator *evaluator, const struct node *node,
                         struct value *result) {
    const struct arena_mark mark = evaluator_mark(evaluator);
    if (!evaluate(evaluator, &node->children[0], result))
        return false;
    evaluator_tidy(evaluator, mark, result);
    *evaluator_slot(evaluator, node) = *result;
    return true;
}

static bool evaluate_param(struct evaluator *evaluator, const struct node *node,
                           struct value *result) {
    const struct value setting = node->children[1].value;
    if (!evaluate_let(evaluator, node, result))
        return false;
    if (setting.kind == VALUE_NOTHING)
        return true;
    struct call call = { &evaluator->host, evaluator->stage, evaluator->error,
                         .arena = &evaluator->arena };
    evaluator->site = node;
    if (!setting_read(&call, *result, setting.text)) {
        error_prefix(evaluator->error, "cannot set '%.*s': ", (int)node->span.length,
                     text_of(evaluator, node));
        return source_blame(evaluator->source, node->span, evaluator->error);
    }
    *evaluator_slot(evaluator, node) = *result = call.result;
    return true;
}

static bool evaluate_nothing(struct evaluator *evaluator, const struct node *node,
                             struct value *result) {
    (void)evaluator, (void)node;
    *result = NOTHING;
    return true;
}

// In p5.js, v.add(w) changes v, and append(list, x) the list.
static void check_dropped(struct evaluator *evaluator, const struct node *node,
                          struct value result) {
    if (!node->is_call || !(result.kind == VALUE_LIST ||
                            (result.kind == VALUE_OBJECT && result.object->type->never_changes)))
        return;
    evaluator->site = node;
    warn(evaluator->error,
         "%.*s() gives a new value and changes nothing; bind its result with 'let'",
         (int)node->span.length, text_of(evaluator, node));
}

// Keeps what its `let`s have made.
static bool run_statements(struct evaluator *evaluator, const struct node *block) {
    for (uint32_t i = 0; i < block->unset.count; i++)
        evaluator->slots[evaluator->level][block->unset.first + i].kind = VALUE_UNSET;
    for (const struct node *node = block->children; node < block->children + block->count; node++) {
        const struct arena_mark mark = evaluator_mark(evaluator);
        struct value result;
        if (!evaluate(evaluator, node, &result))
            return false;
        check_dropped(evaluator, node, result);
        if (node->kind != NODE_LET && node->kind != NODE_PARAM)
            evaluator_tidy(evaluator, mark, &(struct value){ .kind = VALUE_NOTHING });
    }
    return true;
}

static bool evaluate_block(struct evaluator *evaluator, const struct node *node,
                           struct value *result) {
    const struct arena_mark mark = evaluator_mark(evaluator);
    *result = NOTHING;
    if (!run_statements(evaluator, node))
        return false;
    evaluator_tidy(evaluator, mark, result);
    return true;
}

static bool evaluate_let_block(struct evaluator *evaluator, const struct node *node,
                               struct value *result) {
    for (uint32_t i = 0; i < node->count; i++)
        if (!evaluate(evaluator, &node->children[i], result))
            return false;
    return true;
}

evaluate_function *const evaluate_by_kind[NODE_KIND_COUNT] = {
    [NODE_SLOT] = refuse_slot,
    [NODE_COMMAND] = evaluate_command,
    [NODE_FUNCTION] = evaluate_function_call,
    [NODE_INVOKE] = evaluate_invoke,
    [NODE_MEMBER] = evaluate_member,
    [NODE_INDEX] = evaluate_index,
    [NODE_LIST] = evaluate_list,
    [NODE_RECORD] = evaluate_record,
    [NODE_TEMPLATE] = evaluate_template,
    [NODE_UNARY] = evaluate_unary,
    [NODE_CHAIN] = evaluate_chain,
    [NODE_CHOICE] = evaluate_choice,
    [NODE_LOOP] = evaluate_loop,
    [NODE_BUILD] = evaluate_build,
    [NODE_BLOCK] = evaluate_block,
    [NODE_LET_BLOCK] = evaluate_let_block,
    [NODE_LET] = evaluate_let,
    [NODE_PARAM] = evaluate_param,
    [NODE_DEFINE] = evaluate_nothing,
};

bool evaluator_note(struct symbols *set, const char *text) {
    const size_t known = set->count;
    if (known < MAX_WARNINGS)
        symbols_add(set, text, strnlen(text, MAX_MESSAGE_BYTES));
    return set->count > known;
}

static void hear(struct listener *listener, const struct place *place, const char *message) {
    struct evaluator *evaluator = (struct evaluator *)listener;
    if (!evaluator->outer_listener ||
        !evaluator_note(&evaluator->warnings, warning_identity(message)))
        return;
    if (place->line > 0 || !evaluator->site)
        evaluator->outer_listener->hear(evaluator->outer_listener, place, message);
    else
        source_warn(evaluator->source, evaluator->site->span, evaluator->outer_listener, message);
}

void evaluator_start(struct evaluator *evaluator, struct tree *tree,
                     const struct vocabulary *vocabulary, struct stage *stage) {
    const size_t size =
        (size_t)tree->top_slot_count + (tree->draw ? tree->draw->slot_count : 0) + MAX_LIVE_VALUES;
    struct value *stack = memory_resize(NULL, size, sizeof *stack);
    *evaluator = (struct evaluator){
        .listener = { hear },
        .host = evaluator_host,
        .tree = tree,
        .source = &tree->source,
        .vocabulary = vocabulary,
        .stage = stage,
        .stack = stack,
        .top = stack + tree->top_slot_count,
        .stack_end = stack + size,
        .slots = { stack },
        .max_steps = MAX_FRAME_STEPS,
    };
}

void evaluator_free(struct evaluator *evaluator) {
    symbols_free(&evaluator->warnings);
    symbols_free(&evaluator->topics);
    symbols_free(&evaluator->remembered);
    arena_free(&evaluator->arena);
    free(evaluator->stack);
}

static bool run_frame(struct evaluator *evaluator) {
    const struct definition *draw = evaluator->tree->draw;
    struct value result;
    if (evaluator->frame == 0)
        return run_statements(evaluator, &evaluator->tree->top);
    if (!draw || evaluate_definition(evaluator, draw->body, draw, evaluator->top, &result))
        return true;
    char *message = evaluator->error->message;
    const size_t length = strlen(message);
    snprintf(message + length, MAX_MESSAGE_BYTES - length, " (in frame %d)", evaluator->frame);
    return false;
}

bool evaluator_run(struct evaluator *evaluator, int frame, struct error *error) {
    evaluator->error = error;
    evaluator->frame = frame;
    evaluator->host.is_at_top_level = frame == 0;
    evaluator->steps_left = evaluator->max_steps;
    evaluator->stack_base = (uintptr_t)__builtin_frame_address(0);
    evaluator->outer_listener = error->listener;
    error->listener = &evaluator->listener;
    const bool has_run = run_frame(evaluator);
    error->listener = evaluator->outer_listener;
    return has_run;
}
