// What a model holds, as JSON: for `p5render inspect MODEL`, and for a job with "inspect".
#pragma once

#include "cmd/base/assets.h"

// Loads the model as its thumbnail does, into the same cache. Gives one line for the caller to
// free, or null on failure.
char *inspect_model(struct assets *assets, struct files *files, const char *path,
                    struct error *error);
