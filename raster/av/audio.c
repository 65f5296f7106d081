#include "raster/av/audio.h"

#include <unistd.h>

#include "raster/av/io.h"

enum {
    USUAL_SAMPLE_RATE = 48000,
    BITS_A_CHANNEL = 96000, // each second
    MAX_BAD_PACKETS = 100,  // in a row
};

struct audio {
    char *path;
    int descriptor;
    AVFormatContext *format;
    AVStream *stream;
    AVCodecContext *decoder, *encoder;
    SwrContext *resampler;
    AVAudioFifo *waiting; // samples in the encoder's form
    AVFrame *decoded, *frame;
    bool file_has_ended;
    int64_t to_skip, sent, total; // in the encoder's samples
};

static int choose_sample_rate(const AVCodec *codec, int wanted) {
    const int *rates = compat_sample_rates(codec);
    for (const int *rate = rates; rate && *rate; rate++)
        if (*rate == wanted)
            return wanted;
    return rates || wanted <= 0 ? USUAL_SAMPLE_RATE : wanted;
}

static bool open_encoder(struct audio *audio, const char *name, struct error *error) {
    const AVCodec *codec = av->avcodec_find_encoder_by_name(name);
    if (!codec)
        return fail(error, ERROR_SYSTEM, "this libavcodec has no %s encoder", name);
    AVCodecContext *encoder = audio->encoder = libav_allocated(av->avcodec_alloc_context3(codec));
    av->av_channel_layout_default(&encoder->ch_layout,
                                  audio->decoder->ch_layout.nb_channels == 1 ? 1 : 2);
    encoder->sample_fmt = compat_sample_formats(codec)[0];
    encoder->sample_rate = choose_sample_rate(codec, audio->decoder->sample_rate);
    encoder->time_base = (AVRational){ 1, encoder->sample_rate };
    encoder->bit_rate = (int64_t)BITS_A_CHANNEL * encoder->ch_layout.nb_channels;
    encoder->flags |= AV_CODEC_FLAG_GLOBAL_HEADER | AV_CODEC_FLAG_BITEXACT;
    return libav_ok(av->avcodec_open2(encoder, codec, NULL), ERROR_SYSTEM,
                    "cannot start the sound's encoder", error);
}

static bool open_file(struct audio *audio, const struct audio_desc *desc, struct error *error) {
    if (!demuxer_open(&audio->format, audio->descriptor, error))
        return false;
    audio->stream = demuxer_choose(audio->format, AVMEDIA_TYPE_AUDIO);
    if (!audio->stream)
        return fail(error, ERROR_INPUT, "it holds no sound");
    if (demuxer_is_cut_off(audio->format))
        return fail(error, ERROR_INPUT, "it is cut off");
    if (!decoder_open(&audio->decoder, audio->stream, error) ||
        !open_encoder(audio, desc->encoder, error))
        return false;
    const AVCodecContext *encoder = audio->encoder;
    audio->resampler = libav_allocated(av->swr_alloc());
    audio->waiting = libav_allocated(
        av->av_audio_fifo_alloc(encoder->sample_fmt, encoder->ch_layout.nb_channels, 1));
    audio->decoded = libav_allocated(av->av_frame_alloc());
    audio->frame = libav_allocated(av->av_frame_alloc());
    audio->to_skip = llround(desc->start * encoder->sample_rate);
    audio->total = llround(desc->duration * encoder->sample_rate);
    return true;
}

struct audio *audio_open(const struct audio_desc *desc, struct error *error) {
    const int descriptor = files_open(desc->files, desc->path, error);
    if (descriptor < 0)
        return NULL;
    struct audio *audio = memory_zeroed(1, sizeof *audio);
    *audio = (struct audio){ .path = string_copy(desc->path), .descriptor = descriptor };
    if (open_file(audio, desc, error))
        return audio;
    error_prefix(error, "cannot take sound from '%s': ", desc->path);
    audio_close(audio);
    return NULL;
}

void audio_close(struct audio *audio) {
    if (!audio)
        return;
    if (audio->format) { // else libav may not even be loaded
        av->av_frame_free(&audio->frame);
        av->av_frame_free(&audio->decoded);
        av->av_audio_fifo_free(audio->waiting);
        av->swr_free(&audio->resampler);
        av->avcodec_free_context(&audio->encoder);
        av->avcodec_free_context(&audio->decoder);
    }
    demuxer_close(&audio->format);
    close(audio->descriptor);
    free(audio->path);
    free(audio);
}

const AVCodecContext *audio_encoder(const struct audio *audio) {
    return audio->encoder;
}

// Those below return libav's results.

static AVFrame *blank_frame(struct audio *audio) {
    av->av_frame_unref(audio->frame);
    audio->frame->format = audio->encoder->sample_fmt;
    audio->frame->sample_rate = audio->encoder->sample_rate;
    audio->frame->ch_layout = audio->encoder->ch_layout; // a plain one, which owns no memory
    return audio->frame;
}

// Null gets out what the resampler has held back.
static int resample(struct audio *audio, AVFrame *decoded) {
    if (decoded && decoded->ch_layout.order == AV_CHANNEL_ORDER_UNSPEC)
        av->av_channel_layout_default(&decoded->ch_layout, decoded->ch_layout.nb_channels);
    int result = av->swr_convert_frame(audio->resampler, blank_frame(audio), decoded);
    if (result == AVERROR_INPUT_CHANGED) { // as where two recordings were put end to end
        av->swr_close(audio->resampler);
        result = av->swr_convert_frame(audio->resampler, blank_frame(audio), decoded);
    }
    if (result < 0 || audio->frame->nb_samples == 0)
        return result;
    return av->av_audio_fifo_write(audio->waiting, (void **)audio->frame->extended_data,
                                   audio->frame->nb_samples);
}

// Players step over a bad packet, and MP3s with a stray tag in them are common.
static int decode(struct audio *audio) {
    int result = AVERROR_INVALIDDATA;
    for (int i = 0; i < MAX_BAD_PACKETS && result == AVERROR_INVALIDDATA; i++)
        result = decoder_read(audio->decoder, audio->format, audio->stream, audio->decoded);
    if (result != AVERROR_EOF)
        return result < 0 ? result : resample(audio, audio->decoded);
    audio->file_has_ended = true;
    return av->swr_is_initialized(audio->resampler) ? resample(audio, NULL) : AVERROR_INVALIDDATA;
}

static int fill(struct audio *audio, int count) {
    while (!audio->file_has_ended && av->av_audio_fifo_size(audio->waiting) < count) {
        const int result = decode(audio);
        if (result < 0)
            return result;
        const int skipped = (int)FFMIN(audio->to_skip, av->av_audio_fifo_size(audio->waiting));
        av->av_audio_fifo_drain(audio->waiting, skipped);
        audio->to_skip -= skipped;
    }
    return 0;
}

static int send_samples(struct audio *audio) {
    const int count = (int)FFMIN(audio->encoder->frame_size, audio->total - audio->sent);
    if (count == 0)
        return av->avcodec_send_frame(audio->encoder, NULL);
    int result = fill(audio, count);
    AVFrame *frame = blank_frame(audio);
    frame->nb_samples = count;
    frame->pts = audio->sent;
    audio->sent += count;
    if (result < 0 || (result = av->av_frame_get_buffer(frame, 0)) < 0)
        return result;
    av->av_samples_set_silence(frame->extended_data, 0, count, frame->ch_layout.nb_channels,
                               frame->format);
    result = av->av_audio_fifo_read(audio->waiting, (void **)frame->extended_data, count);
    return result < 0 ? result : av->avcodec_send_frame(audio->encoder, frame);
}

bool audio_next(struct audio *audio, double seconds, AVPacket *packet, struct error *error) {
    int result;
    while ((result = av->avcodec_receive_packet(audio->encoder, packet)) == AVERROR(EAGAIN)) {
        if ((double)audio->sent > seconds * audio->encoder->sample_rate)
            return true;
        if ((result = send_samples(audio)) < 0)
            break;
    }
    if (result == AVERROR_EOF || libav_ok(result, ERROR_INPUT, "it is damaged", error))
        return true;
    error_prefix(error, "cannot take sound from '%s': ", audio->path);
    return false;
}
