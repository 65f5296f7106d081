// Prints how many bytes the named PNG files would take in all, written with libpng's defaults.
#include <png.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static bool add_size(const char *path, size_t *total) {
    png_image png = { .version = PNG_IMAGE_VERSION };
    if (!png_image_begin_read_from_file(&png, path))
        return false;
    png.format &= ~PNG_FORMAT_FLAG_COLORMAP;
    png_byte *pixels = malloc(PNG_IMAGE_SIZE(png));
    png_alloc_size_t size = 0;
    bool done = png_image_finish_read(&png, NULL, pixels, 0, NULL) &&
                png_image_write_to_memory(&png, NULL, &size, 0, pixels, 0, NULL);
    free(pixels);
    *total += size;
    return done;
}

int main(int argc, char **argv) {
    size_t total = 0;
    for (int i = 1; i < argc; i++)
        if (!add_size(argv[i], &total)) {
            fprintf(stderr, "libpng-bytes: cannot rewrite %s\n", argv[i]);
            return 1;
        }
    printf("%zu\n", total);
    return 0;
}
