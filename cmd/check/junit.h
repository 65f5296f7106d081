// The results of a check as JUnit XML, with a test case for each input.
#pragma once

#include "cmd/check/suite.h"

void junit_write(const struct suite *suite, struct buffer *out);
