#include "cmd/api/series.h"

static bool get_length(struct call *call) {
    return call_give_number(call, (double)call_self(call, struct series)->count);
}

const struct object_type series_type = {
    "a list",
    sizeof(struct series),
    .members = (const struct command[]){ { "length", .run = get_length }, { 0 } },
};

bool series_item(struct series *series, size_t index, struct value *item) {
    if (!series->give_item(&series->call, index))
        return false;
    *item = series->call.result;
    return true;
}

bool call_give_series(struct call *call, size_t count,
                      bool (*give_item)(struct call *call, size_t index)) {
    struct series series = { { &series_type }, *call, count, give_item };
    if (call->is_indexed) {
        *(struct series *)call_new_object(call, &series_type) = series;
        return true;
    }
    struct value *items = call_new_list(call, count);
    for (size_t i = 0; items && i < count; i++)
        if (!series_item(&series, i, &items[i]) || !call_spend_steps(call, 1))
            return false;
    return items != NULL;
}
