// Demuxing and decoding from a file descriptor. libav is never given a path, so it cannot mistake
// one for a URL, and no file can make it open another.
#pragma once

#include "raster/av/libav.h"

// Reads a file from its start, leaving the descriptor's own position alone and the descriptor open.
AVIOContext *io_reader(int descriptor);
// Frees a reader, or a writer but not its `opaque`. Null is fine.
void io_free(AVIOContext *io);

// Opens a self-contained file of sound or video. Call demuxer_close() whatever the result.
bool demuxer_open(AVFormatContext **format, int descriptor, struct error *error);
void demuxer_close(AVFormatContext **format);

// Whether the container is among `names`, which are libavformat's with commas between.
bool demuxer_is_one_of(const AVFormatContext *format, const char *names);

// The main stream of its kind, or null. The others are skipped from then on.
AVStream *demuxer_choose(AVFormatContext *format, enum AVMediaType kind);
// Replaces `packet` by the stream's next. Returns libav's result, AVERROR_EOF at the end.
int demuxer_read(AVFormatContext *format, const AVStream *stream, AVPacket *packet);
// Whether the file's header or index refers to bytes beyond its end. Most demuxers do not report
// that.
bool demuxer_is_cut_off(AVFormatContext *format);

// Whether alpha comes in the packets' side data, as with VP8 and VP9.
bool stream_has_side_alpha(const AVStream *stream);

// `decoder` is the caller's to free whatever the result.
bool decoder_open(AVCodecContext **decoder, const AVStream *stream, struct error *error);
// Replaces `frame` by the stream's next. Returns libav's result, AVERROR_EOF at the end.
int decoder_read(AVCodecContext *decoder, AVFormatContext *format, const AVStream *stream,
                 AVFrame *frame);
