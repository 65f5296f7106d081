// Images and videos as values, and what a sketch keeps for them.
#pragma once

#include "cmd/api/call.h"
#include "raster/base/array.h"
#include "render/core/image_source.h"

struct stage;

// A handle of a `struct picture` whose pixels a scene may change.
extern const struct object_type image_type;

struct movie {
    struct video *video;
    struct picture *picture;
    char *path;
    int64_t stamp; // of the frame on show
};

struct gallery {
    ARRAY(struct movie) movies;
};

// Brings the videos to the stage's time, unless the frame is skipped.
bool gallery_begin_frame(struct stage *stage, struct error *error);
void gallery_free(struct gallery *gallery);

// Makes the result the video, or animated GIF, at `path`.
bool call_give_video(struct call *call, const char *path);
// If `picture` is a video's, brings it to the stage's time, even in a skipped frame.
bool video_catch_up(struct stage *stage, const struct picture *picture, struct error *error);
