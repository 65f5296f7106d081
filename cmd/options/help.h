// Prints the help, the man page and the shell completions, all made from the flag table.
#pragma once

#include "raster/base/error.h"

void help_print(void);

// `kind` is "man", "bash" or "zsh".
bool help_generate(const char *kind, struct error *error);
