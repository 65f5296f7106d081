// Looks a scene's names up among the commands, words and methods of a vocabulary.
#pragma once

#include "cmd/api/vocabulary.h"
#include "cmd/base/suggest.h"
#include "cmd/scene/tree.h"

// Gives each of the tree's symbols the built-in meanings that its name has.
void built_ins_bind(struct tree *tree, const struct vocabulary *vocabulary);

// Whether `name` is a command or a word.
bool built_ins_have(const struct vocabulary *vocabulary, const char *name);

// For "did you mean".
void built_ins_offer_names(struct suggestion *suggestion, const struct vocabulary *vocabulary,
                           bool with_words);
void built_ins_offer_methods(struct suggestion *suggestion, const struct vocabulary *vocabulary);
