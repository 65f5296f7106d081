// Any bytes as an image file give a picture or an error; of a GIF, so does every frame.
#include "raster/read/frame_source.h"

enum { MAX_FUZZED_PIXELS = 1 << 16 }; // a larger animation is only slower

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    struct error error = { 0 };
    struct reel *reel = gif_reel_open(bytes, length, &error);
    if (reel) {
        if (reel->width * reel->height <= MAX_FUZZED_PIXELS &&
            reel->show(reel, reel->starts.count - 1, &error))
            reel->show(reel, 0, &error);
        reel_close(reel);
        return 0;
    }
    struct image image;
    error.kind = ERROR_NONE;
    if (image_decode(&image, bytes, length, "fuzz", &error) == (error.kind != ERROR_NONE))
        abort();
    image_free(&image);
    return 0;
}
