// Videos and animated GIFs: each shows the frame that belongs to the stage's time, and loops.
#pragma once

#include "cmd/commands/stage.h"

// Brings the videos to the stage's time, unless the frame is skipped.
bool videos_begin_frame(struct stage *stage, struct error *error);
// Makes the result the video, or animated GIF, at `path`.
bool call_give_video(struct call *call, const char *path);
// If `source` is a video's, brings it to the stage's time, even in a skipped frame.
bool video_seek_to_now(struct stage *stage, const struct image_source *source, struct error *error);
