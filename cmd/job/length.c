#include "cmd/job/length.h"

#include <math.h>
#include <sys/stat.h>

#include "cmd/job/capture.h"
#include "cmd/job/plan.h"
#include "raster/base/limits.h"
#include "raster/write/links.h"

// Whether every frame from the first goes to files that can be written a second time.
static bool can_start_over(const struct options *options, const struct output_desc *output) {
    if (options->dry_run || options->check || options->resume || options->frames.first > 1 ||
        plan_wants_only_sheet(options))
        return false;
    if (!output->format || !output->path)
        return true;
    struct stat status;
    return !output_is_still(output) && !is_standard_stream(output->path) &&
           links_descriptor(output->path) < 0 &&
           (stat(output->path, &status) != 0 || S_ISREG(status.st_mode));
}

// A movie's header holds its length. Most programs stop after frame 1 or never, so where the output
// can be written again, a program that runs on is assumed to reach its upper bound. Otherwise it is
// run to its end first.
bool length_find(struct length *length, struct player *player, const struct options *options,
                 const struct output_desc *output, struct error *error) {
    const struct program_settings settings = player_settings(player);
    *length = (struct length){ .frames = settings.frames };
    if (!settings.may_stop_early)
        return true;
    if (options->frames.last) {
        length->frames = (int)fmax(settings.frames, options->frames.last);
        return true;
    }
    if (options->shard.count)
        return fail(error, ERROR_USAGE,
                    "--shard needs the %s's length; give --duration or --frames",
                    player->desc.front_end->noun);
    const bool may_assume = settings.frames < MAX_FRAMES && can_start_over(options, output);
    if (player->desc.progress)
        player->desc.progress->frames = (struct frame_range){ 1, settings.frames };
    if (!player_run_until_stopped(player, 1, error) ||
        (!may_assume && !player_run_until_stopped(player, settings.frames, error)))
        return false;
    if (player->stopped_frame)
        length->frames = player->stopped_frame;
    length->is_assumed = may_assume && !player->stopped_frame;
    if (player->frame == 1 || output_is_still(output))
        player_adopt_size(player);
    return true;
}
