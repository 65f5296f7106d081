#include "raster/movie/movie_sink.h"

#include "raster/movie/codec.h"
#include "raster/movie/encoder_threads.h"
#include "raster/movie/muxer.h"
#include "raster/movie/yuv.h"

enum {
    ROW_ALIGNMENT = 64,      // in bytes; libswscale's vector code wants it, and room to overshoot
    MAX_RATE_TERM = 1001000, // of the frame rate as a fraction, so that 30000/1001 comes out
};

struct movie {
    struct sink sink;
    AVCodecContext *encoder;
    const char *name; // of the codec, because a context that fails to open loses it
    struct encoder_threads threads;
    AVFrame *picture;
    AVPacket *packet;
    int packet_count;
    struct muxer muxer;
};

static bool check(const struct output_desc *desc, struct error *error) {
    if (!libav_load(error))
        return false;
    AVCodecContext *encoder = NULL;
    const bool configured = codec_configure(&encoder, desc->format, &desc->encoding, error);
    av->avcodec_free_context(&encoder);
    if (!configured || !desc->encoding.audio)
        return configured;
    struct audio *audio = audio_open(&(struct audio_desc){ .files = desc->files,
                                                           .path = desc->encoding.audio,
                                                           .encoder = desc->format->audio_codec },
                                     error);
    const bool has_sound = audio != NULL;
    audio_close(audio);
    return has_sound;
}

static bool encoder_ok(const struct movie *movie, int result, struct error *error) {
    if (libav_ok(result, ERROR_SYSTEM, "failed", error))
        return true;
    error_prefix(error, "the encoder %s ", movie->name);
    return false;
}

static bool open_encoder(struct movie *movie, struct error *error) {
    const struct output_desc *desc = &movie->sink.desc;
    AVCodecContext *encoder = movie->encoder;
    const AVPixFmtDescriptor *layout = av->av_pix_fmt_desc_get(encoder->pix_fmt);
    encoder->width = FFALIGN(desc->width, 1 << layout->log2_chroma_w);
    encoder->height = FFALIGN(desc->height, 1 << layout->log2_chroma_h);
    if (encoder->width != desc->width || encoder->height != desc->height)
        warn(error, "%dx%d is padded to %dx%d, as %s video needs an even size", desc->width,
             desc->height, encoder->width, encoder->height, layout->name);
    if (layout->log2_chroma_h)
        encoder->chroma_sample_location = AVCHROMA_LOC_CENTER;
    encoder->framerate = av->av_d2q(desc->fps, MAX_RATE_TERM);
    encoder->time_base = av_inv_q(encoder->framerate);
    movie->name = encoder->codec->name;
    encoder_threads_begin(&movie->threads);
    const int result = av->avcodec_open2(encoder, NULL, NULL);
    encoder_threads_end(&movie->threads);
    return encoder_ok(movie, result, error);
}

static bool start(struct sink *sink, struct error *error) {
    struct movie *movie = (struct movie *)sink;
    const struct output_desc *desc = &sink->desc;
    if (!codec_configure(&movie->encoder, desc->format, &desc->encoding, error) ||
        !open_encoder(movie, error))
        return false;
    movie->picture = libav_allocated(av->av_frame_alloc());
    movie->packet = libav_allocated(av->av_packet_alloc());
    AVCodecParameters *video = libav_allocated(av->avcodec_parameters_alloc());
    const struct muxer_desc muxing = {
        .destination = &sink->destination,
        .format = desc->format,
        .video = video,
        .part = { desc->first_frame, desc->last_frame, FFMAX(desc->total_frames, desc->last_frame),
                  movie->encoder->framerate, desc->shard, desc->shard_count },
        .audio = desc->encoding.audio,
        .files = desc->files,
        .takes_samples = desc->has_samples,
    };
    const bool started =
        encoder_ok(movie, av->avcodec_parameters_from_context(video, movie->encoder), error) &&
        muxer_open(&movie->muxer, &muxing, error);
    av->avcodec_parameters_free(&video);
    return started;
}

// Points `planes` into frame->bytes, which is allocated on first use. Returns libav's result.
static int find_planes(const AVCodecContext *encoder, struct frame *frame, uint8_t *planes[4],
                       int strides[4]) {
    const int size = av->av_image_get_buffer_size(encoder->pix_fmt, encoder->width, encoder->height,
                                                  ROW_ALIGNMENT);
    if (size < 0)
        return size;
    if (!frame->bytes.length)
        buffer_extend(&frame->bytes, (size_t)size + (size_t)2 * ROW_ALIGNMENT);
    const uint8_t *start = (const uint8_t *)frame->bytes.data;
    return av->av_image_fill_arrays(planes, strides, start + -(uintptr_t)start % ROW_ALIGNMENT,
                                    encoder->pix_fmt, encoder->width, encoder->height,
                                    ROW_ALIGNMENT);
}

// A scaler is not thread-safe, so each call makes one. That costs little beside these encoders.
static int convert_image(const AVCodecContext *encoder, const struct image *image,
                         uint8_t *const planes[4], const int strides[4]) {
    struct SwsContext *scaler = av->sws_getContext(
        image->width, image->height, AV_PIX_FMT_RGBA, image->width, image->height, encoder->pix_fmt,
        SWS_AREA | SWS_ACCURATE_RND | SWS_FULL_CHR_H_INP | SWS_BITEXACT, NULL, NULL, NULL);
    if (!scaler)
        return AVERROR(ENOSYS);
    const int *weights = av->sws_getCoefficients(encoder->colorspace);
    av->sws_setColorspaceDetails(scaler, weights, true, weights,
                                 encoder->color_range == AVCOL_RANGE_JPEG, 0, 1 << 16, 1 << 16);
    const int result =
        av->sws_scale(scaler, (const uint8_t *[4]){ image->pixels }, (int[4]){ image->width * 4 },
                      0, image->height, planes, strides);
    av->sws_freeContext(scaler);
    return result;
}

static bool convert(const struct sink *sink, struct frame *frame, struct error *error) {
    const AVCodecContext *encoder = ((const struct movie *)sink)->encoder;
    uint8_t *planes[4];
    int strides[4];
    if (!libav_ok(find_planes(encoder, frame, planes, strides), ERROR_SYSTEM,
                  "the frame is too large for video", error))
        return false;
    if (encoder->pix_fmt == AV_PIX_FMT_YUV420P && encoder->colorspace == AVCOL_SPC_BT709 &&
        encoder->color_range == AVCOL_RANGE_MPEG) {
        yuv420_from_frame(planes, strides, frame, YUV_BT709);
        return true;
    }
    frame->image.width = encoder->width;
    frame->image.height = encoder->height;
    sink_convert_image(sink, frame, error);
    if (sink->desc.encoding.alpha && encoder->colorspace != AVCOL_SPC_RGB)
        image_bleed(&frame->image);
    return libav_ok(convert_image(encoder, &frame->image, planes, strides), ERROR_SYSTEM,
                    "cannot convert the frame's colours", error);
}

// A null picture flushes the encoder.
static bool encode(struct movie *movie, const AVFrame *picture, struct error *error) {
    int result = av->avcodec_send_frame(movie->encoder, picture);
    while (result >= 0 &&
           (result = av->avcodec_receive_packet(movie->encoder, movie->packet)) >= 0) {
        movie->packet_count++;
        if (!muxer_write(&movie->muxer, movie->packet, error))
            return false;
    }
    return result == AVERROR(EAGAIN) || result == AVERROR_EOF || encoder_ok(movie, result, error);
}

// The picture owns no memory, so libavcodec copies it, and the frame is free again at once.
static bool write_frame(struct sink *sink, struct frame *frame, struct error *error) {
    struct movie *movie = (struct movie *)sink;
    const AVCodecContext *encoder = movie->encoder;
    AVFrame *picture = movie->picture;
    picture->format = encoder->pix_fmt;
    picture->width = encoder->width;
    picture->height = encoder->height;
    picture->colorspace = encoder->colorspace;
    picture->color_range = encoder->color_range;
    picture->color_primaries = encoder->color_primaries;
    picture->color_trc = encoder->color_trc;
    picture->quality = encoder->global_quality;
    picture->pts = frame->number - sink->desc.first_frame;
    if (frame->samples.length && output_is_part(&sink->desc))
        buffer_add(&sink->samples, frame->samples.data, frame->samples.length);
    return muxer_add_samples(&movie->muxer, &frame->samples, error) &&
           encoder_ok(movie, find_planes(encoder, frame, picture->data, picture->linesize),
                      error) &&
           encode(movie, picture, error);
}

static bool finish(struct sink *sink, struct error *error) {
    struct movie *movie = (struct movie *)sink;
    const int frames = sink->desc.last_frame - sink->desc.first_frame + 1;
    encoder_threads_seconds(&movie->threads); // sampled now, as some end when they are flushed
    if (!encode(movie, NULL, error))
        return false;
    if (movie->packet_count < frames)
        return fail(error, ERROR_SYSTEM, "the encoder %s dropped %d of the %d frames", movie->name,
                    frames - movie->packet_count, frames);
    sink->library_seconds = encoder_threads_seconds(&movie->threads);
    return muxer_finish(&movie->muxer, error);
}

static void release(struct sink *sink) {
    struct movie *movie = (struct movie *)sink;
    muxer_close(&movie->muxer);
    array_free(&movie->threads.seen);
    av->av_packet_free(&movie->packet);
    av->av_frame_free(&movie->picture);
    av->avcodec_free_context(&movie->encoder);
}

const struct sink_type movie_sink = {
    .size = sizeof(struct movie),
    .check = check,
    .start = start,
    .convert = convert,
    .write = write_frame,
    .finish = finish,
    .release = release,
};
