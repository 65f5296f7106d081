// What the commands for lists share with those for texts.
#pragma once

#include "cmd/api/call.h"

// join(list, separator) and list.join(separator).
bool run_join(struct call *call);

// Reads a place in something of `length`, kept within it. If `wraps`, a negative one counts from
// the end.
bool call_place(const struct call *call, int index, size_t length, bool wraps, size_t *place);

// Runs `run` on the call; or, if its first argument is a list, with each item in that place, and
// gives the list of results. The call has at most three arguments.
bool call_for_each_item(struct call *call, bool (*run)(struct call *call));
