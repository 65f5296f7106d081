// Animated PNG: every frame whole, with its alpha, looping for ever.
#include <math.h>

#include "raster/write/png.h"
#include "raster/write/sink.h"

struct apng {
    struct sink sink;
    uint32_t delay; // seconds as a fraction: the numerator in the high half
};

static uint32_t nearest_delay(double fps) {
    uint32_t best = 1 << 16 | UINT16_MAX;
    double least_error = INFINITY;
    for (uint32_t numerator = 1; numerator <= UINT16_MAX && least_error > 1e-12; numerator++) {
        const double denominator = fmin(fmax(round(numerator * fps), 1), UINT16_MAX);
        const double error = fabs(numerator / denominator - 1 / fps);
        if (error < least_error) {
            best = numerator << 16 | (uint32_t)denominator;
            least_error = error;
        }
    }
    return best;
}

static bool start(struct sink *sink, struct error *error) {
    (void)error;
    ((struct apng *)sink)->delay = nearest_delay(sink->desc.fps);
    return true;
}

static void add_file_header(struct buffer *file, const struct output_desc *desc) {
    png_add_header(file, desc->width, desc->height, PNG_RGBA);
    const size_t chunk = png_begin_chunk(file, "acTL");
    png_add_number(file, (uint32_t)(desc->last_frame - desc->first_frame + 1));
    png_add_number(file, 0); // the number of plays, where 0 is for ever
    png_end_chunk(file, chunk);
}

static void add_frame_control(struct buffer *file, const struct apng *apng,
                              uint32_t sequence_number) {
    const size_t chunk = png_begin_chunk(file, "fcTL");
    png_add_number(file, sequence_number);
    png_add_number(file, (uint32_t)apng->sink.desc.width);
    png_add_number(file, (uint32_t)apng->sink.desc.height);
    png_add_number(file, 0); // left
    png_add_number(file, 0); // top
    png_add_number(file, apng->delay);
    buffer_add(file, (uint8_t[2]){ 0 }, 2); // APNG_DISPOSE_OP_NONE and APNG_BLEND_OP_SOURCE
    png_end_chunk(file, chunk);
}

// fcTL and fdAT chunks are numbered together. The first frame is a plain IDAT, and has no number.
static bool encode(const struct sink *sink, struct frame *frame, struct error *error) {
    (void)error;
    struct buffer *file = &frame->bytes;
    const uint32_t index = (uint32_t)(frame->number - sink->desc.first_frame);
    if (index == 0)
        add_file_header(file, &sink->desc);
    add_frame_control(file, (const struct apng *)sink, index ? 2 * index - 1 : 0);
    const size_t chunk = png_begin_chunk(file, index ? "fdAT" : "IDAT");
    if (index)
        png_add_number(file, 2 * index);
    png_add_pixels(file, &frame->image, PNG_RGBA, &frame->scratch);
    png_end_chunk(file, chunk);
    if (frame->number == sink->desc.last_frame)
        png_end_chunk(file, png_begin_chunk(file, "IEND"));
    return true;
}

const struct sink_type apng_sink = {
    .size = sizeof(struct apng),
    .start = start,
    .convert = sink_convert_image,
    .encode = encode,
    .write = sink_write_bytes,
};
