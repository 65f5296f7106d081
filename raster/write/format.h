// The kinds of file that can be written, one table row each.
#pragma once

#include "raster/base/error.h"

enum format_id {
    FORMAT_PNG,
    FORMAT_JPEG,
    FORMAT_WEBP,
    FORMAT_SVG,
    FORMAT_PDF,
    FORMAT_MP4,
    FORMAT_MOV,
    FORMAT_MKV,
    FORMAT_WEBM,
    FORMAT_GIF,
    FORMAT_APNG,
    FORMAT_Y4M,
    FORMAT_RAW,
    FORMAT_NULL,
    FORMAT_COUNT,
};

enum format_kind {
    FORMAT_PICTURE,   // one frame a file: a still, or a sequence if the name is numbered
    FORMAT_MOVIE,     // a container, with a choice of codec and a sound track
    FORMAT_ANIMATION, // all the frames in one file, with nothing to choose
    FORMAT_DATA,      // all the frames, for another program or for nobody
};

struct format {
    enum format_id id;
    enum format_kind kind;
    const char *name;         // for --format, and the usual ending
    const char *other_ending; // or null
    const char *muxer;        // libavformat's name for a movie's container
    const char *codec;        // a movie's by default
    const char *alpha_codec;  // a movie's by default with --alpha; null if it cannot keep alpha
    const char *audio_codec;  // libavcodec's encoder for a movie's sound
    bool keeps_alpha;         // always, even without --alpha
    bool is_vector;           // it is written from what was drawn, not from pixels
};

extern const struct format formats[FORMAT_COUNT];

// By its name or its other ending, in any case. Null if there is none.
const struct format *format_named(const char *name);

// The format called `name` or, if that is null, the one that the ending of `path` picks. Null
// after an ERROR_USAGE that lists the known ones.
const struct format *format_choose(const char *name, const char *path, struct error *error);
