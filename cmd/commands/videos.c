// Videos and animated GIFs: each shows the frame that belongs to the scene's time, and loops.
#include <stdlib.h>
#include <string.h>

#include "cmd/commands/pixels.h"
#include "cmd/commands/subjects.h"
#include "raster/read/video.h"

static const struct object_type video_type;

static bool show(const struct stage *stage, struct movie *movie, struct error *error) {
    struct video_frame frame;
    if (!video_frame_at(movie->video, stage_time(stage), &frame, error))
        return false;
    if (movie->picture && frame.stamp == movie->stamp)
        return true;
    movie->stamp = frame.stamp;
    if (movie->picture)
        return image_source_show(movie->picture, frame.image, error);
    movie->picture = image_source_create(stage->renderer, frame.image);
    movie->picture->resource.is_lasting = true;
    return true;
}

bool videos_begin_frame(struct stage *stage, struct error *error) {
    array_each (movie, &stage->videos.movies)
        if (!stage->renderer->is_skipping && !show(stage, movie, error))
            return false;
    return true;
}

static struct movie *movie_of(struct stage *stage, const struct image_source *picture) {
    array_each (movie, &stage->videos.movies)
        if (movie->picture == picture)
            return movie;
    return NULL;
}

bool video_seek_to_now(struct stage *stage, const struct image_source *picture,
                       struct error *error) {
    struct movie *movie = movie_of(stage, picture);
    return !movie || show(stage, movie, error);
}

void videos_free(struct videos *videos) {
    array_each (movie, &videos->movies) {
        video_close(movie->video);
        free(movie->path);
    }
    array_free(&videos->movies);
}

bool call_give_video(struct call *call, const char *path) {
    struct videos *videos = &call->stage->videos;
    array_each (movie, &videos->movies)
        if (strcmp(movie->path, path) == 0)
            return call_new_handle(call, &video_type, &movie->picture->resource);
    struct video *video = video_open(call->stage->desc.files, path, call->error);
    if (!video)
        return false;
    array_push(&videos->movies, (struct movie){ video, .path = string_copy(path) });
    struct movie *movie = &array_last(&videos->movies);
    return show(call->stage, movie, call->error) &&
           call_new_handle(call, &video_type, &movie->picture->resource);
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
               movie_of(call->stage, handle_of(call->self.object, struct image_source))->video)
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
      .run = run_create_video, .runs_once = true },
    { 0 },
};

const struct subject videos_subject = {
    "Video", commands, .types = (const struct object_type *const[]){ &video_type, NULL }
};
