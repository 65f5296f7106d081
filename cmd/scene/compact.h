// Frees the temporaries that lie under a value which is still wanted, by copying that value.
#pragma once

#include "cmd/api/value.h"

// Rewinds the arena to `mark`, keeping what `roots` refer to and updating them. Nothing else may
// refer to memory after the mark. Values that were identical stay so. If most of that memory is in
// use, copying would not pay, and nothing changes.
void values_compact(struct arena *arena, struct arena_mark mark, struct value *roots, size_t count);
