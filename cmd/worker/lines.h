// Cuts a stream into lines as its bytes arrive, in any encoding and with any line ends that
// text_decode() takes. A zeroed one is at the start of its stream.
#pragma once

#include "raster/base/buffer.h"
#include "raster/base/error.h"

struct lines {
    int number;     // of the line last taken, counted from 1
    bool has_ended; // nothing more will arrive

    struct buffer bytes;
    size_t start, scanned; // where the next line starts, and how far it has been searched
    const char *mark;      // the stream's byte-order mark; null until its encoding is known
    bool follows_return, is_too_long;
};

// Reads once, so it does not wait if the descriptor is ready. `name` is for messages.
bool lines_read(struct lines *lines, int descriptor, const char *name, struct error *error);

enum line_result { LINE_NOT_YET, LINE_TAKEN, LINE_REFUSED };

// Fills the empty `line` with UTF-8. A line that is over MAX_JOB_BYTES or is not text is refused,
// and the following lines can still be taken.
enum line_result lines_take(struct lines *lines, const char *name, struct buffer *line,
                            struct error *error);
void lines_free(struct lines *lines);
