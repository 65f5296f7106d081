#include "cmd/job/resume.h"

#include <string.h>

#include "raster/write/frame_label.h"
#include "raster/write/sequence.h"

struct tally {
    int count, first_frame;
};

static void tally_add(struct tally *tally, int frame) {
    if (!tally->count++ || frame < tally->first_frame)
        tally->first_frame = frame;
}

static const char *plural(const struct tally *tally) {
    return tally->count == 1 ? "" : "s";
}

struct review {
    struct tally foreign, unlabelled;
    char *first_difference;
    char *last_label; // most frames share one, which is then compared once
    bool last_differs;
};

static void review_frame(struct review *review, const struct provenance *provenance,
                         const char *path, int frame) {
    char *label = frame_label_read(path);
    if (!label) {
        tally_add(&review->unlabelled, frame);
        return;
    }
    if (!review->last_label || strcmp(label, review->last_label) != 0) {
        char *difference = provenance_difference(provenance, label);
        review->last_differs = difference != NULL;
        if (review->first_difference)
            free(difference);
        else
            review->first_difference = difference;
    }
    free(review->last_label);
    review->last_label = label;
    if (review->last_differs)
        tally_add(&review->foreign, frame);
}

static void warn_of_leftovers(const struct output_desc *desc, struct error *error) {
    struct frame_numbers existing = sequence_list(desc->path);
    struct tally leftovers = { 0 };
    array_each (frame, &existing)
        if (*frame > desc->total_frames)
            tally_add(&leftovers, *frame);
    char *path = sequence_path(desc->path, leftovers.first_frame);
    if (leftovers.count)
        warn(error,
             "this render ends at frame %d, but the folder has %d frame%s left over from a longer "
             "one, from '%s' on",
             desc->total_frames, leftovers.count, plural(&leftovers), path);
    free(path);
    array_free(&existing);
}

void resume_review(const struct output *output, const struct output_desc *desc,
                   const struct provenance *provenance, struct console *console,
                   struct error *error) {
    struct review review = { 0 };
    for (int frame = desc->first_frame; frame <= desc->last_frame; frame++) {
        char *path = sequence_path(desc->path, frame);
        if (!output_wants(output, frame))
            review_frame(&review, provenance, path, frame);
        free(path);
    }
    char *path = sequence_path(desc->path, review.foreign.first_frame);
    if (review.foreign.count)
        warn(error,
             "--resume keeps %d frame%s from another render: '%s' was drawn with another %s; leave "
             "out --resume to draw all frames again",
             review.foreign.count, plural(&review.foreign), path, review.first_difference);
    if (review.unlabelled.count)
        console_note(console, "cannot tell which render drew %d kept frame%s",
                     review.unlabelled.count, plural(&review.unlabelled));
    free(path);
    free(review.first_difference);
    free(review.last_label);
    warn_of_leftovers(desc, error);
}
