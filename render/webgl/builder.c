#include "render/webgl/builder.h"

#include <cglm/struct/mat3.h>
#include <cglm/struct/mat4.h>

#include "raster/base/limits.h"
#include "render/webgl/shading/p5_uniforms.h"

bool canvas_begin_geometry(struct canvas *canvas, struct error *error) {
    if (canvas->building)
        return fail(error, ERROR_INPUT, "a geometry is being built already; they cannot be nested");
    if (!canvas_push(canvas, error))
        return false;
    canvas->state.model = glms_mat4_identity();
    canvas->building = geometry_create(canvas->renderer, NULL);
    geometry_edit(canvas->building)->is_closed = true; // until a shape is not
    return true;
}

// Faces that were built with no fill of their own (see version2_defer_fill()) get parts that do
// not use the vertex colours.
static void separate_deferred_faces(struct mesh *mesh) {
    size_t deferred_count = 0;
    array_each (color, &mesh->colors)
        deferred_count += color->a < 0;
    if (deferred_count == mesh->colors.count)
        mesh->colors.count = 0;
    for (size_t i = 0; deferred_count && mesh->colors.count && i < mesh->indices.count; i += 3) {
        const bool has_colors = mesh->colors.items[mesh->indices.items[i]].a >= 0;
        if (i == 0 || array_last(&mesh->parts).has_colors != has_colors)
            array_push(&mesh->parts,
                       (struct mesh_part){ .first_index = i, .has_colors = has_colors });
        array_last(&mesh->parts).index_count += 3;
    }
}

struct geometry *canvas_end_geometry(struct canvas *canvas, struct error *error) {
    struct geometry *built = canvas->building;
    if (!built)
        error_set(error, ERROR_INPUT, "endGeometry() has no beginGeometry() before it");
    if (!built || !canvas_pop(canvas, error))
        return NULL;
    canvas->building = NULL;
    separate_deferred_faces(geometry_edit(built));
    return built;
}

static void add_vertices(struct mesh *built, const struct shape *shape, vec4s fill) {
    const struct mesh *mesh = shape->mesh;
    const mat3s turn = normal_matrix(&shape->model);
    for (size_t i = 0; i < mesh->positions.count; i++) {
        const vec3s normal = mesh->normals.count ? mesh->normals.items[i] : (vec3s){ .z = 1 };
        array_push(&built->positions, glms_mat4_mulv3(shape->model, mesh->positions.items[i], 1));
        array_push(&built->normals, glms_mat3_mulv(turn, normal));
        array_push(&built->uvs, mesh->uvs.count ? mesh->uvs.items[i] : (vec2s){ 0 });
        array_push(&built->colors, fill);
    }
}

// Vertices that lack an attribute which others have get zeros.
static void add_attributes(struct mesh *built, const struct mesh *mesh, size_t first) {
    array_each (given, &mesh->attributes)
        if (!mesh_find_attribute(built, given->name))
            array_push(
                &built->attributes,
                (struct mesh_attribute){ .name = string_copy(given->name), .size = given->size });
    array_each (attribute, &built->attributes) {
        const struct mesh_attribute *given = mesh_find_attribute(mesh, attribute->name);
        const size_t size = (size_t)attribute->size;
        const bool is_given = given && given->size == attribute->size && given->values.count;
        for (size_t i = attribute->values.count; i < built->positions.count * size; i++)
            array_push(&attribute->values,
                       is_given && i >= first * size
                           ? given->values.items[(i - first * size) % given->values.count]
                           : 0);
    }
}

static void add_faces(struct mesh *built, const struct mesh *mesh, uint32_t first) {
    for (size_t number = 0; number < mesh_part_count(mesh); number++) {
        const struct mesh_part part = mesh_part_at(mesh, number);
        for (size_t i = 0; part.primitive == PRIMITIVE_TRIANGLES && i < part.index_count; i++) {
            const uint32_t vertex = mesh->indices.items[part.first_index + i];
            array_push(&built->indices, first + vertex);
            if (part.has_colors && mesh->colors.count)
                built->colors.items[first + vertex] = mesh->colors.items[vertex];
        }
    }
}

bool builder_add(struct canvas *canvas, const struct shape *shape, struct error *error) {
    if (shape->is_points)
        return true;
    struct mesh *built = geometry_edit(canvas->building);
    const struct mesh *mesh = shape->mesh;
    const size_t first = built->positions.count;
    if (first + mesh->positions.count > MAX_VERTICES)
        return fail(error, ERROR_LIMIT, "the geometry has over %d vertices", MAX_VERTICES);

    add_vertices(built, shape, canvas->state.style.fill);
    add_attributes(built, mesh, first);
    if (shape->fills) {
        add_faces(built, mesh, (uint32_t)first);
        built->is_closed &= mesh->is_closed && glms_mat3_det(glms_mat4_pick3(shape->model)) > 0;
    }
    for (size_t i = 0; shape->strokes && i < mesh->edges.count; i++)
        mesh_add_edge(built, (uint32_t)first + mesh->edges.items[i].from,
                      (uint32_t)first + mesh->edges.items[i].to);
    return true;
}
