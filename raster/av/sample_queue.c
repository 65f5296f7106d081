#include "raster/av/sample_queue.h"

#include <string.h>

#include "raster/av/demuxer.h"
#include "raster/av/timeline.h"
#include "raster/av/truncation.h"

enum {
    MAX_BAD_PACKETS = 100,  // in a row
    SILENCE_SAMPLES = 4096, // queued at a time
};

// The other kinds of file are a plain run of samples, whose timestamps libavformat makes up.
static const char timestamped_containers[] = "mov,matroska,avi,ogg,mpegts,mpeg,flv,asf,nut,mxf";

// All in seconds. Timestamps are rounded or estimated, so a small difference from the count of
// samples is no gap. A large jump in a broadcast or a chain of files is a restart of the clock.
static const double max_start_error = 0.0015, max_jitter = 0.03;
static const double max_overlap = 0.5, max_broadcast_gap = 10;

struct sample_queue {
    int descriptor;
    AVFormatContext *format; // null if the samples are pushed
    AVStream *stream;
    AVCodecContext *decoder;
    struct sample_format wanted;
    SwrContext *resampler;
    AVAudioFifo *fifo; // samples in the wanted format
    AVFrame *decoded, *frame;
    bool has_decoded; // `decoded` waits to be resampled
    bool is_cut_off, has_begun, has_ended;
    struct timeline timeline;
    double position; // on the timeline, of the next sample to be decoded
    // At the wanted rate. If negative, so much silence comes before the next decoded samples.
    int64_t to_skip;
};

static bool open_file(struct sample_queue *queue, struct error *error) {
    if (!demuxer_open(&queue->format, queue->descriptor, error))
        return false;
    queue->stream = demuxer_choose(queue->format, AVMEDIA_TYPE_AUDIO);
    if (!queue->stream)
        return fail(error, ERROR_INPUT, "it holds no sound");
    queue->timeline = timeline_of(queue->format);
    queue->position = queue->timeline.start;
    return decoder_open(&queue->decoder, queue->stream, error);
}

struct sample_queue *sample_queue_open(int descriptor, struct error *error) {
    if (!libav_load(error))
        return NULL;
    struct sample_queue *queue = memory_zeroed(1, sizeof *queue);
    *queue = (struct sample_queue){ .descriptor = descriptor,
                                    .resampler = libav_allocated(av->swr_alloc()),
                                    .decoded = libav_allocated(av->av_frame_alloc()),
                                    .frame = libav_allocated(av->av_frame_alloc()) };
    if (descriptor < 0 || open_file(queue, error))
        return queue;
    sample_queue_close(queue);
    return NULL;
}

void sample_queue_close(struct sample_queue *queue) {
    if (!queue)
        return;
    av->av_frame_free(&queue->frame);
    av->av_frame_free(&queue->decoded);
    av->av_audio_fifo_free(queue->fifo);
    av->swr_free(&queue->resampler);
    av->avcodec_free_context(&queue->decoder);
    demuxer_close(&queue->format);
    free(queue);
}

struct sample_format sample_queue_source(const struct sample_queue *queue) {
    const AVCodecContext *decoder = queue->decoder;
    if (!decoder)
        return (struct sample_format){ AV_SAMPLE_FMT_S16, SOUND_RATE, 2 };
    return (struct sample_format){ decoder->sample_fmt, decoder->sample_rate,
                                   decoder->ch_layout.nb_channels == 1 ? 1 : 2 };
}

bool sample_queue_check_cut_off(struct sample_queue *queue) {
    return queue->is_cut_off = queue->format && sound_is_cut_off(queue->format, queue->descriptor);
}

void sample_queue_start(struct sample_queue *queue, struct sample_format format, double start) {
    queue->wanted = format;
    queue->fifo = libav_allocated(av->av_audio_fifo_alloc(format.type, format.channels, 1));
    queue->to_skip = llround(start * format.rate);
}

static AVFrame *blank_frame(struct sample_queue *queue) {
    av->av_frame_unref(queue->frame);
    queue->frame->format = queue->wanted.type;
    queue->frame->sample_rate = queue->wanted.rate;
    av->av_channel_layout_default(&queue->frame->ch_layout, queue->wanted.channels);
    return queue->frame;
}

// Queues the samples of queue->frame, but for those that are to be skipped.
static int queue_frame(struct sample_queue *queue) {
    const AVFrame *frame = queue->frame;
    const int skipped = (int)av_clip64(queue->to_skip, 0, frame->nb_samples);
    queue->to_skip -= skipped;
    if (skipped == frame->nb_samples)
        return 0;
    const bool is_planar = av->av_sample_fmt_is_planar(frame->format);
    const int channels = frame->ch_layout.nb_channels;
    const ptrdiff_t offset = (ptrdiff_t)skipped * av->av_get_bytes_per_sample(frame->format) *
                             (is_planar ? 1 : channels);
    void *planes[2] = { frame->data[0] + offset,
                        is_planar && channels == 2 ? frame->data[1] + offset : NULL };
    return av->av_audio_fifo_write(queue->fifo, planes, frame->nb_samples - skipped);
}

// Makes queue->frame that many samples of silence.
static int make_silence(struct sample_queue *queue, int count) {
    AVFrame *frame = blank_frame(queue);
    frame->nb_samples = count;
    const int result = av->av_frame_get_buffer(frame, 0);
    return result < 0 ? result
                      : av->av_samples_set_silence(frame->extended_data, 0, count,
                                                   frame->ch_layout.nb_channels, frame->format);
}

static int queue_silence(struct sample_queue *queue) {
    const int count = (int)FFMIN(-queue->to_skip, SILENCE_SAMPLES);
    queue->to_skip += count;
    const int result = make_silence(queue, count);
    return result < 0 ? result : queue_frame(queue);
}

// Queues the frame in the wanted format. A null one flushes the resampler.
static int resample(struct sample_queue *queue, AVFrame *decoded) {
    if (decoded && decoded->ch_layout.order == AV_CHANNEL_ORDER_UNSPEC)
        av->av_channel_layout_default(&decoded->ch_layout, decoded->ch_layout.nb_channels);
    int result = av->swr_convert_frame(queue->resampler, blank_frame(queue), decoded);
    if (result == AVERROR_INPUT_CHANGED) { // as where two recordings were put end to end
        av->swr_close(queue->resampler);
        result = av->swr_convert_frame(queue->resampler, blank_frame(queue), decoded);
    }
    return result < 0 ? result : queue_frame(queue);
}

// Arranges for silence before a frame that comes late, and skips what overlaps earlier samples.
static void follow_timestamp(struct sample_queue *queue, const AVFrame *decoded) {
    if (decoded->pts != AV_NOPTS_VALUE &&
        demuxer_is_one_of(queue->format, timestamped_containers)) {
        const double time = (double)decoded->pts * av_q2d(queue->stream->time_base);
        const double gap = time - queue->position;
        const bool may_restart = queue->format->iformat->flags & AVFMT_TS_DISCONT;
        const bool is_restart =
            queue->has_begun && (gap < -max_overlap || (may_restart && gap > max_broadcast_gap));
        const bool starts_beside_video = !queue->has_begun && queue->timeline.has_video;
        const bool is_jump = fabs(gap) > (starts_beside_video ? max_start_error : max_jitter);
        if (is_jump && !is_restart) {
            const double to_skip = (double)queue->to_skip - gap * queue->wanted.rate;
            queue->to_skip = llround(av_clipd(to_skip, -0x1p60, 0x1p60));
        }
        if (is_jump || !queue->has_begun)
            queue->position = time;
    }
    queue->has_begun = true;
    queue->position += (double)decoded->nb_samples / FFMAX(decoded->sample_rate, 1);
}

// Players step over a bad packet, and MP3s with a stray tag in them are common.
static int decode(struct sample_queue *queue) {
    int result = AVERROR_INVALIDDATA;
    for (int i = 0; i < MAX_BAD_PACKETS && result == AVERROR_INVALIDDATA; i++)
        result = decoder_read(queue->decoder, queue->format, queue->stream, queue->decoded);
    if (result >= 0) {
        follow_timestamp(queue, queue->decoded);
        queue->has_decoded = true;
        return 0;
    }
    if (result != AVERROR_EOF && !queue->is_cut_off)
        return result;
    queue->has_ended = true;
    return queue->has_begun ? resample(queue, NULL) : AVERROR_INVALIDDATA;
}

// Queues at least `count` samples, unless the file ends first.
static int fill(struct sample_queue *queue, int count) {
    int result = 0;
    while (result >= 0 && !queue->has_ended && av->av_audio_fifo_size(queue->fifo) < count) {
        if (queue->to_skip < 0) {
            result = queue_silence(queue);
        } else if (queue->has_decoded) {
            queue->has_decoded = false;
            result = resample(queue, queue->decoded);
        } else {
            result = decode(queue);
        }
    }
    return result;
}

int sample_queue_push(struct sample_queue *queue, const struct stereo_sample *samples, int count) {
    if (count == 0) {
        queue->has_ended = true;
        return queue->has_begun ? resample(queue, NULL) : 0;
    }
    AVFrame *given = queue->decoded;
    av->av_frame_unref(given);
    given->format = AV_SAMPLE_FMT_S16;
    given->sample_rate = SOUND_RATE;
    given->nb_samples = count;
    av->av_channel_layout_default(&given->ch_layout, 2);
    const int result = av->av_frame_get_buffer(given, 0);
    if (result < 0)
        return result;
    memcpy(given->data[0], samples, (size_t)count * sizeof *samples);
    queue->has_begun = true;
    return resample(queue, given);
}

int sample_queue_take(struct sample_queue *queue, int count, AVFrame **frame) {
    int result = queue->format ? fill(queue, count) : 0;
    if (result >= 0 && !queue->has_ended && av->av_audio_fifo_size(queue->fifo) < count)
        return AVERROR(EAGAIN);
    if (result < 0 || (result = make_silence(queue, count)) < 0)
        return result;
    *frame = queue->frame;
    return av->av_audio_fifo_read(queue->fifo, (void **)queue->frame->extended_data, count);
}
