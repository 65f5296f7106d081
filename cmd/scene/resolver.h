// Gives every name in a tree its meaning, so that mistakes are found before anything is drawn and
// nothing is looked up by name afterwards.
#pragma once

#include "cmd/api/vocabulary.h"
#include "cmd/scene/tree.h"

bool tree_resolve(struct tree *tree, const struct vocabulary *vocabulary, struct error *error);
