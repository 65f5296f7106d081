// A video file as a reel. Its packets are listed once, for their times; after that, frames are
// decoded forwards, from the key frame before them when that is the shorter way.
#include <unistd.h>

#include "raster/av/color.h"
#include "raster/av/io.h"
#include "raster/av/timeline.h"
#include "raster/base/limits.h"
#include "raster/read/frame_source.h"

enum { SEEK_WORTH = 16 }; // frames that a seek must save

// Seconds: Matroska rounds times to the millisecond.
static const double rounding = 0.0011;
// Seconds. Sound that outlasts the video by less is the padding of its last packet.
static const double max_sound_padding = 0.1;

struct mark {
    int64_t time; // in the stream's units
    bool is_key;
};

struct clip {
    struct reel reel;
    int descriptor;
    AVFormatContext *format;
    AVStream *stream;
    AVCodecContext *decoder;
    struct color_converter converter;
    AVFrame *frame, *next;
    ARRAY(struct mark) marks;       // one for each frame, in the order of showing
    bool has_times;                 // if not, as in AVI, frames can only be counted from the start
    int64_t position;               // the index of `frame`, or -1
    int width, height, orientation; // the size is before turning
};

static bool start_over(struct clip *clip, struct error *error) {
    if (clip->decoder)
        av->avcodec_free_context(&clip->decoder);
    demuxer_close(&clip->format);
    clip->position = -1;
    if (!demuxer_open(&clip->format, clip->descriptor, error))
        return false;
    clip->stream = demuxer_choose(clip->format, AVMEDIA_TYPE_VIDEO);
    if (!clip->stream)
        return fail(error, ERROR_INPUT, "it holds no video");
    return decoder_open(&clip->decoder, clip->stream, error);
}

static int compare_marks(const void *a, const void *b) {
    const int64_t first = ((const struct mark *)a)->time, second = ((const struct mark *)b)->time;
    return (first > second) - (first < second);
}

static bool list_frames(struct clip *clip, struct error *error) {
    AVPacket *packet = libav_allocated(av->av_packet_alloc());
    int result;
    clip->has_times = true;
    while ((result = demuxer_read(clip->format, clip->stream, packet)) >= 0 &&
           !(packet->flags & AV_PKT_FLAG_CORRUPT) && clip->marks.count < MAX_FRAMES) {
        if (packet->flags & AV_PKT_FLAG_DISCARD) // trimmed away by an edit list
            continue;
        clip->has_times &= packet->pts != AV_NOPTS_VALUE;
        array_push(&clip->marks, (struct mark){ packet->pts, packet->flags & AV_PKT_FLAG_KEY });
    }
    av->av_packet_free(&packet);
    if (clip->marks.count == MAX_FRAMES)
        return fail(error, ERROR_LIMIT, "it is over the limit of %d frames", MAX_FRAMES);
    if (result != AVERROR_EOF || clip->marks.count == 0 || demuxer_is_cut_off(clip->format))
        return fail(error, ERROR_INPUT, "the video is cut off or damaged");
    if (clip->has_times)
        qsort(clip->marks.items, clip->marks.count, sizeof(struct mark), compare_marks);
    return true;
}

// Seconds from the first frame to the one at `index`.
static double seconds_to(const struct clip *clip, size_t index) {
    return ((double)clip->marks.items[index].time - (double)clip->marks.items[0].time) *
           av_q2d(clip->stream->time_base);
}

static bool has_constant_rate(const struct clip *clip, double step) {
    for (size_t i = 0; clip->has_times && i < clip->marks.count; i++)
        if (fabs(seconds_to(clip, i) - (double)i * step) >= rounding)
            return false;
    return true;
}

// The first frame also shows before it is due, and the last until the sound ends, as in a browser.
// At a constant rate the times come from the rate, because rounded ones would drift over the loops.
static void time_frames(struct clip *clip) {
    struct reel *reel = &clip->reel;
    const struct timeline timeline = timeline_of(clip->format);
    const AVRational rate = av->av_guess_frame_rate(clip->format, clip->stream, NULL);
    const double step = rate.num > 0 && rate.den > 0 ? av_q2d(av_inv_q(rate)) : 1.0 / 25;
    const double tick = av_q2d(clip->stream->time_base);
    const double first = (double)clip->marks.items[0].time * tick;
    const double delay = clip->has_times ? fmax(first - timeline.start, 0) : 0;
    const bool is_constant = has_constant_rate(clip, step);
    // A timestamp may have been rounded up, which would show its frame one of the scene's too late.
    const double lead = delay > 0 || !is_constant ? fmin(tick, rounding) / 2 : 0;
    double last = delay;
    array_push(&reel->starts, 0);
    for (size_t i = 1; i < clip->marks.count; i++) {
        last = delay + (is_constant ? (double)i * step : seconds_to(clip, i));
        array_push(&reel->starts, fmax(last - lead, 0));
    }
    const double stated = timeline.end - timeline.start;
    const bool follows_file =
        is_constant ? stated > last + step + max_sound_padding : stated > last;
    reel->duration = follows_file ? stated : last + step;
}

// Telephones store how to turn the picture, as a matrix [a b; c d] among nine numbers.
static int orientation_of(const AVStream *stream) {
    const AVPacketSideData *side = compat_side_data(stream, AV_PKT_DATA_DISPLAYMATRIX);
    if (!side || side->size < 9 * sizeof(int32_t))
        return 1;
    const int32_t *matrix = (const int32_t *)side->data;
    const int64_t a = matrix[0], b = matrix[1], c = matrix[3], d = matrix[4];
    if (llabs(a) >= llabs(b))
        return a >= 0 ? (d >= 0 ? 1 : 4) : (d >= 0 ? 2 : 3);
    return b >= 0 ? (c >= 0 ? 5 : 6) : (c >= 0 ? 8 : 7);
}

static bool measure(struct clip *clip, struct error *error) {
    const AVCodecParameters *video = clip->stream->codecpar;
    const AVRational shape = av->av_guess_sample_aspect_ratio(clip->format, clip->stream, NULL);
    const int64_t width = shape.num ? llround(video->width * av_q2d(shape)) : video->width;
    if (!image_check_size(video->width, video->height, error) ||
        !image_check_size(width, video->height, error))
        return false;
    clip->width = (int)width;
    clip->height = video->height;
    clip->orientation = orientation_of(clip->stream);
    clip->reel.width = clip->orientation >= 5 ? clip->height : clip->width;
    clip->reel.height = clip->orientation >= 5 ? clip->width : clip->height;
    return true;
}

// At the end, which a decoder may reach early, the last frame stays and stands for the rest.
static bool decode_next(struct clip *clip, struct error *error) {
    const int result = decoder_read(clip->decoder, clip->format, clip->stream, clip->next);
    if (result == AVERROR_EOF && clip->position >= 0) {
        clip->position++;
        return true;
    }
    if (!libav_ok(result, ERROR_INPUT, "the video is damaged", error))
        return false;
    FFSWAP(AVFrame *, clip->frame, clip->next);
    const struct mark *mark =
        clip->has_times ? bsearch(&(struct mark){ .time = clip->frame->pts }, clip->marks.items,
                                  clip->marks.count, sizeof *mark, compare_marks)
                        : NULL;
    clip->position = FFMAX(mark ? mark - clip->marks.items : 0, clip->position + 1);
    return true;
}

// Not every container can seek well, so where it lands is checked.
static bool seek(struct clip *clip, int64_t key, int64_t index) {
    if (av->av_seek_frame(clip->format, clip->stream->index, clip->marks.items[key].time,
                          AVSEEK_FLAG_BACKWARD) < 0)
        return false;
    av->avcodec_flush_buffers(clip->decoder);
    clip->position = -1;
    return decode_next(clip, &(struct error){ 0 }) && clip->position <= index &&
           compat_is_key_frame(clip->frame) &&
           clip->frame->pts == clip->marks.items[clip->position].time;
}

static bool go_to(struct clip *clip, int64_t index, struct error *error) {
    int64_t key = clip->has_times ? index : 0;
    while (key > 0 && !clip->marks.items[key].is_key)
        key--;
    if (!clip->decoder && !start_over(clip, error))
        return false;
    const bool must_jump = index < clip->position || key > clip->position + SEEK_WORTH;
    if (must_jump && !(clip->has_times && seek(clip, key, index)) && !start_over(clip, error))
        return false;
    while (clip->position < index)
        if (!decode_next(clip, error))
            return false;
    return true;
}

static bool convert(struct clip *clip, struct error *error) {
    struct image *image = &clip->reel.image;
    if (!color_convert(&clip->converter, image, clip->frame, clip->width, clip->height, error))
        return false;
    image_orient(image, clip->orientation);
    return true;
}

static bool show(struct reel *reel, size_t index, struct error *error) {
    struct clip *clip = (struct clip *)reel;
    if (go_to(clip, (int64_t)index, error))
        return convert(clip, error);
    av->avcodec_free_context(&clip->decoder); // so that the next try starts over
    return false;
}

static void release(struct reel *reel) {
    struct clip *clip = (struct clip *)reel;
    if (clip->frame) { // else libav could not be loaded
        av->av_frame_free(&clip->frame);
        av->av_frame_free(&clip->next);
        color_converter_free(&clip->converter);
        av->avcodec_free_context(&clip->decoder);
    }
    demuxer_close(&clip->format);
    array_free(&clip->marks);
    close(clip->descriptor);
}

static bool open_clip(struct clip *clip, struct error *error) {
    clip->frame = libav_allocated(av->av_frame_alloc());
    clip->next = libav_allocated(av->av_frame_alloc());
    if (!start_over(clip, error) || !list_frames(clip, error) || !measure(clip, error))
        return false;
    time_frames(clip);
    av->avcodec_free_context(&clip->decoder);
    return true;
}

struct reel *clip_reel_open(int descriptor, struct error *error) {
    struct clip *clip = memory_zeroed(1, sizeof *clip);
    *clip = (struct clip){ .reel = { .show = show, .release = release }, .descriptor = descriptor };
    if (libav_load(error) && open_clip(clip, error))
        return &clip->reel;
    reel_close(&clip->reel);
    return NULL;
}
