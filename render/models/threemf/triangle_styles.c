#include "render/models/threemf/triangle_styles.h"

#include <string.h>

#include <cglm/struct/vec2.h>
#include <cglm/struct/vec4.h>

#include "render/models/faces.h"

// Copies of one vertex that are searched for a match. The hub of a fan may have thousands.
enum { MAX_SEARCHED_COPIES = 16 };

struct vertex_use {
    bool is_used;       // a corner has set its colour and texture coordinates
    uint32_t next_copy; // 0 for none
};

struct vertex_uses {
    ARRAY(struct vertex_use) all;
};

static void pad_styles(struct triangle_styles *styles, size_t count) {
    const size_t missing = count - styles->all.count;
    memset(array_extend(&styles->all, missing), 0, missing * sizeof *styles->all.items);
}

void triangle_styles_add(struct triangle_styles *styles, size_t triangle,
                         const struct triangle_style *style) {
    pad_styles(styles, triangle);
    array_push(&styles->all, *style);
}

// Gives `vertex`, or a copy of it, with that colour and those texture coordinates.
static uint32_t vertex_with(struct mesh *mesh, struct vertex_uses *uses, uint32_t vertex,
                            vec4s color, vec2s uv) {
    uint32_t copy = vertex;
    if (uses->all.items[vertex].is_used) {
        for (int i = 0; i < MAX_SEARCHED_COPIES && (i == 0 || copy); i++) {
            if (glms_vec4_eqv(mesh->colors.items[copy], color) &&
                glms_vec2_eqv(mesh->uvs.items[copy], uv))
                return copy;
            copy = uses->all.items[copy].next_copy;
        }
        copy = mesh_copy_vertex(mesh, vertex);
        const struct vertex_use added = { .next_copy = uses->all.items[vertex].next_copy };
        array_push(&uses->all, added);
        uses->all.items[vertex].next_copy = copy;
    }
    uses->all.items[copy].is_used = true;
    mesh->colors.items[copy] = color;
    mesh->uvs.items[copy] = uv;
    return copy;
}

static void split_vertices(const struct triangle_styles *styles, struct mesh *mesh) {
    struct vertex_uses uses = { 0 };
    array_reserve(&uses.all, mesh->positions.count);
    while (mesh->colors.count < mesh->positions.count)
        array_push(&mesh->colors, glms_vec4_one());
    while (mesh->uvs.count < mesh->positions.count)
        array_push(&mesh->uvs, glms_vec2_zero());
    while (uses.all.count < mesh->positions.count)
        array_push(&uses.all, (struct vertex_use){ 0 });
    for (size_t i = 0; i < mesh->indices.count; i++) {
        const struct triangle_style *style = &styles->all.items[i / 3];
        const vec4s color = style->has_colors ? style->colors[i % 3] : glms_vec4_one();
        mesh->indices.items[i] =
            vertex_with(mesh, &uses, mesh->indices.items[i], color, style->uvs[i % 3]);
    }
    array_free(&uses.all);
}

// The layer, then the material, and in the low 32 bits the triangle, which keeps the sort stable.
static uint64_t sort_key(const struct triangle_style *style, size_t triangle) {
    return (uint64_t)style->layer << 56 | (uint64_t)style->texture << 40 |
           (uint64_t)style->wrap_u << 36 | (uint64_t)style->wrap_v << 34 |
           (uint64_t)style->has_texture << 33 | (uint64_t)style->has_colors << 32 | triangle;
}

static int compare_keys(const void *a, const void *b) {
    const uint64_t *first = a, *second = b;
    return (*first > *second) - (*first < *second);
}

static void sort_into_parts(const struct triangle_styles *styles, struct mesh *mesh) {
    const size_t count = styles->all.count;
    uint64_t *keys = memory_zeroed(count, sizeof *keys);
    bool is_sorted = true;
    for (size_t i = 0; i < count; i++) {
        keys[i] = sort_key(&styles->all.items[i], i);
        is_sorted = is_sorted && (i == 0 || keys[i - 1] < keys[i]);
    }
    if (!is_sorted)
        qsort(keys, count, sizeof *keys, compare_keys);
    uint32_t *unsorted = memory_copy(mesh->indices.items, 3 * count * sizeof *unsorted);
    mesh->indices.count = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t triangle = keys[i] & UINT32_MAX;
        const struct triangle_style *style = &styles->all.items[triangle];
        const uint32_t *corners = &unsorted[3 * triangle];
        mesh_add_triangle(mesh, corners[0], corners[1], corners[2]);
        model_end_part(mesh, (struct mesh_part){ .has_colors = style->has_colors,
                                                 .has_texture = style->has_texture,
                                                 .texture = style->texture,
                                                 .wrap_u = style->wrap_u,
                                                 .wrap_v = style->wrap_v });
    }
    free(unsorted);
    free(keys);
}

void triangle_styles_apply(struct triangle_styles *styles, struct mesh *mesh) {
    if (!styles->all.count) {
        model_end_part(mesh, (struct mesh_part){ .has_colors = mesh->colors.count > 0 });
        return;
    }
    pad_styles(styles, mesh->indices.count / 3);
    split_vertices(styles, mesh);
    sort_into_parts(styles, mesh);
}

void triangle_styles_free(struct triangle_styles *styles) {
    array_free(&styles->all);
}
