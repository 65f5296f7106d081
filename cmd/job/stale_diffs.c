#include "cmd/job/stale_diffs.h"

#include <unistd.h>

#include "cmd/job/check_files.h"
#include "cmd/job/write_guard.h"
#include "raster/write/sequence.h"

// Other processes may be checking the frames that this one left out, with the same --diff.
static bool is_stale(const struct options *options, const struct frame_results *results,
                     int frame) {
    bool is_covered = !options->frames.first && !options->shard.count;
    array_each (result, results) {
        if (frame && result->frame != frame)
            continue;
        if (result->outcome == FRAME_DIFFERS && !options->update)
            return false;
        is_covered = true;
    }
    return is_covered;
}

void remove_stale_diffs(const struct options *options, const struct frame_results *results) {
    if (!options->diff || !results->count ||
        !write_guard_check_path(options, options->diff, &(struct error){ 0 }))
        return;
    struct frame_numbers frames = sequence_list(options->diff);
    if (!sequence_is_pattern(options->diff))
        array_push(&frames, 0); // which stands for every frame
    array_each (frame, &frames) {
        char *path = sequence_path(options->diff, *frame);
        if (is_stale(options, results, *frame) && is_our_diff(path))
            unlink(path);
        free(path);
    }
    array_free(&frames);
}
