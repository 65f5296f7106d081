#include "raster/movie/y4m_sink.h"

#include <math.h>
#include <string.h>

#include "raster/movie/yuv.h"

// The header cannot name a matrix, so players tell it from the size.
static enum yuv_matrix matrix_for(const struct frame *frame) {
    const bool is_high_definition = frame->width >= 1280 || frame->height > 576;
    return is_high_definition ? YUV_BT709 : YUV_BT601;
}

// 1 for a whole rate, 1001 for one of NTSC's, and otherwise enough for any that is typed.
static int rate_denominator(double fps) {
    if (fps == round(fps))
        return 1;
    return fabs(fps * 1001 - 1000 * round(fps)) < 0.01 ? 1001 : 100000;
}

// "C420jpeg" puts each chroma sample at the centre of its four pixels.
static bool start(struct sink *sink, struct error *error) {
    const struct output_desc *desc = &sink->desc;
    const int denominator = rate_denominator(desc->fps);
    struct buffer header = { 0 };
    buffer_format(&header, "YUV4MPEG2 W%d H%d F%.0f:%d Ip A1:1 C420jpeg XCOLORRANGE=LIMITED\n",
                  desc->width, desc->height, desc->fps * denominator, denominator);
    const bool is_written =
        destination_write(&sink->destination, header.data, header.length, error);
    buffer_free(&header);
    return is_written;
}

// An odd size stays odd. Its luma is converted with padding, which is then left out.
static bool convert(const struct sink *sink, struct frame *frame, struct error *error) {
    (void)sink, (void)error;
    const int columns = (frame->width + 1) / 2, rows = (frame->height + 1) / 2;
    const size_t width = (size_t)frame->width, luma_bytes = width * (size_t)frame->height;
    const size_t chroma_bytes = (size_t)columns * (size_t)rows;
    buffer_add_text(&frame->bytes, "FRAME\n");
    uint8_t *luma = (uint8_t *)buffer_extend(&frame->bytes, luma_bytes + 2 * chroma_bytes);
    uint8_t *planes[3] = { luma, luma + luma_bytes, luma + luma_bytes + chroma_bytes };
    if (luma_bytes < 4 * chroma_bytes) {
        buffer_truncate(&frame->scratch, 0);
        planes[0] = (uint8_t *)buffer_extend(&frame->scratch, 4 * chroma_bytes);
    }
    yuv420_from_frame(planes, (int[]){ 2 * columns, columns, columns }, frame, matrix_for(frame));
    for (size_t y = 0; planes[0] != luma && y < (size_t)frame->height; y++)
        memcpy(luma + y * width, planes[0] + y * 2 * (size_t)columns, width);
    return true;
}

const struct sink_type y4m_sink = { sizeof(struct sink), .start = start, .convert = convert,
                                    .write = sink_write_bytes };
