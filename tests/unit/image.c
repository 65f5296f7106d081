// Images are read as a browser shows them. The files are made here, by the formats' own libraries.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>
#include <string.h>

#include <gif_lib.h>
#include <jpeglib.h>
#include <lcms2.h>
#include <libdeflate.h>
#include <png.h>
#include <webp/encode.h>

#include "raster/read/decode.h"
#include "raster/read/frame_source.h"

#undef fail
#include <cmocka.h>

enum { SIDE = 16 };

static struct image decode(struct buffer *file) {
    struct image image;
    struct error error = { 0 };
    if (!image_decode(&image, (uint8_t *)file->data, file->length, "picture", &error))
        fail_msg("%s", error.message);
    buffer_free(file);
    return image;
}

static void expect_refusal(const void *bytes, size_t length, enum error_kind kind,
                           const char *words) {
    struct image image;
    struct error error = { 0 };
    assert_false(image_decode(&image, bytes, length, "picture", &error));
    assert_null(image.pixels);
    assert_int_equal(error.kind, kind);
    if (!strstr(error.message, "'picture'") || !strstr(error.message, words))
        fail_msg("expected '%s' in '%s'", words, error.message);
}

static void expect_pixel(const struct image *image, int x, int y, uint32_t rgba, int slack) {
    const uint8_t *pixel = image_pixel(image, x, y);
    for (int c = 0; c < 4; c++)
        if (abs(pixel[c] - (int)(rgba >> (24 - 8 * c) & 255)) > slack)
            fail_msg("expected %08x at %d, %d, got %02x%02x%02x%02x", rgba, x, y, pixel[0],
                     pixel[1], pixel[2], pixel[3]);
}

// Frees the file.
static void expect_color(struct buffer file, uint32_t rgba, int slack) {
    struct image image = decode(&file);
    expect_pixel(&image, 0, 0, rgba, slack);
    expect_pixel(&image, SIDE - 1, SIDE - 1, rgba, slack);
    image_free(&image);
}

struct png_recipe {
    int type, depth, interlace;
    uint8_t fill; // every byte of the pixels
    bool is_keyed, is_srgb;
    double gamma;
};

static void add_png_bytes(png_structp png, png_bytep bytes, size_t length) {
    buffer_add(png_get_io_ptr(png), bytes, length);
}

static struct buffer make_png(struct png_recipe recipe) {
    struct buffer file = { 0 };
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_set_write_fn(png, &file, add_png_bytes, NULL);
    png_set_IHDR(png, info, SIDE, SIDE, recipe.depth, recipe.type, recipe.interlace, 0, 0);
    if (recipe.type == PNG_COLOR_TYPE_PALETTE)
        png_set_PLTE(png, info, (png_color[]){ { 10, 20, 30 }, { 0 } }, 2);
    if (recipe.is_keyed)
        png_set_tRNS(png, info, (png_byte[]){ 0x40 }, 1, &(png_color_16){ 0 });
    if (recipe.gamma)
        png_set_gAMA(png, info, recipe.gamma);
    if (recipe.is_srgb)
        png_set_sRGB(png, info, 0);
    png_write_info(png, info);
    uint8_t row[SIDE * 8];
    memset(row, recipe.fill, sizeof row);
    for (int rows = png_set_interlace_handling(png) * SIDE; rows > 0; rows--)
        png_write_row(png, row);
    png_write_end(png, NULL);
    png_destroy_write_struct(&png, &info);
    return file;
}

static void png_of_every_type_and_depth(void **state) {
    (void)state;
    static const struct {
        struct png_recipe recipe;
        uint32_t rgba;
    } cases[] = {
        { { PNG_COLOR_TYPE_GRAY, 1, .fill = 0xff }, 0xffffffff },
        { { PNG_COLOR_TYPE_GRAY, 2, .fill = 0x55 }, 0x555555ff },
        { { PNG_COLOR_TYPE_GRAY, 4, .fill = 0x33 }, 0x333333ff },
        { { PNG_COLOR_TYPE_GRAY, 16, .fill = 0x70 }, 0x707070ff },
        { { PNG_COLOR_TYPE_GRAY, 8, .is_keyed = true }, 0x00000000 },
        { { PNG_COLOR_TYPE_GRAY_ALPHA, 8, .fill = 0x70 }, 0x70707070 },
        { { PNG_COLOR_TYPE_PALETTE, 1, .fill = 0 }, 0x0a141eff },
        { { PNG_COLOR_TYPE_PALETTE, 8, .is_keyed = true }, 0x0a141e40 },
        { { PNG_COLOR_TYPE_RGB, 8, .is_keyed = true }, 0x00000000 },
        { { PNG_COLOR_TYPE_RGB, 16, .fill = 0x70 }, 0x707070ff },
        { { PNG_COLOR_TYPE_RGB_ALPHA, 16, .fill = 0x70 }, 0x70707070 },
        // Linear light is brightened, but a gamma near 2.2 is taken as sRGB.
        { { PNG_COLOR_TYPE_RGB_ALPHA, 8, .fill = 0x80, .gamma = 1 }, 0xbcbcbc80 },
        { { PNG_COLOR_TYPE_RGB, 8, .fill = 0x10, .gamma = 0.45455 }, 0x101010ff },
        { { PNG_COLOR_TYPE_RGB, 8, .fill = 0x80, .gamma = 0.45455, .is_srgb = true }, 0x808080ff },
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct png_recipe recipe = cases[i].recipe;
        for (recipe.interlace = 0; recipe.interlace < 2; recipe.interlace++)
            expect_color(make_png(recipe), cases[i].rgba, 0);
    }
}

struct jpeg_recipe {
    J_COLOR_SPACE given, stored;
    int channels;
    uint8_t color[4];
    bool is_progressive;
    int orientation;     // if set, the picture is twice as wide, with a black top left corner
    cmsHPROFILE profile; // closed here
};

static void add_jpeg_markers(struct jpeg_compress_struct *jpeg, struct jpeg_recipe recipe) {
    uint8_t little[] = "Exif\0\0II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0?\0\0\0";
    uint8_t big[] = "Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0?\0\0";
    little[24] = big[25] = (uint8_t)recipe.orientation;
    if (recipe.orientation)
        jpeg_write_marker(jpeg, JPEG_APP0 + 1, recipe.orientation % 2 ? little : big, sizeof big);
    if (recipe.profile) {
        uint8_t bytes[4096];
        cmsUInt32Number length = sizeof bytes;
        assert_true(cmsSaveProfileToMem(recipe.profile, bytes, &length));
        jpeg_write_icc_profile(jpeg, bytes, length);
        cmsCloseProfile(recipe.profile);
    }
}

static struct buffer make_jpeg(struct jpeg_recipe recipe) {
    struct jpeg_error_mgr errors;
    struct jpeg_compress_struct jpeg = { .err = jpeg_std_error(&errors) };
    unsigned char *bytes = NULL;
    unsigned long length = 0;
    jpeg_create_compress(&jpeg);
    jpeg_mem_dest(&jpeg, &bytes, &length);
    jpeg.image_width = recipe.orientation ? 2 * SIDE : SIDE;
    jpeg.image_height = SIDE;
    jpeg.input_components = recipe.channels;
    jpeg.in_color_space = recipe.given;
    jpeg_set_defaults(&jpeg);
    jpeg_set_colorspace(&jpeg, recipe.stored);
    jpeg_set_quality(&jpeg, 100, TRUE);
    if (recipe.is_progressive)
        jpeg_simple_progression(&jpeg);
    jpeg_start_compress(&jpeg, TRUE);
    add_jpeg_markers(&jpeg, recipe);
    for (int y = 0; y < SIDE; y++) {
        uint8_t row[2 * SIDE * 4];
        for (int i = 0; i < 2 * SIDE * recipe.channels; i++)
            row[i] = recipe.orientation && y < 8 && i < 8 ? 0 : recipe.color[i % recipe.channels];
        jpeg_write_scanlines(&jpeg, &(JSAMPROW){ row }, 1);
    }
    jpeg_finish_compress(&jpeg);
    jpeg_destroy_compress(&jpeg);
    struct buffer file = { 0 };
    buffer_add(&file, bytes, length);
    free(bytes);
    return file;
}

static void jpeg_in_color_gray_and_inks(void **state) {
    (void)state;
    static const struct {
        struct jpeg_recipe recipe;
        uint32_t rgba;
    } cases[] = {
        { { JCS_RGB, JCS_YCbCr, 3, .color = { 200, 100, 50 } }, 0xc86432ff },
        { { JCS_RGB, JCS_RGB, 3, .color = { 200, 100, 50 } }, 0xc86432ff },
        { { JCS_GRAYSCALE, JCS_GRAYSCALE, 1, .color = { 100 } }, 0x646464ff },
        { { JCS_CMYK, JCS_CMYK, 4, .color = { 255, 100, 0, 128 } }, 0x803200ff },
        { { JCS_CMYK, JCS_YCCK, 4, .color = { 255, 100, 0, 128 } }, 0x803200ff },
    };
    for (size_t i = 0; i < 2 * COUNT_OF(cases); i++) {
        struct jpeg_recipe recipe = cases[i / 2].recipe;
        recipe.is_progressive = i % 2;
        expect_color(make_jpeg(recipe), cases[i / 2].rgba, 1);
    }
}

static void profiles_lead_to_srgb(void **state) {
    (void)state;
    cmsToneCurve *linear = cmsBuildGamma(NULL, 1);
    const cmsCIExyYTRIPLE swapped = { { 0.15, 0.06, 1 }, { 0.3, 0.6, 1 }, { 0.64, 0.33, 1 } };
    struct jpeg_recipe color = { JCS_RGB, JCS_RGB, 3, .color = { 128, 0, 0 } };
    color.profile = cmsCreateRGBProfile(&(cmsCIExyY){ 0.3127, 0.329, 1 }, &swapped,
                                        (cmsToneCurve *[]){ linear, linear, linear });
    expect_color(make_jpeg(color), 0x0000bcff, 1);
    color.profile = cmsCreate_sRGBProfile();
    expect_color(make_jpeg(color), 0x800000ff, 0);
    color.profile = cmsCreateGrayProfile(cmsD50_xyY(), linear); // which does not suit it
    expect_color(make_jpeg(color), 0x800000ff, 0);

    struct jpeg_recipe gray = { JCS_GRAYSCALE, JCS_GRAYSCALE, 1, .color = { 128 } };
    gray.profile = cmsCreateGrayProfile(cmsD50_xyY(), linear);
    expect_color(make_jpeg(gray), 0xbcbcbcff, 1);
    cmsFreeToneCurve(linear);
}

// EXIF names each by where the stored top left corner belongs.
static void all_eight_orientations(void **state) {
    (void)state;
    static const char *const corners[] = { "tl", "tr", "br", "bl", "tl", "tr", "br", "bl" };
    for (int orientation = 1; orientation <= 8; orientation++) {
        struct buffer file = make_jpeg((struct jpeg_recipe){
            JCS_GRAYSCALE, JCS_GRAYSCALE, 1, .color = { 255 }, .orientation = orientation });
        struct image image = decode(&file);
        assert_int_equal(image.width, orientation <= 4 ? 2 * SIDE : SIDE);
        assert_int_equal(image.height, orientation <= 4 ? SIDE : 2 * SIDE);
        const char *corner = corners[orientation - 1];
        expect_pixel(&image, corner[1] == 'l' ? 0 : image.width - 1,
                     corner[0] == 't' ? 0 : image.height - 1, 0x000000ff, 1);
        image_free(&image);
    }
}

static struct buffer make_webp(bool is_lossless) {
    uint8_t pixels[SIDE * SIDE][4], *bytes;
    for (size_t i = 0; i < COUNT_OF(pixels); i++)
        memcpy(pixels[i], (uint8_t[]){ 200, 100, 50, 128 }, 4);
    const uint8_t *rgba = (uint8_t *)pixels;
    const size_t length = is_lossless ? WebPEncodeLosslessRGBA(rgba, SIDE, SIDE, SIDE * 4, &bytes)
                                      : WebPEncodeRGBA(rgba, SIDE, SIDE, SIDE * 4, 95, &bytes);
    struct buffer file = { 0 };
    buffer_add(&file, bytes, length);
    WebPFree(bytes);
    return file;
}

static void webp_lossless_and_lossy(void **state) {
    (void)state;
    expect_color(make_webp(true), 0xc8643280, 0);
    expect_color(make_webp(false), 0xc8643280, 3);
}

static int add_gif_bytes(GifFileType *gif, const GifByteType *bytes, int length) {
    buffer_add(gif->UserData, bytes, (size_t)length);
    return length;
}

// A square of one colour, but for its second stored row, which is transparent.
static void add_gif_square(GifFileType *gif, int corner, int side, int color, int disposal,
                           int delay) {
    GifByteType control[4], row[SIDE];
    EGifGCBToExtension(&(GraphicsControlBlock){ disposal, false, delay, 3 }, control);
    EGifPutExtension(gif, GRAPHICS_EXT_FUNC_CODE, sizeof control, control);
    EGifPutImageDesc(gif, corner, corner, side, side, side == SIDE, NULL);
    for (int y = 0; y < side; y++)
        EGifPutLine(gif, memset(row, y == 1 ? 3 : color, sizeof row), side);
}

static struct buffer make_gif(void) {
    struct buffer file = { 0 };
    GifColorType colors[4] = { { 255, 0, 0 }, { 0, 255, 0 }, { 0, 0, 255 } };
    GifFileType *gif = EGifOpen(&file, add_gif_bytes, NULL);
    EGifPutScreenDesc(gif, SIDE, SIDE, 2, 0, &(ColorMapObject){ 4, 2, false, colors });
    add_gif_square(gif, 0, SIDE, 0, DISPOSE_DO_NOT, 5); // interlaced
    add_gif_square(gif, 0, 4, 1, DISPOSE_PREVIOUS, 0);
    add_gif_square(gif, 4, 4, 2, DISPOSE_BACKGROUND, 2);
    add_gif_square(gif, 14, 4, 1, DISPOSE_DO_NOT, 3); // partly off the screen
    EGifCloseFile(gif, NULL);
    return file;
}

static void gif_frames_build_on_each_other(void **state) {
    (void)state;
    const uint32_t red = 0xff0000ff, green = 0x00ff00ff, blue = 0x0000ffff;
    struct buffer file = make_gif();
    struct error error = { 0 };
    struct frame_source *source = gif_source_open((uint8_t *)file.data, file.length, &error);
    assert_non_null(source);
    assert_float_equal(source->duration, 0.05 + 0.1 + 0.02 + 0.03, 1e-6);
    assert_true(source->decode(source, 3, &error));
    expect_pixel(&source->image, 0, 0, red, 0);
    expect_pixel(&source->image, 4, 4, 0, 0);
    expect_pixel(&source->image, 15, 14, green, 0);
    assert_true(source->decode(source, 1, &error));
    expect_pixel(&source->image, 0, 0, green, 0);
    expect_pixel(&source->image, 0, 1, red, 0);
    expect_pixel(&source->image, 0, 8, 0, 0);
    assert_true(source->decode(source, 2, &error));
    expect_pixel(&source->image, 4, 4, blue, 0);
    frame_source_close(source);
    expect_color(file, red, 0);
}

static void a_file_cut_anywhere_is_refused(void **state) {
    (void)state;
    struct buffer files[] = {
        make_png((struct png_recipe){ PNG_COLOR_TYPE_RGB, 8, .fill = 1 }),
        make_jpeg((struct jpeg_recipe){ JCS_GRAYSCALE, JCS_GRAYSCALE, 1, .color = { 9 } }),
        make_jpeg((struct jpeg_recipe){ JCS_RGB, JCS_YCbCr, 3, .is_progressive = true }),
        make_webp(true),
        make_webp(false),
        make_gif(),
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        for (size_t length = 0; length < files[i].length; length++)
            expect_refusal(files[i].data, length, ERROR_INPUT, length < 12 ? "" : "cut off");
        buffer_free(&files[i]);
    }
}

static void other_files_are_named_for_what_they_are(void **state) {
    (void)state;
    expect_refusal("", 0, ERROR_INPUT, "empty");
    expect_refusal("<html><svg/>", 12, ERROR_INPUT, "HTML");
    expect_refusal("\0\0\0\x1c"
                   "ftypavif",
                   12, ERROR_INPUT, "AVIF");
    expect_refusal("<svg><g></svg>", 14, ERROR_INPUT, "bad SVG");
    expect_refusal("hello", 5, ERROR_INPUT, "not a PNG, JPEG, WebP, AVIF, GIF, SVG, BMP or TGA");
}

static void the_size_is_checked_before_decoding(void **state) {
    (void)state;
    struct buffer png = make_png((struct png_recipe){ PNG_COLOR_TYPE_RGB, 8, .fill = 1 });
    png.data[17] = png.data[21] = 1;
    png_save_uint_32((png_bytep)png.data + 29, libdeflate_crc32(0, png.data + 12, 17));
    struct buffer jpeg = make_jpeg((struct jpeg_recipe){ JCS_RGB, JCS_YCbCr, .channels = 3 });
    char *header = memmem(jpeg.data, jpeg.length, "\xff\xc0", 2);
    assert_non_null(header);
    header[5] = header[7] = 0x70;
    struct buffer gif = make_gif();
    gif.data[7] = gif.data[9] = 0x70;
    struct buffer webp = make_webp(true);
    memset(webp.data + 21, 0xff, 3);
    webp.data[24] |= 0x0f;

    struct buffer *files[] = { &png, &jpeg, &gif, &webp };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        expect_refusal(files[i]->data, files[i]->length, ERROR_LIMIT, "over the limit");
        buffer_free(files[i]);
    }
}

static void resizing_averages_what_is_visible(void **state) {
    (void)state;
    uint8_t pixels[] = { 200, 0, 0, 255, 0, 255, 0, 0, 100, 0, 0, 255 };
    const struct image image = { 3, 1, pixels };
    struct image resized;
    assert_true(image_resize(&resized, &image, 1, 1, &(struct error){ 0 }));
    expect_pixel(&resized, 0, 0, 0x960000aa, 0);
    image_free(&resized);
    assert_true(image_resize(&resized, &image, 6, 2, &(struct error){ 0 }));
    expect_pixel(&resized, 0, 1, 0xc80000ff, 0);
    expect_pixel(&resized, 1, 1, 0xc80000bf, 0);
    image_free(&resized);
}

static void alpha_is_multiplied_and_divided_to_the_nearest_level(void **state) {
    (void)state;
    for (int alpha = 0; alpha < 256; alpha++) {
        uint8_t row[256][4], multiplied[256][4], divided[256][4];
        for (int level = 0; level < 256; level++)
            memcpy(row[level], (uint8_t[]){ level, level, level, alpha }, 4);
        pixels_premultiply((uint8_t *)multiplied, (uint8_t *)row, 256);
        pixels_unpremultiply((uint8_t *)divided, (uint8_t *)row, 256);
        for (int i = 0; i < 256 * 3; i++) {
            const int level = i / 3, quotient = alpha ? (level * 510 + alpha) / (2 * alpha) : 0;
            assert_int_equal(multiplied[level][i % 3], (level * alpha + 127) / 255);
            assert_int_equal(divided[level][i % 3], quotient < 255 ? quotient : 255);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(png_of_every_type_and_depth),
        cmocka_unit_test(jpeg_in_color_gray_and_inks),
        cmocka_unit_test(profiles_lead_to_srgb),
        cmocka_unit_test(all_eight_orientations),
        cmocka_unit_test(webp_lossless_and_lossy),
        cmocka_unit_test(gif_frames_build_on_each_other),
        cmocka_unit_test(a_file_cut_anywhere_is_refused),
        cmocka_unit_test(other_files_are_named_for_what_they_are),
        cmocka_unit_test(the_size_is_checked_before_decoding),
        cmocka_unit_test(resizing_averages_what_is_visible),
        cmocka_unit_test(alpha_is_multiplied_and_divided_to_the_nearest_level),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
