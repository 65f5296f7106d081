#include "cmd/job/player.h"

#include <string.h>

#include "raster/base/clock.h"
#include "render/renderer.h"

static const double SHUTTER = 0.5; // the part of a frame's interval that motion blur covers

// The counters at the start of a piece of work.
struct meter {
    double thread_seconds, device_seconds;
    uint64_t draw_calls;
};

static struct meter meter_start(const struct player *player) {
    return (struct meter){ thread_seconds(), player->renderer->device_seconds,
                           player->renderer->draw_calls };
}

static void meter_stop(struct player *player, struct meter start) {
    const struct meter end = meter_start(player);
    const double device_seconds = end.device_seconds - start.device_seconds;
    player->effort.device_seconds += device_seconds;
    player->effort.scene_seconds += end.thread_seconds - start.thread_seconds - device_seconds;
    player->effort.draw_calls += end.draw_calls - start.draw_calls;
}

// Not zero once the scene has read pixels that were never drawn, after which it may do anything.
static int misread_frame(const struct player *player) {
    return player->desc.is_dry ? 0 : player->renderer->oldest_missing_read;
}

static void print(struct printer *self, const char *text, size_t length) {
    struct player *player = (struct player *)self;
    struct printer *printer = player->desc.sketch.printer;
    if (!printer || misread_frame(player) || player->line_count++ < player->printed_count)
        return;
    player->printed_count++;
    printer->print(printer, text, length);
}

static bool load_sketch(struct player *player, struct error *error) {
    struct sketch_desc desc = player->desc.sketch;
    desc.assets = player->desc.context->assets;
    desc.printer = &player->printer;
    player->sketch = sketch_load(&desc, error);
    return player->sketch != NULL;
}

static void free_sketch(struct player *player) {
    sketch_free(player->sketch);
    renderer_destroy(player->renderer);
    player->sketch = NULL;
    player->renderer = NULL;
}

bool player_load(struct player *player, const struct player_desc *desc, struct error *error) {
    *player = (struct player){ .printer = { print }, .desc = *desc };
    return load_sketch(player, error);
}

void player_free(struct player *player) {
    free_sketch(player);
    free(player->moment);
    free(player->sums);
    *player = (struct player){ 0 };
}

static void note_missing(struct player *player, int frame) {
    if (frame && (!player->missing_frame || frame < player->missing_frame))
        player->missing_frame = frame;
}

static bool end_frame(struct player *player, bool has_run, struct meter meter,
                      struct error *error) {
    player->has_failed =
        !has_run || !renderer_end_frame(player->renderer, error) || misread_frame(player);
    note_missing(player, misread_frame(player));
    meter_stop(player, meter);
    return !player->has_failed;
}

bool player_start(struct player *player, struct error *error) {
    player->renderer = renderer_create(&(struct renderer_desc){
        .device = player->desc.is_dry ? NULL : &player->desc.context->device,
        .fonts = player->desc.context->fonts,
        .flushes_each_shape = getenv("P5RENDER_NO_BATCHING") != NULL,
    });
    player->frame = player->missing_frame = 0;
    player->line_count = 0;
    const struct meter meter = meter_start(player);
    return end_frame(player, sketch_setup(player->sketch, player->renderer, error), meter, error);
}

bool player_rewind(struct player *player, int missing_frame, struct error *error) {
    // Wrong twice, it stops guessing, so that no scene can make it start again and again.
    player->draw_from = player->draw_from ? 1 : missing_frame;
    free_sketch(player);
    return load_sketch(player, error) && player_start(player, error);
}

static bool run_moment(struct player *player, int frame, double fraction, bool skip,
                       struct error *error) {
    const struct meter meter = meter_start(player);
    renderer_begin_frame(player->renderer, frame, skip);
    return end_frame(player, sketch_draw(player->sketch, frame, fraction, error), meter, error);
}

static bool run_frame(struct player *player, int frame, bool skip, struct error *error) {
    player->frame = frame;
    if (!run_moment(player, frame, 0, skip, error))
        return false;
    player->effort.frames_drawn += !skip;
    if (player->desc.progress)
        progress_reach(player->desc.progress, frame);
    return true;
}

bool player_pass(struct player *player, int frame, struct error *error) {
    while (player->frame < frame) {
        const int next = player->frame + 1;
        if (!run_frame(player, next, !player->draw_from || next < player->draw_from, error))
            return false;
    }
    return true;
}

static bool read_canvas(struct player *player, uint8_t *pixels, struct error *error) {
    const struct meter meter = meter_start(player);
    const bool is_read = renderer_read(player->renderer, pixels, error);
    meter_stop(player, meter);
    return is_read;
}

static bool is_blurred(const struct player *player) {
    return player->desc.moments > 1 && sketch_is_animated(player->sketch);
}

static size_t picture_bytes(const struct player *player) {
    const struct pixel_size size = renderer_size(player->renderer);
    return (size_t)size.width * (size_t)size.height * 4;
}

static bool add_moment(struct player *player, struct error *error) {
    if (!read_canvas(player, player->moment, error))
        return false;
    for (size_t i = 0, count = picture_bytes(player); i < count; i++)
        player->sums[i] += player->moment[i];
    return true;
}

// Each leaves no trace but in the sums. The first moment comes after them, and carries on.
static bool draw_later_moments(struct player *player, int frame, struct error *error) {
    const size_t bytes = picture_bytes(player);
    player->moment = memory_resize(player->moment, bytes, sizeof *player->moment);
    player->sums = memory_resize(player->sums, bytes, sizeof *player->sums);
    memset(player->sums, 0, bytes * sizeof *player->sums);
    if (!renderer_save(player->renderer, error))
        return false;
    struct sketch_state *state = sketch_save(player->sketch);
    sketch_set_printer(player->sketch, NULL);

    bool is_drawn = true;
    for (int i = 1; is_drawn && i < player->desc.moments; i++) {
        is_drawn = run_moment(player, frame, SHUTTER * i / player->desc.moments, false, error) &&
                   add_moment(player, error);
        if (is_drawn) {
            note_missing(player, renderer_oldest_missing_frame(player->renderer));
            renderer_restore(player->renderer);
            sketch_restore(player->sketch, state);
        }
    }
    sketch_set_printer(player->sketch, &player->printer);
    sketch_state_free(player->sketch, state);
    renderer_forget(player->renderer);
    return is_drawn;
}

bool player_draw(struct player *player, int frame, struct error *error) {
    if (!player_pass(player, frame - 1, error) ||
        (is_blurred(player) && !draw_later_moments(player, frame, error)) ||
        !run_frame(player, frame, false, error))
        return false;
    note_missing(player, renderer_oldest_missing_frame(player->renderer));
    return true;
}

bool player_read(struct player *player, uint8_t *pixels, struct error *error) {
    if (!is_blurred(player))
        return read_canvas(player, pixels, error);
    if (!add_moment(player, error))
        return false;
    const unsigned moments = (unsigned)player->desc.moments;
    for (size_t i = 0, count = picture_bytes(player); i < count; i++)
        pixels[i] = (uint8_t)((player->sums[i] + moments / 2) / moments);
    return true;
}
