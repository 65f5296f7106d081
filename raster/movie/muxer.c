#include "raster/movie/muxer.h"

#include <unistd.h>

#include "raster/av/demuxer.h"

enum {
    WRITE_BYTES = 64 * 1024,
    MIN_TIMESCALE = 10000, // ticks a second in MP4 and MOV; fine enough for the sound's end
};

static int write_bytes(void *opaque, compat_write_byte *bytes, int length) {
    struct muxer *muxer = opaque;
    return destination_write(muxer->destination, bytes, (size_t)length, &muxer->write_failure)
               ? length
               : AVERROR(EIO);
}

static int64_t seek(void *opaque, int64_t offset, int whence) {
    struct muxer *muxer = opaque;
    if (whence == AVSEEK_SIZE)
        return AVERROR(ENOSYS); // libav then seeks to the end
    const int64_t reached = lseek(muxer->destination->descriptor, offset, whence);
    if (reached >= 0)
        return reached;
    destination_fail(muxer->destination, &muxer->write_failure);
    return AVERROR(EIO);
}

// To move the index to the front, the MP4 muxer opens its own file again, for reading.
static int reopen(AVFormatContext *format, AVIOContext **io, const char *url, int flags,
                  AVDictionary **options) {
    (void)url, (void)options;
    const struct muxer *muxer = format->opaque;
    if (flags != AVIO_FLAG_READ)
        return AVERROR(EPERM);
    *io = io_reader(muxer->destination->descriptor);
    return 0;
}

// The muxer takes a failed read for the end of the file, so that is caught here.
static int close_reopened(AVFormatContext *format, AVIOContext *io) {
    struct muxer *muxer = format->opaque;
    libav_ok(io->error, ERROR_SYSTEM, "cannot read the movie back", &muxer->write_failure);
    io_free(io);
    return 0;
}

// Muxers do not all report a failed write, or not at once.
static bool succeeded(const struct muxer *muxer, int result, struct error *error) {
    if (muxer->write_failure.kind)
        return fail(error, ERROR_SYSTEM, "%s", muxer->write_failure.message);
    return libav_ok(result, ERROR_SYSTEM, "cannot put the movie together", error);
}

// Some codecs tell their variants apart by the tag. Zero lets the container choose.
static uint32_t tag_for(const AVCodecParameters *video, const AVOutputFormat *container) {
    const uint32_t apple_hevc = MKTAG('h', 'v', 'c', '1'); // the only kind that QuickTime plays
    const uint32_t tag = video->codec_id == AV_CODEC_ID_HEVC ? apple_hevc : video->codec_tag;
    const bool is_known = av->av_codec_get_id(container->codec_tag, tag) == video->codec_id;
    return is_known || video->codec_id == AV_CODEC_ID_PRORES ? tag : 0;
}

static int add_video(struct muxer *muxer, const struct muxer_desc *desc) {
    AVStream *video = muxer->video = libav_allocated(av->avformat_new_stream(muxer->format, NULL));
    const int result = av->avcodec_parameters_copy(video->codecpar, desc->video);
    video->time_base = muxer->frame_time;
    video->avg_frame_rate = desc->part.rate;
    video->codecpar->codec_tag = tag_for(desc->video, muxer->format->oformat);
    return result;
}

static bool add_sound(struct muxer *muxer, const struct muxer_desc *desc, struct error *error) {
    const double frame_seconds = av_q2d(muxer->frame_time);
    muxer->audio =
        audio_open(&(struct audio_desc){ .files = desc->files,
                                         .path = desc->audio,
                                         .encoder = desc->format->audio_codec,
                                         .start = (desc->part.first - 1) * frame_seconds,
                                         .duration = part_frames(&desc->part) * frame_seconds },
                   error);
    if (!muxer->audio)
        return false;
    const AVCodecContext *encoder = audio_encoder(muxer->audio);
    muxer->sound_packet = libav_allocated(av->av_packet_alloc());
    muxer->sound = libav_allocated(av->avformat_new_stream(muxer->format, NULL));
    muxer->sound->time_base = encoder->time_base;
    return succeeded(muxer, av->avcodec_parameters_from_context(muxer->sound->codecpar, encoder),
                     error);
}

// The options are for MP4 and MOV. Matroska ignores them.
static int write_header(struct muxer *muxer, const struct part *part) {
    int64_t timescale = part->rate.num; // so that a frame is a whole number of ticks
    while (timescale < MIN_TIMESCALE)
        timescale *= 2;
    // A pipe cannot seek, so the movie is fragmented there.
    const char *layout =
        muxer->destination->path ? "faststart" : "frag_keyframe+delay_moov+default_base_moof";
    char *comment = part_describe(part);
    AVDictionary *options = NULL;
    if (av->av_dict_set(&muxer->format->metadata, "comment", comment, 0) < 0 ||
        av->av_dict_set(&options, "movflags", layout, 0) < 0 ||
        av->av_dict_set_int(&options, "movie_timescale", timescale, 0) < 0)
        memory_exhausted();
    const int result = av->avformat_write_header(muxer->format, &options);
    av->av_dict_free(&options);
    free(comment);
    return result;
}

bool muxer_open(struct muxer *muxer, const struct muxer_desc *desc, struct error *error) {
    *muxer = (struct muxer){ .destination = desc->destination,
                             .frame_time = av_inv_q(desc->part.rate),
                             .takes_samples = desc->takes_samples };
    if (!succeeded(
            muxer,
            av->avformat_alloc_output_context2(&muxer->format, NULL, desc->format->muxer, ""),
            error))
        return false;
    AVFormatContext *format = muxer->format;
    format->opaque = muxer;
    format->flags |= AVFMT_FLAG_CUSTOM_IO | AVFMT_FLAG_BITEXACT; // BITEXACT: no random IDs
    format->io_open = reopen;
    format->io_close2 = close_reopened;
    format->pb = libav_allocated(av->avio_alloc_context(libav_allocated(av->av_malloc(WRITE_BYTES)),
                                                        WRITE_BYTES, true, muxer, NULL, write_bytes,
                                                        desc->destination->path ? seek : NULL));
    return succeeded(muxer, add_video(muxer, desc), error) &&
           ((!desc->audio && !desc->takes_samples) || add_sound(muxer, desc, error)) &&
           succeeded(muxer, write_header(muxer, &desc->part), error);
}

static bool write_packet(struct muxer *muxer, AVPacket *packet, AVRational unit,
                         const AVStream *stream, struct error *error) {
    av->av_packet_rescale_ts(packet, unit, stream->time_base);
    packet->stream_index = stream->index;
    return succeeded(muxer, av->av_interleaved_write_frame(muxer->format, packet), error);
}

static bool write_sound_until(struct muxer *muxer, double seconds, struct error *error) {
    AVPacket *packet = muxer->sound_packet;
    while (muxer->audio) {
        if (!audio_next(muxer->audio, seconds, packet, error))
            return false;
        if (!packet->size && !packet->side_data_elems)
            break;
        packet->dts = packet->pts += compat_audio_delay(audio_encoder(muxer->audio));
        if (!write_packet(muxer, packet, audio_encoder(muxer->audio)->time_base, muxer->sound,
                          error))
            return false;
    }
    return true;
}

bool muxer_write(struct muxer *muxer, AVPacket *packet, struct error *error) {
    packet->duration = 1; // or the last frame would have none
    return write_sound_until(muxer, (double)packet->pts * av_q2d(muxer->frame_time), error) &&
           write_packet(muxer, packet, muxer->frame_time, muxer->video, error);
}

bool muxer_add_samples(struct muxer *muxer, const struct buffer *samples, struct error *error) {
    const int count = (int)(samples->length / sizeof(struct stereo_sample));
    return count == 0 ||
           audio_push(muxer->audio, (const struct stereo_sample *)samples->data, count, error);
}

bool muxer_finish(struct muxer *muxer, struct error *error) {
    if ((muxer->takes_samples && !audio_push(muxer->audio, NULL, 0, error)) ||
        !write_sound_until(muxer, INFINITY, error) ||
        !succeeded(muxer, av->av_write_trailer(muxer->format), error))
        return false;
    av->avio_flush(muxer->format->pb);
    return succeeded(muxer, muxer->format->pb->error, error);
}

void muxer_close(struct muxer *muxer) {
    if (!muxer->format)
        return;
    AVIOContext *io = muxer->format->pb;
    av->avformat_free_context(muxer->format);
    io_free(io);
    av->av_packet_free(&muxer->sound_packet);
    audio_close(muxer->audio);
    *muxer = (struct muxer){ 0 };
}
