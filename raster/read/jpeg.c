// JPEG, through libjpeg-turbo.
#include <string.h>

#include "raster/jpeg_errors.h"
#include "raster/read/decoders.h"
#include "raster/read/exif.h"
#include "raster/read/profile.h"

enum {
    EXIF_MARKER = JPEG_APP0 + 1,
    PROFILE_MARKER = JPEG_APP0 + 2,
    MAX_JPEG_SCANS = 100, // cameras write about ten; each goes over the whole image, however short
};

struct jpeg_reader {
    struct jpeg_decompress_struct jpeg;
    struct jpeg_errors errors;
    struct jpeg_progress_mgr progress;
};

static void count_scans(j_common_ptr jpeg) {
    struct jpeg_reader *reader = (struct jpeg_reader *)jpeg;
    if (reader->jpeg.input_scan_number <= MAX_JPEG_SCANS)
        return;
    error_set(reader->errors.error, ERROR_LIMIT, "it is over the limit of %d scans in a JPEG",
              MAX_JPEG_SCANS);
    longjmp(reader->errors.escape, 1);
}

// CMYK is stored inverted, following Photoshop, so each channel is the light that its ink passes.
static void convert_cmyk(struct image *image) {
    for (uint8_t *pixel = image->pixels; pixel < image->pixels + image_bytes(image); pixel += 4) {
        for (int c = 0; c < 3; c++)
            pixel[c] = (uint8_t)(pixel[c] * pixel[3] / 255);
        pixel[3] = 255;
    }
}

static int orientation_of(const struct jpeg_decompress_struct *jpeg) {
    for (jpeg_saved_marker_ptr marker = jpeg->marker_list; marker; marker = marker->next)
        if (marker->marker == EXIF_MARKER && marker->data_length >= 4 &&
            memcmp(marker->data, "Exif", 4) == 0)
            return exif_orientation(marker->data, marker->data_length);
    return 1;
}

static void apply_profile(struct image *image, struct jpeg_decompress_struct *jpeg) {
    JOCTET *profile;
    unsigned length;
    if (jpeg_read_icc_profile(jpeg, &profile, &length)) {
        profile_apply_icc(image, profile, length);
        free(profile);
    }
}

static bool read_image(struct image *image, struct jpeg_reader *reader, struct encoded file) {
    struct jpeg_decompress_struct *jpeg = &reader->jpeg;
    if (setjmp(reader->errors.escape))
        return false;
    jpeg_create_decompress(jpeg);
    jpeg->progress = &reader->progress;
    jpeg_mem_src(jpeg, file.bytes, file.length);
    jpeg_save_markers(jpeg, EXIF_MARKER, UINT16_MAX);
    jpeg_save_markers(jpeg, PROFILE_MARKER, UINT16_MAX);
    jpeg_read_header(jpeg, TRUE);
    if (!image_create(image, (int)jpeg->image_width, (int)jpeg->image_height, reader->errors.error))
        return false;
    jpeg->out_color_space = jpeg->num_components == 4 ? JCS_CMYK : JCS_EXT_RGBA;
    jpeg_start_decompress(jpeg);
    while (jpeg->output_scanline < jpeg->output_height)
        jpeg_read_scanlines(jpeg, &(JSAMPROW){ image_pixel(image, 0, (int)jpeg->output_scanline) },
                            1);
    if (jpeg->out_color_space == JCS_CMYK)
        convert_cmyk(image);
    else if (!file.ignores_tags)
        apply_profile(image, jpeg);
    if (!file.ignores_tags)
        image_orient(image, orientation_of(jpeg));
    return true;
}

bool jpeg_decode(struct image *image, struct encoded file, struct error *error) {
    struct jpeg_reader reader = { .progress.progress_monitor = count_scans };
    reader.jpeg.err = jpeg_errors_init(&reader.errors, ERROR_INPUT, error);
    const bool decoded = read_image(image, &reader, file);
    jpeg_destroy_decompress(&reader.jpeg);
    return decoded;
}
