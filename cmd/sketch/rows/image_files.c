#include "cmd/sketch/rows/image_files.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

#include "cmd/commands/pixels.h"
#include "cmd/commands/types.h"
#include "cmd/sketch/rows/fields.h"
#include "cmd/sketch/rows/pixels.h"
#include "raster/base/limits.h"
#include "raster/output/output.h"
#include "raster/read/decode.h"
#include "raster/read/frame_source.h"
#include "raster/read/video.h"
#include "raster/write/destination.h"
#include "raster/write/picture.h"

// As in p5.js, all the frames of a GIF are decoded at once, since a sketch may change each.
enum { MAX_GIF_PIXELS = 512 * 1024 * 1024 };
// As in p5.js, a faster animation is slowed down and keeps all its frames.
enum { MAX_GIF_FPS = 50 };

static js_value sized_object(struct js *js, int width, int height) {
    const js_value object = js_object(js);
    js_set_number(js, object, "width", width);
    js_set_number(js, object, "height", height);
    return object;
}

// Takes over the image's pixels.
static bool add_frame(struct js_call *native, js_value frames, struct image *image, double delay) {
    struct call call = bridge_new_call(native->data, native->error);
    if (!call_give_image(&call, image, 1) || !native_finish(native, &call))
        return false;
    const js_value frame = js_object(native->js);
    js_set(native->js, frame, "image", native->result);
    js_set_number(native->js, frame, "delay", round(1000 * delay));
    js_set_item(native->js, frames, js_length(native->js, frames), frame);
    return true;
}

static bool give_frames(struct js_call *native, js_value frames, int width, int height, int plays) {
    const js_value decoded = sized_object(native->js, width, height);
    js_set(native->js, decoded, "frames", frames);
    js_set_number(native->js, decoded, "plays", plays);
    return js_return(native, decoded);
}

static bool decode_animation(struct js_call *native, struct frame_source *gif) {
    const size_t count = gif->starts.count;
    if ((double)count * gif->width * gif->height > MAX_GIF_PIXELS)
        return fail(native->error, ERROR_LIMIT,
                    "its %zu frames have over %d pixels together; createVideo() can play it", count,
                    MAX_GIF_PIXELS);
    const js_value frames = js_array(native->js);
    for (size_t i = 0; i < count; i++) {
        if (!gif->decode(gif, i, native->error))
            return false;
        const double end = i + 1 < count ? gif->starts.items[i + 1] : gif->duration;
        struct image image = image_copy(&gif->image);
        if (!add_frame(native, frames, &image, end - gif->starts.items[i]))
            return false;
    }
    return give_frames(native, frames, gif->width, gif->height, gif->plays);
}

bool native_decode_image(struct js_call *native) {
    struct call call;
    if (!native_begin(native, &call))
        return false;
    const struct js_bytes file = js_to_bytes(native->js, js_argument(native, 0));
    const char *name = js_string_argument(native, 1);
    const bool wants_frames = js_to_boolean(native->js, js_argument(native, 2));
    if (wants_frames && file.size >= 4 && memcmp(file.data, "GIF8", 4) == 0) {
        struct frame_source *gif = gif_source_open(file.data, file.size, native->error);
        const bool is_decoded = gif && decode_animation(native, gif);
        frame_source_close(gif);
        if (!is_decoded)
            error_prefix(native->error, "cannot load '%s': ", name);
        return is_decoded;
    }
    struct image image;
    if (!image_decode(&image, file.data, file.size, name, native->error))
        return false;
    const int width = image.width, height = image.height;
    const js_value frames = js_array(native->js);
    return add_frame(native, frames, &image, 0) && give_frames(native, frames, width, height, 1);
}

static const struct image *pixels_of(const struct js_call *native, js_value handle) {
    struct image_source *picture = handle_to_picture(native, handle);
    return picture ? image_source_pixels(picture, native->error) : NULL;
}

// Frees the buffer. Passes `is_whole` on.
static bool give_file(struct js_call *native, struct buffer *file, bool is_whole) {
    native->result =
        js_copy_bytes(native->js, (struct js_bytes){ file->data, file->length, JS_UINT8 });
    buffer_free(file);
    return is_whole;
}

bool native_encode_image(struct js_call *native) {
    struct call call;
    const struct image *image =
        native_begin(native, &call) ? pixels_of(native, js_argument(native, 0)) : NULL;
    if (!image)
        return false;
    const struct format *format = format_named(js_string_argument(native, 1));
    const double fraction = js_number_argument(native, 2);
    const int quality = fraction >= 0 && fraction <= 1 ? (int)lround(100 * fraction) : NO_QUALITY;
    struct buffer file = { 0 };
    const bool is_encoded =
        image_encode(image, format ? format->id : FORMAT_PNG, quality, &file, native->error);
    return give_file(native, &file, is_encoded);
}

static bool submit_frame(struct output *output, const struct output_desc *desc, int frame,
                         const struct image *image, struct error *error) {
    if (image->width != desc->width || image->height != desc->height)
        return fail(error, ERROR_INPUT, "the frames of a GIF must all have one size");
    uint8_t *rows = output_borrow(output, frame, error);
    if (!rows)
        return false;
    for (int y = 0; y < image->height; y++)
        pixels_premultiply(rows + 4 * (size_t)image->width * (size_t)y,
                           image_pixel(image, 0, image->height - 1 - y), (size_t)image->width);
    output_submit(output, frame);
    return true;
}

static bool write_gif(const struct js_call *native, const char *path) {
    const js_value frames = js_argument(native, 0);
    const int count = (int)js_length(native->js, frames);
    const struct image *first = pixels_of(native, js_get_item(native->js, frames, 0));
    if (!first)
        return false;
    const struct output_desc desc = {
        .path = path,
        .format = &formats[FORMAT_GIF],
        .width = first->width,
        .height = first->height,
        .fps = fmin(fmax(js_number_argument(native, 1), 0.01), MAX_GIF_FPS),
        .first_frame = 1,
        .last_frame = count,
        .total_frames = count,
    };
    struct output *output = output_open(&desc, native->error);
    bool is_written = output != NULL;
    for (int i = 0; is_written && i < count; i++) {
        const struct image *image = pixels_of(native, js_get_item(native->js, frames, (size_t)i));
        is_written = image && submit_frame(output, &desc, i + 1, image, native->error);
    }
    is_written = is_written && output_finish(output, NULL, native->error);
    output_close(output);
    return is_written;
}

// The GIF encoder writes only to files, so this goes by way of one in memory.
bool native_encode_gif(struct js_call *native) {
    struct call call;
    if (!native_begin(native, &call))
        return false;
    const int scratch = destination_make_scratch(native->error);
    if (scratch < 0)
        return false;
    struct buffer file = { 0 };
    const bool is_encoded =
        write_gif(native, DESTINATION_SCRATCH) && lseek(scratch, 0, SEEK_SET) == 0 &&
        descriptor_read(scratch, "the GIF", MAX_IMAGE_BYTES, &file, native->error);
    close(scratch);
    return give_file(native, &file, is_encoded);
}

static void close_video(void *video) {
    video_close(video);
}

static const struct js_handle_type video_handle_type = { close_video };

bool native_open_video(struct js_call *native) {
    // About how many frames a decoder holds.
    enum { HELD_FRAMES = 8 };
    const struct bridge *bridge = native->data;
    struct video *video =
        video_open(bridge->stage.desc.files, js_string_argument(native, 0), native->error);
    if (!video)
        return false;
    const struct video_info info = video_info(video);
    const size_t bytes = (size_t)info.width * (size_t)info.height * 4 * HELD_FRAMES;
    const js_value opened = sized_object(native->js, info.width, info.height);
    js_set_number(native->js, opened, "duration", info.duration);
    js_set(native->js, opened, "decoder", js_handle(native->js, &video_handle_type, video, bytes));
    return js_return(native, opened);
}

bool native_show_video(struct js_call *native) {
    struct call call;
    const struct object *object =
        native_begin(native, &call) ? native_object(native, 0, &image_type) : NULL;
    if (!object)
        return false;
    struct video *video = js_handle_data(native->js, js_argument(native, 1), &video_handle_type);
    const double seconds = js_number_argument(native, 2), shown = js_number_argument(native, 3);
    struct video_frame frame;
    if (!video || !isfinite(seconds))
        return fail(native->error, ERROR_INPUT, "this needs a video and a time");
    if (!video_frame_at(video, seconds, &frame, native->error))
        return false;
    native->result = js_number(native->js, (double)frame.stamp);
    if ((double)frame.stamp == shown)
        return true;
    // The image may outlive the decoder, so it cannot borrow the frame.
    struct image copy = image_copy(frame.image);
    const bool is_shown =
        image_source_replace(handle_of(object, struct image_source), &copy, native->error);
    image_free(&copy);
    return is_shown;
}
