#include "raster/read/video.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

#include "raster/base/limits.h"
#include "raster/read/frame_source.h"

// Seconds. A time that is meant to be a frame's start may have been rounded to just before it.
static const double time_tolerance = 1e-6;

struct video {
    struct frame_source *source;
    char *name;
    int64_t shown; // the index of the source's image, or -1
};

static bool is_gif(int descriptor) {
    char signature[4];
    return pread(descriptor, signature, sizeof signature, 0) == sizeof signature &&
           memcmp(signature, "GIF8", sizeof signature) == 0;
}

// Closes the descriptor.
static struct frame_source *read_gif(int descriptor, const char *path, struct error *error) {
    struct buffer file = { 0 };
    struct frame_source *source =
        descriptor_read(descriptor, path, MAX_IMAGE_BYTES, &file, error)
            ? gif_source_open((const uint8_t *)file.data, file.length, error)
            : NULL;
    buffer_free(&file);
    close(descriptor);
    return source;
}

bool video_is_animated_gif(struct files *files, const char *path) {
    struct error ignored = { 0 };
    const int descriptor = files_open(files, path, &ignored);
    if (descriptor < 0)
        return false;
    if (!is_gif(descriptor)) {
        close(descriptor);
        return false;
    }
    struct frame_source *source = read_gif(descriptor, path, &ignored);
    const bool is_animated = source && source->starts.count > 1;
    frame_source_close(source);
    return is_animated;
}

struct video *video_open(struct files *files, const char *path, struct error *error) {
    const int descriptor = files_open(files, path, error);
    if (descriptor < 0)
        return NULL;
    struct frame_source *source = is_gif(descriptor) ? read_gif(descriptor, path, error)
                                                     : video_file_source_open(descriptor, error);
    if (!source) {
        error_prefix(error, "cannot load '%s': ", path);
        return NULL;
    }
    return memory_copy(&(struct video){ source, string_copy(path), -1 }, sizeof(struct video));
}

void video_close(struct video *video) {
    if (!video)
        return;
    frame_source_close(video->source);
    free(video->name);
    free(video);
}

struct video_info video_info(const struct video *video) {
    return (struct video_info){ video->source->width, video->source->height,
                                video->source->duration };
}

static size_t index_at(const struct frame_source *source, double seconds) {
    size_t low = 0, high = source->starts.count;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        if (source->starts.items[middle] <= seconds)
            low = middle;
        else
            high = middle;
    }
    return low;
}

bool video_frame_at(struct video *video, double seconds, struct video_frame *frame,
                    struct error *error) {
    struct frame_source *source = video->source;
    const double within = fmod(seconds + time_tolerance, source->duration);
    const size_t index = index_at(source, within < 0 ? within + source->duration : within);
    if (video->shown != (int64_t)index) {
        video->shown = -1;
        if (!source->decode(source, index, error)) {
            error_prefix(error, "cannot show frame %zu of '%s': ", index + 1, video->name);
            return false;
        }
        video->shown = (int64_t)index;
    }
    *frame = (struct video_frame){ &source->image, video->shown };
    return true;
}
