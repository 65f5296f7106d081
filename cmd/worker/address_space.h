// Under `ulimit -v` or `ulimit -d`, drivers and decoders fail in many ways that do not mention
// memory. This tells those from other failures, by whether the space is nearly used up.
#pragma once

#include "raster/base/error.h"

// Whether a crash just now is due to such a limit. A signal handler may call it.
bool address_space_has_run_out(void);

// If there is such a limit, a crash with no space left goes to memory_exhausted() from now on.
void address_space_watch(void);

// Turns an ERROR_SYSTEM that the limit has caused into an ERROR_LIMIT.
void address_space_explain(struct error *error);
