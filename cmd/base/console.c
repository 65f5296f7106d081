#include "cmd/base/console.h"

#include <errno.h>
#include <math.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/time.h>
#include <unistd.h>

#include "raster/base/buffer.h"
#include "raster/base/clock.h"
#include "raster/base/memory.h"
#include "raster/base/utf8.h"

enum { DEFAULT_COLUMNS = 80, CONTROL_PICTURES = 0x2400, WRITE_TICK_MICROSECONDS = 20000 };

static const double GRACE_SECONDS = 0.5; // how long a slow reader gets, even past the deadline

static const char CLEAR_LINE[] = "\r\033[K";

struct ansi_colors {
    const char *place, *severity, *caret, *reset;
};

static const struct ansi_colors PLAIN = { "", "", "", "" };
static const struct ansi_colors RED = { "\033[1m", "\033[1;31m", "\033[1;32m", "\033[0m" };
static const struct ansi_colors YELLOW = { "\033[1m", "\033[1;33m", "\033[1;32m", "\033[0m" };

void console_open(struct console *console, int descriptor) {
    const char *terminal = getenv("TERM"), *no_color = getenv("NO_COLOR");
    *console = (struct console){ .descriptor = descriptor, .lock = PTHREAD_MUTEX_INITIALIZER };
    console->is_terminal = isatty(descriptor) && !(terminal && strcmp(terminal, "dumb") == 0);
    console->has_color = console->is_terminal && !(no_color && *no_color);
}

static bool is_within(uint32_t character, uint32_t first, uint32_t last) {
    return character >= first && character <= last;
}

// Replaces a control character by exactly one other, so that a caret stays aligned.
static uint32_t sanitize(uint32_t character) {
    if (character < ' ' && character != '\t' && character != '\n')
        return CONTROL_PICTURES + character;
    const bool is_control = is_within(character, 0x7f, 0x9f);
    const bool changes_direction =
        is_within(character, 0x202a, 0x202e) || is_within(character, 0x2066, 0x2069);
    return is_control || changes_direction ? UTF8_REPLACEMENT : character;
}

// Later lines get `indent`, so that quoted text cannot pass for a message of its own.
static void add_sanitized(struct buffer *out, const char *text, size_t length, const char *indent) {
    for (const char *end = text + length; text < end;) {
        const uint32_t character = sanitize(utf8_next(&text, end));
        char bytes[UTF8_MAX_BYTES];
        buffer_add(out, bytes, (size_t)utf8_encode(character, bytes));
        if (character == '\n')
            buffer_add_text(out, indent);
    }
}

static void add_text(struct buffer *out, const char *text) {
    add_sanitized(out, text, strlen(text), "  ");
}

// Blanks that are as wide as `character` on a terminal. wcwidth() would need a locale.
static const char *blank_for(uint32_t character) {
    if (character == '\t')
        return "\t";
    if (is_within(character, 0x300, 0x36f))
        return "";
    const bool is_wide = is_within(character, 0x2e80, 0xd7a3) ||
                         is_within(character, 0xff01, 0xff60) ||
                         is_within(character, 0x1f300, 0x3ffff);
    return is_wide ? "  " : " ";
}

static void add_excerpt(struct buffer *out, const struct place *place,
                        const struct ansi_colors *palette) {
    const size_t start = out->length;
    buffer_format(out, "  %d", place->line);
    const int margin = (int)(out->length - start);
    buffer_add_text(out, " | ");
    add_text(out, place->excerpt);
    buffer_add_text(out, "\n");
    if (!place->column)
        return;

    buffer_format(out, "%*s | ", margin, "");
    const char *caret = utf8_skip(place->excerpt, (size_t)place->caret);
    for (const char *cursor = place->excerpt; cursor < caret;)
        buffer_add_text(out, blank_for(utf8_next(&cursor, caret)));
    buffer_format(out, "%s^", palette->caret);
    for (int i = 1; i < place->caret_width; i++)
        buffer_add_text(out, "~");
    buffer_format(out, "%s\n", palette->reset);
}

static void add_headline(struct buffer *out, const char *severity, const struct place *place,
                         const char *message, const struct ansi_colors *palette) {
    buffer_add_text(out, palette->place);
    add_text(out, place->line ? place->path : "p5render");
    if (place->line)
        buffer_format(out, ":%d", place->line);
    if (place->line && place->column)
        buffer_format(out, ":%d", place->column);
    buffer_format(out, ": %s%s:%s ", palette->severity, severity, palette->reset);
    add_text(out, message);
}

char *message_headline(const char *severity, const struct place *place, const char *message) {
    struct buffer out = { 0 };
    add_headline(&out, severity, place, message, &PLAIN);
    return out.data;
}

static void ignore_signal(int number) {
    (void)number;
}

// The descriptor is shared with other processes, so it cannot be made non-blocking. A timer
// interrupts the write instead.
static ssize_t write_briefly(int descriptor, const char *bytes, size_t length) {
    const struct timeval tick = { .tv_usec = WRITE_TICK_MICROSECONDS };
    sigset_t alarms;
    sigemptyset(&alarms);
    sigaddset(&alarms, SIGALRM);
    pthread_sigmask(SIG_UNBLOCK, &alarms, NULL);
    struct sigaction earlier;
    struct itimerval earlier_timer;
    sigaction(SIGALRM, &(struct sigaction){ .sa_handler = ignore_signal }, &earlier);
    setitimer(ITIMER_REAL, &(struct itimerval){ tick, tick }, &earlier_timer);
    const ssize_t written = write(descriptor, bytes, length);
    const int cause = errno;
    setitimer(ITIMER_REAL, &earlier_timer, NULL);
    sigaction(SIGALRM, &earlier, NULL);
    errno = cause;
    return written;
}

// There is nowhere to report a failure to write here.
static void write_all(struct console *console, const char *bytes, size_t length) {
    const double grace = console->is_stalled ? 0 : GRACE_SECONDS;
    const double deadline =
        console->deadline > 0 ? fmax(console->deadline, wall_seconds() + grace) : INFINITY;
    while (length > 0) {
        const ssize_t written = isinf(deadline) ? write(console->descriptor, bytes, length)
                                                : write_briefly(console->descriptor, bytes, length);
        if (written < 0 && errno != EINTR)
            return;
        bytes += written > 0 ? written : 0;
        length -= written > 0 ? (size_t)written : 0;
        console->is_stalled = length > 0 && wall_seconds() >= deadline;
        if (console->is_stalled)
            return;
    }
}

// Frees `text`.
static void emit(struct console *console, struct buffer *text, bool is_status) {
    pthread_mutex_lock(&console->lock);
    if (console->shows_status && !is_status)
        write_all(console, CLEAR_LINE, strlen(CLEAR_LINE));
    write_all(console, text->data, text->length);
    console->shows_status = is_status;
    pthread_mutex_unlock(&console->lock);
    buffer_free(text);
}

static void emit_message(struct console *console, const char *severity, const struct place *place,
                         const char *message, const struct ansi_colors *colors) {
    const struct ansi_colors *palette = console->has_color ? colors : &PLAIN;
    struct buffer out = { 0 };
    // Further lines, such as a stack, go below the excerpt.
    const char *details = message + strcspn(message, "\n");
    char *summary = string_format("%.*s", (int)(details - message), message);
    add_headline(&out, severity, place, summary, palette);
    free(summary);
    buffer_add_text(&out, "\n");
    if (place->line && place->excerpt[0])
        add_excerpt(&out, place, palette);
    if (*details) {
        buffer_add_text(&out, "  ");
        add_text(&out, details + 1);
        buffer_add_text(&out, "\n");
    }
    emit(console, &out, false);
}

void console_error(struct console *console, const struct error *error) {
    emit_message(console, "error", &error->place, error->message, &RED);
}

void console_warning(struct console *console, const struct place *place, const char *message) {
    if (!console->is_quiet)
        emit_message(console, "warning", place, message, &YELLOW);
}

void console_warn(struct console *console, const char *format, ...) {
    char message[MAX_MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    console_warning(console, &(struct place){ 0 }, message);
}

static void emit_remark(struct console *console, const char *format, va_list arguments) {
    char message[MAX_MESSAGE_BYTES];
    vsnprintf(message, sizeof message, format, arguments);
    struct buffer out = { 0 };
    buffer_add_text(&out, "p5render: ");
    add_text(&out, message);
    buffer_add_text(&out, "\n");
    emit(console, &out, false);
}

void console_note(struct console *console, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    if (!console->is_quiet)
        emit_remark(console, format, arguments);
    va_end(arguments);
}

void console_detail(struct console *console, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    if (console->is_verbose)
        emit_remark(console, format, arguments);
    va_end(arguments);
}

void console_report(struct console *console, const char *text, size_t length) {
    struct buffer out = { 0 };
    add_sanitized(&out, text, length, "");
    buffer_add_text(&out, "\n");
    emit(console, &out, false);
}

void console_status(struct console *console, const char *text) {
    if (!console->is_terminal || console->is_quiet)
        return;
    struct buffer out = { 0 };
    buffer_format(&out, "\r%s\033[K", text);
    emit(console, &out, true);
}

int console_columns(const struct console *console) {
    struct winsize size = { 0 };
    ioctl(console->descriptor, TIOCGWINSZ, &size);
    return size.ws_col ? size.ws_col : DEFAULT_COLUMNS;
}

bool standard_output_flush(struct error *error) {
    if (fflush(stdout) != 0 || ferror(stdout))
        return fail(error, ERROR_SYSTEM, "cannot write to standard output: %s", strerror(errno));
    return true;
}
