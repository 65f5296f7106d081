#include "cmd/job/progress.h"

#include <math.h>

#include "raster/base/buffer.h"
#include "raster/base/clock.h"

enum { MIN_BAR_WIDTH = 8, MAX_BAR_WIDTH = 40 };

static const double DELAY_SECONDS = 0.5; // a shorter render needs no bar
static const double REFRESH_SECONDS = 0.1;

struct progress progress_begin(struct console *console) {
    return (struct progress){ .console = console, .next_showing = wall_seconds() + DELAY_SECONDS };
}

static void add_time_left(struct buffer *text, double seconds_left) {
    const long seconds = lround(ceil(seconds_left));
    if (seconds >= 3600)
        buffer_format(text, "  %ld:%02ld", seconds / 3600, seconds / 60 % 60);
    else
        buffer_format(text, "  %ld", seconds / 60);
    buffer_format(text, ":%02ld left", seconds % 60);
}

static void add_bar(struct buffer *text, int width, double fraction) {
    buffer_add_text(text, "  [");
    for (int i = 0; i < width; i++)
        buffer_add_text(text, i + 0.5 < fraction * width ? "#" : "-");
    buffer_add_text(text, "]");
}

static void show(const struct progress *progress, int frame, double now) {
    const bool is_seeking = frame < progress->frames.first;
    const struct frame_range run =
        is_seeking ? (struct frame_range){ 1, progress->frames.first } : progress->frames;
    const int done = frame - run.first + 1, total = run.last - run.first + 1;

    struct buffer text = { 0 };
    buffer_format(&text, "%s %d/%d", is_seeking ? "seeking" : "frame", done, total);
    if (frame > progress->timed_frame) {
        const double rate = (frame - progress->timed_frame) / (now - progress->timed_since);
        buffer_format(&text, "  %.1f fps", rate);
        add_time_left(&text, (total - done) / rate);
    }
    // A line that wraps cannot be written over.
    const int columns = console_columns(progress->console) - 1;
    const int room = columns - (int)text.length - (int)sizeof "  []";
    if (room >= MIN_BAR_WIDTH)
        add_bar(&text, room < MAX_BAR_WIDTH ? room : MAX_BAR_WIDTH, (double)done / total);
    if (text.length > (size_t)columns)
        buffer_truncate(&text, (size_t)columns);
    console_status(progress->console, text.data);
    buffer_free(&text);
}

void progress_reach(struct progress *progress, int frame) {
    if (!progress->console || !progress->console->is_terminal)
        return;
    const double now = wall_seconds();
    if (frame == 1 || frame == progress->frames.first) {
        progress->timed_frame = frame;
        progress->timed_since = now;
    }
    if (now < progress->next_showing)
        return;
    show(progress, frame, now);
    progress->is_shown = true;
    progress->next_showing = now + REFRESH_SECONDS;
}

void progress_end(struct progress *progress) {
    if (progress->is_shown)
        console_status(progress->console, "");
    progress->is_shown = false;
}
