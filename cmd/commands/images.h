// Images and videos as values, and what a sketch keeps for them.
#pragma once

#include "cmd/api/call.h"
#include "raster/base/array.h"
#include "render/core/image_source.h"

struct stage;

// A handle of a `struct image_source` whose pixels a scene may change.
extern const struct object_type image_type;

struct movie {
    struct video *video;
    struct image_source *picture;
    char *path;
    int64_t stamp; // of the frame on show
};

struct videos {
    ARRAY(struct movie) movies;
};

// Brings the videos to the stage's time, unless the frame is skipped.
bool videos_begin_frame(struct stage *stage, struct error *error);
void videos_free(struct videos *videos);

// Makes the result the video, or animated GIF, at `path`.
bool call_give_video(struct call *call, const char *path);
// If `picture` is a video's, brings it to the stage's time, even in a skipped frame.
bool video_seek_to_now(struct stage *stage, const struct image_source *picture,
                       struct error *error);
