#include "cmd/job/capture.h"

#include <string.h>
#include <sys/param.h>

#include "cmd/job/fit.h"
#include "raster/fingerprint.h"

static size_t picture_bytes(int width, int height) {
    return (size_t)width * (size_t)height * 4;
}

static bool has_own_size(const struct player *player) {
    const struct program_settings now = player_settings(player);
    return now.width == player->desc.size.width && now.height == player->desc.size.height;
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
    const struct tile tile = player_status(player).tile;
    const struct size size = tile.count > 1
                                 ? (struct size){ player_settings(player).width, tile.rows }
                                 : player->desc.size;
    uint8_t *pixels = exposure_next(&player->exposure, picture_bytes(size.width, size.height));
    return tile.count > 1 ? player_read_held(player, pixels, error)
                          : read_fitted(player, player_read_held, pixels, error);
}

static bool add_moment(struct player *player, struct error *error) {
    if (!read_moment(player, error))
        return false;
    exposure_add(&player->exposure);
    return true;
}

static bool draw_moment(struct player *player, int frame, int moment, struct error *error) {
    if (!player_run_moment(player, frame, moment, false, error))
        return false;
    player_note_missing(player, player_status(player).oldest_skipped_shown);
    return true;
}

// Draws from the snapshot with the time of `frame` and the number of another, and digests that.
static bool probe(struct player *player, int frame, int number, uint64_t *digest) {
    struct error ignored = { 0 };
    if (!player_run_step(player, (struct frame_step){ .frame = number, .fraction = frame - number },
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
            player_note_missing(player, frame);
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
    if (!player_is_blurred(player))
        return draw_moment(player, frame, 0, error);
    exposure_clear(&player->exposure);
    return player->desc.front_end->save_snapshot ? draw_moments_from_snapshot(player, frame, error)
                                                 : draw_moments_in_order(player, frame, error);
}

bool player_draw(struct player *player, int frame, struct error *error) {
    if (player->frame == frame && player->has_picture)
        return true;
    if ((player->frame >= frame && !player_restart(player, error)) ||
        !player_skip_to(player, frame - 1, error))
        return false;
    player->frame = frame;
    player->has_picture = draw_moments(player, frame, error);
    if (player->has_picture)
        player_count_frame(player, frame, false);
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
    while (!player_draw(player, frame, error) || player->missing_frame)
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

static bool draw_tile(struct player *player, int index, struct error *error) {
    const int frame = player->frame;
    player->tiling.index = index;
    return player_restart(player, error) && player_draw_whole(player, frame, error);
}

// It begins with the tile that has been drawn, and the next frame goes on from the last.
static bool read_tiles(struct player *player, uint8_t *pixels, struct error *error) {
    const int count = player_status(player).tile.count,
              first = MIN(player->tiling.index, count - 1);
    for (int i = 0; i < count; i++) {
        if (i > 0 && !draw_tile(player, (first + i) % count, error))
            return false;
        player->has_picture = false;
        const struct tile tile = player_status(player).tile;
        uint8_t *rows = pixels + picture_bytes(player_settings(player).width, tile.first_row);
        if (!(player_is_blurred(player) ? read_blurred : player_read_held)(player, rows, error))
            return false;
        if (tile.count == 1) // an earlier frame has turned out to read the canvas
            break;
    }
    return true;
}

bool player_read(struct player *player, uint8_t *pixels, struct error *error) {
    player->has_picture = false;
    if (player_status(player).tile.count > 1)
        return read_fitted(player, read_tiles, pixels, error);
    return player_is_blurred(player) ? read_blurred(player, pixels, error)
                                     : read_fitted(player, player_read_held, pixels, error);
}

struct pending_frame *player_defer_read(struct player *player) {
    if (!player->desc.front_end->defer_picture || player_is_blurred(player) ||
        !has_own_size(player))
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
