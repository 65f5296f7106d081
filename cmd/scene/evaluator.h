// Runs a resolved tree. As nothing can be assigned, whatever a statement makes is unreachable once
// it ends, unless it is a `let`: so values live in one arena that is rewound like a stack. A result
// that lies on top of many temporaries is moved down; see compact.h.
#pragma once

#include "cmd/api/call.h"
#include "cmd/scene/compact.h"
#include "cmd/scene/resolver.h"
#include "raster/base/limits.h"

enum {
    MAX_LIVE_VALUES = 256 * 1024,   // arguments and the names of running definitions
    MAX_STACK_BYTES = 4 * MEGABYTE, // of the C stack, which recursion times nesting can fill
    MAX_WARNINGS = 100,             // different ones; the rest are dropped
    MIN_COMPACTED_BYTES = MEGABYTE, // fewer temporaries are left under a result

};

struct evaluator {
    struct listener listener; // adds the place to warnings, and drops repeats
    struct listener *outer_listener;
    struct host host;
    struct symbols warnings, topics;

    struct tree *tree;
    const struct source *source;
    const struct vocabulary *vocabulary;
    struct stage *stage;
    struct error *error;

    struct arena arena;
    struct value *stack, *top, *stack_end;
    struct value *slots[MAX_NESTING + 1]; // of the running call at each level of definitions
    uint32_t level;
    struct symbols remembered; // results of rows that run once, by place and arguments

    int frame;               // 0 at the top level
    const struct node *site; // the call that is running
    int max_steps;           // in a frame; it may be lowered
    int64_t steps_left;
    int recursion;
    uintptr_t stack_base;
};

// All three must outlive it. A zeroed evaluator can be freed too.
void evaluator_start(struct evaluator *evaluator, struct tree *tree,
                     const struct vocabulary *vocabulary, struct stage *stage);
void evaluator_free(struct evaluator *evaluator);

// Runs the top level for frame 0, and otherwise the draw block, if there is one.
bool evaluator_run(struct evaluator *evaluator, int frame, struct error *error);

// The rest is for this folder's own files.

typedef bool evaluate_function(struct evaluator *evaluator, const struct node *node,
                               struct value *result);
extern evaluate_function *const evaluate_by_kind[NODE_KIND_COUNT];

static inline struct value *evaluator_slot(const struct evaluator *evaluator,
                                           const struct node *node) {
    return &evaluator->slots[node->slot.level][node->slot.index];
}

// The commonest two kinds need no call.
static inline bool evaluate(struct evaluator *evaluator, const struct node *node,
                            struct value *result) {
    if (node->kind == NODE_CONSTANT) {
        *result = node->value;
        return true;
    }
    if (node->kind == NODE_SLOT) {
        *result = *evaluator_slot(evaluator, node);
        if (result->kind != VALUE_UNSET)
            return true;
    }
    return evaluate_by_kind[node->kind](evaluator, node, result);
}

// In calls.c.
evaluate_function evaluate_command, evaluate_function_call, evaluate_invoke, evaluate_member;
extern const struct host evaluator_host;
// In loops.c.
evaluate_function evaluate_loop, evaluate_build;
// In operators.c.
evaluate_function evaluate_unary, evaluate_chain, evaluate_index, evaluate_template;

// Runs a define or the draw block, whose arguments are from `slots` to the top of the stack.
bool evaluate_definition(struct evaluator *evaluator, const struct node *site,
                         const struct definition *definition, struct value *slots,
                         struct value *result);
// Fails for a field that a record lacks.
bool evaluate_field(struct evaluator *evaluator, const struct node *node,
                    const struct record *record, const char *name, struct value *result);

// Adds the text to a set of warnings. False if it was there, or the set is full.
bool evaluator_note(struct symbols *set, const char *text);

// Fails with whichever limit evaluator_spend() found passed.
bool evaluator_refuse(struct evaluator *evaluator, struct span span);

// Counts work against the frame's limit, and checks the memory that values take.
static inline bool evaluator_spend(struct evaluator *evaluator, struct span span, int64_t steps) {
    evaluator->steps_left -= steps;
    return (evaluator->steps_left >= 0 && evaluator->arena.total <= MAX_VALUE_BYTES) ||
           evaluator_refuse(evaluator, span);
}

// Counts memory against both limits, before it is taken.
bool evaluator_reserve(struct evaluator *evaluator, struct span span, size_t bytes);
// Room for a list's items. Null past a limit.
struct value *evaluator_new_items(struct evaluator *evaluator, struct span span, double count);
// A list of its characters.
bool evaluator_split_text(struct evaluator *evaluator, struct span span, const struct text *text,
                          struct value *list);
// Checks the length of a text that is about to be made.
bool evaluator_allow_text(struct evaluator *evaluator, struct span span, size_t length);

// Gives back what was made since `mark`, except for what `result` refers to.
static inline void evaluator_tidy(struct evaluator *evaluator, struct arena_mark mark,
                                  struct value *result) {
    if (evaluator->arena.total == mark.total)
        return;
    if (result->kind <= VALUE_TRUTH)
        arena_rewind(&evaluator->arena, mark);
    else if (evaluator->arena.total - mark.total >= MIN_COMPACTED_BYTES)
        values_compact(&evaluator->arena, mark, result, 1);
}

static inline struct arena_mark evaluator_mark(const struct evaluator *evaluator) {
    const struct arena *arena = &evaluator->arena;
    return (struct arena_mark){ arena->block, arena->block_used, arena->total };
}
