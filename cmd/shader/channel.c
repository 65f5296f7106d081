#include "cmd/shader/channel.h"

#include <math.h>

#include "raster/base/words.h"
#include "raster/read/decode.h"

static bool is_video(struct files *files, const char *path) {
    static const char *const ENDINGS[] = { "avi",  "m4v", "mkv", "mov", "mp4",
                                           "mpeg", "mpg", "ogv", "ts",  "webm" };
    for (size_t i = 0; i < COUNT_OF(ENDINGS); i++)
        if (strcasecmp(path_ending(path), ENDINGS[i]) == 0)
            return true;
    return video_is_animated_gif(files, path);
}

static bool open_file(struct channel *channel, const char *path, struct files *files,
                      struct error *error) {
    channel->kind = is_video(files, path) ? CHANNEL_VIDEO : CHANNEL_PICTURE;
    if (channel->kind == CHANNEL_PICTURE ? !image_load(&channel->picture, files, path, error)
                                         : !(channel->video = video_open(files, path, error)))
        return false;
    channel->desc.width =
        channel->video ? video_info(channel->video).width : channel->picture.width;
    channel->desc.height =
        channel->video ? video_info(channel->video).height : channel->picture.height;
    return true;
}

// A file is looked for beside the shader, as a scene's is, and then in the current folder.
static bool open_value(struct channel *channel, const char *value, const struct shader_input *input,
                       struct files *files, struct error *error) {
    if (strcmp(value, "previous") == 0) {
        channel->kind = CHANNEL_PREVIOUS;
        channel->desc = (struct texture_desc){ input->size.width, input->size.height,
                                               .format = FORMAT_RGBA32F };
        return true;
    }
    char *beside = path_beside(input->source.path, value);
    const bool is_open =
        open_file(channel, files_exist(files, beside) ? beside : value, files, error);
    free(beside);
    if (!is_open)
        error_prefix(error, "%s: ", channel->name);
    return is_open;
}

static bool is_power_of_two(int number) {
    return (number & (number - 1)) == 0;
}

// Shadertoy repeats a picture and gives it mipmaps. The Book of Shaders does as WebGL 1 allows.
static void choose_defaults(struct channel *channel) {
    const bool is_shadertoy = has_prefix(channel->name, "iChannel");
    const bool is_picture = channel->kind == CHANNEL_PICTURE;
    const bool repeats = is_picture && (is_shadertoy || (is_power_of_two(channel->desc.width) &&
                                                         is_power_of_two(channel->desc.height)));
    channel->desc.has_mipmaps = is_shadertoy && is_picture;
    channel->wrapping.x = channel->wrapping.y = repeats ? WRAP_REPEAT : WRAP_CLAMP;
    channel->is_flipped = true;
}

// Sets `choice` to the value of `--set CHANNEL.suffix=`, or to null if there is none.
static bool read_choice(const struct channel *channel, const struct shader_input *input,
                        const char *suffix, const char *choices, const char **choice,
                        struct error *error) {
    *choice = shader_input_setting(input, channel->name, suffix);
    return !*choice || (words_include(choices, *choice) && !strchr(*choice, ' ')) ||
           fail(error, ERROR_USAGE, "%s%s is one of: %s; not '%s'", channel->name, suffix, choices,
                *choice);
}

static bool read_sampling(struct channel *channel, const struct shader_input *input,
                          struct error *error) {
    const char *filter, *wrap, *vflip;
    if (!read_choice(channel, input, ".filter", "nearest linear mipmap", &filter, error) ||
        !read_choice(channel, input, ".wrap", "clamp repeat", &wrap, error) ||
        !read_choice(channel, input, ".vflip", "true false", &vflip, error))
        return false;
    if (filter) {
        channel->desc.filter = strcmp(filter, "nearest") == 0 ? FILTER_NEAREST : FILTER_LINEAR;
        channel->desc.has_mipmaps = strcmp(filter, "mipmap") == 0;
    }
    if (wrap)
        channel->wrapping.x = channel->wrapping.y =
            strcmp(wrap, "repeat") == 0 ? WRAP_REPEAT : WRAP_CLAMP;
    if (vflip)
        channel->is_flipped = strcmp(vflip, "true") == 0;
    return true;
}

bool channel_open(struct channel *channel, const char *name, const struct shader_input *input,
                  struct files *files, struct error *error) {
    *channel = (struct channel){ .name = string_copy(name) };
    const char *value = shader_input_setting(input, name, "");
    if (!value)
        return true;
    if (!open_value(channel, value, input, files, error))
        return false;
    choose_defaults(channel);
    return read_sampling(channel, input, error);
}

void channel_close(struct channel *channel) {
    free(channel->name);
    image_free(&channel->picture);
    video_close(channel->video);
    texture_destroy(&channel->texture);
}

double channel_time(const struct channel *channel, double seconds) {
    const double duration = channel->video ? video_info(channel->video).duration : 0;
    return duration > 0 ? fmod(seconds, duration) : 0;
}

static bool write_texture(struct channel *channel, const struct device *device,
                          const struct image *image, struct error *error) {
    if (image->width > device->max_texture_size || image->height > device->max_texture_size)
        return fail(error, ERROR_LIMIT, "%s is %dx%d, over the device's limit of %d pixels a side",
                    channel->name, image->width, image->height, device->max_texture_size);
    struct texture *texture = &channel->texture;
    if (texture->desc.width != image->width || texture->desc.height != image->height) {
        struct texture_desc desc = channel->desc;
        desc.width = image->width;
        desc.height = image->height;
        texture_destroy(texture);
        *texture = texture_create(&desc);
    }
    for (int y = 0; y < image->height; y++)
        texture_write(texture, channel->is_flipped ? image->height - 1 - y : y, 1,
                      image_pixel(image, 0, y));
    if (texture->desc.has_mipmaps)
        texture_make_mipmaps(texture);
    return true;
}

bool channel_upload(struct channel *channel, const struct device *device, double seconds,
                    struct error *error) {
    if (channel->kind == CHANNEL_VIDEO) {
        struct video_frame frame;
        if (!video_frame_at(channel->video, seconds, &frame, error))
            return false;
        const bool is_current = channel->texture.handle && frame.stamp == channel->stamp;
        channel->stamp = frame.stamp;
        return is_current || write_texture(channel, device, frame.image, error);
    }
    if (channel->texture.handle || channel->kind == CHANNEL_PREVIOUS)
        return true;
    uint8_t black[] = { 0, 0, 0, 255 }; // as WebGL samples a unit that has no texture
    const struct image image =
        channel->kind == CHANNEL_PICTURE ? channel->picture : (struct image){ 1, 1, black };
    const bool is_written = write_texture(channel, device, &image, error);
    image_free(&channel->picture);
    return is_written;
}
