#include "cmd/job/plan.h"

#include <stdint.h>
#include <string.h>

#include "raster/base/files.h"
#include "raster/write/output_desc.h"
#include "raster/write/sequence.h"

static bool check_pairing(const struct options *options, const struct format *format,
                          struct error *error) {
    const bool is_null = format && format->id == FORMAT_NULL;
    if (!options->output && !is_null && is_standard_stream(options->inputs.items[0]))
        return fail(error, ERROR_USAGE, "a scene from standard input needs an output: -o FILE");
    if (format && format->is_vector && options->motion_blur > 1)
        return fail(error, ERROR_USAGE,
                    "%s cannot hold motion blur, which averages pixels; png would work",
                    format->name);
    if (!format || !options->check)
        return true;
    const char *output = options->output;
    if (sequence_is_pattern(options->check) &&
        output_is_still(&(struct output_desc){ .path = output ? output : "", .format = format }))
        return fail(error, ERROR_USAGE,
                    "--check has a sequence but the output is one picture; number it, or drop -o");
    return true;
}

// A lossy reference would never match, and a mistyped name must not replace a movie with a picture.
static bool check_ending(const char *flag, const char *path, bool is_exact, struct error *error) {
    const struct format *format = path ? format_named(path_ending(path)) : NULL;
    if (path && !*path_name(path))
        return fail(error, ERROR_USAGE, "%s needs a file, such as '%s%%04d.png'", flag, path);
    if (format && (format->kind != FORMAT_PICTURE || format->is_vector ||
                   (is_exact && format->id == FORMAT_JPEG)))
        return fail(error, ERROR_USAGE,
                    "%s writes png or webp, not %s; for every frame, give a name like %%04d.png",
                    flag, format->name);
    return true;
}

bool plan_format(const struct options *options, const struct format **format, struct error *error) {
    *format = NULL;
    if (!check_ending("--update", options->update ? options->check : NULL, true, error) ||
        !check_ending("--diff", options->diff, false, error))
        return false;
    if (options->output || options->format) {
        *format = format_choose(options->format, options->output, error);
        if (!*format)
            return false;
    } else if (options->check || options->dry_run || options->sheet) {
        *format = &formats[FORMAT_NULL];
    }
    return check_pairing(options, *format, error);
}

const struct format *plan_default_format(const struct options *options, struct frame_range frames) {
    const bool is_still = frames.first == frames.last && !options->shard.count;
    return &formats[is_still ? FORMAT_PNG : FORMAT_MP4];
}

bool plan_wants_only_sheet(const struct options *options) {
    return options->sheet && !options->output && !options->format && !options->check;
}

// The folder may be given as "." or with a slash at its end.
static char *name_for_folder(const char *folder, const struct format *format) {
    char *real = realpath(folder, NULL);
    char *name =
        string_format("%s.%s", real && *path_name(real) ? path_name(real) : "sketch", format->name);
    free(real);
    return name;
}

char *plan_output_name(const struct options *options, const struct format *format) {
    if (options->output)
        return string_copy(options->output);
    if (format->id == FORMAT_NULL)
        return NULL;
    const char *input = options->inputs.items[0];
    if (path_is_folder(input))
        return name_for_folder(input, format);
    const char *name = path_name(input), *dot = strrchr(name, '.');
    const int length = (int)(dot && dot != name ? (size_t)(dot - name) : strlen(name));
    return string_format("%.*s.%s", length, name, format->name);
}

static bool choose_shard(struct shard shard, struct frame_range *frames, struct error *error) {
    const int count = frames->last - frames->first + 1, first = frames->first;
    if (shard.count > count)
        return fail(error, ERROR_USAGE, "--shard %d/%d asks for more shards than the %d frame%s",
                    shard.index, shard.count, count, count == 1 ? "" : "s");
    frames->first = first + (int)((int64_t)count * (shard.index - 1) / shard.count);
    frames->last = first + (int)((int64_t)count * shard.index / shard.count) - 1;
    return true;
}

bool plan_frames(const struct options *options, int total_frames, struct frame_range *frames,
                 struct error *error) {
    frames->first = options->frames.first ? options->frames.first : 1;
    frames->last = options->frames.last ? options->frames.last : total_frames;
    if (frames->first > total_frames || frames->last > total_frames)
        return fail(error, ERROR_USAGE,
                    "--frames goes past the end: the scene has %d frame%s; --duration makes it "
                    "longer",
                    total_frames, total_frames == 1 ? "" : "s");
    return !options->shard.count || choose_shard(options->shard, frames, error);
}
