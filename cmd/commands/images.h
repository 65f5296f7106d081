// Images and videos as values, and what a sketch keeps for them.
#pragma once

#include "cmd/scene/command.h"
#include "raster/base/array.h"
#include "render/picture.h"

struct stage;

// A handle of a `struct picture`: the base of images and videos, and a framebuffer's two textures.
extern const struct object_type picture_type;

struct movie {
    struct video *video;
    struct picture *picture;
    char *path;
    int64_t stamp; // of the frame on show
};

// The pixels of a canvas or a framebuffer, as they were last read.
struct snapshot {
    const struct picture *picture;
    struct image image;
    int frame;
};

struct gallery {
    ARRAY(struct picture *) loaded; // one for each file, however many places load it
    ARRAY(struct movie) movies;
    ARRAY(struct snapshot) snapshots;
};

// Brings the videos to the stage's time, unless the frame is skipped.
bool gallery_begin_frame(struct stage *stage, struct error *error);
void gallery_free(struct gallery *gallery);

// Makes the result the video, or animated GIF, at `path`.
bool call_give_video(struct call *call, const char *path);
// If `picture` is a video's, brings it to the stage's time, even in a skipped frame.
bool video_catch_up(struct stage *stage, const struct picture *picture, struct error *error);

// The fields of whatever value_to_picture() takes.
bool get_picture_width(struct call *call);
bool get_picture_height(struct call *call);
