// The rows of all the commands, written out for people.
#pragma once

#include "raster/base/buffer.h"
#include "raster/base/error.h"

// For `p5render commands [NAME]`: every command by subject or, if `name` is not null, all that is
// known of that one. An unknown name is an ERROR_USAGE that suggests the nearest.
bool reference_write_text(struct buffer *out, const char *name, struct error *error);

// The whole of docs/commands.md.
void reference_write_markdown(struct buffer *out);
