// Reads any bytes as the lines of a batch, and each line as a job.

#include <limits.h>
#include <stdint.h>
#include <string.h>
#include <unistd.h>

#include "cmd/base/console.h"
#include "cmd/options/job_line.h"
#include "cmd/worker/lines.h"
#include "raster/base/utf8.h"

// What would go into the reply must be valid UTF-8, as JSON is.
static void check_reply_text(const char *text) {
    if (text && !utf8_is_valid(text, strlen(text)))
        abort();
}

static void read_job(const char *line) {
    struct error error = { 0 };
    struct job_line job;
    if (!job_line_parse(&job, line, &(struct options){ .device = "auto", .jobs = 1 }, &error)) {
        char *headline = message_headline("error", &error.place, error.message);
        check_reply_text(headline);
        free(headline);
    }
    check_reply_text(job.id);
    check_reply_text(job.options.output);
    job_line_free(&job);
}

static void take_lines(struct lines *lines) {
    for (enum line_result result = LINE_TAKEN; result != LINE_NOT_YET;) {
        struct buffer line = { 0 };
        result = lines_take(lines, "jobs", &line, &(struct error){ 0 });
        if (result == LINE_TAKEN)
            read_job(line.data);
        buffer_free(&line);
    }
}

// The bytes arrive in pieces, which cut through characters and pairs of line ends.
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    int ends[2];
    if (pipe(ends) != 0)
        abort();
    struct lines lines = { 0 };
    for (size_t at = 0, piece = 1; !lines.has_ended; at += piece, piece = piece * 3 % PIPE_BUF) {
        if (at >= length)
            close(ends[1]);
        else if (write(ends[1], bytes + at, piece < length - at ? piece : length - at) < 0)
            abort();
        if (!lines_read(&lines, ends[0], "jobs", &(struct error){ 0 }))
            abort();
        take_lines(&lines);
    }
    close(ends[0]);
    lines_free(&lines);
    return 0;
}
