// A video file as a frame source. Its packets are indexed once, for their timestamps. After that,
// frames are decoded forwards, with a seek to the key frame before them when that saves time.
#include <unistd.h>

#include "raster/av/color.h"
#include "raster/av/demuxer.h"
#include "raster/av/timeline.h"
#include "raster/base/limits.h"
#include "raster/read/frame_source.h"

enum { MIN_SEEK_FRAMES = 16 }; // frames that a seek must save

// Seconds. Matroska rounds timestamps to the millisecond.
static const double max_rounding = 0.0011;
// Seconds. Sound that outlasts the video by less is the padding of its last packet.
static const double max_sound_padding = 0.1;

struct index_entry {
    int64_t time; // in the stream's units
    bool is_key;
};

struct video_file {
    struct frame_source source;
    int descriptor;
    AVFormatContext *format;
    AVStream *stream;
    AVCodecContext *decoder;
    struct color_converter converter;
    AVFrame *frame, *next;
    ARRAY(struct index_entry) entries; // one for each frame, in presentation order
    bool has_times;                 // if not, as in AVI, frames can only be counted from the start
    int64_t position;               // the index of `frame`, or -1
    int width, height, orientation; // the size is before rotation
};

static bool reopen(struct video_file *file, struct error *error) {
    if (file->decoder)
        av->avcodec_free_context(&file->decoder);
    demuxer_close(&file->format);
    file->position = -1;
    if (!demuxer_open(&file->format, file->descriptor, error))
        return false;
    file->stream = demuxer_choose(file->format, AVMEDIA_TYPE_VIDEO);
    if (!file->stream)
        return fail(error, ERROR_INPUT, "it holds no video");
    return decoder_open(&file->decoder, file->stream, error);
}

static int compare_entries(const void *a, const void *b) {
    const int64_t first = ((const struct index_entry *)a)->time,
                  second = ((const struct index_entry *)b)->time;
    return (first > second) - (first < second);
}

static bool list_frames(struct video_file *file, struct error *error) {
    AVPacket *packet = libav_allocated(av->av_packet_alloc());
    int result;
    file->has_times = true;
    while ((result = demuxer_read(file->format, file->stream, packet)) >= 0 &&
           !(packet->flags & AV_PKT_FLAG_CORRUPT) && file->entries.count < MAX_FRAMES) {
        if (packet->flags & AV_PKT_FLAG_DISCARD) // trimmed away by an edit list
            continue;
        file->has_times &= packet->pts != AV_NOPTS_VALUE;
        array_push(&file->entries,
                   (struct index_entry){ packet->pts, packet->flags & AV_PKT_FLAG_KEY });
    }
    av->av_packet_free(&packet);
    if (file->entries.count == MAX_FRAMES)
        return fail(error, ERROR_LIMIT, "it is over the limit of %d frames", MAX_FRAMES);
    if (result != AVERROR_EOF || file->entries.count == 0 || demuxer_is_cut_off(file->format))
        return fail(error, ERROR_INPUT, "the video is cut off or damaged");
    if (file->has_times)
        qsort(file->entries.items, file->entries.count, sizeof(struct index_entry),
              compare_entries);
    return true;
}

// Seconds from the first frame to the one at `index`.
static double seconds_to(const struct video_file *file, size_t index) {
    return ((double)file->entries.items[index].time - (double)file->entries.items[0].time) *
           av_q2d(file->stream->time_base);
}

static bool has_constant_rate(const struct video_file *file, double step) {
    for (size_t i = 0; file->has_times && i < file->entries.count; i++)
        if (fabs(seconds_to(file, i) - (double)i * step) >= max_rounding)
            return false;
    return true;
}

// The first frame also shows before it is due, and the last until the sound ends, as in a browser.
// At a constant rate the times come from the rate, because rounded ones would drift over the loops.
static void time_frames(struct video_file *file) {
    struct frame_source *source = &file->source;
    const struct timeline timeline = timeline_of(file->format);
    const AVRational rate = av->av_guess_frame_rate(file->format, file->stream, NULL);
    const double step = rate.num > 0 && rate.den > 0 ? av_q2d(av_inv_q(rate)) : 1.0 / 25;
    const double tick = av_q2d(file->stream->time_base);
    const double first = (double)file->entries.items[0].time * tick;
    const double delay = file->has_times ? fmax(first - timeline.start, 0) : 0;
    const bool is_constant = has_constant_rate(file, step);
    // A timestamp may have been rounded up, which would show its frame one of the scene's too late.
    const double lead = delay > 0 || !is_constant ? fmin(tick, max_rounding) / 2 : 0;
    double last = delay;
    array_push(&source->starts, 0);
    for (size_t i = 1; i < file->entries.count; i++) {
        last = delay + (is_constant ? (double)i * step : seconds_to(file, i));
        array_push(&source->starts, fmax(last - lead, 0));
    }
    const double file_end = timeline.end - timeline.start;
    const double stated_end =
        file->stream->duration > 0 ? delay + (double)file->stream->duration * tick : file_end;
    const double end = !is_constant && stated_end > last ? stated_end : last + step;
    source->duration = file_end > end + max_sound_padding ? file_end : end;
}

// The EXIF orientation that matches the display matrix, a 3x3 one whose top left is [a b; c d].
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

static bool measure(struct video_file *file, struct error *error) {
    const AVCodecParameters *video = file->stream->codecpar;
    const AVRational aspect = av->av_guess_sample_aspect_ratio(file->format, file->stream, NULL);
    const int64_t width = aspect.num ? llround(video->width * av_q2d(aspect)) : video->width;
    if (!image_check_size(video->width, video->height, error) ||
        !image_check_size(width, video->height, error))
        return false;
    file->width = (int)width;
    file->height = video->height;
    file->orientation = orientation_of(file->stream);
    file->source.width = file->orientation >= 5 ? file->height : file->width;
    file->source.height = file->orientation >= 5 ? file->width : file->height;
    return true;
}

// If the decoder gives fewer frames than were indexed, the last one is repeated.
static bool decode_next(struct video_file *file, struct error *error) {
    const int result = decoder_read(file->decoder, file->format, file->stream, file->next);
    if (result == AVERROR_EOF && file->position >= 0) {
        file->position++;
        return true;
    }
    if (!libav_ok(result, ERROR_INPUT, "the video is damaged", error))
        return false;
    FFSWAP(AVFrame *, file->frame, file->next);
    const struct index_entry *entry =
        file->has_times
            ? bsearch(&(struct index_entry){ .time = file->frame->pts }, file->entries.items,
                      file->entries.count, sizeof *entry, compare_entries)
            : NULL;
    file->position = FFMAX(entry ? entry - file->entries.items : 0, file->position + 1);
    return true;
}

// Not every container can seek well, so where it lands is checked.
static bool seek(struct video_file *file, int64_t key, int64_t index) {
    if (av->av_seek_frame(file->format, file->stream->index, file->entries.items[key].time,
                          AVSEEK_FLAG_BACKWARD) < 0)
        return false;
    av->avcodec_flush_buffers(file->decoder);
    file->position = -1;
    return decode_next(file, &(struct error){ 0 }) && file->position <= index &&
           compat_is_key_frame(file->frame) &&
           file->frame->pts == file->entries.items[file->position].time;
}

static bool advance_to(struct video_file *file, int64_t index, struct error *error) {
    int64_t key = file->has_times ? index : 0;
    while (key > 0 && !file->entries.items[key].is_key)
        key--;
    if (!file->decoder && !reopen(file, error))
        return false;
    const bool must_jump = index < file->position || key > file->position + MIN_SEEK_FRAMES;
    if (must_jump && !(file->has_times && seek(file, key, index)) && !reopen(file, error))
        return false;
    while (file->position < index)
        if (!decode_next(file, error))
            return false;
    return true;
}

static bool convert(struct video_file *file, struct error *error) {
    struct image *image = &file->source.image;
    if (!color_convert(&file->converter, image, file->frame, file->width, file->height, error))
        return false;
    image_orient(image, file->orientation);
    return true;
}

static bool decode_frame(struct frame_source *source, size_t index, struct error *error) {
    struct video_file *file = (struct video_file *)source;
    if (advance_to(file, (int64_t)index, error))
        return convert(file, error);
    av->avcodec_free_context(&file->decoder); // so that the next try opens the file again
    return false;
}

static void release(struct frame_source *source) {
    struct video_file *file = (struct video_file *)source;
    if (file->frame) { // else libav could not be loaded
        av->av_frame_free(&file->frame);
        av->av_frame_free(&file->next);
        color_converter_free(&file->converter);
        av->avcodec_free_context(&file->decoder);
    }
    demuxer_close(&file->format);
    array_free(&file->entries);
    close(file->descriptor);
}

static bool open_file(struct video_file *file, struct error *error) {
    file->frame = libav_allocated(av->av_frame_alloc());
    file->next = libav_allocated(av->av_frame_alloc());
    if (!reopen(file, error) || !list_frames(file, error) || !measure(file, error))
        return false;
    time_frames(file);
    av->avcodec_free_context(&file->decoder);
    return true;
}

struct frame_source *video_file_source_open(int descriptor, struct error *error) {
    struct video_file *file = memory_zeroed(1, sizeof *file);
    *file = (struct video_file){ .source = { .decode = decode_frame, .release = release },
                                 .descriptor = descriptor };
    if (libav_load(error) && open_file(file, error))
        return &file->source;
    frame_source_close(&file->source);
    return NULL;
}
