#include "raster/write/jpeg.h"

#include <math.h>

#include "raster/jpeg_errors.h"

enum { DEFAULT_QUALITY = 92, BLOCK_BYTES = 16384, UNIT_IS_INCH = 1 };

struct jpeg_writer {
    struct jpeg_compress_struct jpeg;
    struct jpeg_destination_mgr destination;
    struct jpeg_errors errors;
    struct row_stream *stream;
    JOCTET block[BLOCK_BYTES];
};

static void begin_block(j_compress_ptr jpeg) {
    jpeg->dest->next_output_byte = ((struct jpeg_writer *)jpeg)->block;
    jpeg->dest->free_in_buffer = BLOCK_BYTES;
}

static boolean add_full_block(j_compress_ptr jpeg) {
    const struct jpeg_writer *writer = (struct jpeg_writer *)jpeg;
    buffer_add(writer->stream->file, writer->block, BLOCK_BYTES);
    begin_block(jpeg);
    return TRUE;
}

static void add_last_block(j_compress_ptr jpeg) {
    const struct jpeg_writer *writer = (struct jpeg_writer *)jpeg;
    buffer_add(writer->stream->file, writer->block, BLOCK_BYTES - jpeg->dest->free_in_buffer);
}

static void configure(struct jpeg_compress_struct *jpeg, const struct row_stream *stream) {
    jpeg->image_width = (JDIMENSION)stream->width;
    jpeg->image_height = (JDIMENSION)stream->height;
    jpeg->input_components = 4;
    jpeg->in_color_space = JCS_EXT_RGBX;
    jpeg_set_defaults(jpeg);
    jpeg_set_quality(jpeg, stream->quality == NO_QUALITY ? DEFAULT_QUALITY : stream->quality, TRUE);
    // Colour at full resolution: drawings have sharp coloured edges, which photographs lack.
    jpeg->comp_info[0].h_samp_factor = jpeg->comp_info[0].v_samp_factor = 1;
    if (stream->dpi > 0) {
        jpeg->density_unit = UNIT_IS_INCH;
        jpeg->X_density = jpeg->Y_density = (UINT16)lround(stream->dpi);
    }
}

static bool compress(struct jpeg_writer *writer, struct error *error) {
    struct jpeg_compress_struct *jpeg = &writer->jpeg;
    struct row_stream *stream = writer->stream;
    if (setjmp(writer->errors.escape))
        return false;
    jpeg_create_compress(jpeg);
    jpeg->dest = &writer->destination;
    configure(jpeg, stream);
    jpeg_start_compress(jpeg, TRUE);
    for (int y = 0; y < stream->height; y++) {
        jpeg_write_scanlines(jpeg, &(JSAMPROW){ (JSAMPROW)stream->read_row(stream, y) }, 1);
        if (stream->drain && !stream->drain(stream, error))
            return false;
    }
    jpeg_finish_compress(jpeg);
    return true;
}

bool jpeg_encode_rows(struct row_stream *stream, struct error *error) {
    struct jpeg_writer writer = { .destination = { .init_destination = begin_block,
                                                   .empty_output_buffer = add_full_block,
                                                   .term_destination = add_last_block },
                                  .stream = stream };
    writer.jpeg.err = jpeg_errors_init(&writer.errors, ERROR_SYSTEM, error);
    const bool is_compressed = compress(&writer, error);
    jpeg_destroy_compress(&writer.jpeg);
    return is_compressed;
}
