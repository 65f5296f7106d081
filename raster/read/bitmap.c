// BMP and TGA, through libavcodec: the textures of older models come in them.
#include "raster/av/libav.h"
#include "raster/base/limits.h"
#include "raster/read/decoders.h"

enum { BMP_HEADER_LENGTH = 14, BMP_WIDTH = 18, BMP_OLDEST_HEADER_BYTES = 12 };
enum { TGA_MAP_TYPE = 1, TGA_TYPE = 2, TGA_WIDTH = 12, TGA_DEPTH = 16, TGA_HEADER_BYTES = 18 };

// Little-endian; zero beyond the end.
static uint32_t number_at(struct encoded file, size_t offset, size_t size) {
    uint32_t number = 0;
    while (size > 0 && offset + size <= file.length)
        number = number << 8 | file.bytes[offset + --size];
    return number;
}

static bool convert(struct image *image, const AVFrame *frame, struct error *error) {
    if (!image_check_size(frame->width, frame->height, error))
        return false;
    struct SwsContext *scaler =
        av->sws_getContext(frame->width, frame->height, frame->format, frame->width, frame->height,
                           AV_PIX_FMT_RGBA, SWS_POINT, NULL, NULL, NULL);
    const bool is_converted =
        scaler && libav_scale_to_image(image, scaler, frame, frame->width, frame->height) >= 0;
    av->sws_freeContext(scaler);
    return is_converted || fail(error, ERROR_INPUT, "libswscale cannot convert its kind of pixels");
}

static bool decode(struct image *image, struct encoded file, enum AVCodecID id,
                   struct error *error) {
    if (!libav_load(error))
        return false;
    const AVCodec *codec = av->avcodec_find_decoder(id);
    if (!codec)
        return fail(error, ERROR_INPUT, "libavcodec cannot decode %s", av->avcodec_get_name(id));
    AVCodecContext *decoder = libav_allocated(av->avcodec_alloc_context3(codec));
    AVFrame *frame = libav_allocated(av->av_frame_alloc());
    AVPacket *packet = libav_allocated(av->av_packet_alloc());
    decoder->max_pixels = MAX_IMAGE_PIXELS;
    packet->data = (uint8_t *)file.bytes; // which it does not own, so libavcodec copies and pads it
    packet->size = (int)file.length;
    int result = av->avcodec_open2(decoder, codec, NULL);
    if (result >= 0)
        result = av->avcodec_send_packet(decoder, packet);
    if (result >= 0)
        result = av->avcodec_receive_frame(decoder, frame);
    const bool is_decoded = libav_ok(result, ERROR_INPUT, "it is cut off or damaged", error) &&
                            convert(image, frame, error);
    av->av_packet_free(&packet);
    av->av_frame_free(&frame);
    av->avcodec_free_context(&decoder);
    return is_decoded;
}

// A negative height means that the top row comes first.
bool bmp_decode(struct image *image, struct encoded file, struct error *error) {
    const size_t size = number_at(file, BMP_HEADER_LENGTH, 4) == BMP_OLDEST_HEADER_BYTES ? 2 : 4;
    if (file.length < BMP_WIDTH + 2 * size)
        return fail(error, ERROR_INPUT, "the BMP is cut off");
    return image_check_size((int32_t)number_at(file, BMP_WIDTH, size),
                            llabs((int32_t)number_at(file, BMP_WIDTH + size, size)), error) &&
           decode(image, file, AV_CODEC_ID_BMP, error);
}

bool is_tga(struct encoded file) {
    enum { PACKED = 8, MAPPED = 1, GREY = 3 };
    const uint32_t type = number_at(file, TGA_TYPE, 1) & ~(uint32_t)PACKED;
    const uint32_t depth = number_at(file, TGA_DEPTH, 1);
    return file.length >= TGA_HEADER_BYTES && number_at(file, TGA_MAP_TYPE, 1) <= 1 &&
           type >= MAPPED && type <= GREY &&
           (depth == 8 || depth == 15 || depth == 16 || depth == 24 || depth == 32);
}

bool tga_decode(struct image *image, struct encoded file, struct error *error) {
    return image_check_size(number_at(file, TGA_WIDTH, 2), number_at(file, TGA_WIDTH + 2, 2),
                            error) &&
           decode(image, file, AV_CODEC_ID_TARGA, error);
}
