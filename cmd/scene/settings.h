// Replacing a param's default from the command line. The text is data, never code.
#pragma once

#include "cmd/scene/tree.h"

// Before resolving: gives a param the text of its --set. An unknown name is an ERROR_USAGE.
bool tree_set_parameter(struct tree *tree, const char *name, const char *text, struct error *error);

// Reads `text` as a value of the same type as `usual`, into the call's result.
bool setting_read(struct call *call, struct value usual, const struct text *text);
