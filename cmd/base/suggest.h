// "Did you mean": finding the name that a misspelt one is nearest to.
#pragma once

#include "cmd/base/phrase.h"

// Start with only `wanted` set, and offer it every candidate.
struct suggestion {
    const char *wanted;
    const char *best; // null while none is near enough
    int distance;
};

void suggestion_offer(struct suggestion *suggestion, const char *candidate);

// The end of a message: "; did you mean 'sphere'?", or nothing.
struct phrase suggestion_phrase(const struct suggestion *suggestion);
