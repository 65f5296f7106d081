// Any bytes as an OBJ file. The two formats share no keyword, so with "mtllib self" the same file
// is its own MTL.
// seeds: tests/conformance/assets/crystal.obj tests/conformance/assets/house.obj
#include <stdio.h>
#include <unistd.h>

#include "tests/fuzz/model.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    char folder[] = "/tmp/fuzz-XXXXXX";
    require(mkdtemp(folder));
    char *path = string_format("%s/self", folder);
    FILE *file = fopen(path, "wb");
    require(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0);

    struct files files = { 0 };
    struct model model = { 0 };
    struct error error = { 0 };
    const struct model_source source = { MODEL_OBJ, &files, path, .is_normalized = size & 1,
                                         .has_sharp_edges = size & 2 };
    require(files_set_root(&files, folder, &error));
    if (model_load(&model, &source, &error))
        check_mesh(&model.mesh);
    else
        require(error.kind != ERROR_NONE);
    model_free(&model);
    files_free(&files);
    require(unlink(path) == 0 && rmdir(folder) == 0);
    free(path);
    return 0;
}
