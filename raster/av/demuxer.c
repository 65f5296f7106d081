#include "raster/av/demuxer.h"

#include <sys/stat.h>
#include <unistd.h>

#include "raster/base/limits.h"
#include "raster/base/memory.h"

enum { READ_BYTES = 64 * 1024 };

// Playlists, scripts and image sequences are left out, because they name other files.
static const char allowed_containers[] =
    "mov,matroska,avi,ogg,mpegts,mpeg,flv,asf,apng,nut,ivf,yuv4mpegpipe,mxf,dv,"
    "wav,w64,mp3,flac,aac,aiff,ac3,eac3,caf,au,wv";

struct reader {
    int descriptor;
    int64_t offset;
};

static int read_bytes(void *opaque, uint8_t *to, int length) {
    struct reader *reader = opaque;
    const ssize_t got =
        TEMP_FAILURE_RETRY(pread(reader->descriptor, to, (size_t)length, reader->offset));
    if (got <= 0)
        return got == 0 ? AVERROR_EOF : AVERROR(errno);
    reader->offset += got;
    return (int)got;
}

static int64_t seek(void *opaque, int64_t offset, int whence) {
    struct reader *reader = opaque;
    struct stat status;
    if (whence == AVSEEK_SIZE)
        return fstat(reader->descriptor, &status) == 0 ? status.st_size : AVERROR(errno);
    if (whence != SEEK_SET || offset < 0) // avio_seek() turns the other kinds into this one
        return AVERROR(EINVAL);
    return reader->offset = offset;
}

AVIOContext *io_reader(int descriptor) {
    struct reader *reader = memory_copy(&(struct reader){ descriptor, 0 }, sizeof *reader);
    return libav_allocated(av->avio_alloc_context(libav_allocated(av->av_malloc(READ_BYTES)),
                                                  READ_BYTES, false, reader, read_bytes, NULL,
                                                  seek));
}

void io_free(AVIOContext *io) {
    if (!io)
        return;
    if (!io->write_flag)
        free(io->opaque);
    av->av_free(io->buffer);
    av->avio_context_free(&io);
}

static int refuse_to_open(AVFormatContext *format, AVIOContext **io, const char *url, int flags,
                          AVDictionary **options) {
    (void)format, (void)io, (void)url, (void)flags, (void)options;
    return AVERROR(EPERM);
}

// libav decodes a little of each stream to learn about it, so the limit on pixels applies here too.
static int find_stream_info(AVFormatContext *format) {
    const unsigned count = format->nb_streams;
    AVDictionary **options = memory_zeroed(count, sizeof(AVDictionary *));
    for (unsigned i = 0; i < count; i++)
        if (av->av_dict_set_int(&options[i], "max_pixels", MAX_IMAGE_PIXELS, 0) < 0)
            memory_exhausted();
    const int result = av->avformat_find_stream_info(format, options);
    for (unsigned i = 0; i < count; i++)
        av->av_dict_free(&options[i]);
    free(options);
    return result;
}

bool demuxer_open(AVFormatContext **format, int descriptor, struct error *error) {
    if (!libav_load(error))
        return false;
    AVIOContext *io = io_reader(descriptor);
    const AVInputFormat *container = NULL;
    if (av->av_probe_input_buffer2(io, &container, "", NULL, 0, 0) < 0 ||
        av->av_match_list(container->name, allowed_containers, ',') <= 0) {
        io_free(io);
        return fail(error, ERROR_INPUT,
                    "it is not a file of video or sound, such as MP4, WebM, MP3 or WAV; "
                    "playlists are not followed");
    }
    *format = libav_allocated(av->avformat_alloc_context());
    (*format)->pb = io;
    (*format)->io_open = refuse_to_open;
    (*format)->protocol_whitelist = libav_allocated(av->av_strdup("none"));
    const int opened = av->avformat_open_input(format, "", container, NULL);
    if (opened < 0)
        io_free(io);
    return libav_ok(opened < 0 ? opened : find_stream_info(*format), ERROR_INPUT,
                    "it is cut off or damaged", error);
}

void demuxer_close(AVFormatContext **format) {
    if (!*format)
        return;
    AVIOContext *io = (*format)->pb;
    av->avformat_close_input(format);
    io_free(io);
}

bool demuxer_is_one_of(const AVFormatContext *format, const char *names) {
    return av->av_match_list(format->iformat->name, names, ',') > 0;
}

AVStream *demuxer_choose(AVFormatContext *format, enum AVMediaType kind) {
    const int best = av->av_find_best_stream(format, kind, -1, -1, NULL, 0);
    for (int i = 0; i < (int)format->nb_streams; i++)
        format->streams[i]->discard = i == best ? AVDISCARD_DEFAULT : AVDISCARD_ALL;
    return best < 0 ? NULL : format->streams[best];
}

int demuxer_read(AVFormatContext *format, const AVStream *stream, AVPacket *packet) {
    int result;
    do {
        av->av_packet_unref(packet);
        result = av->av_read_frame(format, packet);
    } while (result >= 0 && packet->stream_index != stream->index);
    return result;
}

// Reads a variable-length EBML integer. Returns -1 for the value that means "unknown".
static int64_t read_ebml_number(AVIOContext *io) {
    uint64_t number = (uint64_t)av->avio_r8(io), marker = 0x80;
    for (int i = 1; i < 8 && number < marker; i++, marker <<= 7)
        number = number << 8 | (uint64_t)av->avio_r8(io);
    return number == 2 * marker - 1 ? -1 : (int64_t)(number & (marker - 1));
}

// The size that a Matroska file states: it is a header and a segment, each with an ID and a size.
// Its index is at the end, so a cut-off file has none to check.
static int64_t matroska_size(int descriptor) {
    AVIOContext *io = io_reader(descriptor);
    int64_t end = 0;
    for (int i = 0; i < 2 && av->avio_seek(io, end, SEEK_SET) >= 0; i++) {
        read_ebml_number(io);
        const int64_t size = read_ebml_number(io);
        end = av->avio_seek(io, 0, SEEK_CUR) + size;
    }
    io_free(io);
    return end;
}

bool demuxer_is_cut_off(AVFormatContext *format) {
    const int64_t size = av->avio_size(format->pb);
    const struct reader *reader = format->pb->opaque;
    if (demuxer_is_one_of(format, "matroska"))
        return matroska_size(reader->descriptor) > size;
    for (unsigned i = 0; i < format->nb_streams; i++) {
        AVStream *stream = format->streams[i];
        const AVIndexEntry *last =
            av->avformat_index_get_entry(stream, av->avformat_index_get_entries_count(stream) - 1);
        if (last && last->pos > size - last->size)
            return true;
    }
    return false;
}

bool stream_has_side_alpha(const AVStream *stream) {
    const enum AVCodecID id = stream->codecpar->codec_id;
    return (id == AV_CODEC_ID_VP8 || id == AV_CODEC_ID_VP9) &&
           av->av_dict_get(stream->metadata, "alpha_mode", NULL, 0);
}

// libavcodec's own VP8 and VP9 decoders ignore alpha in side data, but libvpx reads it.
static const AVCodec *decoder_for(const AVStream *stream) {
    const enum AVCodecID id = stream->codecpar->codec_id;
    const AVCodec *codec = NULL;
    if (stream_has_side_alpha(stream))
        codec = av->avcodec_find_decoder_by_name(id == AV_CODEC_ID_VP8 ? "libvpx" : "libvpx-vp9");
    return codec ? codec : av->avcodec_find_decoder(id);
}

bool decoder_open(AVCodecContext **decoder, const AVStream *stream, struct error *error) {
    const AVCodec *codec = decoder_for(stream);
    if (!codec)
        return fail(error, ERROR_INPUT, "libavcodec has no decoder for its codec, %s",
                    av->avcodec_get_name(stream->codecpar->codec_id));
    *decoder = libav_allocated(av->avcodec_alloc_context3(codec));
    (*decoder)->max_pixels = MAX_IMAGE_PIXELS;
    (*decoder)->pkt_timebase = stream->time_base;
    const int result = av->avcodec_parameters_to_context(*decoder, stream->codecpar);
    return libav_ok(result < 0 ? result : av->avcodec_open2(*decoder, codec, NULL), ERROR_INPUT,
                    "cannot start its decoder", error);
}

int decoder_read(AVCodecContext *decoder, AVFormatContext *format, const AVStream *stream,
                 AVFrame *frame) {
    AVPacket *packet = libav_allocated(av->av_packet_alloc());
    int result;
    while ((result = av->avcodec_receive_frame(decoder, frame)) == AVERROR(EAGAIN)) {
        result = demuxer_read(format, stream, packet);
        if (result == AVERROR_EOF || (result >= 0 && packet->size > 0))
            result = av->avcodec_send_packet(decoder, result == AVERROR_EOF ? NULL : packet);
        if (result < 0)
            break;
    }
    av->av_packet_free(&packet);
    return result;
}
