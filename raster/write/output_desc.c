#include "raster/write/output_desc.h"

#include "raster/write/sequence.h"

bool output_is_sequence(const struct output_desc *desc) {
    return desc->format->kind == FORMAT_PICTURE && sequence_is_pattern(desc->path);
}

bool output_is_part(const struct output_desc *desc) {
    return desc->format->kind == FORMAT_MOVIE &&
           (desc->shard_count || desc->last_frame - desc->first_frame + 1 < desc->total_frames);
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
    if (desc->encoding.alpha && !format->keeps_alpha && !format->alpha_codec &&
        format->id != FORMAT_RAW)
        return fail(error, ERROR_USAGE,
                    "%s cannot keep transparency; for --alpha write mov (ProRes 4444), webm (VP9), "
                    "mkv (FFV1), png, apng or webp",
                    format->name);
    return true;
}
