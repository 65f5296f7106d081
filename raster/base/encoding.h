// Text as editors save it, turned into the one form that all the readers take.
#pragma once

#include "raster/base/buffer.h"
#include "raster/base/error.h"

// Rewrites `text` as valid UTF-8 with LF line ends, no byte-order mark and no zero byte inside.
// It may come as UTF-8, UTF-16 or, with a warning, Windows-1252. `name` is for messages.
bool text_decode(struct buffer *text, const char *name, struct error *error);

// The same, but the line ends stay as they are.
bool text_to_utf8(struct buffer *text, const char *name, struct error *error);

// Turns no-break spaces into plain ones, for formats in which they can only be a slip.
void text_plain_spaces(struct buffer *text);
