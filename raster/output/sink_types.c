#include "raster/output/sink_types.h"

#include "raster/movie/movie_sink.h"
#include "raster/movie/y4m_sink.h"
#include "raster/write/picture.h"

const struct sink_type *sink_type_of(const struct output_desc *desc) {
    const struct format *format = desc->format;
    if (output_is_streamed(desc))
        return &streamed_picture_sink;
    switch (format->id) {
    case FORMAT_SVG:
    case FORMAT_PDF: return &document_sink;
    case FORMAT_Y4M: return &y4m_sink;
    case FORMAT_GIF: return &gif_sink;
    case FORMAT_APNG: return &apng_sink;
    case FORMAT_RAW: return &raw_sink;
    case FORMAT_NULL: return &null_sink;
    default: return format->kind == FORMAT_MOVIE ? &movie_sink : &picture_sink;
    }
}
