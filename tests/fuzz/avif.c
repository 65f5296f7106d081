// Any bytes as an AVIF file give a picture or an error.
#include "raster/read/decoders.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    const struct encoded file = { bytes, length, .ignores_tags = length % 2 };
    struct image image = { 0 };
    struct error error = { 0 };
    if (is_avif(file) && avif_decode(&image, file, &error) == (error.kind != ERROR_NONE))
        abort();
    image_free(&image);
    return 0;
}
