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
