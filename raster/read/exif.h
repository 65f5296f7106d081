// The one thing that drawing needs from a photograph's EXIF data: which way up it is.
#pragma once

#include <stddef.h>
#include <stdint.h>

// 1 to 8, for image_orient(); 1 if the data says nothing or is broken. It may start with JPEG's
// "Exif" label, or straight with the TIFF header.
int exif_orientation(const uint8_t *bytes, size_t length);
