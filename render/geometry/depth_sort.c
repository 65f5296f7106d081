#include "render/geometry/depth_sort.h"

#include <cglm/struct/mat3.h>
#include <cglm/struct/mat4.h>
#include <cglm/struct/vec3.h>

// Each run is a draw call. If pieces give more, whole parts are the layers instead.
enum { MAX_RUNS = 1024 };

struct triangle {
    uint32_t first_index, part, layer;
    float z, area, layer_z;
    bool is_front;
};

struct triangle_list {
    ARRAY(struct triangle) all;
};

static uint32_t find_root(uint32_t *parents, uint32_t vertex) {
    while (parents[vertex] != vertex)
        vertex = parents[vertex] = parents[parents[vertex]];
    return vertex;
}

// The root of a piece is its first vertex, so that layers at equal depths keep the file's order.
static void join(uint32_t *parents, uint32_t a, uint32_t b) {
    a = find_root(parents, a);
    b = find_root(parents, b);
    parents[a > b ? a : b] = a > b ? b : a;
}

static void layer_by_piece(struct triangle_list *triangles, const struct mesh *mesh) {
    uint32_t *parents = memory_resize(NULL, mesh->positions.count, sizeof *parents);
    for (uint32_t i = 0; i < mesh->positions.count; i++)
        parents[i] = i;
    array_each (triangle, &triangles->all) {
        const uint32_t *corners = mesh->indices.items + triangle->first_index;
        join(parents, corners[0], corners[1]);
        join(parents, corners[0], corners[2]);
    }
    array_each (triangle, &triangles->all)
        triangle->layer =
            2 * find_root(parents, mesh->indices.items[triangle->first_index]) + triangle->is_front;
    free(parents);
}

static void add_part(struct triangle_list *triangles, const struct mesh *mesh,
                     struct part_to_sort wanted, const struct sort_view *view) {
    const struct mesh_part part = mesh_part_at(mesh, wanted.part);
    const bool is_mirrored = glms_mat3_det(glms_mat4_pick3(view->model_view)) < 0;
    for (size_t i = part.first_index; i + 2 < part.first_index + part.index_count; i += 3) {
        vec3s p[3];
        for (size_t k = 0; k < 3; k++)
            p[k] = glms_mat4_mulv3(view->model_view,
                                   mesh->positions.items[mesh->indices.items[i + k]], 1);
        const vec3s normal = glms_vec3_cross(glms_vec3_sub(p[1], p[0]), glms_vec3_sub(p[2], p[0]));
        const float facing = view->is_orthographic ? normal.z : -glms_vec3_dot(normal, p[0]);
        const struct triangle triangle = { .first_index = (uint32_t)i,
                                           .part = (uint32_t)wanted.part,
                                           .z = (p[0].z + p[1].z + p[2].z) / 3,
                                           .area = glms_vec3_norm(normal),
                                           .is_front = (facing > 0) != is_mirrored };
        if (isnormal(triangle.area) && (triangle.is_front || !wanted.drops_back))
            array_push(&triangles->all, triangle);
    }
}

#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

static int compare_triangles(const void *first, const void *second) {
    const struct triangle *a = first, *b = second;
    return a->layer_z != b->layer_z ? COMPARE(a->layer_z, b->layer_z)
           : a->layer != b->layer   ? COMPARE(a->layer, b->layer)
           : a->z != b->z           ? COMPARE(a->z, b->z)
                                    : COMPARE(a->first_index, b->first_index);
}

// A layer's depth is that of its centre of area.
static void sort_by_layer(struct triangle_list *triangles, size_t layer_count) {
    struct {
        double moment, area;
    } *sums = memory_zeroed(layer_count, sizeof *sums);
    array_each (triangle, &triangles->all) {
        sums[triangle->layer].moment += (double)triangle->z * triangle->area;
        sums[triangle->layer].area += triangle->area;
    }
    array_each (triangle, &triangles->all)
        triangle->layer_z = (float)(sums[triangle->layer].moment / sums[triangle->layer].area);
    free(sums);
    qsort(triangles->all.items, triangles->all.count, sizeof *triangles->all.items,
          compare_triangles);
}

static struct sorted_triangles gather(const struct triangle_list *triangles,
                                      const struct mesh *mesh) {
    struct sorted_triangles sorted = { 0 };
    array_each (triangle, &triangles->all) {
        if (!sorted.runs.count || array_last(&sorted.runs).part != triangle->part ||
            array_last(&sorted.runs).is_front != triangle->is_front)
            array_push(&sorted.runs, (struct sorted_run){ triangle->part, sorted.indices.count,
                                                          .is_front = triangle->is_front });
        array_last(&sorted.runs).index_count += 3;
        for (size_t k = 0; k < 3; k++)
            array_push(&sorted.indices, mesh->indices.items[triangle->first_index + k]);
    }
    return sorted;
}

struct sorted_triangles depth_sort(const struct mesh *mesh, const struct part_to_sort *parts,
                                   size_t count, const struct sort_view *view) {
    struct triangle_list triangles = { 0 };
    for (size_t i = 0; i < count; i++)
        add_part(&triangles, mesh, parts[i], view);
    if (!triangles.all.count)
        return (struct sorted_triangles){ 0 };

    layer_by_piece(&triangles, mesh);
    sort_by_layer(&triangles, 2 * mesh->positions.count);
    struct sorted_triangles sorted = gather(&triangles, mesh);
    if (sorted.runs.count > MAX_RUNS) {
        sorted_triangles_free(&sorted);
        array_each (triangle, &triangles.all)
            triangle->layer = 2 * triangle->part + triangle->is_front;
        sort_by_layer(&triangles, 2 * mesh_part_count(mesh));
        sorted = gather(&triangles, mesh);
    }
    array_free(&triangles.all);
    return sorted;
}

void sorted_triangles_free(struct sorted_triangles *sorted) {
    array_free(&sorted->indices);
    array_free(&sorted->runs);
}
