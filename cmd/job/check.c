#include "cmd/job/check.h"

#include <string.h>

#include "raster/compare.h"
#include "raster/read/decode.h"
#include "raster/write/picture.h"
#include "raster/write/sequence.h"

static bool save_frame(const struct image *image, const char *pattern, int frame,
                       struct error *error) {
    char *path = sequence_path(pattern, frame);
    const bool is_saved = image_save(image, path, error);
    free(path);
    return is_saved;
}

// A single --diff shows the first frame that differs.
static bool compare(struct check *check, int frame, const struct image *image,
                    const struct image *reference, const char *path, struct error *error) {
    const struct options *options = check->options;
    const bool wants_diff =
        options->diff && (!check->has_diff || sequence_is_pattern(options->diff));
    const double tolerance =
        options->tolerance.is_given ? options->tolerance.value : DEFAULT_TOLERANCE;
    struct image diff = { 0 };
    const struct comparison result =
        image_compare(image, reference, (struct compare_desc){ tolerance, EDGES_ANY_SMOOTHING },
                      wants_diff ? &diff : NULL);

    bool is_ok = true;
    if (!result.matches && check->different_count++ == 0)
        error_set(&check->first_difference, ERROR_DIFFERENT, "the picture is not like '%s': %s",
                  path, result.summary);
    if (!result.matches && diff.pixels)
        check->has_diff = is_ok = save_frame(&diff, options->diff, frame, error);
    image_free(&diff);
    return is_ok;
}

// It is on one of the output's threads, so it cannot use the job's `files`.
static bool check_frame(struct check *check, int frame, const struct image *image,
                        struct error *error) {
    char *path = sequence_path(check->options->check, frame);
    struct files files = { 0 };
    struct image reference = { 0 };
    bool is_ok = !check->options->root || files_set_root(&files, check->options->root, error);
    if (is_ok && files_exist(&files, path))
        is_ok = image_load(&reference, &files, path, error) &&
                compare(check, frame, image, &reference, path, error);
    else if (check->different_count++ == 0)
        error_set(&check->first_difference, ERROR_DIFFERENT,
                  "there is no reference '%s'%s; to make it, run the same command with --update",
                  path, files.root ? " inside the root" : "");
    image_free(&reference);
    files_free(&files);
    free(path);
    return is_ok;
}

static bool see(struct frame_observer *self, int frame, const struct image *image,
                struct error *error) {
    struct check *check = (struct check *)self;
    const struct options *options = check->options;
    if (frame != check->frames.last && !sequence_is_pattern(options->check))
        return true;
    check->seen_count++;
    return options->update ? save_frame(image, options->check, frame, error)
                           : check_frame(check, frame, image, error);
}

struct check check_begin(const struct options *options, struct frame_range frames) {
    return (struct check){ .observer = { .see = see }, .options = options, .frames = frames };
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

static bool report_difference(const struct check *check, struct error *error) {
    const char *diff = check->has_diff ? check->options->diff : NULL;
    error_set(error, ERROR_DIFFERENT, "%s%s%s%s", check->first_difference.message,
              diff ? "; see '" : "", diff ? diff : "", diff ? "'" : "");
    if (check->seen_count > 1)
        error_prefix(error, "%d of %d frames differ; in the first, ", check->different_count,
                     check->seen_count);
    return false;
}

bool check_conclude(const struct check *check, int total_frames, struct console *console,
                    struct error *error) {
    const struct options *options = check->options;
    if (!options->update)
        return check->different_count ? report_difference(check, error)
                                      : check_length(options, total_frames, error);
    struct error surplus = { 0 };
    if (!check_length(options, total_frames, &surplus))
        warn(error, "%s", surplus.message);
    console_note(console, "updated '%s'", options->check);
    return true;
}
