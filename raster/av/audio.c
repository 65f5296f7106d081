#include "raster/av/audio.h"

#include <unistd.h>

#include "raster/av/demuxer.h"
#include "raster/av/timeline.h"
#include "raster/av/truncation.h"

enum {
    DEFAULT_SAMPLE_RATE = 48000,
    BIT_RATE_PER_CHANNEL = 96000,
    MAX_BAD_PACKETS = 100, // in a row
};

// The other kinds of file are a plain run of samples, whose timestamps libavformat makes up.
static const char timestamped_containers[] = "mov,matroska,avi,ogg,mpegts,mpeg,flv,asf,nut,mxf";

// All in seconds. Timestamps are rounded or estimated, so a small difference from the count of
// samples is no gap. A large jump in a broadcast or a chain of files is a restart of the clock.
static const double max_start_error = 0.0015, max_jitter = 0.03;
static const double max_overlap = 0.5, max_broadcast_gap = 10;

struct audio {
    char *path;
    int descriptor;
    AVFormatContext *format;
    AVStream *stream;
    AVCodecContext *decoder, *encoder;
    SwrContext *resampler;
    AVAudioFifo *fifo; // samples in the encoder's form
    AVFrame *decoded, *frame;
    bool has_decoded; // `decoded` waits to be resampled
    bool is_cut_off, has_begun, has_ended;
    struct timeline timeline;
    double position; // on the timeline, of the next sample to be decoded

    // In the encoder's samples.
    int64_t to_skip; // if negative, so much silence comes before the next decoded samples
    int64_t sent, total;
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
    av->av_channel_layout_default(&encoder->ch_layout,
                                  audio->decoder->ch_layout.nb_channels == 1 ? 1 : 2);
    encoder->sample_fmt = compat_sample_formats(codec)[0];
    encoder->sample_rate = choose_sample_rate(codec, audio->decoder->sample_rate);
    encoder->time_base = (AVRational){ 1, encoder->sample_rate };
    encoder->bit_rate = (int64_t)BIT_RATE_PER_CHANNEL * encoder->ch_layout.nb_channels;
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
    if (!decoder_open(&audio->decoder, audio->stream, error) ||
        !open_encoder(audio, desc->encoder, error))
        return false;
    const AVCodecContext *encoder = audio->encoder;
    audio->resampler = libav_allocated(av->swr_alloc());
    audio->fifo = libav_allocated(
        av->av_audio_fifo_alloc(encoder->sample_fmt, encoder->ch_layout.nb_channels, 1));
    audio->decoded = libav_allocated(av->av_frame_alloc());
    audio->frame = libav_allocated(av->av_frame_alloc());
    audio->is_cut_off = desc->duration > 0 && sound_is_cut_off(audio->format, audio->descriptor);
    if (audio->is_cut_off)
        warn(error, "'%s' is cut off, so its sound ends early", desc->path);
    audio->timeline = timeline_of(audio->format);
    audio->position = audio->timeline.start;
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
        av->av_audio_fifo_free(audio->fifo);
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

// The functions below that return an int return one of libav's results.

static AVFrame *blank_frame(struct audio *audio) {
    av->av_frame_unref(audio->frame);
    audio->frame->format = audio->encoder->sample_fmt;
    audio->frame->sample_rate = audio->encoder->sample_rate;
    audio->frame->ch_layout = audio->encoder->ch_layout; // a plain one, which owns no memory
    return audio->frame;
}

// Queues the samples of audio->frame, but for those that are to be skipped.
static int queue_frame(struct audio *audio) {
    const AVFrame *frame = audio->frame;
    const int skipped = (int)av_clip64(audio->to_skip, 0, frame->nb_samples);
    audio->to_skip -= skipped;
    if (skipped == frame->nb_samples)
        return 0;
    const bool is_planar = av->av_sample_fmt_is_planar(frame->format);
    const int channels = frame->ch_layout.nb_channels;
    const ptrdiff_t offset = (ptrdiff_t)skipped * av->av_get_bytes_per_sample(frame->format) *
                             (is_planar ? 1 : channels);
    void *planes[2] = { frame->data[0] + offset,
                        is_planar && channels == 2 ? frame->data[1] + offset : NULL };
    return av->av_audio_fifo_write(audio->fifo, planes, frame->nb_samples - skipped);
}

// Makes audio->frame that many samples of silence.
static int make_silence(struct audio *audio, int count) {
    AVFrame *frame = blank_frame(audio);
    frame->nb_samples = count;
    const int result = av->av_frame_get_buffer(frame, 0);
    return result < 0 ? result
                      : av->av_samples_set_silence(frame->extended_data, 0, count,
                                                   frame->ch_layout.nb_channels, frame->format);
}

static int queue_silence(struct audio *audio) {
    const int count = (int)FFMIN(-audio->to_skip, audio->encoder->frame_size);
    audio->to_skip += count;
    const int result = make_silence(audio, count);
    return result < 0 ? result : queue_frame(audio);
}

// Queues the frame in the encoder's format. A null one flushes the resampler.
static int resample(struct audio *audio, AVFrame *decoded) {
    if (decoded && decoded->ch_layout.order == AV_CHANNEL_ORDER_UNSPEC)
        av->av_channel_layout_default(&decoded->ch_layout, decoded->ch_layout.nb_channels);
    int result = av->swr_convert_frame(audio->resampler, blank_frame(audio), decoded);
    if (result == AVERROR_INPUT_CHANGED) { // as where two recordings were put end to end
        av->swr_close(audio->resampler);
        result = av->swr_convert_frame(audio->resampler, blank_frame(audio), decoded);
    }
    return result < 0 ? result : queue_frame(audio);
}

// Arranges for silence before a frame that comes late, and skips what overlaps earlier samples.
static void follow_timestamp(struct audio *audio, const AVFrame *decoded) {
    if (decoded->pts != AV_NOPTS_VALUE &&
        demuxer_is_one_of(audio->format, timestamped_containers)) {
        const double time = (double)decoded->pts * av_q2d(audio->stream->time_base);
        const double gap = time - audio->position;
        const bool may_restart = audio->format->iformat->flags & AVFMT_TS_DISCONT;
        const bool is_restart =
            audio->has_begun && (gap < -max_overlap || (may_restart && gap > max_broadcast_gap));
        const bool starts_beside_video = !audio->has_begun && audio->timeline.has_video;
        const bool is_jump = fabs(gap) > (starts_beside_video ? max_start_error : max_jitter);
        if (is_jump && !is_restart) {
            const double to_skip = (double)audio->to_skip - gap * audio->encoder->sample_rate;
            audio->to_skip = llround(av_clipd(to_skip, -0x1p60, 0x1p60));
        }
        if (is_jump || !audio->has_begun)
            audio->position = time;
    }
    audio->has_begun = true;
    audio->position += (double)decoded->nb_samples / FFMAX(decoded->sample_rate, 1);
}

// Players step over a bad packet, and MP3s with a stray tag in them are common.
static int decode(struct audio *audio) {
    int result = AVERROR_INVALIDDATA;
    for (int i = 0; i < MAX_BAD_PACKETS && result == AVERROR_INVALIDDATA; i++)
        result = decoder_read(audio->decoder, audio->format, audio->stream, audio->decoded);
    if (result >= 0) {
        follow_timestamp(audio, audio->decoded);
        audio->has_decoded = true;
        return 0;
    }
    if (result != AVERROR_EOF && !audio->is_cut_off)
        return result;
    audio->has_ended = true;
    return audio->has_begun ? resample(audio, NULL) : AVERROR_INVALIDDATA;
}

// Queues at least `count` samples, unless the file ends first.
static int fill(struct audio *audio, int count) {
    int result = 0;
    while (result >= 0 && !audio->has_ended && av->av_audio_fifo_size(audio->fifo) < count) {
        if (audio->to_skip < 0) {
            result = queue_silence(audio);
        } else if (audio->has_decoded) {
            audio->has_decoded = false;
            result = resample(audio, audio->decoded);
        } else {
            result = decode(audio);
        }
    }
    return result;
}

static int send_samples(struct audio *audio) {
    const int count = (int)FFMIN(audio->encoder->frame_size, audio->total - audio->sent);
    if (count == 0)
        return av->avcodec_send_frame(audio->encoder, NULL);
    int result = fill(audio, count);
    if (result < 0 || (result = make_silence(audio, count)) < 0)
        return result;
    audio->frame->pts = audio->sent;
    audio->sent += count;
    result = av->av_audio_fifo_read(audio->fifo, (void **)audio->frame->extended_data, count);
    return result < 0 ? result : av->avcodec_send_frame(audio->encoder, audio->frame);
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
