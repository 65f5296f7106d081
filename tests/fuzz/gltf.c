// Any bytes as a glTF or GLB file, which is then posed. libdraco and libmeshoptimizer are not
// instrumented, so only their crashes and their calls of the C library are checked.
#include "tests/fuzz/model.h"

static void check_materials(const struct mesh *mesh) {
    const size_t count = mesh->positions.count;
    require(!mesh->tangents.count || mesh->tangents.count == count);
    require(!mesh->material_colors.count || mesh->material_colors.count == count);
    for (size_t set = 0; set < MAX_UV_SETS; set++)
        require(!mesh->material_uvs[set].count || mesh->material_uvs[set].count == count);
    array_each (part, &mesh->parts)
        require(!part->has_material || part->material < mesh->materials.count);
    array_each (material, &mesh->materials)
        for (size_t kind = 0; kind < MAP_KIND_COUNT; kind++)
            require(!material->maps[kind].is_set ||
                    material->maps[kind].texture < mesh->textures.count);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    struct files files = { 0 };
    struct buffer content = { 0 };
    struct model model = { 0 };
    struct error error = { 0 };
    const struct model_source source = { .files = &files,
                                         .path = "tests/fuzz/seeds/gltf/fuzz",
                                         .is_normalized = size & 1,
                                         .facts = &model.facts };
    require(files_set_root(&files, "tests/fuzz/seeds/gltf", &error));
    buffer_add(&content, bytes, size);
    const bool is_read = gltf_read(&model, &source, &content, &error);
    require(is_read == (error.kind == ERROR_NONE));
    buffer_free(&content);
    if (is_read) {
        check_mesh(&model.mesh);
        check_materials(&model.mesh);
    }
    for (size_t clip = 0; clip < animation_clip_count(model.animation) && clip < 4; clip++)
        if (animation_pose(model.animation, clip, 0.4, &model.mesh, &error))
            check_mesh(&model.mesh);
    model_free(&model);
    files_free(&files);
    return 0;
}
