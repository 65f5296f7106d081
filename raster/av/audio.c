#include "raster/av/audio.h"

#include <unistd.h>

#include "raster/av/sample_queue.h"

enum { DEFAULT_SAMPLE_RATE = 48000, BIT_RATE_PER_CHANNEL = 96000 };

struct audio {
    char *path;     // null if the samples are pushed
    int descriptor; // of that file
    struct sample_queue *queue;
    AVCodecContext *encoder;
    int64_t sent, total; // in the encoder's samples
};

static int choose_sample_rate(const AVCodec *codec, int wanted) {
    const int *rates = compat_sample_rates(codec);
    for (const int *rate = rates; rate && *rate; rate++)
        if (*rate == wanted)
            return wanted;
    return rates || wanted <= 0 ? DEFAULT_SAMPLE_RATE : wanted;
}

static bool open_encoder(struct audio *audio, const char *name, struct error *error) {
    const AVCodec *codec = av->avcodec_find_encoder_by_name(name);
    if (!codec)
        return fail(error, ERROR_SYSTEM, "this libavcodec has no %s encoder", name);
    AVCodecContext *encoder = audio->encoder = libav_allocated(av->avcodec_alloc_context3(codec));
    const struct sample_format source = sample_queue_source(audio->queue);
    av->av_channel_layout_default(&encoder->ch_layout, source.channels);
    encoder->sample_fmt = compat_sample_formats(codec)[0];
    encoder->sample_rate = choose_sample_rate(codec, source.rate);
    encoder->time_base = (AVRational){ 1, encoder->sample_rate };
    encoder->bit_rate = (int64_t)BIT_RATE_PER_CHANNEL * encoder->ch_layout.nb_channels;
    encoder->flags |= AV_CODEC_FLAG_GLOBAL_HEADER | AV_CODEC_FLAG_BITEXACT;
    return libav_ok(av->avcodec_open2(encoder, codec, NULL), ERROR_SYSTEM,
                    "cannot start the sound's encoder", error);
}

static bool start(struct audio *audio, const struct audio_desc *desc, struct error *error) {
    audio->queue = sample_queue_open(audio->descriptor, error);
    if (!audio->queue || !open_encoder(audio, desc->encoder, error))
        return false;
    if (desc->duration > 0 && sample_queue_check_cut_off(audio->queue))
        warn(error, "'%s' is cut off, so its sound ends early", desc->path);
    const AVCodecContext *encoder = audio->encoder;
    const struct sample_format format = { encoder->sample_fmt, encoder->sample_rate,
                                          encoder->ch_layout.nb_channels };
    sample_queue_start(audio->queue, format, desc->path ? desc->start : 0);
    audio->total = llround(desc->duration * encoder->sample_rate);
    return true;
}

static bool name_source(const struct audio *audio, struct error *error) {
    if (audio->path)
        error_prefix(error, "cannot take sound from '%s': ", audio->path);
    else
        error_prefix(error, "cannot encode the sound: ");
    return false;
}

struct audio *audio_open(const struct audio_desc *desc, struct error *error) {
    const int descriptor = desc->path ? files_open(desc->files, desc->path, error) : -1;
    if (desc->path && descriptor < 0)
        return NULL;
    struct audio *audio = memory_zeroed(1, sizeof *audio);
    audio->path = desc->path ? string_copy(desc->path) : NULL;
    audio->descriptor = descriptor;
    if (start(audio, desc, error))
        return audio;
    name_source(audio, error);
    audio_close(audio);
    return NULL;
}

void audio_close(struct audio *audio) {
    if (!audio)
        return;
    if (audio->encoder) // else libav may not even be loaded
        av->avcodec_free_context(&audio->encoder);
    sample_queue_close(audio->queue);
    if (audio->path)
        close(audio->descriptor);
    free(audio->path);
    free(audio);
}

const AVCodecContext *audio_encoder(const struct audio *audio) {
    return audio->encoder;
}

bool audio_push(struct audio *audio, const struct stereo_sample *samples, int count,
                struct error *error) {
    return libav_ok(sample_queue_push(audio->queue, samples, count), ERROR_SYSTEM,
                    "cannot convert the sound", error);
}

// Returns libav's result.
static int send_samples(struct audio *audio) {
    const int count = (int)FFMIN(audio->encoder->frame_size, audio->total - audio->sent);
    if (count == 0)
        return av->avcodec_send_frame(audio->encoder, NULL);
    AVFrame *frame = NULL;
    const int result = sample_queue_take(audio->queue, count, &frame);
    if (result < 0)
        return result;
    frame->pts = audio->sent;
    audio->sent += count;
    return av->avcodec_send_frame(audio->encoder, frame);
}

bool audio_next(struct audio *audio, double seconds, AVPacket *packet, struct error *error) {
    int result;
    while ((result = av->avcodec_receive_packet(audio->encoder, packet)) == AVERROR(EAGAIN)) {
        if ((double)audio->sent > seconds * audio->encoder->sample_rate)
            return true;
        if ((result = send_samples(audio)) < 0)
            break;
    }
    return result == AVERROR_EOF || (result == AVERROR(EAGAIN) && !audio->path) ||
           libav_ok(result, ERROR_INPUT, "it is damaged", error) || name_source(audio, error);
}
