#include "cmd/worker/lines.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "raster/base/encoding.h"
#include "raster/base/limits.h"

enum { READ_BYTES = 64 * 1024 };

static const char NO_MARK[] = "", LITTLE_END_MARK[] = "\xff\xfe", BIG_END_MARK[] = "\xfe\xff";

bool lines_read(struct lines *lines, int descriptor, const char *name, struct error *error) {
    struct buffer *bytes = &lines->bytes;
    const size_t kept = bytes->length - lines->start;
    if (lines->start) {
        memmove(bytes->data, bytes->data + lines->start, kept);
        buffer_truncate(bytes, kept);
        lines->scanned -= lines->start;
        lines->start = 0;
    }
    const ssize_t count = read(descriptor, buffer_extend(bytes, READ_BYTES), READ_BYTES);
    buffer_truncate(bytes, kept + (count > 0 ? (size_t)count : 0));
    lines->has_ended = count == 0;
    return count >= 0 || errno == EINTR || errno == EAGAIN ||
           fail(error, ERROR_INPUT, "cannot read '%s': %s", name, strerror(errno));
}

// UTF-16 is recognised by its byte-order mark or, as JSON starts in ASCII, by a zero byte.
static void detect_mark(struct lines *lines) {
    const char *head = lines->bytes.data;
    if (lines->bytes.length < 2) {
        lines->mark = lines->has_ended ? NO_MARK : NULL;
        return;
    }
    const bool is_little = strncmp(head, LITTLE_END_MARK, 2) == 0 || (head[0] && !head[1]);
    const bool is_big = strncmp(head, BIG_END_MARK, 2) == 0 || (!head[0] && head[1]);
    lines->mark = is_little ? LITTLE_END_MARK : is_big ? BIG_END_MARK : NO_MARK;
    if (head[0] && head[1])
        lines->start = lines->scanned = strlen(lines->mark);
}

static size_t unit_bytes(const struct lines *lines) {
    return lines->mark == NO_MARK ? 1 : 2;
}

static unsigned unit_at(const struct lines *lines, size_t at) {
    const unsigned char *bytes = (const unsigned char *)lines->bytes.data + at;
    if (lines->mark == NO_MARK)
        return bytes[0];
    return lines->mark == LITTLE_END_MARK ? bytes[0] | bytes[1] << 8 : bytes[1] | bytes[0] << 8;
}

// Scans up to the next line end, and is false if that has not arrived.
static bool find_end(struct lines *lines) {
    for (; lines->scanned + unit_bytes(lines) <= lines->bytes.length;
         lines->scanned += unit_bytes(lines)) {
        const unsigned unit = unit_at(lines, lines->scanned);
        const bool completes_pair = unit == '\n' && lines->follows_return;
        lines->follows_return = unit == '\r';
        if (completes_pair)
            lines->start += unit_bytes(lines);
        else if (unit == '\n' || unit == '\r')
            return true;
    }
    return false;
}

enum line_result lines_take(struct lines *lines, const char *name, struct buffer *line,
                            struct error *error) {
    if (!lines->mark)
        detect_mark(lines);
    if (!lines->mark)
        return LINE_NOT_YET;
    const bool has_end = find_end(lines);
    if (lines->scanned - lines->start > MAX_JOB_BYTES) {
        lines->is_too_long = true;
        lines->start = lines->scanned;
    }
    const bool is_last = lines->has_ended && (lines->scanned > lines->start || lines->is_too_long);
    if (!has_end && !is_last)
        return LINE_NOT_YET;

    buffer_add_text(line, lines->mark);
    buffer_add(line, lines->bytes.data + lines->start, lines->scanned - lines->start);
    lines->start = lines->scanned += has_end ? unit_bytes(lines) : 0;
    lines->number++;
    if (!lines->is_too_long)
        return text_decode(line, name, error) ? LINE_TAKEN : LINE_REFUSED;
    lines->is_too_long = false;
    error_set(error, ERROR_LIMIT, "the line is over the limit of %d MB for a job",
              MAX_JOB_BYTES / MEGABYTE);
    return LINE_REFUSED;
}

void lines_free(struct lines *lines) {
    buffer_free(&lines->bytes);
}
