// What the fuzz targets for model files share.
#pragma once

#include <math.h>

#include "render/models/model.h"
#include "render/models/readers.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static inline void require(bool condition) {
    if (!condition)
        abort();
}

// The renderer trusts all of this.
static inline void check_mesh(const struct mesh *mesh) {
    const size_t count = mesh->positions.count;
    require(!mesh->normals.count || mesh->normals.count == count);
    require(!mesh->uvs.count || mesh->uvs.count == count);
    require(!mesh->colors.count || mesh->colors.count == count);
    array_each (position, &mesh->positions)
        require(isfinite(position->x + position->y + position->z));
    array_each (normal, &mesh->normals)
        require(isfinite(normal->x + normal->y + normal->z));
    array_each (index, &mesh->indices)
        require(*index < count);
    array_each (part, &mesh->parts) {
        require(part->first_index + part->index_count <= mesh->indices.count);
        require(!part->has_colors || mesh->colors.count);
        require(!part->has_texture || part->texture < mesh->textures.count);
    }
}

// Reads the bytes with options that depend on their length, and frees them.
static inline void check_reader(model_reader *read, struct model_source source,
                                struct buffer *content) {
    struct model model = { 0 };
    struct error error = { 0 };
    source.facts = &model.facts;
    model.format = source.format;
    source.is_normalized = content->length & 1;
    source.has_sharp_edges = content->length & 2;
    if (read(&model, &source, content, &error))
        check_mesh(&model.mesh);
    else
        require(error.kind != ERROR_NONE);
    model_free(&model);
    buffer_free(content);
}
