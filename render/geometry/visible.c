#include "render/geometry/visible.h"

#include <cglm/struct/mat4.h>

#include "raster/vectorize.h"

enum {
    MIN_DENSE_TRIANGLES = 50000,
    MAX_SAMPLES_PER_TRIANGLE = 16,
    MAX_TRIANGLE_SIDE = 16, // in cells; a larger triangle is simply kept
};

// How far, in pixels, the device may move a corner: it rounds them to 1/256.
static const float SLACK = 1.0f / 256;
static const float DEPTH_SLACK = 1e-6f;

// The four lanes hold a cell's samples, or a triangle's three corners and then the first again.
// A true lane of a mask has all bits set.
typedef float float4 __attribute__((vector_size(16)));
typedef int32_t mask4 __attribute__((vector_size(16)));

// A cell is a pixel with four samples, or two by two pixels with one each.
struct search {
    const struct mesh *mesh;
    mat4s to_cells; // x and y in cells, and z from 1 at the near plane to 0 at the far one
    int width, height;
    float4 x, y;      // of the samples, within a cell
    float inset;      // from the cell's edge to its outermost sample
    float4 *nearness; // a conservative depth buffer: something at least this near is drawn
};

struct corners {
    float4 x, y, z;
};

static inline float min3(float4 values) {
    return glm_min(values[0], glm_min(values[1], values[2]));
}

static inline float max3(float4 values) {
    return glm_max(values[0], glm_max(values[1], values[2]));
}

static inline bool any(mask4 values) {
    return values[0] | values[1] | values[2] | values[3];
}

static inline float4 transform_axis(const mat4s *matrix, int axis, const struct corners *at) {
    return matrix->raw[0][axis] * at->x + matrix->raw[1][axis] * at->y +
           matrix->raw[2][axis] * at->z + matrix->raw[3][axis];
}

// Returns false if the triangle crosses the near plane.
static inline bool project(const struct search *search, size_t triangle, struct corners *seen) {
    const uint32_t *vertices = search->mesh->indices.items + 3 * triangle;
    const vec3s *all = search->mesh->positions.items;
    const vec3s *a = &all[vertices[0]], *b = &all[vertices[1]], *c = &all[vertices[2]];
    const struct corners at = { { a->x, b->x, c->x, a->x },
                                { a->y, b->y, c->y, a->y },
                                { a->z, b->z, c->z, a->z } };
    const mat4s *matrix = &search->to_cells;
    const float4 w = transform_axis(matrix, 3, &at), scale = 1 / w;
    *seen = (struct corners){ transform_axis(matrix, 0, &at) * scale,
                              transform_axis(matrix, 1, &at) * scale,
                              transform_axis(matrix, 2, &at) * scale };
    return !any(~((seen->z < 1) & (w > 0)));
}

struct coverage {
    mask4 possible, certain;
};

static inline struct coverage test_coverage(const struct corners *at, float4 x, float4 y) {
    mask4 left[3], right[3];
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++) {
        const float dx = at->x[k + 1] - at->x[k], dy = at->y[k + 1] - at->y[k];
        const float4 side = dx * (y - at->y[k]) - dy * (x - at->x[k]);
        const float tolerance = SLACK * (fabsf(dx) + fabsf(dy));
        left[k] = side > tolerance;
        right[k] = side < -tolerance;
    }
    return (struct coverage){
        .possible = ~((left[0] | left[1] | left[2]) & (right[0] | right[1] | right[2])),
        .certain = (left[0] & left[1] & left[2]) | (right[0] & right[1] & right[2]),
    };
}

// The first whole number above `place`, kept between 0 and `count`.
static inline int first_after(float place, int count) {
    return (int)glm_clamp(place + 1, 0, (float)count);
}

// Tests the triangle against the depth buffer, and writes the samples that it certainly covers.
VECTORIZED static bool may_be_visible(const struct search *search, size_t triangle) {
    struct corners at;
    if (!project(search, triangle, &at) || !(max3(at.x) - min3(at.x) < MAX_TRIANGLE_SIDE) ||
        !(max3(at.y) - min3(at.y) < MAX_TRIANGLE_SIDE))
        return true;
    const float first = search->inset - SLACK, last = 1 - first;
    const int left = first_after(min3(at.x) - last, search->width);
    const int right = first_after(max3(at.x) - first, search->width);
    const int top = first_after(max3(at.y) - first, search->height);
    const float4 slack = (float4){ 0 } + (max3(at.z) - min3(at.z) + DEPTH_SLACK);
    const float4 nearest = max3(at.z) + slack, farthest = min3(at.z) - slack;
    mask4 shows = { 0 };
    for (int y = first_after(min3(at.y) - last, search->height); y < top; y++) {
        float4 *nearness = search->nearness + (size_t)y * (size_t)search->width;
        for (int x = left; x < right; x++) {
            const struct coverage cover =
                test_coverage(&at, search->x + (float)x, search->y + (float)y);
            const mask4 wins = cover.certain & (farthest > nearness[x]);
            shows |= cover.possible & (nearest >= nearness[x]);
            nearness[x] = (float4)((wins & (mask4)farthest) | (~wins & (mask4)nearness[x]));
        }
    }
    return any(shows);
}

static struct search search_create(const struct mesh *mesh, const struct sample_grid *grid) {
    const bool is_rotated = grid->samples > 1; // four samples lie in the standard rotated grid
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
        .x = (is_rotated ? (float4){ 3, 7, 1, 5 } : (float4){ 2, 6, 2, 6 }) / 8,
        .y = (is_rotated ? (float4){ 1, 3, 5, 7 } : (float4){ 2, 2, 6, 6 }) / 8,
        .inset = is_rotated ? 1.0f / 8 : 2.0f / 8,
        .nearness = memory_zeroed((size_t)width * (size_t)height, sizeof(float4)),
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
    if (grid->samples > 1 && grid->samples != 4)
        return false;
    const size_t triangles = mesh->indices.count / 3;
    const size_t samples = (size_t)grid->width * (size_t)grid->height * (grid->samples > 1 ? 4 : 1);
    return triangles >= MIN_DENSE_TRIANGLES && triangles * MAX_SAMPLES_PER_TRIANGLE >= samples;
}

struct mesh mesh_visible(const struct mesh *mesh, const struct sample_grid *grid) {
    const struct search search = search_create(mesh, grid);
    const size_t count = mesh->indices.count / 3;
    bool *candidates = memory_zeroed(count, sizeof *candidates);
    for (size_t i = 0; i < count; i++)
        candidates[i] = may_be_visible(&search, i);

    // The depth buffer is now complete, so a second pass also culls what later triangles hide.
    struct mesh visible = { 0 };
    uint32_t *copies = memory_zeroed(mesh->positions.count, sizeof *copies);
    for (size_t i = 0; i < count; i++)
        if (candidates[i] && may_be_visible(&search, i))
            for (size_t k = 0; k < 3; k++)
                copy_corner(&visible, mesh, mesh->indices.items[3 * i + k], copies);
    free(copies);
    free(candidates);
    free(search.nearness);
    return visible;
}
