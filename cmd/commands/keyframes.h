// keyframes(): a value that moves from key to key.
#pragma once

#include "cmd/api/call.h"

bool run_keyframes(struct call *call);

// Where a time lies among a list of pairs.
struct between {
    struct value from, to;
    double amount; // 0 at `from`; also before the first key and after the last
};

// Reads argument `index` as pairs whose item `time_item` is the time, and the other the value.
bool call_between_keys(const struct call *call, int index, int time_item, double time,
                       struct between *between);
