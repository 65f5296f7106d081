// Any bytes as EXIF data give one of the eight orientations.
#include <stdlib.h>

#include "raster/read/exif.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    const int orientation = exif_orientation(bytes, length);
    if (orientation < 1 || orientation > 8)
        abort();
    return 0;
}
