#include "raster/write/picture.h"

#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <webp/encode.h>

#include "raster/base/words.h"
#include "raster/write/frame_label.h"
#include "raster/write/jpeg.h"
#include "raster/write/large_picture.h"
#include "raster/write/png.h"
#include "raster/write/sequence.h"
#include "raster/write/sink.h"

enum { WEBP_EFFORT = 1 }; // of 9, when lossless

struct pictures {
    struct sink sink;
    int quality;
};

static void encode_png(struct frame *frame, double dpi) {
    const struct image *image = &frame->image;
    const enum png_channels channels = image_is_opaque(image) ? PNG_RGB : PNG_RGBA;
    png_add_header(&frame->bytes, image->width, image->height, channels);
    if (dpi > 0)
        png_add_resolution(&frame->bytes, dpi);
    const size_t chunk = png_begin_chunk(&frame->bytes, "IDAT");
    png_add_pixels(&frame->bytes, image, channels, &frame->scratch);
    png_end_chunk(&frame->bytes, chunk);
    png_end_chunk(&frame->bytes, png_begin_chunk(&frame->bytes, "IEND"));
}

struct image_stream {
    struct row_stream base;
    const struct image *image;
};

static const uint8_t *read_image_row(struct row_stream *base, int y) {
    return image_pixel(((struct image_stream *)base)->image, 0, y);
}

static bool encode_jpeg(struct frame *frame, int quality, double dpi, struct error *error) {
    const struct image *image = &frame->image;
    struct image_stream stream = {
        { image->width, image->height, dpi, quality, read_image_row, .file = &frame->bytes }, image
    };
    return jpeg_encode_rows(&stream.base, error);
}

static int add_webp_bytes(const uint8_t *bytes, size_t length, const WebPPicture *picture) {
    buffer_add(picture->custom_ptr, bytes, length);
    return true;
}

static bool encode_webp(struct frame *frame, int quality, struct error *error) {
    WebPConfig config;
    WebPPicture picture;
    if (!WebPPictureInit(&picture) ||
        !WebPConfigPreset(&config, WEBP_PRESET_DRAWING, quality < 0 ? 0 : (float)quality) ||
        (quality == NO_QUALITY && !WebPConfigLosslessPreset(&config, WEBP_EFFORT)))
        return fail(error, ERROR_SYSTEM, "libwebp is not the version that p5render was built for");
    config.use_sharp_yuv = true;
    picture.use_argb = true;
    picture.width = frame->image.width;
    picture.height = frame->image.height;
    picture.writer = add_webp_bytes;
    picture.custom_ptr = &frame->bytes;
    const bool encoded = WebPPictureImportRGBA(&picture, frame->image.pixels, picture.width * 4) &&
                         WebPEncode(&config, &picture);
    const int code = picture.error_code;
    WebPPictureFree(&picture);
    return encoded ||
           fail(error, ERROR_SYSTEM, "libwebp cannot encode the picture (error %d)", code);
}

// From frame->image to frame->bytes.
static bool encode_as(enum format_id format, int quality, double dpi, struct frame *frame,
                      struct error *error) {
    switch (format) {
    case FORMAT_JPEG: return encode_jpeg(frame, quality, dpi, error);
    case FORMAT_WEBP: return encode_webp(frame, quality, error);
    default: encode_png(frame, dpi); return true;
    }
}

static bool read_quality(const struct output_desc *desc, int *quality, struct error *error) {
    static const char key[] = "quality=";
    *quality = NO_QUALITY;
    for (size_t i = 0; i < desc->encoding.option_count; i++) {
        const char *option = desc->encoding.options[i];
        if (desc->format->id == FORMAT_PNG || desc->format->is_vector)
            return fail(error, ERROR_USAGE, "%s has no use for --encoder-option",
                        desc->format->name);
        const char *digits = has_prefix(option, key) ? option + strlen(key) : "";
        char *end;
        const long number = strtol(digits, &end, 10);
        if (end == digits || *end || number < 0 || number > 100)
            return fail(error, ERROR_USAGE,
                        "the one --encoder-option for %s is quality=N, from 0 to 100, not '%s'",
                        desc->format->name, option);
        *quality = (int)number;
    }
    return true;
}

static bool check(const struct output_desc *desc, struct error *error) {
    return read_quality(desc, &(int){ 0 }, error);
}

static bool start(struct sink *sink, struct error *error) {
    return read_quality(&sink->desc, &((struct pictures *)sink)->quality, error);
}

static bool encode(const struct sink *sink, struct frame *frame, struct error *error) {
    const enum format_id format = sink->desc.format->id;
    if (!encode_as(format, ((const struct pictures *)sink)->quality, sink->desc.encoding.dpi, frame,
                   error))
        return false;
    if (frame->label.length)
        frame_label_embed(frame, format);
    return true;
}

static bool write_content(struct sink *sink, struct frame *frame, struct error *error) {
    if (sink->desc.format->is_vector)
        return destination_write(&sink->destination, frame->document.data, frame->document.length,
                                 error);
    return output_is_streamed(&sink->desc)
               ? large_picture_write(sink, frame, ((struct pictures *)sink)->quality, error)
               : sink_write_bytes(sink, frame, error);
}

static bool write_picture(struct sink *sink, struct frame *frame, struct error *error) {
    if (!output_is_sequence(&sink->desc))
        return write_content(sink, frame, error);
    char *path = sequence_path(sink->desc.path, frame->number);
    const bool is_open =
        sink->destination.name || destination_open(&sink->destination, path, error);
    free(path);
    return is_open && write_content(sink, frame, error) &&
           destination_commit(&sink->destination, error);
}

const struct sink_type picture_sink = {
    .size = sizeof(struct pictures),
    .check = check,
    .start = start,
    .convert = sink_convert_image,
    .encode = encode,
    .write = write_picture,
};

const struct sink_type streamed_picture_sink = {
    .size = sizeof(struct pictures),
    .check = check,
    .start = start,
    .write = write_picture,
};

const struct sink_type document_sink = { sizeof(struct pictures), .check = check,
                                         .write = write_picture };

bool image_encode(const struct image *image, enum format_id format, int quality,
                  struct buffer *file, struct error *error) {
    struct frame frame = { .image = image_copy(image) };
    if (format == FORMAT_JPEG) // which lays it on black
        pixels_premultiply(frame.image.pixels, image->pixels, image_bytes(image) / 4);
    const bool encoded = encode_as(format, quality, 0, &frame, error);
    *file = frame.bytes;
    frame.bytes = (struct buffer){ 0 };
    frame_free(&frame);
    return encoded;
}

bool image_save(const struct image *image, const char *path, struct error *error) {
    const struct format *named = format_named(path_ending(path));
    struct buffer file = { 0 };
    const bool saved =
        image_encode(image, named ? named->id : FORMAT_PNG, NO_QUALITY, &file, error) &&
        destination_save(path, file.data, file.length, error);
    buffer_free(&file);
    return saved;
}

static bool has_its_end(int descriptor, off_t size) {
    uint8_t head[8], tail[8];
    if (pread(descriptor, head, sizeof head, 0) != sizeof head ||
        pread(descriptor, tail, sizeof tail, size - (off_t)sizeof tail) != sizeof tail)
        return false;
    if (memcmp(head, "\x89PNG", 4) == 0)
        return memcmp(tail, "IEND", 4) == 0;
    if (memcmp(head, "\xff\xd8", 2) == 0)
        return memcmp(tail + 6, "\xff\xd9", 2) == 0;
    if (memcmp(head, "<?xml", 5) == 0)
        return memcmp(tail + 1, "</svg>\n", 7) == 0;
    if (memcmp(head, "%PDF", 4) == 0)
        return memcmp(tail + 2, "%%EOF\n", 6) == 0;
    return memcmp(head, "RIFF", 4) == 0 &&
           (head[4] | head[5] << 8 | head[6] << 16 | (off_t)head[7] << 24) <= size - 8;
}

bool picture_is_whole(const char *path) {
    const int descriptor = destination_open_existing(path);
    if (descriptor < 0)
        return false;
    struct stat status;
    const bool is_whole =
        fstat(descriptor, &status) == 0 && has_its_end(descriptor, status.st_size);
    close(descriptor);
    return is_whole;
}
