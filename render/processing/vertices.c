#include "render/processing/vertices.h"

static bool finishes_equal(const struct p3d_finish *a, const struct p3d_finish *b) {
    if (a->varies || b->varies)
        return a->varies == b->varies;
    return glms_vec4_eqv(a->specular, b->specular) && glms_vec4_eqv(a->emissive, b->emissive) &&
           a->shininess == b->shininess;
}

bool p3d_run_merge(struct p3d_run *run, const struct p3d_run *next) {
    if (run->kinds & P3D_ANY_FILL && next->kinds & P3D_ANY_FILL &&
        !finishes_equal(&run->finish, &next->finish))
        return false;
    if (run->texture && next->texture &&
        (run->texture != next->texture || run->wrapping.x != next->wrapping.x ||
         run->wrapping.y != next->wrapping.y ||
         run->wrapping.skips_mipmaps != next->wrapping.skips_mipmaps))
        return false;
    if (next->kinds & P3D_ANY_FILL)
        run->finish = next->finish;
    if (next->texture) {
        run->texture = next->texture;
        run->wrapping = next->wrapping;
    }
    run->kinds |= next->kinds;
    run->is_translucent |= next->is_translucent;
    run->index_count += next->index_count;
    return true;
}

void p3d_vertices_end_run(struct p3d_vertices *to, struct p3d_run run) {
    struct p3d_run *last = to->runs.count ? &array_last(&to->runs) : NULL;
    run.first_index = last ? last->first_index + last->index_count : 0;
    run.index_count = to->indices.count - run.first_index;
    if (run.index_count && !(last && last->kinds == run.kinds && p3d_run_merge(last, &run)))
        array_push(&to->runs, run);
}

struct sorted_triangle {
    float nearness;
    size_t place; // in painting order
    uint32_t corners[3];
    const struct p3d_run *run;
};

static int compare_triangles(const void *one, const void *other) {
    const struct sorted_triangle *a = one, *b = other;
    if (a->nearness != b->nearness)
        return a->nearness < b->nearness ? -1 : 1;
    return (a->place > b->place) - (a->place < b->place);
}

void p3d_vertices_sort(struct p3d_vertices *vertices) {
    ARRAY(struct sorted_triangle) triangles = { 0 };
    ARRAY(struct p3d_run) runs = { 0 };
    array_each (run, &vertices->runs)
        array_push(&runs, *run);
    array_each (run, &runs) {
        for (size_t i = run->first_index; i < run->first_index + run->index_count; i += 3) {
            struct sorted_triangle triangle = { run->kinds & P3D_ANY_FILL ? 0 : INFINITY, i,
                                                .run = run };
            for (size_t k = 0; k < 3; k++) {
                triangle.corners[k] = vertices->indices.items[i + k];
                triangle.nearness += vertices->vertices.items[triangle.corners[k]].position.z;
            }
            array_push(&triangles, triangle);
        }
    }
    if (triangles.count)
        qsort(triangles.items, triangles.count, sizeof *triangles.items, compare_triangles);
    vertices->indices.count = vertices->runs.count = 0;
    array_each (triangle, &triangles) {
        p3d_add_triangle(vertices, triangle->corners[0], triangle->corners[1],
                         triangle->corners[2]);
        p3d_vertices_end_run(vertices, *triangle->run);
    }
    array_free(&triangles);
    array_free(&runs);
}

void p3d_vertices_upload(struct p3d_vertices *vertices) {
    if (vertices->is_uploaded)
        return;
    gpu_buffer_write(&vertices->vertex_buffer, vertices->vertices.items,
                     vertices->vertices.count * sizeof(struct p3d_vertex));
    gpu_buffer_write(&vertices->index_buffer, vertices->indices.items,
                     vertices->indices.count * sizeof(uint32_t));
    vertices->is_uploaded = true;
}

void p3d_vertices_clear(struct p3d_vertices *vertices) {
    vertices->vertices.count = vertices->indices.count = vertices->runs.count = 0;
    vertices->is_uploaded = false;
    p3d_extras_clear(&vertices->extras);
}

void p3d_vertices_free(struct p3d_vertices *vertices) {
    array_free(&vertices->vertices);
    array_free(&vertices->indices);
    array_free(&vertices->runs);
    array_free(&vertices->places);
    p3d_extras_clear(&vertices->extras);
    gpu_buffer_destroy(&vertices->vertex_buffer);
    gpu_buffer_destroy(&vertices->index_buffer);
}
