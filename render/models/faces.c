#include "render/models/faces.h"

#include "render/geometry/tessellate.h"

bool model_add_face(struct mesh *mesh, const uint32_t *corners, size_t count, struct error *error) {
    if (!contour_is_convex(mesh, corners, count))
        return tessellate(mesh, &(struct polygon){ corners, &count, 1 }, error);
    for (size_t i = 2; i < count; i++)
        mesh_add_triangle(mesh, corners[0], corners[i - 1], corners[i]);
    return true;
}

static bool are_drawn_alike(const struct mesh_part *a, const struct mesh_part *b) {
    return a->primitive == b->primitive && a->has_colors == b->has_colors &&
           a->is_faceted == b->is_faceted && a->has_material == b->has_material &&
           a->material == b->material && a->scale == b->scale && a->has_texture == b->has_texture &&
           a->texture == b->texture && a->wrap_u == b->wrap_u && a->wrap_v == b->wrap_v;
}

void model_end_part(struct mesh *mesh, struct mesh_part material) {
    struct mesh_part *last = mesh->parts.count ? &array_last(&mesh->parts) : NULL;
    material.first_index = last ? last->first_index + last->index_count : 0;
    material.index_count = mesh->indices.count - material.first_index;
    if (last && are_drawn_alike(last, &material))
        last->index_count += material.index_count;
    else if (material.index_count)
        array_push(&mesh->parts, material);
}
