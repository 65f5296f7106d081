#include "cmd/job/blank_watch.h"

#include <string.h>

enum { MAX_WATCHED_PIXELS = 2048 * 2048, PIXEL_BYTES = 4 };

static bool see(struct frame_observer *self, int frame, const struct image *image,
                struct error *error) {
    (void)frame, (void)error;
    struct blank_watch *watch = (struct blank_watch *)self;
    const size_t rest = image_bytes(image) - PIXEL_BYTES;
    watch->is_blank = rest && memcmp(image->pixels, image->pixels + PIXEL_BYTES, rest) == 0;
    return true;
}

struct frame_observer *blank_watch_begin(struct blank_watch *watch,
                                         const struct output_desc *desc) {
    *watch = (struct blank_watch){ .observer = { .see = see } };

    const bool is_watched = !desc->observer && desc->first_frame == desc->last_frame &&
                            (int64_t)desc->width * desc->height <= MAX_WATCHED_PIXELS;
    return is_watched ? &watch->observer : desc->observer;
}

void blank_watch_end(const struct blank_watch *watch, const char *input, struct error *error) {
    if (watch->is_blank)
        warn(error,
             "the picture of '%s' is blank: its faces are too small, too thin, transparent or "
             "turned away",
             input);
}
