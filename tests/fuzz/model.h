// What the fuzz targets for model files share.
#pragma once

#include <math.h>

#include "render/geometry/models/readers.h"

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
