#include "cmd/job/player.h"

#include <math.h>
#include <string.h>
#include <sys/param.h>

#include "cmd/job/fit.h"
#include "raster/base/clock.h"
#include "raster/base/limits.h"
#include "raster/fingerprint.h"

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

// The frame whose pixels the program has read though they were skipped, or held only in part; or 0.
// After such a read, nothing that the program does can be trusted.
static int misread_frame(const struct player *player) {
    if (player->desc.host.is_dry_run || !player->instance)
        return 0;
    const struct program_status status = status_of(player);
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

static void note_missing(struct player *player, int frame) {
    if (frame && (!player->missing_frame || frame < player->missing_frame))
        player->missing_frame = frame;
}

static bool end_step(struct player *player, bool has_run, struct meter meter) {
    player->has_failed = !has_run || misread_frame(player);
    note_missing(player, misread_frame(player));
    if (status_of(player).has_read_tile)
        player->tiling.is_preferred = false;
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
        !(status_of(player).has_read_tile && reload(player, error) && set_up(player, error)))
        return false;
    if (!player->desc.size.width)
        player_adopt_size(player);
    return true;
}

static bool restart(struct player *player, struct error *error) {
    return reload(player, error) && player_start(player, error);
}

bool player_avoid_tiles(struct player *player, struct error *error) {
    const bool is_tiled = status_of(player).tile.count > 1 && player->tiling.is_preferred;
    player->desc.prefers_tiles = false;
    if (player->tiling.forced_rows)
        return true;
    player->tiling.is_preferred = false;
    return !is_tiled || restart(player, error);
}

bool player_rewind(struct player *player, int missing_frame, struct error *error) {
    // After a second rewind nothing is skipped, so that no program can cause a third.
    player->draw_from = player->draw_from ? 1 : missing_frame;
    return restart(player, error);
}

static bool run_step(struct player *player, struct frame_step step, struct error *error) {
    const struct meter meter = meter_start(player);
    return end_step(player, player->desc.front_end->run_frame(player->instance, step, error),
                    meter);
}

static bool run_moment(struct player *player, int frame, int moment, bool is_skipped,
                       struct error *error) {
    const double degrees = player->desc.shutter > 0 ? player->desc.shutter : DEFAULT_SHUTTER;
    const double fraction = moment ? degrees / 360 * moment / player->desc.moments : 0;
    return run_step(player, (struct frame_step){ frame, fraction, is_skipped }, error);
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

static size_t picture_bytes(int width, int height) {
    return (size_t)width * (size_t)height * 4;
}

static bool has_own_size(const struct player *player) {
    const struct program_settings now = player_settings(player);
    return now.width == player->desc.size.width && now.height == player->desc.size.height;
}

// The rows that the instance holds, as they are.
static bool read_held(struct player *player, uint8_t *pixels, struct error *error) {
    const struct meter meter = meter_start(player);
    const bool is_read = player->desc.front_end->read_picture(player->instance, pixels, error);
    meter_stop(player, meter);
    return is_read;
}

typedef bool picture_reader(struct player *player, uint8_t *pixels, struct error *error);

// Fits what `read` gives to the size of the player's pictures.
static bool read_fitted(struct player *player, picture_reader *read, uint8_t *pixels,
                        struct error *error) {
    if (has_own_size(player))
        return read(player, pixels, error);
    const struct program_settings now = player_settings(player);
    const struct size size = player->desc.size;
    warn(error, "the canvas changes its size, and is fitted to the first, %dx%d", size.width,
         size.height);
    struct image actual = { 0 };
    const bool is_read =
        image_create(&actual, now.width, now.height, error) && read(player, actual.pixels, error) &&
        fit_picture(&(struct image){ size.width, size.height, pixels }, &actual, error);
    image_free(&actual);
    return is_read;
}

// Into the exposure's buffer. A tile cannot be fitted until the picture is whole.
static bool read_moment(struct player *player, struct error *error) {
    const struct tile tile = status_of(player).tile;
    const struct size size = tile.count > 1
                                 ? (struct size){ player_settings(player).width, tile.rows }
                                 : player->desc.size;
    uint8_t *pixels = exposure_next(&player->exposure, picture_bytes(size.width, size.height));
    return tile.count > 1 ? read_held(player, pixels, error)
                          : read_fitted(player, read_held, pixels, error);
}

static bool add_moment(struct player *player, struct error *error) {
    if (!read_moment(player, error))
        return false;
    exposure_add(&player->exposure);
    return true;
}

static bool draw_moment(struct player *player, int frame, int moment, struct error *error) {
    if (!run_moment(player, frame, moment, false, error))
        return false;
    note_missing(player, status_of(player).oldest_skipped_shown);
    return true;
}

// Draws from the snapshot with the time of `frame` and the number of another, and digests that.
static bool probe(struct player *player, int frame, int number, uint64_t *digest) {
    struct error ignored = { 0 };
    if (!run_step(player, (struct frame_step){ .frame = number, .fraction = frame - number },
                  &ignored) ||
        !read_moment(player, &ignored))
        return false;
    player->desc.front_end->restore_snapshot(player->instance);
    *digest = digest_bytes(0, player->exposure.moment, player->exposure.bytes);
    return true;
}

// Moments that are all alike may be a still passage, or motion that blur cannot follow. It is
// motion if three frame numbers give three pictures at one time; a cut or a flash gives only two.
static bool warn_of_frame_count(struct player *player, int frame, struct error *error) {
    if (player->has_probed || !player->exposure.is_still ||
        !strstr(player->desc.source->text, "frameCount"))
        return true;
    const int step = frame > 2 ? -1 : 1;
    uint64_t digests[3];
    for (int i = 0; i < 3; i++) {
        if (!probe(player, frame, frame + i * step, &digests[i])) {
            // The program need not work with such numbers, so the frame is tried again without.
            player->has_probed = true;
            note_missing(player, frame);
            return false;
        }
        if (i == 0 ? !exposure_matches(&player->exposure)
                   : digests[i] == digests[0] || digests[i] == digests[i - 1])
            return true;
    }
    player->has_probed = true;
    warn(error,
         "--motion-blur finds every moment of a frame alike, because the %s moves by "
         "frameCount; move it by time, millis() or progress",
         player->desc.front_end->noun);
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
        is_drawn = draw_moment(player, frame, moment, error) && add_moment(player, error);
        if (is_drawn)
            front_end->restore_snapshot(player->instance);
    }
    is_drawn = is_drawn && warn_of_frame_count(player, frame, error);
    player->is_muted = false;
    front_end->drop_snapshot(player->instance);
    return is_drawn && draw_moment(player, frame, 0, error);
}

static bool draw_moments_in_order(struct player *player, int frame, struct error *error) {
    for (int moment = 0; moment < player->desc.moments; moment++)
        if ((moment && !add_moment(player, error)) || !draw_moment(player, frame, moment, error))
            return false;
    return true;
}

// The moment that is drawn last stays on the canvas, and player_read() adds it to the others.
static bool draw_moments(struct player *player, int frame, struct error *error) {
    if (!is_blurred(player))
        return draw_moment(player, frame, 0, error);
    exposure_clear(&player->exposure);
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

static bool read_blurred(struct player *player, uint8_t *pixels, struct error *error) {
    if (!add_moment(player, error))
        return false;
    exposure_average(&player->exposure, pixels);
    return true;
}

// A new instance skips the earlier frames, so it may need rewinding where the last one did not.
static bool draw_tile(struct player *player, int index, struct error *error) {
    const int frame = player->frame;
    player->tiling.index = index;
    bool is_drawn = restart(player, error) && player_draw_whole(player, frame, error);
    while (is_drawn && player->missing_frame)
        is_drawn = player_rewind(player, player->missing_frame, error) &&
                   player_draw_whole(player, frame, error);
    return is_drawn;
}

// It begins with the tile that has been drawn, and the next frame goes on from the last.
static bool read_tiles(struct player *player, uint8_t *pixels, struct error *error) {
    const int count = status_of(player).tile.count, first = MIN(player->tiling.index, count - 1);
    for (int i = 0; i < count; i++) {
        if (i > 0 && !draw_tile(player, (first + i) % count, error))
            return false;
        player->has_picture = false;
        const struct tile tile = status_of(player).tile;
        uint8_t *rows = pixels + picture_bytes(player_settings(player).width, tile.first_row);
        if (!(is_blurred(player) ? read_blurred : read_held)(player, rows, error))
            return false;
        if (tile.count == 1) // an earlier frame has turned out to read the canvas
            break;
    }
    return true;
}

bool player_read(struct player *player, uint8_t *pixels, struct error *error) {
    player->has_picture = false;
    if (status_of(player).tile.count > 1)
        return read_fitted(player, read_tiles, pixels, error);
    return is_blurred(player) ? read_blurred(player, pixels, error)
                              : read_fitted(player, read_held, pixels, error);
}

struct pending_frame *player_defer_read(struct player *player) {
    if (!player->desc.front_end->defer_picture || is_blurred(player) || !has_own_size(player))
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
