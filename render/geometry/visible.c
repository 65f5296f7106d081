#include "render/geometry/visible.h"

#include <cglm/struct/mat4.h>

#include "raster/vectorize.h"

enum {
    LEAST_DENSE_TRIANGLES = 50000,
    MOST_SAMPLES_PER_TRIANGLE = 16,
    LARGEST_SIDE = 16, // in cells; a larger triangle is simply kept
};

// How far, in pixels, the device may move a corner: it rounds them to 1/256.
static const float SLACK = 1.0f / 256;
static const float DEPTH_SLACK = 1e-6f;

// Four numbers, or four truths with all bits set: for the samples of a cell, or for the corners of
// a triangle and the first again.
typedef float fours __attribute__((vector_size(16)));
typedef int32_t truths __attribute__((vector_size(16)));

// A cell is a pixel with four samples, or two by two pixels with one each.
struct search {
    const struct mesh *mesh;
    mat4s to_cells; // x and y in cells, and z from 1 at the near plane to 0 at the far one
    int width, height;
    fours x, y;      // of the samples, within a cell
    float inset;     // of the outermost
    fours *nearness; // something at least this near is sure to be drawn
};

struct corners {
    fours x, y, z;
};

static inline float least(fours values) {
    return glm_min(values[0], glm_min(values[1], values[2]));
}

static inline float most(fours values) {
    return glm_max(values[0], glm_max(values[1], values[2]));
}

static inline bool any(truths values) {
    return values[0] | values[1] | values[2] | values[3];
}

static inline fours along(const mat4s *matrix, int axis, const struct corners *at) {
    return matrix->raw[0][axis] * at->x + matrix->raw[1][axis] * at->y +
           matrix->raw[2][axis] * at->z + matrix->raw[3][axis];
}

// False if the near plane cuts it.
static inline bool project(const struct search *search, size_t triangle, struct corners *seen) {
    const uint32_t *vertices = search->mesh->indices.items + 3 * triangle;
    const vec3s *all = search->mesh->positions.items;
    const vec3s *a = &all[vertices[0]], *b = &all[vertices[1]], *c = &all[vertices[2]];
    const struct corners at = { { a->x, b->x, c->x, a->x },
                                { a->y, b->y, c->y, a->y },
                                { a->z, b->z, c->z, a->z } };
    const mat4s *matrix = &search->to_cells;
    const fours w = along(matrix, 3, &at), scale = 1 / w;
    *seen = (struct corners){ along(matrix, 0, &at) * scale, along(matrix, 1, &at) * scale,
                              along(matrix, 2, &at) * scale };
    return !any(~((seen->z < 1) & (w > 0)));
}

struct cover {
    truths perhaps, surely;
};

static inline struct cover cover_of(const struct corners *at, fours x, fours y) {
    truths left[3], right[3];
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++) {
        const float dx = at->x[k + 1] - at->x[k], dy = at->y[k + 1] - at->y[k];
        const fours side = dx * (y - at->y[k]) - dy * (x - at->x[k]);
        const float doubt = SLACK * (fabsf(dx) + fabsf(dy));
        left[k] = side > doubt;
        right[k] = side < -doubt;
    }
    return (struct cover){
        .perhaps = ~((left[0] | left[1] | left[2]) & (right[0] | right[1] | right[2])),
        .surely = (left[0] & left[1] & left[2]) | (right[0] & right[1] & right[2]),
    };
}

// The first whole number above `place`, kept between 0 and `count`.
static inline int first_after(float place, int count) {
    return (int)glm_clamp(place + 1, 0, (float)count);
}

// Whether the triangle may be nearest at a sample, by what is known so far. Adds to that.
VECTORIZED static bool may_show(const struct search *search, size_t triangle) {
    struct corners at;
    if (!project(search, triangle, &at) || !(most(at.x) - least(at.x) < LARGEST_SIDE) ||
        !(most(at.y) - least(at.y) < LARGEST_SIDE))
        return true;
    const float first = search->inset - SLACK, last = 1 - first;
    const int left = first_after(least(at.x) - last, search->width);
    const int right = first_after(most(at.x) - first, search->width);
    const int top = first_after(most(at.y) - first, search->height);
    const fours slack = (fours){ 0 } + (most(at.z) - least(at.z) + DEPTH_SLACK);
    const fours nearest = most(at.z) + slack, farthest = least(at.z) - slack;
    truths shows = { 0 };
    for (int y = first_after(least(at.y) - last, search->height); y < top; y++) {
        fours *nearness = search->nearness + (size_t)y * (size_t)search->width;
        for (int x = left; x < right; x++) {
            const struct cover cover = cover_of(&at, search->x + (float)x, search->y + (float)y);
            const truths wins = cover.surely & (farthest > nearness[x]);
            shows |= cover.perhaps & (nearest >= nearness[x]);
            nearness[x] = (fours)((wins & (truths)farthest) | (~wins & (truths)nearness[x]));
        }
    }
    return any(shows);
}

static struct search search_create(const struct mesh *mesh, const struct sample_grid *grid) {
    const bool is_rotated = grid->is_multisampled;
    const int side = is_rotated ? 1 : 2;
    const int width = (grid->width + side - 1) / side, height = (grid->height + side - 1) / side;
    const float x = (float)grid->width / 2 / (float)side, y = (float)grid->height / 2 / (float)side;
    const mat4s viewport = {
        .raw = { { x, 0, 0, 0 }, { 0, y, 0, 0 }, { 0, 0, -0.5f, 0 }, { x, y, 0.5f, 1 } }
    };
    return (struct search){
        .mesh = mesh,
        .to_cells = glms_mat4_mul(viewport, grid->to_clip),
        .width = width,
        .height = height,
        .x = (is_rotated ? (fours){ 3, 7, 1, 5 } : (fours){ 2, 6, 2, 6 }) / 8,
        .y = (is_rotated ? (fours){ 1, 3, 5, 7 } : (fours){ 2, 2, 6, 6 }) / 8,
        .inset = is_rotated ? 1.0f / 8 : 2.0f / 8,
        .nearness = memory_zeroed((size_t)width * (size_t)height, sizeof(fours)),
    };
}

// `copies` holds, for each vertex that has been copied, the copy's number plus one.
static void copy_corner(struct mesh *to, const struct mesh *from, uint32_t vertex,
                        uint32_t *copies) {
    if (!copies[vertex]) {
        array_push(&to->positions, from->positions.items[vertex]);
        if (from->normals.count)
            array_push(&to->normals, from->normals.items[vertex]);
        if (from->colors.count)
            array_push(&to->colors, from->colors.items[vertex]);
        copies[vertex] = (uint32_t)to->positions.count;
    }
    array_push(&to->indices, copies[vertex] - 1);
}

bool mesh_is_dense(const struct mesh *mesh, const struct sample_grid *grid) {
    const size_t triangles = mesh->indices.count / 3;
    const size_t samples =
        (size_t)grid->width * (size_t)grid->height * (grid->is_multisampled ? 4 : 1);
    return triangles >= LEAST_DENSE_TRIANGLES && triangles * MOST_SAMPLES_PER_TRIANGLE >= samples;
}

struct mesh mesh_visible(const struct mesh *mesh, const struct sample_grid *grid) {
    const struct search search = search_create(mesh, grid);
    const size_t count = mesh->indices.count / 3;
    bool *candidates = memory_zeroed(count, sizeof *candidates);
    for (size_t i = 0; i < count; i++)
        candidates[i] = may_show(&search, i);

    // Only now is it known what later triangles hide.
    struct mesh visible = { 0 };
    uint32_t *copies = memory_zeroed(mesh->positions.count, sizeof *copies);
    for (size_t i = 0; i < count; i++)
        if (candidates[i] && may_show(&search, i))
            for (size_t k = 0; k < 3; k++)
                copy_corner(&visible, mesh, mesh->indices.items[3 * i + k], copies);
    free(copies);
    free(candidates);
    free(search.nearness);
    return visible;
}
