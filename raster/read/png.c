// PNG, through libpng.
#include <math.h>
#include <png.h>
#include <stdio.h>
#include <string.h>

#include "raster/library_log.h"
#include "raster/read/decoders.h"
#include "raster/read/exif.h"
#include "raster/read/profile.h"

static void read_bytes(png_structp png, png_bytep to, size_t length) {
    struct encoded *rest = png_get_io_ptr(png);
    if (length > rest->length) {
        error_set(png_get_error_ptr(png), ERROR_INPUT, "the PNG is cut off");
        png_longjmp(png, 1);
    }
    memcpy(to, rest->bytes, length);
    rest->bytes += length;
    rest->length -= length;
}

static void on_error(png_structp png, png_const_charp message) {
    error_set(png_get_error_ptr(png), ERROR_INPUT, "bad PNG: %s", message);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message) {
    (void)png;
    if (library_log_is_enabled())
        fprintf(stderr, "libpng: %s\n", message);
}

// Browsers take a plain gamma of about 2.2 to mean sRGB.
static void correct_colors(struct image *image, png_structp png, png_infop info) {
    png_charp name;
    png_bytep profile;
    png_uint_32 length;
    double gamma;
    struct primaries p;
    if (png_get_iCCP(png, info, &name, &(int){ 0 }, &profile, &length))
        profile_apply_icc(image, profile, length);
    else if (png_get_valid(png, info, PNG_INFO_sRGB) || !png_get_gAMA(png, info, &gamma))
        return;
    else if (png_get_cHRM(png, info, &p.white.x, &p.white.y, &p.red.x, &p.red.y, &p.green.x,
                          &p.green.y, &p.blue.x, &p.blue.y))
        profile_apply_gamma(image, 1 / gamma, &p);
    else if (fabs(gamma * 2.2 - 1) > 0.05)
        profile_apply_gamma(image, 1 / gamma, NULL);
}

static bool read_image(struct image *image, png_structp png, png_infop info, bool ignores_tags,
                       struct error *error) {
    if (setjmp(png_jmpbuf(png)))
        return false;
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX); // image_create() checks the size
    // Text is of no use here, and compressed text can unpack to a great deal.
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, (png_const_bytep) "tEXt\0zTXt\0iTXt",
                                3);
    png_read_info(png, info);
    if (!image_create(image, (int)png_get_image_width(png, info),
                      (int)png_get_image_height(png, info), error))
        return false;
    png_set_expand(png);
    png_set_strip_16(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, 255, PNG_FILLER_AFTER);
    const int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    for (int pass = 0; pass < passes; pass++)
        for (int y = 0; y < image->height; y++)
            png_read_row(png, image_pixel(image, 0, y), NULL);
    png_read_end(png, NULL);

    if (ignores_tags)
        return true;
    correct_colors(image, png, info);
    png_bytep exif;
    png_uint_32 length;
    if (png_get_eXIf_1(png, info, &length, &exif))
        image_orient(image, exif_orientation(exif, length));
    return true;
}

bool png_decode(struct image *image, struct encoded file, struct error *error) {
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, error, on_error, on_warning);
    png_infop info = png ? png_create_info_struct(png) : NULL;
    if (!info)
        memory_exhausted();
    png_set_read_fn(png, &file, read_bytes);
    const bool decoded = read_image(image, png, info, file.ignores_tags, error);
    png_destroy_read_struct(&png, &info, NULL);
    return decoded;
}
