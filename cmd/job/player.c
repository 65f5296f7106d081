#include "cmd/job/player.h"

#include <math.h>

#include "raster/base/clock.h"
#include "raster/base/limits.h"

struct program_status player_status(const struct player *player) {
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
    return (struct meter){ thread_seconds(), player_status(player) };
}

static void meter_stop(struct player *player, struct meter start) {
    const struct meter end = meter_start(player);
    const double device_seconds = end.status.device_seconds - start.status.device_seconds;
    player->stats.device_seconds += device_seconds;
    player->stats.program_seconds += end.thread_seconds - start.thread_seconds - device_seconds;
    player->stats.draw_calls += end.status.draw_calls - start.status.draw_calls;
}

// The frame whose pixels the program has read though they were skipped, or held only in part; or 0.
// After such a read, nothing that the program does can be trusted.
static int misread_frame(const struct player *player) {
    if (player->desc.host.is_dry_run || !player->instance)
        return 0;
    const struct program_status status = player_status(player);
    if (status.has_read_tile && !status.oldest_skipped_read)
        return player->frame ? player->frame : 1;
    return status.oldest_skipped_read;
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
    host.tiling = &player->tiling;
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
    const char *forced = getenv("P5RENDER_TILE_ROWS");
    const int rows = forced ? (int)fmax(0, fmin(strtod(forced, NULL), MAX_WEBGL_SIDE)) : 0;
    *player = (struct player){
        .printer = { print },
        .desc = *desc,
        .tiling = { .is_preferred = desc->prefers_tiles || rows,
                    .is_blurred = desc->moments > 1,
                    .forced_rows = rows },
    };
    return load_instance(player, error);
}

void player_free(struct player *player) {
    close_instance(player);
    exposure_free(&player->exposure);
    *player = (struct player){ 0 };
}

void player_note_missing(struct player *player, int frame) {
    if (frame && (!player->missing_frame || frame < player->missing_frame))
        player->missing_frame = frame;
}

static bool end_step(struct player *player, bool has_run, struct meter meter) {
    player->has_failed = !has_run || misread_frame(player);
    player_note_missing(player, misread_frame(player));
    if (player_status(player).has_read_tile)
        player->tiling.is_preferred = false;
    meter_stop(player, meter);
    return !player->has_failed;
}

bool player_is_blurred(const struct player *player) {
    return player->desc.moments > 1 && player_settings(player).is_animated;
}

void player_adopt_size(struct player *player) {
    const struct program_settings settings = player_settings(player);
    if (player->desc.size.width == settings.width && player->desc.size.height == settings.height)
        return;
    player->desc.size = (struct size){ settings.width, settings.height };
    // The moments that were added up have the old size.
    player->has_picture = player->has_picture && !player_is_blurred(player);
}

static bool set_up(struct player *player, struct error *error) {
    player->frame = player->missing_frame = 0;
    player->has_picture = false;
    const struct meter meter = meter_start(player);
    return end_step(player, player->desc.front_end->set_up(player->instance, error), meter);
}

static bool reload(struct player *player, struct error *error) {
    close_instance(player);
    return load_instance(player, error);
}

bool player_start(struct player *player, struct error *error) {
    // If set-up reads its canvas and that is a tile, it runs again without tiles.
    if (!set_up(player, error) &&
        !(player_status(player).has_read_tile && reload(player, error) && set_up(player, error)))
        return false;
    if (!player->desc.size.width)
        player_adopt_size(player);
    return true;
}

bool player_restart(struct player *player, struct error *error) {
    return reload(player, error) && player_start(player, error);
}

bool player_avoid_tiles(struct player *player, struct error *error) {
    const bool is_tiled = player_status(player).tile.count > 1 && player->tiling.is_preferred;
    player->desc.prefers_tiles = false;
    if (player->tiling.forced_rows)
        return true;
    player->tiling.is_preferred = false;
    return !is_tiled || player_restart(player, error);
}

bool player_rewind(struct player *player, int missing_frame, struct error *error) {
    // After a second rewind nothing is skipped, so that no program can cause a third.
    player->draw_from = player->draw_from ? 1 : missing_frame;
    return player_restart(player, error);
}

bool player_run_step(struct player *player, struct frame_step step, struct error *error) {
    const struct meter meter = meter_start(player);
    return end_step(player, player->desc.front_end->run_frame(player->instance, step, error),
                    meter);
}

bool player_run_moment(struct player *player, int frame, int moment, bool is_skipped,
                       struct error *error) {
    const double degrees = player->desc.shutter > 0 ? player->desc.shutter : DEFAULT_SHUTTER;
    const double fraction = moment ? degrees / 360 * moment / player->desc.moments : 0;
    return player_run_step(player, (struct frame_step){ frame, fraction, is_skipped }, error);
}

void player_count_frame(struct player *player, int frame, bool is_skipped) {
    player->stats.frames_drawn += !is_skipped;
    if (!player->stopped_frame && player_status(player).has_stopped)
        player->stopped_frame = frame;
    if (player->desc.progress)
        progress_reach(player->desc.progress, frame);
}

// Without snapshots, every moment advances the program's state, so none may be left out.
static int lasting_moments(const struct player *player) {
    return !player->desc.front_end->save_snapshot && player_is_blurred(player)
               ? player->desc.moments
               : 1;
}

bool player_skip_to(struct player *player, int frame, struct error *error) {
    while (player->frame < frame) {
        const int next = ++player->frame;
        const bool is_skipped = !player->draw_from || next < player->draw_from;
        player->has_picture = false;
        for (int moment = 0, count = lasting_moments(player); moment < count; moment++)
            if (!player_run_moment(player, next, moment, is_skipped, error))
                return false;
        player_count_frame(player, next, is_skipped);
    }
    return true;
}

bool player_read_held(struct player *player, uint8_t *pixels, struct error *error) {
    const struct meter meter = meter_start(player);
    const bool is_read = player->desc.front_end->read_picture(player->instance, pixels, error);
    meter_stop(player, meter);
    return is_read;
}
