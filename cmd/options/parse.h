// Reads the command line into options, and checks it.
#pragma once

#include "cmd/options/options.h"

// `arguments` are those after the program's name, and end with a null. Free the options whatever
// the result.
bool options_parse(struct options *options, char *const *arguments, struct error *error);
