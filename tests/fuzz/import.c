// Any bytes as a PLY, glTF or 3MF file, through the checks that come before assimp.
#include "render/geometry/models/gltf.h"
#include "render/geometry/models/ply.h"
#include "render/geometry/models/threemf.h"
#include "render/geometry/models/zip.h"
#include "tests/fuzz/model.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    struct files files = { 0 };
    struct buffer content = { 0 };
    struct ply_notes ply = { 0 };
    struct paint paint = { 0 };
    struct gltf_notes notes = { 0 };
    struct error error = { 0 };
    const struct model_source source = { .files = &files, .path = "tests/fuzz/seeds/import/fuzz" };
    require(files_set_root(&files, "tests/fuzz/seeds/import", &error));
    buffer_add(&content, bytes, size);
    if (content.data[0] == '<') { // a checksum would stop nearly every change to packed XML
        struct zip zip = { 0 };
        array_push(&zip.entries, (struct zip_entry){ string_copy("a.model"), content });
        content = (struct buffer){ 0 };
        zip_pack(&zip, &content);
        zip_free(&zip);
    }
    const bool is_ready =
        content.data[0] == 'p'   ? ply_prepare(&ply, &paint, &source, &content, &error)
        : content.data[0] == 'P' ? threemf_prepare(&paint, &source, &content, &error)
                                 : gltf_prepare(&notes, &source, &content, &error);
    require(is_ready == (error.kind == ERROR_NONE));
    gltf_notes_free(&notes);
    ply_notes_free(&ply);
    paint_free(&paint);
    buffer_free(&content);
    files_free(&files);
    return 0;
}
