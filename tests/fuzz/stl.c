// Any bytes as an STL file.
// seeds: tests/conformance/assets/*.stl
#include "tests/fuzz/model.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    struct buffer content = { 0 };
    buffer_add(&content, bytes, size);
    check_reader(stl_read, (struct model_source){ MODEL_STL, .path = "fuzz.stl" }, &content);
    return 0;
}
