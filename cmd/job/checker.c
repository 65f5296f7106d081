#include "cmd/job/checker.h"

#include <string.h>

#include "cmd/job/check_files.h"
#include "raster/compare.h"
#include "raster/write/destination.h"
#include "raster/write/picture.h"
#include "raster/write/sequence.h"

enum {
    SAMPLED_FRAMES = 5,      // of an animation, for a folder of references
    MAX_REPORTED_FRAMES = 5, // whose pictures --report shows, for each input
};

// One frame while it is checked.
struct frame_check {
    struct checker *checker;
    const struct image *image;
    char *path; // of its reference
    char *device_kind;
    struct reference reference;
    struct image diff;
    struct frame_result result;
};

char *check_frame_path(const struct options *options, const char *name,
                       const struct frame_result *result) {
    if (!options->checks_folder)
        return sequence_path(name, result->frame);
    return result->is_last ? string_copy(name) : earlier_frame_path(name, result->frame);
}

// The samples are spread evenly from the first frame to the last.
static bool is_sampled(struct frame_range frames, int frame) {
    for (int64_t i = 0; i < SAMPLED_FRAMES; i++)
        if (frame == frames.first + (frames.last - frames.first) * i / (SAMPLED_FRAMES - 1))
            return true;
    return false;
}

static bool wants(const struct frame_observer *self, int frame) {
    const struct checker_desc *desc = &((const struct checker *)self)->desc;
    if (desc->options->checks_folder)
        return is_sampled(desc->frames, frame);
    return frame == desc->frames.last || sequence_is_pattern(desc->options->check);
}

static enum edge_rule choose_edge_rule(const struct frame_check *frame) {
    const struct checker_desc *desc = &frame->checker->desc;
    const char *recorded = frame->reference.device_kind;
    if (recorded && strcmp(recorded, frame->device_kind) == 0)
        return EDGES_IDENTICAL;
    // The first release made no record, and drew 2D graphics through GL, which smooths them
    // otherwise.
    const bool may_be_redrawn = !recorded && strstr(desc->source->text, "createGraphics");
    const bool is_rough = may_be_redrawn || frame->reference.is_lossy;
    return is_rough || desc->options->tolerance.is_given ? EDGES_ANY_SMOOTHING : EDGES_MULTISAMPLED;
}

static void compare(struct frame_check *frame) {
    const struct options *options = frame->checker->desc.options;
    const struct compare_desc desc = {
        .tolerance = options->tolerance.is_given ? options->tolerance.value : DEFAULT_TOLERANCE,
        .edges = choose_edge_rule(frame),
    };
    const struct comparison comparison =
        image_compare(frame->image, &frame->reference.image, desc,
                      options->diff || options->report ? &frame->diff : NULL);
    frame->result.outcome = comparison.matches ? FRAME_MATCHES : FRAME_DIFFERS;
    if (comparison.matches)
        return;
    buffer_add_text(&frame->result.summary, comparison.summary);
    const char *recorded = frame->reference.device_kind;
    if (recorded && desc.edges != EDGES_IDENTICAL)
        buffer_format(&frame->result.summary, " (it was drawn on %s, and this on %s)", recorded,
                      frame->device_kind);
}

// It is on one of the output's threads, so it cannot use the job's `files`. For --update, a
// reference that cannot be read is as good as none.
static bool load_and_compare(struct frame_check *frame, struct error *error) {
    const struct options *options = frame->checker->desc.options;
    struct files files = { 0 };
    struct error ignored = { 0 };
    bool is_ok = !options->root || files_set_root(&files, options->root, error);
    if (is_ok && files_exist(&files, frame->path)) {
        if (reference_load(&frame->reference, &files, frame->path,
                           options->update ? &ignored : error))
            compare(frame);
        else
            is_ok = options->update;
    }
    files_free(&files);
    return is_ok;
}

// In a folder, the supervisor writes the new reference and the diff from these.
static bool keep_pictures(struct frame_check *frame, struct error *error) {
    const struct options *options = frame->checker->desc.options;
    struct frame_result *result = &frame->result;
    const bool is_reported =
        options->report && frame->checker->different_count < MAX_REPORTED_FRAMES;
    const bool wants_actual = is_reported || (options->checks_folder && options->update);
    const bool wants_diff = frame->diff.pixels && (is_reported || options->checks_folder);
    const bool wants_expected = is_reported && frame->reference.image.pixels;
    return (!wants_actual ||
            reference_encode(frame->image, frame->device_kind, ".png", &result->actual, error)) &&
           (!wants_diff || diff_encode(&frame->diff, ".png", &result->diff, error)) &&
           (!wants_expected || image_encode(&frame->reference.image, FORMAT_PNG, NO_QUALITY,
                                            &result->expected, error));
}

static bool write_reference(const struct frame_check *frame, struct error *error) {
    struct buffer file = { 0 };
    const bool is_written =
        reference_encode(frame->image, frame->device_kind, frame->path, &file, error) &&
        destination_save(frame->path, file.data, file.length, error);
    buffer_free(&file);
    if (is_written)
        console_note(frame->checker->desc.console, "updated '%s'", frame->path);
    return is_written;
}

// A single --diff shows the first frame that differs.
static bool write_diff(const struct frame_check *frame, struct error *error) {
    struct checker *checker = frame->checker;
    const char *name = checker->desc.options->diff;
    if (!name || !frame->diff.pixels || (checker->has_diff && !sequence_is_pattern(name)))
        return true;
    char *path = sequence_path(name, frame->result.frame);
    struct buffer file = { 0 };
    checker->has_diff = diff_encode(&frame->diff, path, &file, error) &&
                        destination_save(path, file.data, file.length, error);
    buffer_free(&file);
    free(path);
    return checker->has_diff;
}

static bool handle_mismatch(struct frame_check *frame, struct error *error) {
    const struct options *options = frame->checker->desc.options;
    if (!keep_pictures(frame, error))
        return false;
    frame->checker->different_count++;
    if (options->checks_folder)
        return true;
    return options->update ? write_reference(frame, error) : write_diff(frame, error);
}

static bool see(struct frame_observer *self, int number, const struct image *image,
                struct error *error) {
    struct checker *checker = (struct checker *)self;
    const struct checker_desc *desc = &checker->desc;
    if (!wants(self, number))
        return true;
    struct frame_check frame = {
        .checker = checker,
        .image = image,
        .device_kind = device_kind_of(desc->context->used_renderer),
        .result = { number, number == desc->frames.last, .outcome = FRAME_HAS_NO_REFERENCE },
    };
    frame.path = check_frame_path(desc->options, desc->options->check, &frame.result);
    const bool is_ok = load_and_compare(&frame, error) &&
                       (frame.result.outcome == FRAME_MATCHES || handle_mismatch(&frame, error));
    checker->is_last_unrecorded = frame.reference.image.pixels && !frame.reference.device_kind;
    array_push(&checker->results, frame.result);
    reference_free(&frame.reference);
    image_free(&frame.diff);
    free(frame.device_kind);
    free(frame.path);
    return is_ok;
}

struct checker checker_begin(const struct checker_desc *desc) {
    return (struct checker){ .observer = { .see = see, .wants = wants }, .desc = *desc };
}

// A scene that has grown shorter has changed, though each of its frames may match.
static bool check_length(const struct options *options, int total_frames, struct error *error) {
    if (!sequence_is_pattern(options->check) || options->frames.first || options->shard.count ||
        options->duration > 0)
        return true;
    char *path = sequence_path(options->check, total_frames + 1);
    const bool is_surplus = file_stamp_of(path).inode != 0;
    if (is_surplus)
        error_set(error, ERROR_DIFFERENT,
                  "the scene ends at frame %d, but the reference goes on; if that is meant, delete "
                  "'%s' and those after it",
                  total_frames, path);
    free(path);
    return !is_surplus;
}

// The first release kept one reference for an animation, of its last frame, and that is still
// enough.
static void excuse_earlier_frames(struct checker *checker, struct error *error) {
    struct frame_results *results = &checker->results;
    if (!checker->desc.options->checks_folder || !checker->is_last_unrecorded || results->count < 2)
        return;
    const size_t earlier_count = results->count - 1;
    for (size_t i = 0; i < earlier_count; i++)
        if (results->items[i].outcome != FRAME_HAS_NO_REFERENCE)
            return;
    for (size_t i = 0; i < earlier_count; i++)
        frame_result_free(&results->items[i]);
    results->items[0] = array_last(results);
    results->count = 1;
    checker->different_count -= (int)earlier_count;
    warn(error, "only the last frame has a reference, '%s'; --update adds earlier ones",
         checker->desc.options->check);
}

static bool report_difference(const struct checker *checker, struct error *error) {
    const struct options *options = checker->desc.options;
    const struct frame_result *first = checker->results.items;
    while (first->outcome == FRAME_MATCHES)
        first++;
    char *path = check_frame_path(options, options->check, first);
    struct buffer message = { 0 };
    if (checker->results.count > 1)
        buffer_format(&message, "%d of %zu frames differ; in the first, ", checker->different_count,
                      checker->results.count);
    if (first->outcome == FRAME_DIFFERS)
        buffer_format(&message, "the picture is not like '%s': %s", path, first->summary.data);
    else
        buffer_format(
            &message,
            "there is no reference '%s'%s; to make it, run the same command with --update", path,
            options->root ? " inside the root" : "");
    if (checker->has_diff)
        buffer_format(&message, "; see '%s'", options->diff);
    error_set(error, ERROR_DIFFERENT, "%s", message.data);
    buffer_free(&message);
    free(path);
    return false;
}

static bool judge(struct checker *checker, int total_frames, struct error *error) {
    const struct options *options = checker->desc.options;
    if (!options->update)
        excuse_earlier_frames(checker, error);
    if (!options->update)
        return checker->different_count ? report_difference(checker, error)
                                        : check_length(options, total_frames, error);
    struct error surplus = { 0 };
    if (!check_length(options, total_frames, &surplus))
        warn(error, "%s", surplus.message);
    if (!checker->different_count && !options->checks_folder)
        console_note(checker->desc.console, "'%s' already matches", options->check);
    return true;
}

bool checker_conclude(struct checker *checker, int total_frames, struct frame_results *results,
                      struct error *error) {
    const bool is_passed = judge(checker, total_frames, error);
    *results = checker->results;
    checker->results = (struct frame_results){ 0 };
    return is_passed;
}

void checker_free(struct checker *checker) {
    frame_results_free(&checker->results);
}
