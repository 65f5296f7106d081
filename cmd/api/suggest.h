// "Did you mean": finding the name that a misspelt one is nearest to.
#pragma once

#include "cmd/api/call.h"

// Start with only `wanted` set, and offer it every candidate.
struct suggestion {
    const char *wanted;
    const char *best; // null while none is near enough
    int distance;
};

void suggestion_offer(struct suggestion *suggestion, const char *candidate);
// Offers the rows that a scene can use.
void suggestion_offer_rows(struct suggestion *suggestion, const struct command *rows);

// The end of a message: "; did you mean 'sphere'?", or nothing.
struct phrase suggestion_phrase(const struct suggestion *suggestion);
