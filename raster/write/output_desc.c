#include "raster/write/output_desc.h"

#include <string.h>

#include "raster/base/limits.h"
#include "raster/write/sequence.h"

enum {
    MAX_UNSTREAMED_PIXELS =
        32 * MEGABYTE, // encoding in one piece is faster, but takes three copies
    MAX_WEBP_SIDE = 16383,
};

bool output_is_sequence(const struct output_desc *desc) {
    return desc->format->kind == FORMAT_PICTURE && sequence_is_pattern(desc->path);
}

bool output_is_still(const struct output_desc *desc) {
    return desc->format && desc->format->kind == FORMAT_PICTURE && !output_is_sequence(desc) &&
           (desc->format->is_vector || strcmp(desc->path, "-") != 0);
}

bool output_is_part(const struct output_desc *desc) {
    return desc->format->kind == FORMAT_MOVIE &&
           (desc->shard_count || desc->last_frame - desc->first_frame + 1 < desc->total_frames);
}

bool output_is_streamed(const struct output_desc *desc) {
    return (desc->format->id == FORMAT_PNG || desc->format->id == FORMAT_JPEG) &&
           (int64_t)desc->width * desc->height > MAX_UNSTREAMED_PIXELS;
}

bool output_desc_check_size(const struct output_desc *desc, struct error *error) {
    const struct format *format = desc->format;
    const int side = desc->width > desc->height ? desc->width : desc->height;
    if (format->id == FORMAT_WEBP && side > MAX_WEBP_SIDE)
        return fail(error, ERROR_USAGE, "webp holds at most %d pixels each way; png would work",
                    MAX_WEBP_SIDE);
    if ((format->kind == FORMAT_MOVIE || format->kind == FORMAT_ANIMATION) &&
        (side > MAX_VIDEO_SIDE || (int64_t)desc->width * desc->height > MAX_VIDEO_PIXELS))
        return fail(error, ERROR_LIMIT,
                    "%dx%d pixels is too large for %s, whose limit is %d a side and %d in all; "
                    "png or jpg would work",
                    desc->width, desc->height, format->name, MAX_VIDEO_SIDE, MAX_VIDEO_PIXELS);
    return true;
}

// The first of the given flags that only a movie has a use for, or null.
static const char *movie_flag(const struct output_desc *desc) {
    const struct encoding *encoding = &desc->encoding;
    if (encoding->codec)
        return "--codec";
    if (encoding->crf)
        return "--crf";
    if (encoding->preset)
        return "--preset";
    if (encoding->option_count && desc->format->kind != FORMAT_PICTURE)
        return "--encoder-option";
    return encoding->audio ? "--audio" : NULL;
}

static bool can_record_dpi(const struct format *format) {
    return format->kind != FORMAT_MOVIE && format->kind != FORMAT_ANIMATION &&
           format->kind != FORMAT_DATA && format->id != FORMAT_WEBP;
}

bool output_desc_check(const struct output_desc *desc, struct error *error) {
    const struct format *format = desc->format;
    // The null format stands in for any other when timing, so it takes whatever they take.
    if (format->id == FORMAT_NULL)
        return true;
    if (desc->resume && !output_is_sequence(desc))
        return fail(error, ERROR_USAGE,
                    "--resume needs a sequence of pictures, such as -o frames/%%04d.png");
    if (format->kind != FORMAT_MOVIE && movie_flag(desc))
        return fail(error, ERROR_USAGE, "%s has no use for %s, which is for mp4, mov, mkv and webm",
                    format->name, movie_flag(desc));
    if (desc->encoding.dpi > 0 && !can_record_dpi(format))
        return fail(error, ERROR_USAGE,
                    "%s has no use for --dpi, which is for png, jpg, svg and pdf", format->name);
    if (desc->encoding.alpha && !format->keeps_alpha && !format->alpha_codec &&
        format->id != FORMAT_RAW)
        return fail(error, ERROR_USAGE,
                    "%s cannot keep transparency; for --alpha write mov (ProRes 4444), webm (VP9), "
                    "mkv (FFV1), png, apng or webp",
                    format->name);
    return true;
}
