#include "cmd/job/lanes.h"

#include <math.h>
#include <unistd.h>

#include "cmd/base/machine.h"
#include "cmd/base/thread.h"
#include "raster/base/limits.h"

enum {
    MAX_LANES = 32,
    MAX_GPU_LANES = 4,        // only the scene's own work is shared out; the GPU has one queue
    MIN_FRAMES_A_LANE = 12,   // fewer do not pay for a context and its programs
    LANE_BYTES_A_PIXEL = 48,  // four samples of colour and depth, and the pictures on their way out
    SHARED_BYTES = 100 << 20, // the driver and the encoder's libraries, which are loaded once
    MIN_LANE_BYTES = 30 << 20,
};

// What the lanes share. Frames are handed out in order, and judged in that order, so every frame
// before `turn` is on its way to the output.
struct track {
    const struct lanes_desc *desc;
    struct listener *listener;
    struct error *error; // the caller's: the first failure

    pthread_mutex_t lock;
    pthread_cond_t changed;
    int next, turn;    // past the last frame when there are no more
    int missing_frame; // which stopped the lanes at `turn`
    bool has_failed;
};

struct lane {
    struct track *track;
    pthread_t thread;
    struct effort effort;
};

int lanes_count(const struct player *lead, int frame_count, const struct options *options) {
    const char *forced = getenv("P5RENDER_LANES");
    if (forced && *forced)
        return (int)fmax(1, fmin(strtod(forced, NULL), fmin(frame_count, MAX_LANES)));
    if (frame_count < 2 * MIN_FRAMES_A_LANE || !sketch_is_animated(lead->sketch))
        return 1;

    // Each lane runs the top level again, so it takes about what the first has taken.
    const struct sketch_info info = sketch_info(lead->sketch);
    const double lane_bytes =
        fmax((double)process_resident_bytes(getpid()) - SHARED_BYTES, MIN_LANE_BYTES) +
        (double)info.width * info.height * LANE_BYTES_A_PIXEL;
    const int jobs = options->jobs ? options->jobs : 1;
    const double memory = options->max_memory ? (double)options->max_memory * MEGABYTE
                                              : (double)machine_memory_bytes() / jobs;

    double count = lead->desc.context->device.is_software ? MAX_LANES : MAX_GPU_LANES;
    count = fmin(count, (double)machine_cores() / jobs);
    count = fmin(count, (double)frame_count / MIN_FRAMES_A_LANE);
    count = fmin(count, memory / 4 / lane_bytes);
    return (int)fmax(count, 1);
}

static int wanted_from(const struct lanes_desc *desc, int frame) {
    while (frame <= desc->frames.last && !output_wants(desc->output, frame))
        frame++;
    return frame;
}

static bool is_stopped(const struct track *track) {
    return track->has_failed || track->missing_frame;
}

// Zero when there is none to take.
static int take_frame(struct track *track) {
    pthread_mutex_lock(&track->lock);
    const int frame = is_stopped(track) || track->next > track->desc->frames.last ? 0 : track->next;
    if (frame)
        track->next = wanted_from(track->desc, frame + 1);
    pthread_mutex_unlock(&track->lock);
    return frame;
}

// False if the lanes stop first.
static bool wait_for_turn(struct track *track, int frame) {
    pthread_mutex_lock(&track->lock);
    while (track->turn != frame && !is_stopped(track))
        pthread_cond_wait(&track->changed, &track->lock);
    const bool has_turn = !is_stopped(track);
    pthread_mutex_unlock(&track->lock);
    return has_turn;
}

static void end_turn(struct track *track, int missing_frame) {
    pthread_mutex_lock(&track->lock);
    track->missing_frame = missing_frame;
    if (!missing_frame)
        track->turn = wanted_from(track->desc, track->turn + 1);
    pthread_cond_broadcast(&track->changed);
    pthread_mutex_unlock(&track->lock);
}

static void give_up(struct track *track, const struct error *error) {
    pthread_mutex_lock(&track->lock);
    if (!track->has_failed)
        *track->error = *error;
    track->has_failed = true;
    pthread_cond_broadcast(&track->changed);
    pthread_mutex_unlock(&track->lock);
    output_abandon(track->desc->output);
}

static bool deliver(struct output *output, struct player *player, int frame, struct error *error) {
    uint8_t *pixels = output_borrow(output, frame, error);
    if (!pixels || !player_read(player, pixels, error))
        return false;
    output_submit(output, frame);
    return true;
}

// A failure too waits for its turn, so that the earliest frame's is the one reported.
static void run_lane(struct track *track, struct player *player, struct error *error) {
    struct overwrite_guard guard = track->desc->guard;
    for (int frame; (frame = take_frame(track));) {
        bool is_well = player_draw(player, frame, error) &&
                       overwrite_refuse(&guard, player->desc.sketch.files, error);
        if (!wait_for_turn(track, frame))
            return;
        if (is_well || player->missing_frame) {
            end_turn(track, player->missing_frame);
            is_well = player->missing_frame || deliver(track->desc->output, player, frame, error);
        }
        if (!is_well)
            give_up(track, error);
    }
}

// A lane that cannot start takes no frame, and the others do its share.
static void *run_helper(void *argument) {
    struct lane *lane = argument;
    struct player_desc desc = lane->track->desc->lead->desc;
    const char *device = desc.context->device_name, *root = desc.sketch.files->root;
    struct files files = { .root = root ? string_copy(root) : NULL };
    struct thread_context context = { 0 };
    desc.context = &context;
    desc.progress = NULL;
    desc.sketch.printer = NULL;
    desc.sketch.files = &files;

    struct error error = { .listener = lane->track->listener };
    struct player player = { 0 };
    thread_context_prepare(&context, device);
    if (player_load(&player, &desc, &error) && thread_context_device(&context, &error) &&
        player_start(&player, &error))
        run_lane(lane->track, &player, &error);

    lane->effort = player.effort;
    player_free(&player);
    thread_context_close(&context);
    files_free(&files);
    return NULL;
}

static void run_lanes(struct track *track, int count) {
    struct player *lead = track->desc->lead;
    struct lane helpers[MAX_LANES] = { 0 };
    int started = 0;
    for (; started < count - 1; started++) {
        helpers[started].track = track;
        if (!thread_start(&helpers[started].thread, run_helper, &helpers[started]))
            break;
    }
    run_lane(track, lead, &(struct error){ .listener = track->listener });
    for (const struct lane *lane = helpers; lane < helpers + started; lane++) {
        pthread_join(lane->thread, NULL);
        lead->effort.frames_drawn += lane->effort.frames_drawn;
        lead->effort.draw_calls += lane->effort.draw_calls;
        lead->effort.scene_seconds += lane->effort.scene_seconds;
        lead->effort.device_seconds += lane->effort.device_seconds;
    }
}

// Other lanes may have drawn the last frames, which are still to print.
static bool catch_up(struct player *lead, int frame, struct error *error) {
    while (lead->has_failed || !player_pass(lead, frame, error))
        if (!lead->missing_frame || !player_rewind(lead, lead->missing_frame, error))
            return false;
    return true;
}

bool lanes_draw(const struct lanes_desc *desc, struct error *error) {
    struct track track = { .desc = desc,
                           .listener = error->listener,
                           .error = error,
                           .lock = PTHREAD_MUTEX_INITIALIZER,
                           .changed = PTHREAD_COND_INITIALIZER };
    track.next = track.turn = wanted_from(desc, desc->frames.first);
    run_lanes(&track, desc->count);
    while (track.missing_frame && !track.has_failed) {
        console_detail(desc->console, "frame %d shows pixels of frame %d; drawing from there",
                       track.turn, track.missing_frame);
        if (!player_rewind(desc->lead, track.missing_frame, error))
            return false;
        track.missing_frame = 0;
        track.next = track.turn;
        run_lanes(&track, 1);
    }
    if (track.has_failed && desc->count > 1)
        catch_up(desc->lead, (int)fmin(track.turn, desc->frames.last), &(struct error){ 0 });
    return !track.has_failed &&
           (desc->count == 1 || catch_up(desc->lead, desc->frames.last, error));
}
