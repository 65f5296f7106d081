#include "cmd/job/lanes.h"

#include <math.h>
#include <unistd.h>

#include "cmd/base/machine.h"
#include "cmd/base/thread.h"
#include "cmd/job/capture.h"
#include "raster/base/limits.h"
#include "raster/write/frame_label.h"

enum {
    MAX_LANES = 32,
    MAX_GPU_LANES = 4,        // only the program's own work is shared out; the GPU has one queue
    MIN_FRAMES_PER_LANE = 12, // fewer do not pay for a context and its programs
    LANE_BYTES_PER_PIXEL =
        48,                   // four samples of colour and depth, and the pictures on their way out
    SHARED_BYTES = 100 << 20, // the driver and the encoder's libraries, which are loaded once
    MIN_LANE_BYTES = 30 << 20,
};

// What the lanes share. Frames are handed out in order, and accepted in that order, so every frame
// before `turn` is on its way to the output.
struct schedule {
    const struct lanes_desc *desc;
    struct listener *listener;
    struct error *error; // the caller's: the first failure

    pthread_mutex_t lock;
    pthread_cond_t changed;
    int next, turn;    // past the last frame when there are no more
    int missing_frame; // a skipped frame that `turn` needs, which stopped the lanes
    bool has_failed;
};

struct lane {
    struct schedule *schedule;
    pthread_t thread;
    struct player_stats stats;
};

int lanes_count(const struct player *primary, int frame_count, const struct options *options) {
    if (!primary->desc.front_end->is_parallel)
        return 1;
    const struct program_settings settings = player_settings(primary);
    const char *forced = getenv("P5RENDER_LANES");
    if (forced && *forced)
        return (int)fmax(1, fmin(strtod(forced, NULL), fmin(frame_count, MAX_LANES)));
    if (frame_count < 2 * MIN_FRAMES_PER_LANE || !settings.is_animated)
        return 1;

    // Each lane runs set-up again, so it takes about as much memory as the first has taken.
    const double lane_bytes =
        fmax((double)process_resident_bytes(getpid()) - SHARED_BYTES, MIN_LANE_BYTES) +
        (double)settings.width * settings.height * LANE_BYTES_PER_PIXEL;
    const int jobs = options->jobs ? options->jobs : 1;
    const double memory = options->max_memory ? (double)options->max_memory * MEGABYTE
                                              : (double)machine_memory_bytes() / jobs;

    const struct thread_context *context = primary->desc.host.context;
    const bool has_gpu = context->is_device_open && !context->device.is_software;
    double count = has_gpu ? MAX_GPU_LANES : MAX_LANES;
    count = fmin(count, (double)machine_cores() / jobs);
    count = fmin(count, (double)frame_count / MIN_FRAMES_PER_LANE);
    count = fmin(count, memory / 4 / lane_bytes);
    return (int)fmax(count, 1);
}

static int wanted_from(const struct lanes_desc *desc, int frame) {
    while (frame <= desc->frames.last && !output_wants(desc->output, frame))
        frame++;
    return frame;
}

static bool is_stopped(const struct schedule *schedule) {
    return schedule->has_failed || schedule->missing_frame;
}

// Zero when there is none to take.
static int take_frame(struct schedule *schedule) {
    pthread_mutex_lock(&schedule->lock);
    const int frame =
        is_stopped(schedule) || schedule->next > schedule->desc->frames.last ? 0 : schedule->next;
    if (frame)
        schedule->next = wanted_from(schedule->desc, frame + 1);
    pthread_mutex_unlock(&schedule->lock);
    return frame;
}

// False if the lanes stop first.
static bool wait_for_turn(struct schedule *schedule, int frame) {
    pthread_mutex_lock(&schedule->lock);
    while (schedule->turn != frame && !is_stopped(schedule))
        pthread_cond_wait(&schedule->changed, &schedule->lock);
    const bool has_turn = !is_stopped(schedule);
    pthread_mutex_unlock(&schedule->lock);
    return has_turn;
}

static void end_turn(struct schedule *schedule, int missing_frame) {
    pthread_mutex_lock(&schedule->lock);
    schedule->missing_frame = missing_frame;
    if (!missing_frame)
        schedule->turn = wanted_from(schedule->desc, schedule->turn + 1);
    pthread_cond_broadcast(&schedule->changed);
    pthread_mutex_unlock(&schedule->lock);
}

static void fail_all(struct schedule *schedule, const struct error *error) {
    pthread_mutex_lock(&schedule->lock);
    if (!schedule->has_failed)
        *schedule->error = *error;
    schedule->has_failed = true;
    pthread_cond_broadcast(&schedule->changed);
    pthread_mutex_unlock(&schedule->lock);
    output_abandon(schedule->desc->output);
}

static bool deliver(struct output *output, struct player *player, struct provenance *provenance,
                    int frame, struct error *error) {
    uint8_t *pixels = output_borrow(output, frame, error);
    struct buffer *document = pixels ? output_document(output, frame) : NULL;
    if (document && !player->desc.front_end->read_document(player->instance, document, error))
        return false;
    struct pending_frame *pending = pixels ? player_defer_read(player) : NULL;
    if (!pixels || (!pending && !player_read(player, pixels, error)))
        return false;
    struct buffer *samples = output_samples(output, frame);
    if (samples && !player_read_sound(player, samples, error))
        return false;
    if (provenance->fingerprint.data)
        output_label_frame(output, frame, provenance_fingerprint(provenance, MAX_LABEL_BYTES));
    output_submit_pending(output, frame, pending);
    return true;
}

static bool is_past_end(const struct lanes_desc *desc, const struct player *player, int frame) {
    return desc->ends_when_stopped && player->stopped_frame && frame > player->stopped_frame;
}

// A failure waits for its turn too, so that the earliest frame's is the one reported. The first
// `set_up_count` of the player's files are in the fingerprint already.
static void run_lane(struct schedule *schedule, struct player *player, size_t set_up_count,
                     struct error *error) {
    const struct lanes_desc *desc = schedule->desc;
    struct write_guard guard = desc->guard;
    if (player != desc->primary)
        guard.checked_count = 0;
    struct provenance provenance = { 0 };
    if (desc->provenance)
        provenance = provenance_copy(desc->provenance, player->desc.host.files, set_up_count);
    for (int frame; (frame = take_frame(schedule)) && !is_past_end(desc, player, frame);) {
        bool is_ok = player_draw(player, frame, error) &&
                     write_guard_check_inputs(&guard, player->desc.host.files, error);
        if (!wait_for_turn(schedule, frame))
            break;
        if (is_ok || player->missing_frame) {
            end_turn(schedule, player->missing_frame);
            is_ok =
                player->missing_frame || deliver(desc->output, player, &provenance, frame, error);
        }
        if (!is_ok)
            fail_all(schedule, error);
    }
    provenance_free(&provenance);
}

// A lane that cannot start takes no frame, and the others do its share.
static void *run_helper(void *argument) {
    struct lane *lane = argument;
    struct player_desc desc = lane->schedule->desc->primary->desc;
    struct files files = files_with_root_of(desc.host.files);
    struct thread_context context = { 0 };
    thread_context_prepare(&context, desc.host.context->device_name);
    desc.host = (struct program_host){ .context = &context, .files = &files };
    desc.progress = NULL;

    struct error error = { .listener = lane->schedule->listener };
    struct player player = { 0 };
    if (player_load(&player, &desc, &error) &&
        (!desc.source->needs_device || thread_context_device(&context, &error)) &&
        player_start(&player, &error))
        run_lane(lane->schedule, &player, files.asked.count, &error);

    lane->stats = player.stats;
    player_free(&player);
    thread_context_close(&context);
    files_free(&files);
    return NULL;
}

static void run_lanes(struct schedule *schedule, int count) {
    struct player *primary = schedule->desc->primary;
    struct lane helpers[MAX_LANES] = { 0 };
    int started = 0;
    for (; started < count - 1; started++) {
        helpers[started].schedule = schedule;
        if (!thread_start(&helpers[started].thread, run_helper, &helpers[started]))
            break;
    }
    const struct provenance *provenance = schedule->desc->provenance;
    run_lane(schedule, primary, provenance ? provenance->desc.set_up_count : 0,
             &(struct error){ .listener = schedule->listener });
    for (const struct lane *lane = helpers; lane < helpers + started; lane++) {
        pthread_join(lane->thread, NULL);
        primary->stats.frames_drawn += lane->stats.frames_drawn;
        primary->stats.draw_calls += lane->stats.draw_calls;
        primary->stats.program_seconds += lane->stats.program_seconds;
        primary->stats.device_seconds += lane->stats.device_seconds;
    }
}

// Other lanes may have drawn the last frames, but the primary must still run them to print their
// lines and record their files.
static bool catch_up(struct player *primary, int frame, struct error *error) {
    while (primary->has_failed || !player_skip_to(primary, frame, error))
        if (!primary->missing_frame || !player_rewind(primary, primary->missing_frame, error))
            return false;
    return true;
}

bool lanes_draw(const struct lanes_desc *desc, struct error *error) {
    struct schedule schedule = { .desc = desc,
                                 .listener = error->listener,
                                 .error = error,
                                 .lock = PTHREAD_MUTEX_INITIALIZER,
                                 .changed = PTHREAD_COND_INITIALIZER };
    schedule.next = schedule.turn = wanted_from(desc, desc->frames.first);
    run_lanes(&schedule, desc->count);
    while (schedule.missing_frame && !schedule.has_failed) {
        console_detail(desc->console, "frame %d shows pixels of frame %d; drawing from there",
                       schedule.turn, schedule.missing_frame);
        if (!player_rewind(desc->primary, schedule.missing_frame, error))
            return false;
        schedule.missing_frame = 0;
        schedule.next = schedule.turn;
        run_lanes(&schedule, 1);
    }
    if (schedule.has_failed && desc->count > 1)
        catch_up(desc->primary, (int)fmin(schedule.turn, desc->frames.last), &(struct error){ 0 });
    return !schedule.has_failed &&
           (desc->count == 1 || catch_up(desc->primary, desc->frames.last, error));
}
