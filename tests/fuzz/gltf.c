// Any bytes as a glTF file, through the checks that come before assimp.
#include "render/models/gltf.h"
#include "tests/fuzz/model.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    struct files files = { 0 };
    struct buffer content = { 0 };
    struct gltf_notes notes = { 0 };
    struct error error = { 0 };
    const struct model_source source = { .files = &files, .path = "tests/fuzz/seeds/gltf/fuzz" };
    require(files_set_root(&files, "tests/fuzz/seeds/gltf", &error));
    buffer_add(&content, bytes, size);
    const bool is_ready = gltf_prepare(&notes, &source, &content, &error);
    require(is_ready == (error.kind == ERROR_NONE));
    gltf_notes_free(&notes);
    buffer_free(&content);
    files_free(&files);
    return 0;
}
