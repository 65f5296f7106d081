#include "cmd/job/write_guard.h"

#include <ctype.h>
#include <unistd.h>

#include "cmd/options/options.h"
#include "raster/sequence.h"

enum { MAX_FRAME_DIGITS = 9 };

static bool frame_is_file(const char *pattern, int frame, struct file_stamp input) {
    char *path = sequence_path(pattern, frame);
    const struct file_stamp output = file_stamp_of(path);
    free(path);
    return output.inode == input.inode && output.device == input.device;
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

bool overwrite_refuse(struct overwrite_guard *guard, const struct files *files,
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

bool overwrite_refuse_terminal(const char *path, struct error *error) {
    if (is_standard_stream(path) && isatty(STDOUT_FILENO))
        return fail(error, ERROR_USAGE,
                    "standard output is a terminal; redirect it, or name a file");
    return true;
}
