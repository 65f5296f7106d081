// What Processing's subjects share.
#pragma once

#include "cmd/commands/arguments.h"
#include "cmd/commands/subjects.h"
#include "render/processing/dialect.h"

static inline struct p3d *call_p3d(const struct call *call) {
    return p3d_of(call_canvas(call));
}

// The call with `count` numbers in place of its arguments. They last as long as its result.
static inline struct call call_with_numbers(const struct call *call, const double *numbers,
                                            int count) {
    struct value *values = arena_new(call->arena, struct value, (size_t)count);
    for (int i = 0; i < count; i++)
        values[i] = value_number(numbers[i]);
    struct call changed = *call;
    changed.arguments = values;
    changed.count = count;
    return changed;
}

// The row of that name, as a scene in Processing's dialect finds it.
static inline const struct command *p3d_command(const char *name) {
    const struct command *row = NULL;
    for (const struct subject *const *each = vocabulary_of(true)->subjects; !row; each++)
        row = subject_find(*each, name);
    return row;
}
