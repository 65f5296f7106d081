#include "cmd/job/player.h"

#include <string.h>

#include "cmd/job/fit.h"
#include "raster/base/clock.h"

static const double SHUTTER = 0.5; // the part of a frame's interval that motion blur covers

static struct program_status status_of(const struct player *player) {
    return player->desc.front_end->status(player->instance);
}

struct program_settings player_settings(const struct player *player) {
    return player->desc.front_end->settings(player->instance);
}

// The counters at the start of a piece of work.
struct meter {
    double thread_seconds;
    struct program_status status;
};

static struct meter meter_start(const struct player *player) {
    return (struct meter){ thread_seconds(), status_of(player) };
}

static void meter_stop(struct player *player, struct meter start) {
    const struct meter end = meter_start(player);
    const double device_seconds = end.status.device_seconds - start.status.device_seconds;
    player->stats.device_seconds += device_seconds;
    player->stats.program_seconds += end.thread_seconds - start.thread_seconds - device_seconds;
    player->stats.draw_calls += end.status.draw_calls - start.status.draw_calls;
}

// The skipped frame whose pixels the program has read, or 0. After such a read, nothing that the
// program does can be trusted.
static int misread_frame(const struct player *player) {
    return player->desc.host.is_dry_run || !player->instance
               ? 0
               : status_of(player).oldest_skipped_read;
}

static void print(struct line_printer *self, const char *text, size_t length) {
    struct player *player = (struct player *)self;
    struct line_printer *printer = player->desc.host.printer;
    if (!printer || player->is_muted || misread_frame(player) ||
        player->line_count++ < player->printed_count)
        return;
    player->printed_count++;
    printer->print(printer, text, length);
}

static bool load_instance(struct player *player, struct error *error) {
    struct program_host host = player->desc.host;
    host.printer = &player->printer;
    player->line_count = 0;
    player->instance = player->desc.front_end->load(player->desc.source, &host, error);
    return player->instance != NULL;
}

static void close_instance(struct player *player) {
    if (player->instance)
        player->desc.front_end->close(player->instance);
    player->instance = NULL;
}

bool player_load(struct player *player, const struct player_desc *desc, struct error *error) {
    *player = (struct player){ .printer = { print }, .desc = *desc };
    return load_instance(player, error);
}

void player_free(struct player *player) {
    close_instance(player);
    free(player->moment);
    free(player->sums);
    *player = (struct player){ 0 };
}

static void note_missing(struct player *player, int frame) {
    if (frame && (!player->missing_frame || frame < player->missing_frame))
        player->missing_frame = frame;
}

static bool end_step(struct player *player, bool has_run, struct meter meter) {
    player->has_failed = !has_run || misread_frame(player);
    note_missing(player, misread_frame(player));
    meter_stop(player, meter);
    return !player->has_failed;
}

static bool is_blurred(const struct player *player) {
    return player->desc.moments > 1 && player_settings(player).is_animated;
}

void player_adopt_size(struct player *player) {
    const struct program_settings settings = player_settings(player);
    if (player->desc.size.width == settings.width && player->desc.size.height == settings.height)
        return;
    player->desc.size = (struct size){ settings.width, settings.height };
    // The moments that were added up have the old size.
    player->has_picture = player->has_picture && !is_blurred(player);
}

bool player_start(struct player *player, struct error *error) {
    player->frame = player->missing_frame = 0;
    player->has_picture = false;
    const struct meter meter = meter_start(player);
    if (!end_step(player, player->desc.front_end->set_up(player->instance, error), meter))
        return false;
    if (!player->desc.size.width)
        player_adopt_size(player);
    return true;
}

static bool restart(struct player *player, struct error *error) {
    close_instance(player);
    return load_instance(player, error) && player_start(player, error);
}

bool player_rewind(struct player *player, int missing_frame, struct error *error) {
    // After a second rewind nothing is skipped, so that no program can cause a third.
    player->draw_from = player->draw_from ? 1 : missing_frame;
    return restart(player, error);
}

static bool run_moment(struct player *player, int frame, int moment, bool is_skipped,
                       struct error *error) {
    const double fraction = moment ? SHUTTER * moment / player->desc.moments : 0;
    const struct frame_step step = { frame, fraction, is_skipped };
    const struct meter meter = meter_start(player);
    return end_step(player, player->desc.front_end->run_frame(player->instance, step, error),
                    meter);
}

static void count_frame(struct player *player, int frame, bool is_skipped) {
    player->stats.frames_drawn += !is_skipped;
    if (!player->stopped_frame && status_of(player).has_stopped)
        player->stopped_frame = frame;
    if (player->desc.progress)
        progress_reach(player->desc.progress, frame);
}

// Without snapshots, every moment advances the program's state, so none may be left out.
static int lasting_moments(const struct player *player) {
    return !player->desc.front_end->save_snapshot && is_blurred(player) ? player->desc.moments : 1;
}

bool player_skip_to(struct player *player, int frame, struct error *error) {
    while (player->frame < frame) {
        const int next = ++player->frame;
        const bool is_skipped = !player->draw_from || next < player->draw_from;
        player->has_picture = false;
        for (int moment = 0, count = lasting_moments(player); moment < count; moment++)
            if (!run_moment(player, next, moment, is_skipped, error))
                return false;
        count_frame(player, next, is_skipped);
    }
    return true;
}

static size_t picture_bytes(struct size size) {
    return (size_t)size.width * (size_t)size.height * 4;
}

static bool read_picture(struct player *player, uint8_t *pixels, struct error *error) {
    const struct front_end *front_end = player->desc.front_end;
    const struct program_settings now = player_settings(player);
    const struct size size = player->desc.size;
    const struct meter meter = meter_start(player);
    bool is_read;
    if (now.width == size.width && now.height == size.height) {
        is_read = front_end->read_picture(player->instance, pixels, error);
    } else {
        warn(error, "the canvas changes its size, and is fitted to the first, %dx%d", size.width,
             size.height);
        struct image actual = { 0 };
        is_read = image_create(&actual, now.width, now.height, error) &&
                  front_end->read_picture(player->instance, actual.pixels, error) &&
                  fit_picture(&(struct image){ size.width, size.height, pixels }, &actual, error);
        image_free(&actual);
    }
    meter_stop(player, meter);
    return is_read;
}

static void clear_sums(struct player *player) {
    const size_t bytes = picture_bytes(player->desc.size);
    player->moment = memory_resize(player->moment, bytes, sizeof *player->moment);
    player->sums = memory_resize(player->sums, bytes, sizeof *player->sums);
    memset(player->sums, 0, bytes * sizeof *player->sums);
}

static bool add_to_sums(struct player *player, struct error *error) {
    if (!read_picture(player, player->moment, error))
        return false;
    for (size_t i = 0, count = picture_bytes(player->desc.size); i < count; i++)
        player->sums[i] += player->moment[i];
    return true;
}

static bool draw_moment(struct player *player, int frame, int moment, struct error *error) {
    if (!run_moment(player, frame, moment, false, error))
        return false;
    note_missing(player, status_of(player).oldest_skipped_shown);
    return true;
}

// The later moments come first and are undone, so that the program carries on from the first.
static bool draw_moments_from_snapshot(struct player *player, int frame, struct error *error) {
    const struct front_end *front_end = player->desc.front_end;
    if (!front_end->save_snapshot(player->instance, error))
        return false;
    player->is_muted = true;
    bool is_drawn = true;
    for (int moment = 1; is_drawn && moment < player->desc.moments; moment++) {
        is_drawn = draw_moment(player, frame, moment, error) && add_to_sums(player, error);
        if (is_drawn)
            front_end->restore_snapshot(player->instance);
    }
    player->is_muted = false;
    front_end->drop_snapshot(player->instance);
    return is_drawn && draw_moment(player, frame, 0, error);
}

static bool draw_moments_in_order(struct player *player, int frame, struct error *error) {
    for (int moment = 0; moment < player->desc.moments; moment++)
        if ((moment && !add_to_sums(player, error)) || !draw_moment(player, frame, moment, error))
            return false;
    return true;
}

// The moment that is drawn last stays on the canvas, and player_read() adds it to the others.
static bool draw_moments(struct player *player, int frame, struct error *error) {
    if (!is_blurred(player))
        return draw_moment(player, frame, 0, error);
    clear_sums(player);
    return player->desc.front_end->save_snapshot ? draw_moments_from_snapshot(player, frame, error)
                                                 : draw_moments_in_order(player, frame, error);
}

bool player_draw(struct player *player, int frame, struct error *error) {
    if (player->frame == frame && player->has_picture)
        return true;
    if ((player->frame >= frame && !restart(player, error)) ||
        !player_skip_to(player, frame - 1, error))
        return false;
    player->frame = frame;
    player->has_picture = draw_moments(player, frame, error);
    if (player->has_picture)
        count_frame(player, frame, false);
    return player->has_picture;
}

bool player_read(struct player *player, uint8_t *pixels, struct error *error) {
    player->has_picture = false;
    if (!is_blurred(player))
        return read_picture(player, pixels, error);
    if (!add_to_sums(player, error))
        return false;
    const unsigned moments = (unsigned)player->desc.moments;
    for (size_t i = 0, count = picture_bytes(player->desc.size); i < count; i++)
        pixels[i] = (uint8_t)((player->sums[i] + moments / 2) / moments);
    return true;
}

bool player_read_sound(struct player *player, struct buffer *samples, struct error *error) {
    const struct sample_range range =
        samples_of_frames(player->frame, player->frame, player_settings(player).fps);
    const size_t bytes = (size_t)(range.end - range.first) * sizeof(struct stereo_sample);
    return player->desc.front_end->read_sound(
        player->instance, range, (struct stereo_sample *)buffer_extend(samples, bytes), error);
}

bool player_draw_whole(struct player *player, int frame, struct error *error) {
    while (!player_draw(player, frame, error))
        if (!player->missing_frame || !player_rewind(player, player->missing_frame, error))
            return false;
    return true;
}

struct pending_frame *player_defer_read(struct player *player) {
    const struct program_settings now = player_settings(player);
    const struct size size = player->desc.size;
    if (!player->desc.front_end->defer_picture || is_blurred(player) || now.width != size.width ||
        now.height != size.height)
        return NULL;
    player->has_picture = false;
    return player->desc.front_end->defer_picture(player->instance);
}

bool player_run_until_stopped(struct player *player, int last, struct error *error) {
    while (!player->stopped_frame && player->frame < last) {
        const int next = player->frame + 1;
        const bool has_run = next == last && !player->desc.host.is_dry_run
                                 ? player_draw(player, next, error)
                                 : player_skip_to(player, next, error);
        if (!has_run &&
            (!player->missing_frame || !player_rewind(player, player->missing_frame, error)))
            return false;
    }
    return true;
}
