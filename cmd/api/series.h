// A list that has not been made, because only one item of it or its length is wanted. It never
// outlives the expression that asks.
#pragma once

#include "cmd/api/call.h"

struct series {
    struct object object;
    struct call call; // that gave it
    size_t count;
    bool (*give_item)(struct call *call, size_t index);
};

extern const struct object_type series_type;

bool series_item(struct series *series, size_t index, struct value *item);

// Makes the result a long list that a field stands for, such as a geometry's vertices. `give_item`
// sets a call's result to one item; for `field[i]` and `field.length`, the rest are never made.
bool call_give_series(struct call *call, size_t count,
                      bool (*give_item)(struct call *call, size_t index));
