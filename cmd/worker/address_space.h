// Under `ulimit -v` or `ulimit -d`, drivers and decoders fail in many ways that do not mention
// memory. This tells those from other failures, by whether the space is nearly used up.
#pragma once

#include "raster/base/error.h"

// If there is such a limit, a crash with no space left goes to memory_exhausted() from now on.
void address_space_watch(void);

// Turns an ERROR_SYSTEM that the limit has caused into an ERROR_LIMIT.
void address_space_explain(struct error *error);
