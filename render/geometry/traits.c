#include "render/geometry/traits.h"

#include <cglm/struct/vec3.h>
#include <cglm/struct/vec4.h>

static bool is_faceted(const struct mesh *mesh) {
    const vec3s *normals = mesh->normals.items;
    const uint32_t *corners = mesh->indices.items;
    for (size_t i = 0; mesh->normals.count && i + 2 < mesh->indices.count; i += 3)
        if (!glms_vec3_eqv(normals[corners[i]], normals[corners[i + 1]]) ||
            !glms_vec3_eqv(normals[corners[i]], normals[corners[i + 2]]))
            return false;
    return true;
}

struct mesh_traits mesh_traits(const struct mesh *mesh) {
    const struct bounds bounds = mesh_bounds(mesh);
    struct mesh_traits traits = {
        .center = glms_vec3_center(bounds.min, bounds.max),
        .reach = glms_vec3_scale(glms_vec3_sub(bounds.max, bounds.min), 0.5F),
        .is_faceted = is_faceted(mesh),
        .has_one_color = true,
        .is_opaque = true,
    };
    array_each (color, &mesh->colors) {
        traits.has_one_color &= glms_vec4_eqv(*color, mesh->colors.items[0]);
        traits.is_opaque &= color->a >= 1;
    }
    return traits;
}
