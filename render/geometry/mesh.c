#include "render/geometry/mesh.h"

#include <string.h>

#include <cglm/struct/vec3.h>

static const float NORMALIZED_SIDE = 200;

// Lists the arrays whose items own no memory, so that clearing, copying and freeing all agree.
// clang-format off
#define EACH_PLAIN_ARRAY(DO)                                                                       \
    DO(positions) DO(normals) DO(uvs) DO(colors) DO(stroke_colors) DO(indices) DO(edges)           \
    DO(parts) DO(materials) DO(material_uvs[0]) DO(material_uvs[1]) DO(material_colors)            \
    DO(tangents)
// clang-format on

// Turns a shallow copy of an array into a deep one.
#define array_detach(array)                                                                        \
    ((array)->capacity = (array)->count,                                                           \
     (array)->items = memory_copy((array)->items, array_bytes(array)))
#define array_bytes(array) ((array)->count * sizeof *(array)->items)

static size_t texture_bytes(const struct image *texture) {
    return (size_t)texture->width * (size_t)texture->height * 4;
}

bool position_check(vec3s position, struct error *error) {
    const float x = fabsf(position.x), y = fabsf(position.y), z = fabsf(position.z);
    if (x <= MAX_COORDINATE && y <= MAX_COORDINATE && z <= MAX_COORDINATE)
        return true;
    if (!isfinite(x) || !isfinite(y) || !isfinite(z))
        return fail(error, ERROR_INPUT, "a vertex has a coordinate that is not a finite number");
    return fail(error, ERROR_LIMIT, "a vertex has a coordinate past the limit of %g",
                MAX_COORDINATE);
}

void mesh_clear(struct mesh *mesh) {
    array_each (attribute, &mesh->attributes) {
        free(attribute->name);
        array_free(&attribute->values);
    }
    array_each (texture, &mesh->textures)
        image_free(texture);
#define EMPTY(name) mesh->name.count = 0;
    EACH_PLAIN_ARRAY(EMPTY)
    mesh->attributes.count = mesh->textures.count = 0;
    mesh->primitive = PRIMITIVE_TRIANGLES;
    mesh->is_closed = false;
    mesh->normalized.scale = 0;
    mesh->normalized.shift = glms_vec3_zero();
}

void mesh_free(struct mesh *mesh) {
    mesh_clear(mesh);
#define FREE(name) array_free(&mesh->name);
    EACH_PLAIN_ARRAY(FREE)
    array_free(&mesh->attributes);
    array_free(&mesh->textures);
}

struct mesh mesh_copy(const struct mesh *mesh) {
    struct mesh copy = *mesh;
#define DETACH(name) array_detach(&copy.name);
    EACH_PLAIN_ARRAY(DETACH)
    array_detach(&copy.attributes);
    array_each (attribute, &copy.attributes) {
        attribute->name = string_copy(attribute->name);
        array_detach(&attribute->values);
    }
    array_detach(&copy.textures);
    array_each (texture, &copy.textures)
        texture->pixels = memory_copy(texture->pixels, texture_bytes(texture));
    return copy;
}

size_t mesh_bytes(const struct mesh *mesh) {
    size_t bytes = 0;
#define MEASURE(name) bytes += array_bytes(&mesh->name);
    EACH_PLAIN_ARRAY(MEASURE)
    array_each (attribute, &mesh->attributes)
        bytes += array_bytes(&attribute->values);
    array_each (texture, &mesh->textures)
        bytes += texture_bytes(texture);
    return bytes;
}

struct vertex_blend {
    const uint32_t *vertices;
    const float *weights;
    size_t count;
    size_t result; // the vertex to write
};

static void blend_values(const struct vertex_blend *blend, float *values, size_t size) {
    for (size_t i = 0; i < size; i++) {
        float sum = 0;
        for (size_t k = 0; k < blend->count; k++)
            sum += blend->weights[k] * values[blend->vertices[k] * size + i];
        values[blend->result * size + i] = sum;
    }
}

#define blend_array(blend, array, size, extra)                                                     \
    ((void)array_extend(array, extra), blend_values(blend, (float *)(array)->items, size))

uint32_t mesh_blend_vertices(struct mesh *mesh, const uint32_t *vertices, const float *weights,
                             size_t count) {
    const struct vertex_blend blend = { vertices, weights, count, .result = mesh->positions.count };
    blend_array(&blend, &mesh->positions, 3, 1);
    if (mesh->normals.count)
        blend_array(&blend, &mesh->normals, 3, 1);
    if (mesh->uvs.count)
        blend_array(&blend, &mesh->uvs, 2, 1);
    if (mesh->colors.count)
        blend_array(&blend, &mesh->colors, 4, 1);
    if (mesh->stroke_colors.count)
        blend_array(&blend, &mesh->stroke_colors, 4, 1);
    for (int set = 0; set < MAX_UV_SETS; set++)
        if (mesh->material_uvs[set].count)
            blend_array(&blend, &mesh->material_uvs[set], 2, 1);
    if (mesh->material_colors.count)
        blend_array(&blend, &mesh->material_colors, 4, 1);
    if (mesh->tangents.count)
        blend_array(&blend, &mesh->tangents, 4, 1);
    array_each (attribute, &mesh->attributes) {
        const size_t size = (size_t)attribute->size;
        if (attribute->values.count == blend.result * size)
            blend_array(&blend, &attribute->values, size, size);
    }
    return (uint32_t)blend.result;
}

uint32_t mesh_copy_vertex(struct mesh *mesh, uint32_t vertex) {
    return mesh_blend_vertices(mesh, &vertex, &(float){ 1 }, 1);
}

#define remove_items(array, first, removed)                                                        \
    do {                                                                                           \
        if ((removed) == 0 || (array)->count < (first) + (removed))                                \
            break;                                                                                 \
        (array)->count -= (removed);                                                               \
        memmove((array)->items + (first), (array)->items + (first) + (removed),                    \
                ((array)->count - (first)) * sizeof *(array)->items);                              \
    } while (0)

void mesh_remove_vertices(struct mesh *mesh, size_t first, size_t count) {
    remove_items(&mesh->positions, first, count);
    remove_items(&mesh->normals, first, count);
    remove_items(&mesh->uvs, first, count);
    remove_items(&mesh->colors, first, count);
    remove_items(&mesh->stroke_colors, first, count);
    for (int set = 0; set < MAX_UV_SETS; set++)
        remove_items(&mesh->material_uvs[set], first, count);
    remove_items(&mesh->material_colors, first, count);
    remove_items(&mesh->tangents, first, count);
    array_each (attribute, &mesh->attributes) {
        const size_t size = (size_t)attribute->size;
        remove_items(&attribute->values, first * size, count * size);
    }
}

size_t mesh_part_count(const struct mesh *mesh) {
    return mesh->parts.count ? mesh->parts.count : 1;
}

struct mesh_part mesh_part_at(const struct mesh *mesh, size_t index) {
    if (mesh->parts.count)
        return mesh->parts.items[index];
    return (struct mesh_part){ .primitive = mesh->primitive,
                               .index_count = mesh->indices.count,
                               .has_colors = mesh->colors.count > 0 };
}

void mesh_outline_triangles(struct mesh *mesh) {
    array_reserve(&mesh->edges, mesh->indices.count);
    for (size_t p = 0; p < mesh_part_count(mesh); p++) {
        const struct mesh_part part = mesh_part_at(mesh, p);
        for (size_t i = 0; part.primitive == PRIMITIVE_TRIANGLES && i + 2 < part.index_count;
             i += 3) {
            const uint32_t *corners = mesh->indices.items + part.first_index + i;
            struct edge *edges = array_extend(&mesh->edges, 3);
            for (int k = 0; k < 3; k++)
                edges[k] = (struct edge){ corners[k], corners[(k + 1) % 3] };
        }
    }
}

struct mesh_attribute *mesh_find_attribute(const struct mesh *mesh, const char *name) {
    array_each (attribute, &mesh->attributes)
        if (strcmp(attribute->name, name) == 0)
            return attribute;
    return NULL;
}

struct bounds mesh_bounds(const struct mesh *mesh) {
    if (!mesh->positions.count)
        return (struct bounds){ 0 };
    struct bounds bounds = { mesh->positions.items[0], mesh->positions.items[0] };
    array_each (position, &mesh->positions) {
        bounds.min = glms_vec3_minv(bounds.min, *position);
        bounds.max = glms_vec3_maxv(bounds.max, *position);
    }
    return bounds;
}

void mesh_normalize(struct mesh *mesh) {
    const struct bounds bounds = mesh_bounds(mesh);
    const vec3s center = glms_vec3_center(bounds.min, bounds.max);
    const float side = glms_vec3_max(glms_vec3_sub(bounds.max, bounds.min));
    const float scale = isfinite(NORMALIZED_SIDE / side) ? NORMALIZED_SIDE / side : 1;
    array_each (position, &mesh->positions)
        *position = glms_vec3_scale(glms_vec3_sub(*position, center), scale);
    mesh->normalized.scale = scale * (mesh->normalized.scale ? mesh->normalized.scale : 1);
    mesh->normalized.shift = glms_vec3_scale(glms_vec3_sub(mesh->normalized.shift, center), scale);
}
