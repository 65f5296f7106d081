// Fitting a canvas that has changed its size into the frames of a video.
#pragma once

#include "raster/image.h"

// Scales `picture` to fit `frame`, keeping its shape, and centres it on transparent black. Unlike
// other images, both hold premultiplied pixels. It changes those of `picture`.
bool fit_picture(struct image *frame, struct image *picture, struct error *error);
