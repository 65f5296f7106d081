// Any drawing gives valid pixels, and the same ones whatever the bands and the vector code.
// seeds: tests/conformance/assets/*.png
#include "tests/fuzz/paint_program.h"

enum {
    MAX_PROGRAM_BYTES = 1024
}; // about fifty calls; longer programs only find the same faults slowly

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    uint8_t first[PROGRAM_BYTES], second[PROGRAM_BYTES];
    length = length < MAX_PROGRAM_BYTES ? length : MAX_PROGRAM_BYTES;
    run_program(bytes, length, &(struct paint_pool_desc){ 0 }, false, first);
    run_program(bytes, length, &(struct paint_pool_desc){ .band_height = 7, .is_portable = true },
                true, second);
    if (memcmp(first, second, PROGRAM_BYTES) != 0 || !is_premultiplied(first))
        abort();
    return 0;
}
