#include "cmd/job/fit.h"

#include <math.h>
#include <string.h>

bool fit_picture(struct image *frame, struct image *picture, struct error *error) {
    const double scale =
        fmin((double)frame->width / picture->width, (double)frame->height / picture->height);
    const int width = (int)fmax(1, round(picture->width * scale));
    const int height = (int)fmax(1, round(picture->height * scale));
    pixels_unpremultiply(picture->pixels, picture->pixels, image_bytes(picture) / 4);
    struct image scaled = { 0 };
    if (!image_resize(&scaled, picture, width, height, error))
        return false;
    memset(frame->pixels, 0, image_bytes(frame));
    const int left = (frame->width - width) / 2, margin = (frame->height - height) / 2;
    for (int y = 0; y < height; y++)
        pixels_premultiply(image_pixel(frame, left, margin + y), image_pixel(&scaled, 0, y),
                           (size_t)width);
    image_free(&scaled);
    return true;
}
