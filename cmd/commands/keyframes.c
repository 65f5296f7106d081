#include "cmd/commands/keyframes.h"

#include <math.h>

#include "cmd/commands/arguments.h"
#include "cmd/commands/easing.h"
#include "raster/base/limits.h"

static bool check_keys(const struct call *keys, int time_item) {
    double last = -INFINITY;
    for (int i = 0; i < keys->count; i++) {
        const struct value key = keys->arguments[i];
        if (key.kind != VALUE_LIST || key.list->count != 2 ||
            key.list->items[time_item].kind != VALUE_NUMBER)
            return call_wrong(keys, i,
                              time_item == 0 ? "a pair [time, value]" : "a pair [value, place]");
        const double time = key.list->items[time_item].number;
        if (!(time >= last))
            return fail(keys->error, ERROR_INPUT,
                        "%s() needs its pairs in order, but %g follows %g", keys->command->name,
                        time, last);
        last = time;
    }
    return true;
}

bool call_between_keys(const struct call *call, int index, int time_item, double time,
                       struct between *between) {
    struct call keys;
    if (!call_spread(call, index, &keys) || !check_keys(&keys, time_item))
        return false;
    if (keys.count == 0)
        return call_wrong(call, index, "at least one pair");
    int next = 0;
    while (next < keys.count && keys.arguments[next].list->items[time_item].number <= time)
        next++;
    const struct value *from = keys.arguments[next > 0 ? next - 1 : 0].list->items;
    const struct value *to = keys.arguments[next < keys.count ? next : next - 1].list->items;
    const double start = from[time_item].number, end = to[time_item].number;
    *between = (struct between){ from[!time_item], to[!time_item],
                                 from == to ? 0 : (time - start) / (end - start) };
    return true;
}

static double blend_numbers(double from, double to, double amount) {
    return amount * (to - from) + from;
}

static bool is_color(struct value value) {
    return value.kind == VALUE_TEXT || value_to_color(value, &(struct color){ 0 });
}

static bool blend(struct call *call, struct between between, int depth);

static bool blend_lists(struct call *call, struct between between, int depth) {
    const struct list *from = between.from.list, *to = between.to.list;
    if (depth > MAX_NESTING)
        return fail(call->error, ERROR_LIMIT, "these lists are nested deeper than the limit of %d",
                    MAX_NESTING);
    struct value *items = call_new_list(call, from->count);
    const struct value list = call->result;
    for (size_t i = 0; items && i < from->count; i++) {
        if (!blend(call, (struct between){ from->items[i], to->items[i], between.amount },
                   depth + 1))
            return false;
        items[i] = call->result;
    }
    return items && call_give(call, list);
}

static bool blend(struct call *call, struct between between, int depth) {
    const struct value from = between.from, to = between.to;
    double a[3], b[3];
    if (value_is_numeric(from) && value_is_numeric(to))
        return call_give_number(call, blend_numbers(from.number, to.number, between.amount));
    if (from.kind == VALUE_LIST && to.kind == VALUE_LIST && from.list->count == to.list->count)
        return blend_lists(call, between, depth);
    if (is_color(from) && is_color(to))
        return call_give_blended_color(call, from, to, between.amount);
    if (value_to_vector(from, a) && value_to_vector(to, b))
        return call_give_vector(call, blend_numbers(a[0], b[0], between.amount),
                                blend_numbers(a[1], b[1], between.amount),
                                blend_numbers(a[2], b[2], between.amount));
    return fail(call->error, ERROR_INPUT,
                "keyframes() cannot blend %s into %s; the easing 'hold' takes any values",
                value_phrase(from).text, value_phrase(to).text);
}

bool run_keyframes(struct call *call) {
    double time = 0;
    struct easing easing;
    struct between between;
    if (!call_finite(call, 0, &time) || !call_between_keys(call, 1, 0, time, &between) ||
        !call_easing(call, 2, &easing))
        return false;
    if (easing.is_hold || values_identical(between.from, between.to))
        return call_give(call, between.from);
    between.amount = easing_apply(&easing, between.amount);
    return blend(call, between, 0);
}
