#include "cmd/job/blank_watch.h"

#include <string.h>

#include "raster/base/memory.h"
#include "raster/write/frame.h"

enum { PIXEL_BYTES = 4 };

static bool is_one_color(const struct frame *frame) {
    const size_t row_bytes = (size_t)frame->width * PIXEL_BYTES;
    // The picture's first pixel stays in front of the row.
    uint8_t *pixels = memory_zeroed(PIXEL_BYTES + row_bytes, 1), *row = pixels + PIXEL_BYTES;
    bool is_even = frame->width > 1 || frame->height > 1;
    for (int y = 0; is_even && y < frame->height; y++) {
        frame_read_row(frame, BACKDROP_NONE, y, row);
        if (y == 0)
            memcpy(pixels, row, PIXEL_BYTES);
        is_even = memcmp(pixels, row, row_bytes) == 0;
    }
    free(pixels);
    return is_even;
}

static bool see_rows(struct frame_observer *self, const struct frame *frame, struct error *error) {
    (void)error;
    struct blank_watch *watch = (struct blank_watch *)self;
    watch->has_frame = true;
    watch->has_content = watch->has_content || !is_one_color(frame);
    return true;
}

struct frame_observer *blank_watch_begin(struct blank_watch *watch,
                                         const struct output_desc *desc) {
    *watch = (struct blank_watch){ .observer = { .see_rows = see_rows } };
    return desc->observer ? desc->observer : &watch->observer;
}

void blank_watch_end(const struct blank_watch *watch, const char *input, struct error *error) {
    if (watch->has_frame && !watch->has_content)
        warn(error,
             "the picture of '%s' is blank: its faces are too small, too thin, transparent or "
             "turned away",
             input);
}
