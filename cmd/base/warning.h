// Which warnings are repeats of one another.
#pragma once

#include <stdbool.h>

// The part of a message or headline that tells it from other warnings. That is all of it, unless
// it names one case "and any others": then it speaks for every warning that ends the same.
const char *warning_identity(const char *message);

bool warnings_are_alike(const char *a, const char *b);
