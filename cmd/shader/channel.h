// What one sampler of a bare shader reads: a picture, a video, the previous frame, or black.
#pragma once

#include "cmd/shader/input.h"
#include "raster/read/video.h"
#include "render/gl/texture.h"

enum channel_kind { CHANNEL_UNSET, CHANNEL_PICTURE, CHANNEL_VIDEO, CHANNEL_PREVIOUS };

struct channel {
    char *name; // of the sampler
    enum channel_kind kind;
    struct texture_desc desc; // its size is zero while unset
    struct wrapping wrapping;
    bool is_flipped; // (0, 0) is the bottom left of the picture

    struct image picture; // until it is uploaded
    struct video *video;
    int64_t stamp; // of the video's frame in the texture
    struct texture texture;
};

// Reads what --set gives for the sampler, and uses no device. The caller closes the channel
// whatever the result.
bool channel_open(struct channel *channel, const char *name, const struct shader_input *input,
                  struct files *files, struct error *error);
void channel_close(struct channel *channel);

// How far into its video the channel is after `seconds`; 0 for any other kind.
double channel_time(const struct channel *channel, double seconds);
// Brings its own texture up to date. CHANNEL_PREVIOUS has none.
bool channel_upload(struct channel *channel, const struct device *device, double seconds,
                    struct error *error);
