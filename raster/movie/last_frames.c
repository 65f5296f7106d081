#include "raster/movie/last_frames.h"

#include "raster/av/demuxer.h"

struct packet_reader {
    AVFormatContext *format;
    AVStream *stream;
    AVPacket *packet;
};

static bool rewind_reader(struct packet_reader *reader, int descriptor) {
    demuxer_close(&reader->format);
    reader->stream = demuxer_open(&reader->format, descriptor, &(struct error){ 0 })
                         ? demuxer_choose(reader->format, AVMEDIA_TYPE_VIDEO)
                         : NULL;
    return reader->stream != NULL;
}

static int64_t last_key_time(const struct packet_reader *reader) {
    int64_t time = INT64_MIN;
    while (demuxer_read(reader->format, reader->stream, reader->packet) >= 0)
        if (reader->packet->flags & AV_PKT_FLAG_KEY)
            time = reader->packet->pts;
    return time;
}

// An H.264 or H.265 unit never ends in a zero byte, but their decoders pass over such bytes.
static bool has_zeroed_end(const AVStream *stream, const AVPacket *packet) {
    const enum AVCodecID id = stream->codecpar->codec_id;
    return (id == AV_CODEC_ID_H264 || id == AV_CODEC_ID_HEVC) && packet->size > 0 &&
           packet->data[packet->size - 1] == 0;
}

// A null packet drains the decoder.
static bool decodes(AVCodecContext *decoder, const AVPacket *packet, AVFrame *frame) {
    int result = av->avcodec_send_packet(decoder, packet);
    while (result >= 0 && (result = av->avcodec_receive_frame(decoder, frame)) >= 0)
        if (frame->decode_error_flags || frame->flags & AV_FRAME_FLAG_CORRUPT)
            return false;
    return result == AVERROR(EAGAIN) || result == AVERROR_EOF;
}

static bool decodes_from(const struct packet_reader *reader, int64_t key_time) {
    AVCodecContext *decoder = NULL;
    AVFrame *frame = libav_allocated(av->av_frame_alloc());
    bool is_intact = true;
    if (decoder_open(&decoder, reader->stream, &(struct error){ 0 })) {
        decoder->err_recognition = AV_EF_CRCCHECK | AV_EF_BITSTREAM | AV_EF_EXPLODE;
        while (is_intact && demuxer_read(reader->format, reader->stream, reader->packet) >= 0)
            is_intact = !has_zeroed_end(reader->stream, reader->packet) &&
                        (reader->packet->pts < key_time || decodes(decoder, reader->packet, frame));
        is_intact = is_intact && decodes(decoder, NULL, frame);
    }
    av->av_frame_free(&frame);
    av->avcodec_free_context(&decoder);
    return is_intact;
}

bool last_frames_decode(int descriptor) {
    struct packet_reader reader = { .packet = libav_allocated(av->av_packet_alloc()) };
    bool is_intact = rewind_reader(&reader, descriptor);
    const int64_t key_time = is_intact ? last_key_time(&reader) : 0;
    is_intact = is_intact && rewind_reader(&reader, descriptor) && decodes_from(&reader, key_time);
    av->av_packet_free(&reader.packet);
    demuxer_close(&reader.format);
    return is_intact;
}
