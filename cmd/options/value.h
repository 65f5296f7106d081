// Reading the value of one flag into the options.
#pragma once

#include "cmd/options/table.h"

// The options may keep `text`. A switch takes "true" or "false". The message says what the flag
// needs, and leaves it to the caller to put the flag's name before that.
bool flag_store(const struct flag *flag, const char *text, struct options *options,
                struct error *error);
