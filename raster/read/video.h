// Reading a video file or an animated GIF: the frame that belongs to a time.
#pragma once

#include "raster/image.h"

struct video_info {
    int width, height; // as shown: upright, with square pixels
    double duration;   // of one pass, in seconds
};

struct video_frame {
    const struct image *image; // the video's own, valid until the next video_frame_at()
    int64_t stamp;             // equal stamps of one video mean equal pixels: no need to upload
};

struct video;

// Whether `path` holds a GIF of more than one frame, which loadImage() should open as a video.
// False for anything else, readable or not.
bool video_is_animated_gif(struct files *files, const char *path);

// Null on failure. It reads this one file and nothing that the file names, and keeps neither
// `files` nor `path`. A GIF does not load libav.
struct video *video_open(struct files *files, const char *path, struct error *error);
void video_close(struct video *video); // null is fine

struct video_info video_info(const struct video *video);

// The frame that shows at `seconds`, which wraps around. It depends on that time alone, whatever
// was asked before; asking for the same frame again costs nothing, and going forwards is quickest.
bool video_frame_at(struct video *video, double seconds, struct video_frame *frame,
                    struct error *error);
