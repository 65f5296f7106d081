#include "cmd/program/program.h"

#include <math.h>
#include <stddef.h>

struct program_status program_status_of(const struct renderer *renderer) {
    const struct renderer_stats stats = renderer_stats(renderer);
    return (struct program_status){ .oldest_skipped_shown = renderer_oldest_missing_frame(renderer),
                                    .oldest_skipped_read = stats.missing_read,
                                    .tile = renderer_tile(renderer),
                                    .has_read_tile = stats.has_read_tile,
                                    .draw_calls = stats.draw_calls,
                                    .device_seconds = stats.device_seconds };
}

// The pixels are premultiplied.
static void put_over(uint8_t *pixels, struct pixel_size size, const struct color *color) {
    const size_t width = (size_t)size.width;
    unsigned behind[4];
    for (int i = 0; i < 4; i++)
        behind[i] = (unsigned)lround(255 * color->channel[i] * (i < 3 ? color->channel[3] : 1));
    for (int y = 0; y < size.height; y++, pixels += 4 * width) {
        if (image_is_opaque(&(struct image){ size.width, 1, pixels }))
            continue;
        for (uint8_t *pixel = pixels; pixel < pixels + 4 * width; pixel += 4) {
            const unsigned clearness = 255U - pixel[3];
            for (int i = 0; clearness && i < 4; i++) {
                const unsigned sum = pixel[i] + (behind[i] * clearness + 127) / 255;
                pixel[i] = (uint8_t)(sum < 255 ? sum : 255);
            }
        }
    }
}

bool program_read(struct renderer *renderer, const struct color *backdrop, uint8_t *pixels,
                  struct error *error) {
    if (!renderer_read(renderer, pixels, error))
        return false;
    if (backdrop)
        put_over(pixels,
                 (struct pixel_size){ renderer_size(renderer).width, renderer_tile(renderer).rows },
                 backdrop);
    return true;
}

struct deferred_read {
    struct pending_frame base;
    struct row_source rows;
    struct output_snapshot *snapshot;
    struct pixel_size size;
    bool has_backdrop;
    struct color backdrop;
};

static void read_row(struct row_source *rows, int y, uint8_t *row) {
    const struct deferred_read *read =
        (struct deferred_read *)((char *)rows - offsetof(struct deferred_read, rows));
    output_snapshot_read_row(read->snapshot, y, row);
    if (read->has_backdrop)
        put_over(row, (struct pixel_size){ read->size.width, 1 }, &read->backdrop);
}

static void finish_read(struct pending_frame *base, uint8_t *pixels) {
    struct deferred_read *read = (struct deferred_read *)base;
    if (pixels)
        output_snapshot_read(read->snapshot, pixels);
    output_snapshot_free(read->snapshot);
    if (pixels && read->has_backdrop)
        put_over(pixels, read->size, &read->backdrop);
    free(read);
}

struct pending_frame *program_defer_read(struct renderer *renderer, const struct color *backdrop) {
    struct output_snapshot *snapshot = renderer_snapshot(renderer);
    if (!snapshot)
        return NULL;
    struct deferred_read *read = memory_zeroed(1, sizeof *read);
    *read = (struct deferred_read){ { finish_read, &read->rows },
                                    { read_row },
                                    snapshot,
                                    renderer_size(renderer),
                                    .has_backdrop = backdrop != NULL };
    if (backdrop)
        read->backdrop = *backdrop;
    return &read->base;
}
