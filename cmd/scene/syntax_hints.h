// What people used to JavaScript or Java write, and what to tell them to write instead.
#pragma once

#include <stddef.h>

#define ADVICE_ON_ASSIGNING                                                                        \
    "a scene has no assignment, and keeps no value between frames: work out what changes from "    \
    "'time', 'frameCount' or a loop's counter, as in let x = 100 * time"
#define ADVICE_ON_LOOPS "write a loop as for i in 0..10 { ... } or for item in list { ... }"
#define ADVICE_ON_SETUP                                                                            \
    "a scene has no setup() or draw() function: write what runs once at the top level, and what "  \
    "runs every frame in draw { ... }"

// Each gives the advice, or null.

// For the operator that `text` starts with; *length is set to its size.
const char *syntax_hint_for_operator(const char *text, size_t *length);
// For a keyword or a global of another language.
const char *syntax_hint_for_word(const char *word);
// For a method that would need a function or change its list.
const char *syntax_hint_for_method(const char *name);
