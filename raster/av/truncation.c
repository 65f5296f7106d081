#include "raster/av/truncation.h"

#include <libavutil/intreadwrite.h>
#include <string.h>
#include <unistd.h>

#include "raster/av/demuxer.h"

// Seconds. Stated lengths are only good to a frame or two.
static const double length_tolerance = 0.06;

// Where a CAF file's samples end. It is a run of chunks, each with a type and a 64-bit size.
static uint64_t caf_size(int descriptor) {
    enum { FILE_HEADER_BYTES = 8, MAX_CHUNKS = 64 };
    uint8_t chunk[12];
    uint64_t end = FILE_HEADER_BYTES;
    for (int i = 0; i < MAX_CHUNKS; i++) {
        if (pread(descriptor, chunk, sizeof chunk, (off_t)end) != sizeof chunk)
            break;
        end += sizeof chunk + AV_RB64(chunk + 4); // a size of -1 means "to the end of the file"
        if (memcmp(chunk, "data", 4) == 0)
            return end;
    }
    return 0;
}

// The size of the whole file according to its first bytes, or 0 if they do not say.
static int64_t size_in_header(int descriptor) {
    // Programs that write to a pipe cannot know the size, and put 0 or a number near 2^31 or 2^32.
    enum { MIN_PLACEHOLDER = 0x7f000000 };
    uint8_t header[28] = { 0 };
    if (pread(descriptor, header, sizeof header, 0) < 0)
        return 0;
    uint64_t size = 0;
    if (memcmp(header, "RIFF", 4) == 0) // WAV and AVI
        size = 8 + (uint64_t)AV_RL32(header + 4);
    else if (memcmp(header, "FORM", 4) == 0 || memcmp(header, "RIFX", 4) == 0) // AIFF, WAV
        size = 8 + (uint64_t)AV_RB32(header + 4);
    else if (memcmp(header, ".snd", 4) == 0) // AU
        size = (uint64_t)AV_RB32(header + 4) + AV_RB32(header + 8);
    else if (memcmp(header, "riff", 4) == 0) // Wave64
        size = AV_RL64(header + 16);
    else if (memcmp(header, "RF64", 4) == 0)
        size = 8 + AV_RL64(header + 20);
    else if (memcmp(header, "caff", 4) == 0)
        size = caf_size(descriptor);
    return size < MIN_PLACEHOLDER ? (int64_t)size : 0;
}

// The last whole page of an Ogg file has the end-of-stream flag.
static bool ogg_has_end(int descriptor, int64_t size) {
    enum { FLAGS = 5, END_OF_STREAM = 4, SEGMENT_COUNT = 26, HEADER_BYTES = 27 };
    enum { TAIL_BYTES = 2 * 65536 }; // two of the largest pages
    uint8_t *tail = memory_zeroed(TAIL_BYTES + UINT8_MAX, 1);
    const ssize_t length = pread(descriptor, tail, TAIL_BYTES, FFMAX(size - TAIL_BYTES, 0));
    ssize_t page = length - HEADER_BYTES;
    while (page >= 0 && memcmp(tail + page, "OggS", sizeof "OggS") != 0) // the version is 0
        page--;
    bool has_end = false;
    if (page >= 0) {
        const int segments = tail[page + SEGMENT_COUNT];
        ssize_t end = page + HEADER_BYTES + segments;
        for (int i = 0; i < segments; i++)
            end += tail[page + HEADER_BYTES + i];
        has_end = end <= length && tail[page + FLAGS] & END_OF_STREAM;
    }
    free(tail);
    return has_end;
}

static bool can_decode(const AVStream *stream, const AVPacket *packet) {
    AVCodecContext *decoder = NULL;
    AVFrame *frame = libav_allocated(av->av_frame_alloc());
    const bool decoded = decoder_open(&decoder, stream, &(struct error){ 0 }) &&
                         av->avcodec_send_packet(decoder, packet) >= 0 &&
                         av->avcodec_receive_frame(decoder, frame) >= 0;
    av->av_frame_free(&frame);
    av->avcodec_free_context(&decoder);
    return decoded;
}

// Reads all the packets, to compare their length with the stated one and to try the last.
static bool packets_end_early(AVFormatContext *format, const AVStream *stream) {
    AVPacket *packet = libav_allocated(av->av_packet_alloc());
    AVPacket *last = libav_allocated(av->av_packet_alloc());
    double ticks = 0;
    while (demuxer_read(format, stream, packet) >= 0) {
        ticks += (double)packet->duration;
        FFSWAP(AVPacket *, packet, last);
    }
    const bool states_length =
        stream->duration > 0 && format->duration_estimation_method == AVFMT_DURATION_FROM_STREAM;
    const double missing = ((double)stream->duration - ticks) * av_q2d(stream->time_base);
    // An MP3's last packet is often a tag, and its frames cannot be decoded alone.
    const bool is_last_broken =
        last->size > 0 && demuxer_is_one_of(format, "flac,aac") && !can_decode(stream, last);
    av->av_packet_free(&packet);
    av->av_packet_free(&last);
    return (states_length && ticks > 0 && missing > length_tolerance) || is_last_broken;
}

bool sound_is_cut_off(AVFormatContext *format, int descriptor) {
    const int64_t size = av->avio_size(format->pb);
    // Some writers count their own eight bytes of header, or a pad byte that they leave out.
    if (size_in_header(descriptor) > size + 8)
        return true;
    if (demuxer_is_one_of(format, "ogg"))
        return !ogg_has_end(descriptor, size);
    if (!demuxer_is_one_of(format, "mp3,flac,aac,wv"))
        return demuxer_is_cut_off(format);
    AVFormatContext *again = NULL;
    const AVStream *stream = demuxer_open(&again, descriptor, &(struct error){ 0 })
                                 ? demuxer_choose(again, AVMEDIA_TYPE_AUDIO)
                                 : NULL;
    const bool ends_early = stream && packets_end_early(again, stream);
    demuxer_close(&again);
    return ends_early;
}
