// Any bytes as an STL file.
// seeds: tests/conformance/assets/*.stl
#include "tests/fuzz/model.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    const struct model_source source = { MODEL_STL, .path = "fuzz.stl", .is_normalized = size & 1,
                                         .has_sharp_edges = size & 2 };
    struct buffer content = { 0 };
    struct model model = { 0 };
    struct error error = { 0 };
    buffer_add(&content, bytes, size);
    if (stl_read(&model, &source, &content, &error))
        check_mesh(&model.mesh);
    else
        require(error.kind != ERROR_NONE);
    model_free(&model);
    buffer_free(&content);
    return 0;
}
