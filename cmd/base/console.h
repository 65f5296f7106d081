// Messages on standard error, from any thread. Each is one write, so that those of several workers
// do not interleave. Control characters are replaced, so quoted text cannot steer a terminal.
#pragma once

#include <pthread.h>
#include <stddef.h>

#include "raster/base/error.h"

struct console {
    int descriptor;
    bool is_terminal, has_color;
    bool is_quiet;   // only errors and reports are shown
    bool is_verbose; // details are shown too

    // Once the wall clock has passed this, text that nobody reads is dropped, so that a full pipe
    // cannot outlast --timeout. Zero waits for ever. Set it only in a process with one thread.
    double deadline;
    bool is_stalled; // the last text was dropped

    pthread_mutex_t lock;
    bool shows_status;
};

void console_open(struct console *console, int descriptor);

void console_error(struct console *console, const struct error *error);
void console_warning(struct console *console, const struct place *place, const char *message);
// The same, for a warning that has no place.
void console_warn(struct console *console, const char *format, ...) PRINTF_LIKE(2);
void console_note(struct console *console, const char *format, ...) PRINTF_LIKE(2);
void console_detail(struct console *console, const char *format, ...) PRINTF_LIKE(2);
// Output that the user asked for, such as print() and --stats. It gets no prefix.
void console_report(struct console *console, const char *text, size_t length);

// A line at the foot of a terminal, which lasts until the next status or message. "" clears it.
void console_status(struct console *console, const char *text);
int console_columns(const struct console *console);

// A message without its excerpt or colour, as "a.txt:7:3: error: ...". The caller frees it.
char *message_headline(const char *severity, const struct place *place, const char *message);

// Fails if anything printed to standard output could not be written.
bool standard_output_flush(struct error *error);
