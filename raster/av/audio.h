// A sound track: any sound file, or a program's samples, encoded for a container a little at a
// time.
#pragma once

#include "raster/av/libav.h"
#include "raster/base/files.h"
#include "raster/sound.h"

struct audio_desc {
    struct files *files;
    const char *path;       // null if the samples will be pushed, from `start` on
    const char *encoder;    // libavcodec's name
    double start, duration; // in seconds of playback; where the file has no sound, it is silent
};

struct audio;

// Null on failure. Warns if the file is cut off, unless the duration is zero.
struct audio *audio_open(const struct audio_desc *desc, struct error *error);
void audio_close(struct audio *audio); // null is fine

const AVCodecContext *audio_encoder(const struct audio *audio);

// Adds samples at SOUND_RATE to a track that has no file. A count of zero ends them.
bool audio_push(struct audio *audio, const struct stereo_sample *samples, int count,
                struct error *error);

// Fills the empty `packet` with the next encoded one. It stays empty once the sound up to `seconds`
// has been encoded, while it waits for samples to be pushed, and at the end.
bool audio_next(struct audio *audio, double seconds, AVPacket *packet, struct error *error);
