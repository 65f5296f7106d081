// Tests on texts: for a prefix, and for a word in a list with spaces between its words.
#pragma once

#include <stdbool.h>
#include <string.h>

// A null list has no words.
static inline bool words_include(const char *words, const char *word) {
    const size_t length = strlen(word);
    for (const char *at = words; at && length && (at = strstr(at, word)); at += length)
        if ((at == words || at[-1] == ' ') && (at[length] == ' ' || !at[length]))
            return true;
    return false;
}

static inline bool has_prefix(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}
