// Whatever the quick compressor packs, libdeflate unpacks to the same bytes.
// seeds: tests/bench/*.txt tests/conformance/assets/*.png
#include <libdeflate.h>
#include <stdlib.h>
#include <string.h>

#include "raster/base/memory.h"
#include "raster/write/deflate.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    struct buffer stream = { 0 };
    deflate_quickly(&stream, bytes, length);
    struct libdeflate_decompressor *decompressor = libdeflate_alloc_decompressor();
    uint8_t *back = memory_zeroed(length, 1);
    if (libdeflate_zlib_decompress(decompressor, stream.data, stream.length, back, length, NULL) ||
        memcmp(back, bytes, length) != 0)
        abort();
    free(back);
    libdeflate_free_decompressor(decompressor);
    buffer_free(&stream);
    return 0;
}
