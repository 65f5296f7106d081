#include "render/geometry/models/paint.h"

#include <cglm/struct/vec2.h>
#include <cglm/struct/vec4.h>

void paint_add(struct paint *paint, const char *name, size_t length, struct corners *corners) {
    if (!corners->all.count)
        return;
    if (!paint->numbers)
        paint->numbers = json_object();
    json_object_setn_new(paint->numbers, name, length,
                         json_integer((json_int_t)paint->meshes.count));
    array_push(&paint->meshes, *corners);
    *corners = (struct corners){ 0 };
}

const struct corners *paint_find(const struct paint *paint, const char *name) {
    const json_t *number = json_object_get(paint->numbers, name);
    return number ? &paint->meshes.items[json_integer_value(number)] : NULL;
}

void paint_free(struct paint *paint) {
    array_each (corners, &paint->meshes)
        array_free(&corners->all);
    array_free(&paint->meshes);
    json_decref(paint->numbers);
}

void corners_pad(struct corners *corners, size_t count) {
    while (corners->all.count < count)
        array_push(&corners->all, (struct corner){ 0 });
}

void corners_apply(struct corners *corners, struct mesh *mesh) {
    if (!corners->all.count)
        return;
    corners_pad(corners, mesh->indices.count);
    struct corner *all = corners->all.items;
    uint32_t *indices = mesh->indices.items;
    for (size_t i = 0; i < mesh->indices.count; i++) {
        if (!all[i].has_color)
            all[i].color = mesh->colors.items[indices[i]];
        if (!all[i].has_uv)
            all[i].uv = mesh->uvs.items[indices[i]];
    }
    bool *is_taken = memory_zeroed(mesh->positions.count, sizeof *is_taken);
    for (size_t i = 0; i < mesh->indices.count; i++) {
        const uint32_t vertex = indices[i];
        if (is_taken[vertex] && !(glms_vec4_eqv(mesh->colors.items[vertex], all[i].color) &&
                                  glms_vec2_eqv(mesh->uvs.items[vertex], all[i].uv)))
            indices[i] = mesh_copy_vertex(mesh, vertex);
        is_taken[vertex] = true;
        mesh->colors.items[indices[i]] = all[i].color;
        mesh->uvs.items[indices[i]] = all[i].uv;
    }
    free(is_taken);
}
