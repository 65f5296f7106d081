// Any bytes as a PLY file, whose textures may be the seeds of the image fuzzer.
#include "tests/fuzz/model.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    struct files files = { 0 };
    struct buffer content = { 0 };
    require(files_set_root(&files, "tests/fuzz/seeds/image", &(struct error){ 0 }));
    buffer_add(&content, bytes, size);
    const struct model_source source = { MODEL_PLY, &files, .path = "tests/fuzz/seeds/image/fuzz" };
    check_reader(ply_read, source, &content);
    files_free(&files);
    return 0;
}
