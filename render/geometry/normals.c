#include "render/geometry/normals.h"

#include <string.h>

#include <cglm/struct/vec3.h>

// In doubles, since the square of a small or large triangle's area does not fit in a float.
struct face {
    double cross[3];
    double area;  // the length of `cross`
    double sides; // |b - a| times |c - a|
};

static double length_squared(const double v[3]) {
    return v[0] * v[0] + v[1] * v[1] + v[2] * v[2];
}

static struct face face_of(vec3s a, vec3s b, vec3s c) {
    const double u[3] = { (double)b.x - a.x, (double)b.y - a.y, (double)b.z - a.z };
    const double v[3] = { (double)c.x - a.x, (double)c.y - a.y, (double)c.z - a.z };
    struct face face = { .cross = { u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2],
                                    u[0] * v[1] - u[1] * v[0] } };
    face.area = sqrt(length_squared(face.cross));
    face.sides = sqrt(length_squared(u) * length_squared(v));
    return face;
}

static vec3s face_normal(const struct face *face, double length) {
    if (!(face->area > 0))
        return glms_vec3_zero();
    const double scale = length / face->area;
    return (vec3s){ { (float)(face->cross[0] * scale), (float)(face->cross[1] * scale),
                      (float)(face->cross[2] * scale) } };
}

vec3s triangle_normal(vec3s a, vec3s b, vec3s c) {
    const struct face face = face_of(a, b, c);
    return face_normal(&face, 1);
}

struct cell {
    double at[3];
};

static struct cell cell_of(vec3s position, double scale) {
    // Adding zero turns -0 into 0, so that equal cells have equal bytes.
    return (struct cell){ { rint(position.x * scale) + 0.0, rint(position.y * scale) + 0.0,
                            rint(position.z * scale) + 0.0 } };
}

static size_t cell_hash(struct cell cell) {
    uint64_t words[3], hash = 0;
    memcpy(words, cell.at, sizeof words);
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        hash = (hash ^ words[i] ^ words[i] >> 32) * 0x9e3779b97f4a7c15;
        hash ^= hash >> 32;
    }
    return (size_t)hash;
}

static bool cells_equal(struct cell a, struct cell b) {
    return a.at[0] == b.at[0] && a.at[1] == b.at[1] && a.at[2] == b.at[2];
}

// For each vertex, the first that equals it to `decimals` places. The caller frees the result.
static uint32_t *find_twins(const struct mesh *mesh, int decimals) {
    const vec3s *positions = mesh->positions.items;
    const size_t slot_count = 2 * mesh->positions.count + 1;
    const double scale = pow(10, decimals);
    uint32_t *slots = memory_zeroed(slot_count, sizeof *slots); // a vertex's number plus one
    uint32_t *twins = memory_zeroed(mesh->positions.count, sizeof *twins);
    for (uint32_t i = 0; i < mesh->positions.count; i++) {
        const struct cell cell = cell_of(positions[i], scale);
        size_t slot = cell_hash(cell) % slot_count;
        while (slots[slot] && !cells_equal(cell, cell_of(positions[slots[slot] - 1], scale)))
            slot = (slot + 1) % slot_count;
        if (!slots[slot])
            slots[slot] = i + 1;
        twins[i] = slots[slot] - 1;
    }
    free(slots);
    return twins;
}

static void add_face_normals(struct mesh *mesh, struct mesh_part part, const uint32_t *twins) {
    const vec3s *positions = mesh->positions.items;
    for (size_t i = 0; i + 2 < part.index_count; i += 3) {
        const uint32_t *corners = mesh->indices.items + part.first_index + i;
        const struct face face =
            face_of(positions[corners[0]], positions[corners[1]], positions[corners[2]]);
        const vec3s normal = face_normal(&face, asinf(fminf((float)(face.area / face.sides), 1)));
        for (int k = 0; k < 3; k++) {
            vec3s *sum = &mesh->normals.items[twins ? twins[corners[k]] : corners[k]];
            *sum = glms_vec3_add(*sum, normal);
        }
    }
}

void mesh_compute_normals(struct mesh *mesh, bool smooth, int decimals) {
    const size_t count = mesh->positions.count;
    uint32_t *twins = smooth ? find_twins(mesh, decimals) : NULL;
    mesh->normals.count = 0;
    vec3s *normals = memset(array_extend(&mesh->normals, count), 0, count * sizeof *normals);
    for (size_t i = 0; i < mesh_part_count(mesh); i++)
        if (mesh_part_at(mesh, i).primitive == PRIMITIVE_TRIANGLES)
            add_face_normals(mesh, mesh_part_at(mesh, i), twins);
    for (size_t i = 0; i < count; i++)
        normals[i] = glms_vec3_normalize(normals[twins ? twins[i] : i]);
    free(twins);
}
