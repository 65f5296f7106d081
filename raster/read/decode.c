#include "raster/read/decode.h"

#include <string.h>

#include "raster/base/limits.h"
#include "raster/read/decoders.h"

// In a signature, '?' is any byte. Those without a decoder are here to be named in the refusal.
static const struct image_kind {
    const char *signature, *name;
    bool (*decode)(struct image *image, struct encoded file, struct error *error);
} kinds[] = {
    { "\x89PNG", "PNG", png_decode },
    { "\xff\xd8\xff", "JPEG", jpeg_decode },
    { "RIFF????WEBP", "WebP", webp_decode },
    { "GIF8", "GIF", gif_decode },
    { "BM", "BMP", bmp_decode },

    { "????ftyphei", .name = "HEIC" },
    { "????ftyp", .name = "a video, for createVideo()" },
    { "II*", .name = "TIFF" },
    { "MM?*", .name = "TIFF" },
    { "8BPS", .name = "a Photoshop document" },
    { "DDS ", .name = "DDS" },
    { "\xabKTX 20", .name = "KTX2" },
    { "\xabKTX", .name = "KTX" },
    { "%PDF", .name = "PDF" },
    { "<", .name = "HTML or other markup" },
    { "version https://git-lfs", .name = "a Git LFS pointer" },
};

static bool has_signature(struct encoded file, const char *signature) {
    for (size_t i = 0; signature[i]; i++)
        if (i == file.length || (signature[i] != '?' && (uint8_t)signature[i] != file.bytes[i]))
            return false;
    return true;
}

static bool decode(struct image *image, struct encoded file, struct error *error) {
    if (is_avif(file))
        return avif_decode(image, file, error);
    if (is_svg(file))
        return svg_decode(image, file, error);
    for (const struct image_kind *kind = kinds; kind < kinds + COUNT_OF(kinds); kind++)
        if (has_signature(file, kind->signature))
            return kind->decode
                       ? kind->decode(image, file, error)
                       : fail(error, ERROR_UNSUPPORTED,
                              "it is %s, not a PNG, JPEG, WebP, AVIF, GIF, SVG, BMP or TGA image",
                              kind->name);
    if (is_tga(file))
        return tga_decode(image, file, error);
    return fail(error, ERROR_INPUT,
                file.length ? "it is not a PNG, JPEG, WebP, AVIF, GIF, SVG, BMP or TGA image"
                            : "the file is empty");
}

static bool decode_named(struct image *image, struct encoded file, const char *name,
                         struct error *error) {
    *image = (struct image){ 0 };
    if (decode(image, file, error))
        return true;
    image_free(image);
    error_prefix(error, "cannot load '%s': ", name);
    return false;
}

bool image_decode(struct image *image, const uint8_t *bytes, size_t length, const char *name,
                  struct error *error) {
    return decode_named(image, (struct encoded){ .bytes = bytes, length }, name, error);
}

bool image_decode_untagged(struct image *image, const uint8_t *bytes, size_t length,
                           const char *name, struct error *error) {
    return decode_named(image, (struct encoded){ bytes, length, .ignores_tags = true }, name,
                        error);
}

bool image_load(struct image *image, struct files *files, const char *path, struct error *error) {
    *image = (struct image){ 0 };
    struct buffer content = { 0 };
    const bool loaded =
        files_read(files, path, MAX_IMAGE_BYTES, &content, error) &&
        image_decode(image, (const uint8_t *)content.data, content.length, path, error);
    buffer_free(&content);
    return loaded;
}
