// The results of a check as one HTML page, which holds its own pictures, style and script.
#pragma once

#include "cmd/check/suite.h"

void page_write(const struct suite *suite, struct buffer *out);
