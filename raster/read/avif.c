// AVIF, through libavif: a still, or the first frame of a sequence. The library brings several
// codecs with it, so it is loaded on first use.
#include <string.h>

#include <avif/avif.h>

#include "raster/base/library.h"
#include "raster/read/decoders.h"
#include "raster/read/profile.h"

// The structures differ between versions, so the library must be the one that the header is for.
#if AVIF_VERSION_MAJOR >= 1
#define AVIF_ABI "16"
#else
#define AVIF_ABI "15"
#endif

#define EACH_FUNCTION(DO)                                                                          \
    DO(avifDecoderCreate)                                                                          \
    DO(avifDecoderDestroy)                                                                         \
    DO(avifDecoderNextImage)                                                                       \
    DO(avifDecoderParse)                                                                           \
    DO(avifDecoderSetIOMemory)                                                                     \
    DO(avifImageYUVToRGB)                                                                          \
    DO(avifRGBImageSetDefaults)                                                                    \
    DO(avifResultToString)

// Process-wide, as the library is.
static struct { EACH_FUNCTION(LIBRARY_POINTER) } libavif;

static bool load_library(struct error *error) {
#define SYMBOL(name) { #name, &libavif.name },
    const struct library_symbol symbols[] = { EACH_FUNCTION(SYMBOL) };
    return library_load(
        &(struct library){ "libavif.so." AVIF_ABI, "libavif" AVIF_ABI, symbols, COUNT_OF(symbols) },
        error);
}

// The file starts with a box that lists its brands, and AVIF's need not come first.
bool is_avif(struct encoded file) {
    enum { BRANDS_OFFSET = 8, BRAND_BYTES = 4 };
    if (file.length < BRANDS_OFFSET || memcmp(file.bytes + 4, "ftyp", 4) != 0)
        return false;
    const size_t box = (size_t)file.bytes[2] << 8 | file.bytes[3];
    for (size_t at = BRANDS_OFFSET; at + BRAND_BYTES <= box && at + BRAND_BYTES <= file.length;
         at += BRAND_BYTES)
        if (memcmp(file.bytes + at, "avif", BRAND_BYTES) == 0 ||
            memcmp(file.bytes + at, "avis", BRAND_BYTES) == 0)
            return true;
    return false;
}

static bool check(avifResult result, struct error *error) {
    if (result == AVIF_RESULT_TRUNCATED_DATA)
        return fail(error, ERROR_INPUT, "the AVIF is cut off");
    return result == AVIF_RESULT_OK ||
           fail(error, ERROR_INPUT, "bad AVIF: %s", libavif.avifResultToString(result));
}

static void apply_tags(struct image *image, const avifImage *frame) {
    static const int EXIF_OF_QUARTER_TURNS[] = { 1, 8, 3, 6 };
    enum { EXIF_LEFT_TO_RIGHT = 2, EXIF_TOP_TO_BOTTOM = 4 };
    if (frame->icc.size)
        profile_apply_icc(image, frame->icc.data, frame->icc.size);
    if (frame->transformFlags & AVIF_TRANSFORM_IROT)
        image_orient(image, EXIF_OF_QUARTER_TURNS[frame->irot.angle % 4]);
    uint8_t is_sideways; // its field has another name in version 1
    memcpy(&is_sideways, &frame->imir, sizeof is_sideways);
    if (frame->transformFlags & AVIF_TRANSFORM_IMIR)
        image_orient(image, is_sideways ? EXIF_LEFT_TO_RIGHT : EXIF_TOP_TO_BOTTOM);
}

static bool read_image(struct image *image, avifDecoder *decoder, struct encoded file,
                       struct error *error) {
    // Browsers accept what early encoders wrote.
    decoder->strictFlags = AVIF_STRICT_DISABLED;
    decoder->ignoreExif = decoder->ignoreXMP = AVIF_TRUE;
    if (!check(libavif.avifDecoderSetIOMemory(decoder, file.bytes, file.length), error) ||
        !check(libavif.avifDecoderParse(decoder), error) ||
        !image_check_size(decoder->image->width, decoder->image->height, error) ||
        !check(libavif.avifDecoderNextImage(decoder), error))
        return false;
    const avifImage *frame = decoder->image;
    if (!image_create(image, (int)frame->width, (int)frame->height, error))
        return false;
    avifRGBImage rgb = { 0 };
    libavif.avifRGBImageSetDefaults(&rgb, frame);
    rgb.depth = 8;
    rgb.pixels = image->pixels;
    rgb.rowBytes = 4 * frame->width;
    if (!check(libavif.avifImageYUVToRGB(frame, &rgb), error))
        return false;
    if (!file.ignores_tags)
        apply_tags(image, frame);
    return true;
}

bool avif_decode(struct image *image, struct encoded file, struct error *error) {
    if (!load_library(error))
        return false;
    avifDecoder *decoder = libavif.avifDecoderCreate();
    if (!decoder)
        memory_exhausted();
    const bool is_read = read_image(image, decoder, file, error);
    libavif.avifDecoderDestroy(decoder);
    return is_read;
}
