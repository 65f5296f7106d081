#include "cmd/commands/videos.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cmd/commands/subjects.h"
#include "cmd/commands/types.h"
#include "raster/read/video.h"
#include "render/image_source.h"

static const struct object_type video_type;

static bool show(const struct stage *stage, struct stage_video *playing, struct error *error) {
    struct video_frame frame;
    if (!video_frame_at(playing->video, stage_time(stage), &frame, error))
        return false;
    if (playing->source && frame.stamp == playing->stamp)
        return true;
    playing->stamp = frame.stamp;
    if (playing->source)
        return image_source_show(playing->source, frame.image, error);
    playing->source = image_source_create(stage->renderer, frame.image);
    resource_keep(stage->renderer, RESOURCE_OF(playing->source));
    return true;
}

bool videos_begin_frame(struct stage *stage, struct error *error) {
    array_each (playing, &stage->videos)
        if (!renderer_is_skipping(stage->renderer) && !show(stage, playing, error))
            return false;
    return true;
}

static struct stage_video *playing_of(struct stage *stage, const struct image_source *source) {
    array_each (playing, &stage->videos)
        if (playing->source == source)
            return playing;
    return NULL;
}

bool video_seek_to_now(struct stage *stage, const struct image_source *source,
                       struct error *error) {
    struct stage_video *playing = playing_of(stage, source);
    return !playing || show(stage, playing, error);
}

bool call_give_video(struct call *call, const char *path) {
    array_each (playing, &call->stage->videos)
        if (strcmp(playing->path, path) == 0)
            return call_new_handle(call, &video_type, RESOURCE_OF(playing->source));
    struct video *video = video_open(call->stage->desc.files, path, call->error);
    if (!video)
        return false;
    array_push(&call->stage->videos, (struct stage_video){ video, .path = string_copy(path) });
    struct stage_video *playing = &array_last(&call->stage->videos);
    return show(call->stage, playing, call->error) &&
           call_new_handle(call, &video_type, RESOURCE_OF(playing->source));
}

// Of a list of files, as a page would offer, the first that is there.
static bool run_create_video(struct call *call) {
    struct call sources = *call;
    if (call_is(call, 0, VALUE_LIST) && !call_spread(call, 0, &sources))
        return false;
    if (sources.count == 0)
        return call_wrong(call, 0, "the name of a file");
    for (int i = 0;; i++) {
        const char *path = call_path(&sources, i);
        if (!path || i + 1 == sources.count || files_exist(call->stage->desc.files, path))
            return path && call_give_video(call, path);
    }
}

static double duration_of(const struct call *call) {
    return video_info(
               playing_of(call->stage, handle_of(call->self.object, struct image_source))->video)
        .duration;
}

static bool get_duration(struct call *call) {
    return call_give_number(call, duration_of(call));
}

static bool get_time(struct call *call) {
    return call_give_number(
        call, duration_of(call) > 0 ? fmod(stage_time(call->stage), duration_of(call)) : 0);
}

static const char NOTHING[] = "Does nothing.",
                  FOLLOWS_TIME[] =
                      "a video or GIF always shows the frame that belongs to 'time', and loops";

static const struct command members[] = {
    { "duration", "", "Its length in seconds.", .run = get_duration },
    { "time", "", "How far into it the frame on show is, in seconds.", .run = get_time },
    { "loop", "", NOTHING, .run = run_nothing },
    { "play", "", NOTHING, .run = run_nothing },
    { "autoplay", "[on]", NOTHING, .run = run_nothing },
    { "hide", "", NOTHING, .run = run_nothing },
    { "show", "", NOTHING, .run = run_nothing },
    { "hideControls", "", NOTHING, .run = run_nothing },
    { "showControls", "", NOTHING, .run = run_nothing },
    { "size", "width, [height]", "Does nothing: give image() a size.", .run = run_nothing },
    { "volume", "[level]", "Does nothing: --audio adds sound.", .run = run_nothing },
    { "pause", .refusal = FOLLOWS_TIME },
    { "stop", .refusal = FOLLOWS_TIME },
    { "noLoop", .refusal = FOLLOWS_TIME },
    { "speed", .refusal = FOLLOWS_TIME },
    { "reset", .refusal = FOLLOWS_TIME },
    { "delay", .refusal = FOLLOWS_TIME },
    { "setFrame", .refusal = FOLLOWS_TIME },
    { "getCurrentFrame", .refusal = FOLLOWS_TIME },
    { "numFrames", .refusal = FOLLOWS_TIME },
    { 0 },
};

static const struct object_type video_type = { "a video", sizeof(struct handle), members,
                                               .base = &image_source_type };

static const struct command commands[] = {
    { "createVideo", "path",
      "A video, to use as an image. It shows the frame that belongs to the time, and loops.",
      .run = run_create_video, .is_loader = true },
    { 0 },
};

const struct subject videos_subject = {
    "Video", commands, .types = (const struct object_type *const[]){ &video_type, NULL }
};
