// Converts an image to sRGB from the colour space that its file describes. As in a browser, a
// profile that is broken or does not suit the image is ignored.
#pragma once

#include "raster/image.h"

// CIE x and y.
struct chromaticity {
    double x, y;
};

struct primaries {
    struct chromaticity white, red, green, blue;
};

void profile_apply_icc(struct image *image, const uint8_t *profile, size_t length);
// Light is the stored level to the power of `gamma`. Null primaries are sRGB's.
void profile_apply_gamma(struct image *image, double gamma, const struct primaries *primaries);
