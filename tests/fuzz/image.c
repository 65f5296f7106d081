// Any bytes as an image file give a picture or an error; of a GIF, so does every frame.
#include "raster/read/decode.h"
#include "raster/read/frame_source.h"

enum { MAX_FUZZED_PIXELS = 1 << 16 }; // a larger animation is only slower

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    struct error error = { 0 };
    struct frame_source *source = gif_source_open(bytes, length, &error);
    if (source) {
        if (source->width * source->height <= MAX_FUZZED_PIXELS &&
            source->decode(source, source->starts.count - 1, &error))
            source->decode(source, 0, &error);
        frame_source_close(source);
        return 0;
    }
    struct image image;
    error.kind = ERROR_NONE;
    if (image_decode(&image, bytes, length, "fuzz", &error) == (error.kind != ERROR_NONE))
        abort();
    image_free(&image);
    return 0;
}
