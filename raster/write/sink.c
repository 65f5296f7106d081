#include "raster/write/sink.h"

bool sink_convert_image(const struct sink *sink, struct frame *frame, struct error *error) {
    (void)error;
    const bool keeps_alpha = sink->desc.format->keeps_alpha || sink->desc.encoding.alpha;
    frame_to_image(frame, keeps_alpha ? BACKDROP_NONE : BACKDROP_BLACK, &frame->image);
    return true;
}

bool sink_write_bytes(struct sink *sink, struct frame *frame, struct error *error) {
    return destination_write(&sink->destination, frame->bytes.data, frame->bytes.length, error);
}

static bool write_pixels(struct sink *sink, struct frame *frame, struct error *error) {
    return destination_write(&sink->destination, frame->image.pixels, image_bytes(&frame->image),
                             error);
}

const struct sink_type raw_sink = { sizeof(struct sink), .convert = sink_convert_image,
                                    .write = write_pixels };
const struct sink_type null_sink = { .size = sizeof(struct sink) };
