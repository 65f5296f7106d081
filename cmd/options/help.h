// The program's account of itself, made from the tables: the help, the man page and the
// completions. All go to standard output.
#pragma once

#include "raster/base/error.h"

void help_print(void);

// `kind` is "man", "bash" or "zsh".
bool help_generate(const char *kind, struct error *error);
