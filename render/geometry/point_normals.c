#include "render/geometry/point_normals.h"

#include <cglm/struct/mat3.h>
#include <cglm/struct/vec3.h>

#include "render/geometry/normals.h"

// Points are binned in a grid. A cell's plane is fitted to the 27 cells around it, by principal
// components, so the work is linear in the number of points.
enum {
    MIN_POINTS = 64,
    MAX_CELLS_ACROSS = 256, // about two pixels each in a thumbnail
    KEY_BITS = 9,           // for each axis: those cells, and a border
    MIN_POINTS_PER_CELL = 3,
};

// Sums over a cell's points, in units of cells from its corner.
struct moments {
    float count;
    vec3s sum;
    mat3s products;
};

struct cell {
    uint32_t key;
    struct moments moments;
    vec3s normal;
};

struct grid {
    vec3s origin;
    float scale; // from the mesh's units to cells
    ARRAY(struct cell) cells;
    uint32_t *slots; // a hash table of 1 + each cell's index
    int slot_bits;
};

static uint32_t *find_slot(const struct grid *grid, uint32_t key) {
    const uint32_t mask = (1U << grid->slot_bits) - 1;
    uint32_t at = key * 2654435761U >> (32 - grid->slot_bits);
    while (grid->slots[at] && grid->cells.items[grid->slots[at] - 1].key != key)
        at = (at + 1) & mask;
    return &grid->slots[at];
}

// Gives the key of a point's cell, and where in that cell it lies.
static uint32_t locate(const struct grid *grid, vec3s position, vec3s *within) {
    uint32_t key = 0;
    for (int axis = 0; axis < 3; axis++) {
        const float place = (position.raw[axis] - grid->origin.raw[axis]) * grid->scale;
        const uint32_t index = (uint32_t)glm_clamp(place, 0, MAX_CELLS_ACROSS);
        within->raw[axis] = place - (float)index;
        key |= (index + 1) << axis * KEY_BITS;
    }
    return key;
}

// Adds the moments of `from`, with its points moved by `shift`.
static void add_moments(struct moments *to, const struct moments *from, vec3s shift) {
    const vec3s sum = glms_vec3_muladds(shift, from->count, from->sum);
    to->count += from->count;
    to->sum = glms_vec3_add(to->sum, sum);
    for (int i = 0; i < 3; i++)
        for (int k = 0; k < 3; k++)
            to->products.raw[i][k] += from->products.raw[i][k] + shift.raw[i] * sum.raw[k] +
                                      from->sum.raw[i] * shift.raw[k];
}

static void grid_free(struct grid *grid) {
    array_free(&grid->cells);
    free(grid->slots);
}

// Fails, with nothing to free, as soon as the cells are too many for the points to fill.
static bool grid_build(struct grid *grid, const vec3s *points, size_t count, vec3s origin,
                       float scale) {
    const size_t max_cells = count / MIN_POINTS_PER_CELL;
    *grid = (struct grid){ origin, scale, .slot_bits = 1 };
    while ((size_t)1 << grid->slot_bits < 2 * max_cells)
        grid->slot_bits++;
    grid->slots = memory_zeroed((size_t)1 << grid->slot_bits, sizeof *grid->slots);
    for (size_t i = 0; i < count; i++) {
        vec3s within;
        const uint32_t key = locate(grid, points[i], &within);
        uint32_t *slot = find_slot(grid, key);
        if (!*slot && grid->cells.count == max_cells) {
            grid_free(grid);
            return false;
        }
        if (!*slot) {
            array_push(&grid->cells, (struct cell){ .key = key });
            *slot = (uint32_t)grid->cells.count;
        }
        add_moments(&grid->cells.items[*slot - 1].moments, &(struct moments){ .count = 1 }, within);
    }
    return true;
}

// The covariance's least eigenvector is the greatest of its adjugate, which squaring brings out.
static vec3s least_axis(const struct moments *moments) {
    mat3s covariance;
    const vec3s mean = glms_vec3_divs(moments->sum, moments->count);
    for (int i = 0; i < 3; i++) {
        covariance.col[i] = glms_vec3_muladds(
            mean, -mean.raw[i], glms_vec3_divs(moments->products.col[i], moments->count));
        covariance.raw[i][i] += 1e-4f; // so that a line or a lone point has an answer too
    }
    mat3s power;
    for (int i = 0; i < 3; i++)
        power.col[i] = glms_vec3_cross(covariance.col[(i + 1) % 3], covariance.col[(i + 2) % 3]);
    for (int step = 0; step < 3; step++) {
        power = glms_mat3_scale(power, 1 / glms_mat3_trace(power));
        power = glms_mat3_mul(power, power);
    }
    int longest = 0;
    for (int i = 1; i < 3; i++)
        longest = power.raw[i][i] > power.raw[longest][longest] ? i : longest;
    return unit_or_zero(power.col[longest]);
}

static vec3s fit_normal(const struct grid *grid, uint32_t key) {
    struct moments around = { 0 };
    for (int i = 0; i < 27; i++) {
        const int x = i % 3 - 1, y = i / 3 % 3 - 1, z = i / 9 - 1;
        const int step = x + y * (1 << KEY_BITS) + z * (1 << 2 * KEY_BITS);
        const uint32_t slot = *find_slot(grid, key + (uint32_t)step);
        if (slot)
            add_moments(&around, &grid->cells.items[slot - 1].moments,
                        (vec3s){ { (float)x, (float)y, (float)z } });
    }
    return least_axis(&around);
}

// Replaces each point with its normal.
static void estimate(vec3s *points, size_t count, struct bounds bounds) {
    const float side = glms_vec3_max(glms_vec3_sub(bounds.max, bounds.min));
    float scale = fminf(sqrtf((float)count), MAX_CELLS_ACROSS) / fmaxf(side, 1e-30f);
    struct grid grid;
    while (!grid_build(&grid, points, count, bounds.min, scale))
        scale *= 0.75f;
    array_each (cell, &grid.cells)
        cell->normal = fit_normal(&grid, cell->key);
    for (size_t i = 0; i < count; i++) {
        const uint32_t slot = *find_slot(&grid, locate(&grid, points[i], &(vec3s){ 0 }));
        points[i] = grid.cells.items[slot - 1].normal;
    }
    grid_free(&grid);
}

void mesh_fill_point_normals(struct mesh *mesh) {
    ARRAY(uint32_t) vertices = { 0 };
    ARRAY(vec3s) points = { 0 };
    for (size_t p = 0; p < mesh_part_count(mesh); p++) {
        const struct mesh_part part = mesh_part_at(mesh, p);
        for (size_t i = 0; part.primitive == PRIMITIVE_POINTS && i < part.index_count; i++) {
            const uint32_t vertex = mesh->indices.items[part.first_index + i];
            if (!mesh->normals.count || glms_vec3_eq(mesh->normals.items[vertex], 0)) {
                array_push(&vertices, vertex);
                array_push(&points, mesh->positions.items[vertex]);
            }
        }
    }
    if (points.count >= MIN_POINTS) {
        estimate(points.items, points.count, mesh_bounds(mesh));
        while (mesh->normals.count < mesh->positions.count)
            array_push(&mesh->normals, glms_vec3_zero());
        for (size_t i = 0; i < points.count; i++)
            mesh->normals.items[vertices.items[i]] = points.items[i];
    }
    array_free(&vertices);
    array_free(&points);
}
