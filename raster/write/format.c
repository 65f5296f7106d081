#include "raster/write/format.h"

#include <strings.h>

#include "raster/base/files.h"

const struct format formats[FORMAT_COUNT] = {
    { FORMAT_PNG, FORMAT_PICTURE, .name = "png", .keeps_alpha = true },
    { FORMAT_JPEG, FORMAT_PICTURE, .name = "jpg", .other_ending = "jpeg" },
    { FORMAT_WEBP, FORMAT_PICTURE, .name = "webp", .keeps_alpha = true },
    { FORMAT_SVG, FORMAT_PICTURE, .name = "svg", .keeps_alpha = true, .is_vector = true },
    { FORMAT_PDF, FORMAT_PICTURE, .name = "pdf", .keeps_alpha = true, .is_vector = true },
    { FORMAT_MP4, FORMAT_MOVIE, .name = "mp4", .other_ending = "m4v", .muxer = "mp4",
      .codec = "h264", .audio_codec = "aac" },
    { FORMAT_MOV, FORMAT_MOVIE, .name = "mov", .muxer = "mov", .codec = "h264",
      .alpha_codec = "prores", .audio_codec = "aac" },
    { FORMAT_MKV, FORMAT_MOVIE, .name = "mkv", .muxer = "matroska", .codec = "h264",
      .alpha_codec = "ffv1", .audio_codec = "flac" },
    { FORMAT_WEBM, FORMAT_MOVIE, .name = "webm", .muxer = "webm", .codec = "vp9",
      .alpha_codec = "vp9", .audio_codec = "libopus" },
    { FORMAT_GIF, FORMAT_ANIMATION, .name = "gif" },
    { FORMAT_APNG, FORMAT_ANIMATION, .name = "apng", .keeps_alpha = true },
    { FORMAT_Y4M, FORMAT_ANIMATION, .name = "y4m" },
    { FORMAT_RAW, FORMAT_DATA, .name = "raw", .other_ending = "rgba" },
    { FORMAT_NULL, FORMAT_DATA, .name = "null" },
};

const struct format *format_named(const char *name) {
    for (const struct format *format = formats; format < formats + FORMAT_COUNT; format++)
        if (strcasecmp(name, format->name) == 0 ||
            (format->other_ending && strcasecmp(name, format->other_ending) == 0))
            return format;
    return NULL;
}

const struct format *format_choose(const char *name, const char *path, struct error *error) {
    const struct format *format = format_named(name ? name : path_ending(path));
    if (format)
        return format;
    if (!name && !*path_name(path)) {
        error_set(error, ERROR_USAGE, "'%s' is a folder; for a sequence, write '%s%%04d.png'", path,
                  path);
        return NULL;
    }
    struct buffer known = { 0 };
    for (int i = 0; i < FORMAT_COUNT; i++)
        buffer_format(&known, "%s%s", i ? ", " : "", formats[i].name);
    if (name)
        error_set(error, ERROR_USAGE, "unknown format '%s'; use one of %s", name, known.data);
    else
        error_set(error, ERROR_USAGE,
                  "cannot tell the format of '%s'; let its ending or --format be one of %s", path,
                  known.data);
    buffer_free(&known);
    return NULL;
}
