// Any bytes as an FBX, Collada, 3DS or OFF file. assimp itself crashes on some, which the product
// reports as a corrupt file.
// crashes in: libassimp
// seeds: tests/cli/models/*
#include "tests/fuzz/model.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    const enum model_format format =
        model_format_in((struct model_head){ (const char *)bytes, size, size });
    if (format != MODEL_FBX && format != MODEL_COLLADA && format != MODEL_3DS &&
        format != MODEL_OFF)
        return 0;
    struct buffer content = { 0 };
    struct files files = { 0 };
    buffer_add(&content, bytes, size);
    check_reader(assimp_read, (struct model_source){ format, &files, .path = "/nowhere/fuzz" },
                 &content);
    files_free(&files);
    return 0;
}
