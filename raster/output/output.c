// The queue between the threads that draw and those that encode. What is done with a frame is the
// business of the sinks in write/ and movie/.
#include "raster/output/output.h"

#include <pthread.h>
#include <string.h>
#include <sys/param.h>

#include "raster/base/clock.h"
#include "raster/base/limits.h"
#include "raster/base/processors.h"
#include "raster/movie/trailer.h"
#include "raster/output/kept_frames.h"
#include "raster/output/sink_types.h"
#include "raster/write/sequence.h"

enum {
    MAX_WORKERS = 16,
    WORKING_PIXELS = 32 * MEGABYTE, // in the workers' hands at once; huge frames get fewer workers
};

enum slot_state { SLOT_FREE, SLOT_BUSY, SLOT_DRAWN, SLOT_ENCODED };

struct frame_slot {
    enum slot_state state;
    struct frame frame;
    struct pending_frame *pending; // fills the frame before it is encoded; may be null
};

struct output {
    struct sink *sink;
    int first, last;
    bool *is_kept;           // by frame from the first, when resuming; else null
    const char *fingerprint; // for the trailer of a part, or null
    struct image shown;      // to the observer
    pthread_t workers[MAX_WORKERS];
    int worker_count;

    pthread_mutex_t lock; // for all below, and for the slots' states and frame numbers
    pthread_cond_t changed;
    ARRAY(struct frame_slot) slots;
    int next;    // the earliest wanted frame that is not yet written
    int horizon; // the earliest wanted frame that there is no slot for
    int submitted;
    struct error failure;
    double convert_seconds, all_seconds;
};

bool output_wants(const struct output *output, int frame) {
    const struct output_desc *desc = &output->sink->desc;
    const bool is_only_observed =
        desc->observer && desc->observer->wants && desc->format->id == FORMAT_NULL;
    return frame >= output->first && frame <= output->last &&
           (!is_only_observed || desc->observer->wants(desc->observer, frame)) &&
           !(output->is_kept && output->is_kept[frame - output->first]);
}

bool output_check(const struct output_desc *desc, struct error *error) {
    const struct sink_type *type = sink_type_of(desc);
    return output_desc_check(desc, error) && (!type->check || type->check(desc, error));
}

// One past the last frame if there is none.
static int wanted_after(const struct output *output, int frame) {
    while (frame <= output->last && !output_wants(output, ++frame))
        ;
    return frame;
}

static void finish_pending(struct frame_slot *slot, uint8_t *pixels) {
    if (slot->pending)
        slot->pending->finish(slot->pending, pixels);
    slot->pending = NULL;
    slot->frame.rows = NULL;
}

// The two steps below are entered and left with the lock held, and work without it.

static void end_step(struct output *output, double start, bool worked, const struct error *error) {
    const double seconds = thread_seconds() - start;
    pthread_mutex_lock(&output->lock);
    output->all_seconds += seconds;
    if (!worked && !output->failure.kind)
        output->failure = *error;
    pthread_cond_broadcast(&output->changed);
}

static void encode_slot(struct output *output, struct frame_slot *slot, struct error *error) {
    const struct sink *sink = output->sink;
    slot->state = SLOT_BUSY;
    pthread_mutex_unlock(&output->lock);
    if (slot->pending && output_is_streamed(&sink->desc))
        slot->frame.rows = slot->pending->rows;
    if (!slot->frame.rows)
        finish_pending(slot, slot->frame.drawn);
    const double start = thread_seconds();
    buffer_truncate(&slot->frame.bytes, 0);
    bool worked = !sink->type->convert || sink->type->convert(sink, &slot->frame, error);
    const double converted = thread_seconds();
    worked = worked && (!sink->type->encode || sink->type->encode(sink, &slot->frame, error));
    end_step(output, start, worked, error);
    output->convert_seconds += converted - start;
    slot->state = SLOT_ENCODED;
}

static bool show(struct output *output, const struct frame *frame, struct error *error) {
    struct frame_observer *observer = output->sink->desc.observer;
    if (observer && observer->see_rows && !observer->see_rows(observer, frame, error))
        return false;
    if (!observer || !observer->see)
        return true;
    frame_to_image(frame, BACKDROP_NONE, &output->shown);
    return observer->see(observer, frame->number, &output->shown, error);
}

static void write_slot(struct output *output, struct frame_slot *slot, struct error *error) {
    struct sink *sink = output->sink;
    slot->state = SLOT_BUSY;
    pthread_mutex_unlock(&output->lock);
    const double start = thread_seconds();
    const bool worked = show(output, &slot->frame, error) &&
                        (!sink->type->write || sink->type->write(sink, &slot->frame, error));
    finish_pending(slot, NULL);
    end_step(output, start, worked, error);
    slot->state = SLOT_FREE;
    output->next = wanted_after(output, output->next);
    output->horizon = wanted_after(output, output->horizon);
}

// The earliest frame that something can be done for, or null.
static struct frame_slot *most_urgent(struct output *output) {
    struct frame_slot *urgent = NULL;
    array_each (slot, &output->slots) {
        const bool is_ready = slot->state == SLOT_DRAWN ||
                              (slot->state == SLOT_ENCODED && slot->frame.number == output->next);
        if (is_ready && (!urgent || slot->frame.number < urgent->frame.number))
            urgent = slot;
    }
    return urgent;
}

// Until all is written, or something has failed.
static void *work(void *argument) {
    struct output *output = argument;
    struct error error = { 0 };
    pthread_mutex_lock(&output->lock);
    while (!output->failure.kind && output->next <= output->last) {
        struct frame_slot *slot = most_urgent(output);
        if (!slot)
            pthread_cond_wait(&output->changed, &output->lock);
        else if (slot->state == SLOT_DRAWN)
            encode_slot(output, slot, &error);
        else
            write_slot(output, slot, &error);
    }
    pthread_mutex_unlock(&output->lock);
    return NULL;
}

static int count_workers(const struct output *output) {
    const struct sink *sink = output->sink;
    if (wanted_after(output, output->next) > output->last)
        return 0; // a lone frame has nothing to overlap with, and output_finish() sees to it
    const int affordable = 1 + WORKING_PIXELS / sink->desc.width / sink->desc.height;
    const int useful = sink->type->encode ? MAX_WORKERS : 2;
    return MIN(processor_count(), MIN(affordable, useful));
}

static bool start_workers(struct output *output, struct error *error) {
    const struct output_desc *desc = &output->sink->desc;
    const int workers = count_workers(output);
    output->horizon = output->next;
    const int slots = output_is_streamed(desc) ? 1 : MAX(desc->producers, 1) + workers + 1;
    for (int i = 0; i < slots; i++) {
        array_push(&output->slots, (struct frame_slot){
                                       .frame = { .width = desc->width, .height = desc->height } });
        output->horizon = wanted_after(output, output->horizon);
    }
    for (; output->worker_count < workers; output->worker_count++) {
        const int code = pthread_create(&output->workers[output->worker_count], NULL, work, output);
        if (code != 0)
            return fail(error, ERROR_SYSTEM, "cannot start a thread to encode: %s", strerror(code));
    }
    return true;
}

static void choose_frames(struct output *output, const struct output_desc *desc,
                          struct error *error) {
    output->first = output_is_still(desc) ? desc->last_frame : desc->first_frame;
    output->last = desc->last_frame;
    if (desc->resume && output_is_sequence(desc))
        output->is_kept = kept_frames_find(desc, error);
    output->next = wanted_after(output, output->first - 1);
}

// The first file is opened now, so that a bad path is refused before anything is drawn.
static bool start_sink(struct sink *sink, int first_frame, struct error *error) {
    const struct output_desc *desc = &sink->desc;
    if (!sink->type->write || first_frame > desc->last_frame)
        return true;
    char *path =
        output_is_sequence(desc) ? sequence_path(desc->path, first_frame) : string_copy(desc->path);
    const bool opened = destination_open(&sink->destination, path, error);
    free(path);
    sink->destination.keeps_checksum = output_is_part(desc) && !sink->destination.path;
    return opened && (!sink->type->start || sink->type->start(sink, error));
}

struct output *output_open(const struct output_desc *desc, struct error *error) {
    if (!output_check(desc, error) || !output_desc_check_size(desc, error))
        return NULL;
    const struct sink_type *type = sink_type_of(desc);
    struct output *output = memory_zeroed(1, sizeof *output);
    *output = (struct output){ .sink = memory_zeroed(1, type->size),
                               .lock = PTHREAD_MUTEX_INITIALIZER,
                               .changed = PTHREAD_COND_INITIALIZER };
    *output->sink = (struct sink){ .type = type, .desc = *desc };
    choose_frames(output, desc, error);
    if (start_sink(output->sink, output->next, error) && start_workers(output, error))
        return output;
    output_close(output);
    return NULL;
}

static bool is_healthy(const struct output *output, struct error *error) {
    return !output->failure.kind || error_forward(error, &output->failure);
}

uint8_t *output_borrow(struct output *output, int frame, struct error *error) {
    pthread_mutex_lock(&output->lock);
    while (!output->failure.kind && frame >= output->horizon)
        pthread_cond_wait(&output->changed, &output->lock);
    struct frame_slot *slot = NULL;
    if (is_healthy(output, error)) {
        for (slot = output->slots.items; slot->state != SLOT_FREE;)
            slot++;
        slot->state = SLOT_BUSY;
        slot->frame.number = frame;
    }
    pthread_mutex_unlock(&output->lock);
    if (slot && !slot->frame.drawn)
        slot->frame.drawn =
            memory_resize(NULL, (size_t)slot->frame.width * (size_t)slot->frame.height, 4);
    return slot ? slot->frame.drawn : NULL;
}

// It is the borrower's alone until it is submitted.
static struct frame *borrowed_frame(struct output *output, int frame) {
    pthread_mutex_lock(&output->lock);
    struct frame_slot *slot = output->slots.items;
    while (slot->state != SLOT_BUSY || slot->frame.number != frame)
        slot++;
    pthread_mutex_unlock(&output->lock);
    return &slot->frame;
}

void output_label_frame(struct output *output, int frame, const char *fingerprint) {
    struct buffer *label = &borrowed_frame(output, frame)->label;
    buffer_truncate(label, 0);
    buffer_add_text(label, fingerprint);
}

struct buffer *output_samples(struct output *output, int frame) {
    if (!output->sink->desc.has_samples)
        return NULL;
    struct buffer *samples = &borrowed_frame(output, frame)->samples;
    buffer_truncate(samples, 0);
    return samples;
}

struct buffer *output_document(struct output *output, int frame) {
    if (!output->sink->desc.format->is_vector)
        return NULL;
    struct buffer *document = &borrowed_frame(output, frame)->document;
    buffer_truncate(document, 0);
    return document;
}

void output_label_part(struct output *output, const char *fingerprint) {
    output->fingerprint = fingerprint;
}

void output_submit(struct output *output, int frame) {
    output_submit_pending(output, frame, NULL);
}

void output_submit_pending(struct output *output, int frame, struct pending_frame *pending) {
    pthread_mutex_lock(&output->lock);
    array_each (slot, &output->slots) {
        if (slot->state == SLOT_BUSY && slot->frame.number == frame) {
            slot->state = SLOT_DRAWN;
            slot->pending = pending;
        }
    }
    output->submitted++;
    pthread_cond_broadcast(&output->changed);
    pthread_mutex_unlock(&output->lock);
}

static void join_workers(struct output *output) {
    while (output->worker_count > 0)
        pthread_join(output->workers[--output->worker_count], NULL);
}

// A frame that never came would be waited for for ever.
static void fail_if_incomplete(struct output *output) {
    int wanted = 0;
    for (int frame = output->first; frame <= output->last; frame++)
        wanted += output_wants(output, frame);
    pthread_mutex_lock(&output->lock);
    if (output->submitted != wanted && !output->failure.kind)
        error_set(&output->failure, ERROR_SYSTEM, "the output got %d of its %d frames",
                  output->submitted, wanted);
    pthread_cond_broadcast(&output->changed);
    pthread_mutex_unlock(&output->lock);
}

static bool lock_and_check_health(struct output *output, struct error *error) {
    pthread_mutex_lock(&output->lock);
    const bool well = is_healthy(output, error);
    pthread_mutex_unlock(&output->lock);
    return well;
}

bool output_finish(struct output *output, struct output_stats *stats, struct error *error) {
    struct sink *sink = output->sink;
    fail_if_incomplete(output);
    work(output);
    join_workers(output);

    const double start = thread_seconds();
    const bool finished =
        lock_and_check_health(output, error) &&
        (!sink->type->finish || sink->type->finish(sink, error)) &&
        lock_and_check_health(output, error) &&
        (!output->fingerprint || trailer_write(&sink->destination, sink->desc.format,
                                               output->fingerprint, &sink->samples, error)) &&
        (!sink->destination.name || destination_commit(&sink->destination, error));
    const double all = output->all_seconds + thread_seconds() - start + sink->library_seconds;
    if (stats)
        *stats = (struct output_stats){
            .convert_seconds = output->convert_seconds,
            .encode_seconds = MAX(all - output->convert_seconds - sink->destination.seconds, 0),
            .write_seconds = sink->destination.seconds,
        };
    return finished;
}

void output_abandon(struct output *output) {
    pthread_mutex_lock(&output->lock);
    if (!output->failure.kind)
        error_set(&output->failure, ERROR_SYSTEM, "the output was abandoned");
    pthread_cond_broadcast(&output->changed);
    pthread_mutex_unlock(&output->lock);
}

void output_close(struct output *output) {
    if (!output)
        return;
    output_abandon(output);
    join_workers(output);
    if (output->sink->type->release)
        output->sink->type->release(output->sink);
    destination_close(&output->sink->destination);
    array_each (slot, &output->slots) {
        finish_pending(slot, NULL);
        frame_free(&slot->frame);
    }
    array_free(&output->slots);
    image_free(&output->shown);
    pthread_cond_destroy(&output->changed);
    pthread_mutex_destroy(&output->lock);
    free(output->is_kept);
    buffer_free(&output->sink->samples);
    free(output->sink);
    free(output);
}
