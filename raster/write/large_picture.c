#include "raster/write/large_picture.h"

#include "raster/base/limits.h"
#include "raster/base/memory.h"
#include "raster/write/frame_label.h"
#include "raster/write/jpeg.h"
#include "raster/write/png_rows.h"

struct frame_stream {
    struct row_stream base;
    struct sink *sink;
    struct frame *frame;
    uint8_t *row;
    bool needs_label;
};

static const uint8_t *read_row(struct row_stream *base, int y) {
    const struct frame_stream *stream = (struct frame_stream *)base;
    const bool keeps_alpha = stream->sink->desc.format->keeps_alpha;
    frame_read_row(stream->frame, keeps_alpha ? BACKDROP_NONE : BACKDROP_BLACK, y, stream->row);
    return stream->row;
}

// The label goes into the first piece of a JPEG, and the last piece of a PNG.
static bool write_piece(struct frame_stream *stream, bool is_last, struct error *error) {
    const enum format_id format = stream->sink->desc.format->id;
    if (stream->needs_label && (is_last || format == FORMAT_JPEG)) {
        frame_label_embed(stream->frame, format);
        stream->needs_label = false;
    }
    const bool is_written = sink_write_bytes(stream->sink, stream->frame, error);
    buffer_truncate(&stream->frame->bytes, 0);
    return is_written;
}

static bool drain(struct row_stream *base, struct error *error) {
    return base->file->length < MEGABYTE || write_piece((struct frame_stream *)base, false, error);
}

bool large_picture_write(struct sink *sink, struct frame *frame, int quality, struct error *error) {
    struct frame_stream stream = {
        .base = { frame->width, frame->height, sink->desc.encoding.dpi, quality, read_row,
                  &frame->bytes, drain },
        .sink = sink,
        .frame = frame,
        .row = memory_resize(NULL, (size_t)frame->width, 4),
        .needs_label = frame->label.length > 0,
    };
    const bool is_jpeg = sink->desc.format->id == FORMAT_JPEG;
    const bool is_written = (is_jpeg ? jpeg_encode_rows : png_encode_rows)(&stream.base, error) &&
                            write_piece(&stream, true, error);
    free(stream.row);
    return is_written;
}
