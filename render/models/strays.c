#include "render/models/strays.h"

#include <math.h>
#include <string.h>

#include <cglm/struct/vec3.h>

enum {
    MAX_SAMPLES = 1024,
    MIN_SHRINKING = 12,  // a model that keeps a twelfth of the picture can still be made out
    MIN_GAP = 3,         // from the core to the nearest stray, as a factor of the core's radius
    MAX_LARGE_STRAYS = 4 // more triangles than this, if they show, are part of the model
};

// Triangles that cover less of the square on the model's longest side hardly show.
static const double MIN_VISIBLE_AREA = 0.01;

static int compare_floats(const void *first, const void *second) {
    const float a = *(const float *)first, b = *(const float *)second;
    return (a > b) - (a < b);
}

static float distance(vec3s center, vec3s position) {
    return glms_vec3_max(glms_vec3_abs(glms_vec3_sub(position, center)));
}

static bool is_stray(const struct mesh *mesh, struct core core, uint32_t vertex) {
    return distance(core.center, mesh->positions.items[vertex]) > core.radius;
}

// The cube around the median of a sample of the corners that holds three quarters of them.
static struct core sample_core(const struct mesh *mesh) {
    const size_t total = mesh->indices.count, count = total < MAX_SAMPLES ? total : MAX_SAMPLES;
    vec3s samples[MAX_SAMPLES];
    float values[MAX_SAMPLES];
    for (size_t i = 0; i < count; i++)
        samples[i] = mesh->positions.items[mesh->indices.items[i * total / count]];
    struct core core;
    for (int axis = 0; axis < 3; axis++) {
        for (size_t i = 0; i < count; i++)
            values[i] = samples[i].raw[axis];
        qsort(values, count, sizeof *values, compare_floats);
        core.center.raw[axis] = values[count / 2];
    }
    for (size_t i = 0; i < count; i++)
        values[i] = distance(core.center, samples[i]);
    qsort(values, count, sizeof *values, compare_floats);
    core.radius = values[count * 3 / 4];
    return core;
}

// Takes in the vertices nearby until there is a gap. False if the core gets too large to matter.
static bool grow_to_gap(const struct mesh *mesh, struct core *core, float side) {
    while (2 * core->radius * MIN_SHRINKING < side) {
        float radius = core->radius;
        array_each (position, &mesh->positions) {
            const float own = distance(core->center, *position);
            if (own > radius && own <= core->radius * MIN_GAP)
                radius = own;
        }
        if (radius == core->radius)
            return true;
        core->radius = radius;
    }
    return false;
}

static size_t corner_count(enum primitive primitive) {
    return primitive == PRIMITIVE_POINTS ? 1 : primitive == PRIMITIVE_LINES ? 2 : 3;
}

static bool has_stray(const struct mesh *mesh, struct core core, const uint32_t *corners,
                      size_t count) {
    for (size_t i = 0; i < count; i++)
        if (is_stray(mesh, core, corners[i]))
            return true;
    return false;
}

// A coarse body with one fine detail, such as a wall with a door handle, has no strays.
static bool is_body_outside(const struct mesh *mesh, struct core core, float side) {
    size_t count = 0;
    double area = 0;
    for (size_t p = 0; p < mesh_part_count(mesh); p++) {
        const struct mesh_part part = mesh_part_at(mesh, p);
        for (size_t i = 0; part.primitive == PRIMITIVE_TRIANGLES && i + 3 <= part.index_count;
             i += 3) {
            const uint32_t *corners = mesh->indices.items + part.first_index + i;
            if (!has_stray(mesh, core, corners, 3))
                continue;
            const vec3s *at = mesh->positions.items;
            const vec3s ab = glms_vec3_divs(glms_vec3_sub(at[corners[1]], at[corners[0]]), side);
            const vec3s ac = glms_vec3_divs(glms_vec3_sub(at[corners[2]], at[corners[0]]), side);
            area += glms_vec3_norm(glms_vec3_cross(ab, ac)) / 2;
            count++;
        }
    }
    return count > MAX_LARGE_STRAYS && area >= MIN_VISIBLE_AREA;
}

bool strays_find(const struct mesh *mesh, struct bounds bounds, struct core *core) {
    const float side = glms_vec3_max(glms_vec3_sub(bounds.max, bounds.min));
    *core = sample_core(mesh);
    return grow_to_gap(mesh, core, side) && !is_body_outside(mesh, *core, side);
}

size_t strays_remove(struct mesh *mesh, struct core core) {
    uint32_t *kept = memory_zeroed(mesh->indices.count, sizeof *kept);
    size_t kept_count = 0, removed = 0;
    for (size_t p = 0; p < mesh_part_count(mesh); p++) {
        const struct mesh_part part = mesh_part_at(mesh, p);
        const size_t first = kept_count, count = corner_count(part.primitive);
        for (size_t i = 0; i + count <= part.index_count; i += count) {
            const uint32_t *corners = mesh->indices.items + part.first_index + i;
            if (has_stray(mesh, core, corners, count)) {
                removed++;
                continue;
            }
            memcpy(kept + kept_count, corners, count * sizeof *kept);
            kept_count += count;
        }
        if (mesh->parts.count) {
            mesh->parts.items[p].first_index = first;
            mesh->parts.items[p].index_count = kept_count - first;
        }
    }
    memcpy(mesh->indices.items, kept, kept_count * sizeof *kept);
    mesh->indices.count = kept_count;
    free(kept);
    for (uint32_t i = 0; i < mesh->positions.count; i++)
        if (is_stray(mesh, core, i))
            mesh->positions.items[i] = core.center;
    return removed;
}
