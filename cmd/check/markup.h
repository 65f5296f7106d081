// Writing text into XML and HTML.
#pragma once

#include "raster/base/buffer.h"

// Adds `before`, which is markup, then `text`, then `after`, which is markup too. Whatever the text
// holds, it stays text in an element and in a quoted attribute. Bytes that are not UTF-8 and
// control characters are spelt out, as \x1b.
void markup_add(struct buffer *out, const char *before, const char *text, const char *after);
