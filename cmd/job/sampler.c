#include "cmd/job/sampler.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "cmd/job/capture.h"
#include "cmd/job/write_guard.h"
#include "raster/fingerprint.h"

enum { MAX_SAMPLES = 12 };

bool sampler_check_sheet(const struct options *options, const struct files *files,
                         struct error *error) {
    const char *path = options->sheet;
    return !path ||
           (write_guard_check_names(options, error) && sheet_check_name(path, error) &&
            write_guard_check_path(options, path, error) &&
            write_guard_check_inputs(&(struct write_guard){ .written = { path } }, files, error));
}

// The first and the last frame are both among the samples.
static int frame_of(const struct sampler *sampler, size_t index) {
    const double steps = fmax(1, (double)sampler->sheet.cells.count - 1);
    const struct frame_range frames = sampler->frames;
    return frames.first + (int)lround((frames.last - frames.first) * (double)index / steps);
}

// An edition shows only the last frame of each piece.
static bool needs_thumbnail(const struct sampler *sampler, size_t index) {
    return !sampler->options->edition || index + 1 == sampler->sheet.cells.count;
}

static uint64_t digest_frame(uint64_t digest, const struct frame *frame) {
    uint8_t *row = memory_zeroed((size_t)frame->width, 4);
    for (int y = 0; y < frame->height; y++) {
        frame_read_row(frame, BACKDROP_NONE, y, row);
        digest = digest_bytes(digest, row, (size_t)frame->width * 4);
    }
    free(row);
    return digest;
}

static bool take_sample(struct sampler *sampler, size_t index, const struct frame *frame,
                        struct error *error) {
    const int edition = sampler->options->edition;
    if (edition)
        sampler->digest = digest_frame(sampler->digest, frame);
    return !needs_thumbnail(sampler, index) ||
           sheet_make_thumbnail(&sampler->sheet.cells.items[index].thumbnail, frame,
                                edition ? (size_t)edition : sampler->sheet.cells.count, error);
}

static bool see_rows(struct frame_observer *self, const struct frame *frame, struct error *error) {
    struct sampler *sampler = (struct sampler *)self;
    for (size_t i = 0; i < sampler->sheet.cells.count; i++)
        if (frame_of(sampler, i) == frame->number && !take_sample(sampler, i, frame, error))
            return false;
    return true;
}

static bool pass_on(struct frame_observer *self, int frame, const struct image *image,
                    struct error *error) {
    struct frame_observer *next = ((struct sampler *)self)->next;
    return next->see(next, frame, image, error);
}

struct frame_observer *sampler_begin(struct sampler *sampler, const struct options *options,
                                     struct frame_range frames, struct frame_observer *next) {
    if (!options->sheet && !options->edition)
        return next;
    sampler_free(sampler);
    *sampler = (struct sampler){
        { .see = next ? pass_on : NULL, .see_rows = see_rows }, next, options, .frames = frames
    };
    sheet_add_cells(&sampler->sheet, (size_t)fmin(frames.last - frames.first + 1, MAX_SAMPLES));
    return &sampler->observer;
}

static bool draw_sample(struct sampler *sampler, size_t index, struct player *player,
                        struct error *error) {
    const struct size size = player->desc.size;
    struct frame frame = { .width = size.width,
                           .height = size.height,
                           .drawn = memory_zeroed((size_t)size.width * (size_t)size.height, 4) };
    const bool is_taken = player_draw_whole(player, frame_of(sampler, index), error) &&
                          player_read(player, frame.drawn, error) &&
                          take_sample(sampler, index, &frame, error);
    frame_free(&frame);
    return is_taken;
}

static bool save_sheet(struct sampler *sampler, double fps, struct report *report) {
    const char *path = sampler->options->sheet;
    for (size_t i = 0; i < sampler->sheet.cells.count; i++) {
        const int frame = frame_of(sampler, i);
        snprintf(sampler->sheet.cells.items[i].label, MAX_SHEET_LABEL_BYTES, "frame %d, %.2f s",
                 frame, (frame - 1) / fps);
    }
    return sampler_check_sheet(sampler->options, &report->files, &report->error) &&
           sheet_save(&sampler->sheet, path, &report->error);
}

bool sampler_finish(struct sampler *sampler, struct player *player, struct report *report) {
    if (!sampler->options)
        return true;
    for (size_t i = 0; i < sampler->sheet.cells.count; i++)
        if (needs_thumbnail(sampler, i) && !sampler->sheet.cells.items[i].thumbnail.pixels &&
            !draw_sample(sampler, i, player, &report->error))
            return false;
    if (!sampler->options->edition)
        return save_sheet(sampler, player_settings(player).fps, report);
    report->digest = sampler->digest;
    report->thumbnail = image_copy(&array_last(&sampler->sheet.cells).thumbnail);
    return true;
}

void sampler_free(struct sampler *sampler) {
    sheet_free(&sampler->sheet);
    *sampler = (struct sampler){ 0 };
}
