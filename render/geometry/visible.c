#include "render/geometry/visible.h"

#include <cglm/struct/mat4.h>
#include <cglm/struct/vec3.h>
#include <cglm/struct/vec4.h>

enum {
    LEAST_DENSE_TRIANGLES = 50000,
    MOST_PIXELS_PER_TRIANGLE = 4,
    LARGEST_SIDE = 16, // in pixels; a larger triangle is simply kept
};

// How far, in pixels, the device may move a corner: it rounds them to 1/256.
static const float SLACK = 1.0f / 256;
static const float DEPTH_SLACK = 1e-6f;

// Samples lie in evenly spaced rows, one to a pixel along each.
struct search {
    const struct mesh *mesh;
    mat4s to_window; // x in pixels, y in rows, and z from 1 at the near plane to 0 at the far one
    int width, rows, rows_per_pixel;
    const float *row_offsets; // the x of the first sample, in the rows of one pixel
    float *nearness;          // at each sample, something at least this near is sure to be drawn
};

struct footprint {
    vec3s corners[3];
    vec3s min, max; // widened by the slack
};

static inline vec3s project(const struct search *search, uint32_t vertex) {
    const vec3s position = search->mesh->positions.items[vertex];
    const vec4s clip = glms_mat4_mulv(search->to_window, glms_vec4(position, 1));
    return glms_vec3_scale(glms_vec3(clip), clip.z < clip.w && clip.w > 0 ? 1 / clip.w : NAN);
}

// False if the triangle is large, or the near plane cuts it.
static inline bool find_footprint(const struct search *search, size_t triangle,
                                  struct footprint *print) {
    const uint32_t *vertices = search->mesh->indices.items + 3 * triangle;
    const vec3s a = project(search, vertices[0]), b = project(search, vertices[1]);
    const vec3s c = project(search, vertices[2]);
    const vec3s min = glms_vec3_minv(a, glms_vec3_minv(b, c));
    const vec3s max = glms_vec3_maxv(a, glms_vec3_maxv(b, c));
    const float rows = (float)search->rows_per_pixel;
    const vec3s slack = { { SLACK, SLACK * rows, max.z - min.z + DEPTH_SLACK } };
    *print =
        (struct footprint){ { a, b, c }, glms_vec3_sub(min, slack), glms_vec3_add(max, slack) };
    return isfinite(a.x + b.x + c.x) && max.x - min.x < LARGEST_SIDE &&
           max.y - min.y < LARGEST_SIDE * rows;
}

enum cover { COVER_NONE, COVER_PERHAPS, COVER_SURELY };

static inline enum cover cover_at(const struct search *search, const struct footprint *print,
                                  float x, float y) {
    int left = 0, right = 0;
    for (int k = 0; k < 3; k++) {
        const vec3s *from = &print->corners[k], *to = &print->corners[k == 2 ? 0 : k + 1];
        const float dx = to->x - from->x, dy = to->y - from->y;
        const float side = dx * (y - from->y) - dy * (x - from->x);
        const float doubt = SLACK * (fabsf(dx) * (float)search->rows_per_pixel + fabsf(dy));
        left += side > doubt;
        right += side < -doubt;
    }
    return left && right ? COVER_NONE : left + right == 3 ? COVER_SURELY : COVER_PERHAPS;
}

// The first whole number above `place`, kept between 0 and `count`.
static inline int first_after(float place, int count) {
    return (int)glm_clamp(place + 1, 0, (float)count);
}

// Whether the triangle may be nearest at a sample, by what is known so far. Adds to that.
static bool may_show(const struct search *search, size_t triangle) {
    struct footprint print;
    if (!find_footprint(search, triangle, &print))
        return true;
    bool shows = false;
    const int end_row = first_after(print.max.y, search->rows);
    for (int row = first_after(print.min.y, search->rows); row < end_row; row++) {
        const float offset = search->row_offsets[row & (search->rows_per_pixel - 1)];
        const int end = first_after(print.max.x - offset, search->width);
        for (int x = first_after(print.min.x - offset, search->width); x < end; x++) {
            float *nearness = &search->nearness[(size_t)row * (size_t)search->width + (size_t)x];
            if (print.max.z < *nearness)
                continue;
            const enum cover cover = cover_at(search, &print, (float)x + offset, (float)row);
            shows |= cover != COVER_NONE;
            if (cover == COVER_SURELY)
                *nearness = glm_max(*nearness, print.min.z);
        }
    }
    return shows;
}

static struct search search_create(const struct mesh *mesh, const struct sample_grid *grid) {
    static const float middle[] = { 0.5f }, rotated[] = { 0.375f, 0.875f, 0.125f, 0.625f };
    const int rows_per_pixel = grid->is_multisampled ? COUNT_OF(rotated) : 1;
    const int rows = grid->height * rows_per_pixel;
    const float x = (float)grid->width / 2, y = (float)rows / 2;
    const mat4s viewport = {
        .raw = { { x, 0, 0, 0 }, { 0, y, 0, 0 }, { 0, 0, -0.5f, 0 }, { x, y - 0.5f, 0.5f, 1 } }
    };
    return (struct search){
        .mesh = mesh,
        .to_window = glms_mat4_mul(viewport, grid->to_clip),
        .width = grid->width,
        .rows = rows,
        .rows_per_pixel = rows_per_pixel,
        .row_offsets = grid->is_multisampled ? rotated : middle,
        .nearness = memory_zeroed((size_t)rows * (size_t)grid->width, sizeof(float)),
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
    return triangles >= LEAST_DENSE_TRIANGLES &&
           triangles * MOST_PIXELS_PER_TRIANGLE >= (size_t)grid->width * (size_t)grid->height;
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
