#include "cmd/job/write_guard.h"

#include <ctype.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "raster/base/broker.h"
#include "raster/base/root_path.h"
#include "raster/write/links.h"
#include "raster/write/sequence.h"

enum { MAX_FRAME_DIGITS = 9 };

static bool frame_is_file(const char *pattern, int frame, struct file_stamp input) {
    char *path = sequence_path(pattern, frame);
    struct stat output;
    const bool exists = stat(path, &output) == 0;
    free(path);
    return exists && output.st_ino == input.inode && output.st_dev == input.device;
}

// Rather than try every frame of a sequence, it tries each number that the input's name holds.
static bool names_input(const char *written, const struct file_record *input) {
    if (!sequence_is_pattern(written))
        return frame_is_file(written, 0, input->stamp);
    char *real = realpath(input->path, NULL);
    bool is_named = false;
    for (const char *start = path_name(real ? real : input->path); *start; start++) {
        for (int i = 0, frame = 0; i < MAX_FRAME_DIGITS && isdigit((unsigned char)start[i]); i++) {
            frame = frame * 10 + (start[i] - '0');
            is_named = is_named || (frame > 0 && frame_is_file(written, frame, input->stamp));
        }
    }
    free(real);
    return is_named;
}

bool write_guard_check_inputs(struct write_guard *guard, const struct files *files,
                              struct error *error) {
    for (; guard->checked_count < files->asked.count; guard->checked_count++) {
        const struct file_record *input = &files->asked.items[guard->checked_count];
        for (int i = 0; input->stamp.inode && i < MAX_WRITTEN_PATHS; i++) {
            const char *written = guard->written[i];
            if (written && !is_standard_stream(written) && names_input(written, input))
                return fail(error, ERROR_USAGE,
                            "writing '%s' would destroy the input '%s'; choose another name",
                            written, input->path);
        }
    }
    return true;
}

// Whether `path` is the file `pattern`, or one of its numbered frames. Neither need exist yet.
static bool is_named_by(const char *pattern, const char *path) {
    char *whole_pattern = path_absolute(pattern), *whole_path = path_absolute(path);
    const bool is_named =
        strcmp(whole_pattern, whole_path) == 0 || sequence_names(whole_pattern, whole_path);
    free(whole_pattern);
    free(whole_path);
    return is_named;
}

bool write_guard_check_names(const struct options *options, struct error *error) {
    const struct {
        const char *flags, *first, *second;
    } pairs[] = {
        { "--sheet and -o", options->sheet, options->output },
        { "--sheet and --check", options->sheet, options->check },
        { "--sheet and --diff", options->sheet, options->diff },
        { "--diff and -o", options->diff, options->output },
    };
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        const char *first = pairs[i].first, *second = pairs[i].second;
        if (first && second && (is_named_by(first, second) || is_named_by(second, first)))
            return fail(error, ERROR_USAGE, "%s both name '%s'", pairs[i].flags, first);
    }
    return true;
}

// A worker's standard error is captured, and in a batch its other two streams are /dev/null. The
// descriptors that p5render opens for itself are those that close on exec.
static bool check_descriptor(const struct options *options, const char *path, struct error *error) {
    const int descriptor = links_descriptor(path);
    if (descriptor < 0)
        return true;
    if (options->jobs && descriptor <= STDERR_FILENO)
        return fail(error, ERROR_USAGE, "a job needs files; '%s' belongs to the batch itself",
                    path);
    if (descriptor == STDERR_FILENO && !options->verbose)
        return fail(error, ERROR_USAGE,
                    "'%s' is standard error, which is for messages; - is standard output", path);
    // A confined worker has none of them. Its supervisor checks again when it opens the file.
    return broker_is_connected() || fcntl(descriptor, F_GETFD) == 0 ||
           fail(error, ERROR_SYSTEM, "cannot write '%s': descriptor %d was not passed to p5render",
                path, descriptor);
}

static bool check_links(const struct options *options, const char *path, struct error *error) {
    return (!options->root || links_stay_inside(path, options->root, error)) &&
           (!options->batch_root || links_stay_inside(path, options->batch_root, error));
}

// Any frame of a sequence may be a link of its own.
static bool check_frame_links(const struct options *options, const char *pattern,
                              struct error *error) {
    struct frame_numbers frames = sequence_list(pattern);
    bool is_allowed = true;
    for (size_t i = 0; is_allowed && i < frames.count; i++) {
        char *path = sequence_path(pattern, frames.items[i]);
        is_allowed = check_links(options, path, error);
        free(path);
    }
    array_free(&frames);
    return is_allowed;
}

bool write_guard_check_path(const struct options *options, const char *path, struct error *error) {
    if (!path)
        return true;
    if (is_standard_stream(path))
        return !isatty(STDOUT_FILENO) ||
               fail(error, ERROR_USAGE,
                    "standard output is a terminal; redirect it, or name a file");
    return check_links(options, path, error) && check_descriptor(options, path, error) &&
           (!options->root || check_frame_links(options, path, error));
}
