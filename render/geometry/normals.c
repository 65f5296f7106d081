#include "render/geometry/normals.h"

#include <string.h>

#include <cglm/struct/vec3.h>

enum { MAX_SMOOTHING_GROUPS = 16 }; // searched around one vertex

static const float SHARP_COSINE = 0.85f; // faces that meet at over 32 degrees form a sharp edge

// These are doubles, since the square of a small or large triangle's area does not fit in a float.
struct triangle_measures {
    double cross[3];
    double area;          // the length of `cross`
    double sides_squared; // of |b - a| times |c - a|
};

static double length_squared(const double v[3]) {
    return v[0] * v[0] + v[1] * v[1] + v[2] * v[2];
}

static inline struct triangle_measures measure_triangle(vec3s a, vec3s b, vec3s c) {
    const double u[3] = { (double)b.x - a.x, (double)b.y - a.y, (double)b.z - a.z };
    const double v[3] = { (double)c.x - a.x, (double)c.y - a.y, (double)c.z - a.z };
    struct triangle_measures face = {
        .cross = { u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0] }
    };
    face.area = sqrt(length_squared(face.cross));
    face.sides_squared = length_squared(u) * length_squared(v);
    return face;
}

static vec3s face_normal(const struct triangle_measures *face, double length) {
    if (!(face->area > 0))
        return glms_vec3_zero();
    const double scale = length / face->area;
    return (vec3s){ { (float)(face->cross[0] * scale), (float)(face->cross[1] * scale),
                      (float)(face->cross[2] * scale) } };
}

vec3s unit_or_zero(vec3s vector) {
    const float scale = 1 / glms_vec3_norm(vector);
    return isnormal(scale) ? glms_vec3_scale(vector, scale) : glms_vec3_zero();
}

vec3s triangle_normal(const vec3s corners[3]) {
    const struct triangle_measures face = measure_triangle(corners[0], corners[1], corners[2]);
    return face_normal(&face, 1);
}

struct grid_cell {
    double at[3];
};

static struct grid_cell cell_of(vec3s position, double scale) {
    // Adding zero turns -0 into 0, so that equal cells have equal bytes.
    return (struct grid_cell){ { rint(position.x * scale) + 0.0, rint(position.y * scale) + 0.0,
                                 rint(position.z * scale) + 0.0 } };
}

static size_t cell_hash(struct grid_cell cell) {
    uint64_t words[3], hash = 0;
    memcpy(words, cell.at, sizeof words);
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        hash = (hash ^ words[i] ^ words[i] >> 32) * 0x9e3779b97f4a7c15;
        hash ^= hash >> 32;
    }
    return (size_t)hash;
}

static bool cells_equal(struct grid_cell a, struct grid_cell b) {
    return a.at[0] == b.at[0] && a.at[1] == b.at[1] && a.at[2] == b.at[2];
}

// Maps each vertex to the first with the same position to `decimals` places. The caller frees it.
static uint32_t *find_welds(const struct mesh *mesh, int decimals) {
    const vec3s *positions = mesh->positions.items;
    const size_t slot_count = 2 * mesh->positions.count + 1;
    const double scale = pow(10, decimals);
    uint32_t *slots = memory_zeroed(slot_count, sizeof *slots); // a vertex's number plus one
    uint32_t *welds = memory_zeroed(mesh->positions.count, sizeof *welds);
    for (uint32_t i = 0; i < mesh->positions.count; i++) {
        const struct grid_cell cell = cell_of(positions[i], scale);
        size_t slot = cell_hash(cell) % slot_count;
        while (slots[slot] && !cells_equal(cell, cell_of(positions[slots[slot] - 1], scale)))
            slot = (slot + 1) % slot_count;
        if (!slots[slot])
            slots[slot] = i + 1;
        welds[i] = slots[slot] - 1;
    }
    free(slots);
    return welds;
}

static void add_face_normals(struct mesh *mesh, struct mesh_part part, const uint32_t *welds) {
    const vec3s *positions = mesh->positions.items;
    for (size_t i = 0; i + 2 < part.index_count; i += 3) {
        const uint32_t *corners = mesh->indices.items + part.first_index + i;
        const struct triangle_measures face =
            measure_triangle(positions[corners[0]], positions[corners[1]], positions[corners[2]]);
        const float sine = (float)(face.area / sqrt(face.sides_squared));
        const vec3s normal = face_normal(&face, asinf(fminf(sine, 1)));
        for (int k = 0; k < 3; k++) {
            vec3s *sum = &mesh->normals.items[welds ? welds[corners[k]] : corners[k]];
            *sum = glms_vec3_add(*sum, normal);
        }
    }
}

void mesh_compute_normals(struct mesh *mesh, bool smooth, int decimals) {
    const size_t count = mesh->positions.count;
    uint32_t *welds = smooth ? find_welds(mesh, decimals) : NULL;
    mesh->normals.count = 0;
    vec3s *normals = memset(array_extend(&mesh->normals, count), 0, count * sizeof *normals);
    for (size_t i = 0; i < mesh_part_count(mesh); i++)
        if (mesh_part_at(mesh, i).primitive == PRIMITIVE_TRIANGLES)
            add_face_normals(mesh, mesh_part_at(mesh, i), welds);
    for (size_t i = 0; i < count; i++)
        normals[i] = unit_or_zero(normals[welds ? welds[i] : i]);
    free(welds);
}

static bool is_zero(vec3s normal) {
    return normal.x == 0 && normal.y == 0 && normal.z == 0;
}

// Pads the normals with zeros to the number of positions, and tells whether any is zero.
static bool pad_normals(struct mesh *mesh) {
    const size_t missing = mesh->positions.count - mesh->normals.count;
    memset(array_extend(&mesh->normals, missing), 0, missing * sizeof(vec3s));
    array_each (normal, &mesh->normals)
        if (is_zero(*normal))
            return true;
    return false;
}

void mesh_fill_normals(struct mesh *mesh) {
    if (!pad_normals(mesh))
        return;
    vec3s *given = memory_copy(mesh->normals.items, mesh->normals.count * sizeof *given);
    mesh_compute_normals(mesh, false, 0);
    for (size_t i = 0; i < mesh->normals.count; i++)
        if (!is_zero(given[i]))
            mesh->normals.items[i] = given[i];
    free(given);
}

// The faces around a vertex with no sharp edge between them. They share one copy of the vertex.
struct smoothing_group {
    vec3s first;   // the normal of its first face; zero until there is one
    uint32_t next; // another copy of the vertex, or 0
    bool is_given; // the vertex came with a normal
};

struct smoothing_groups {
    ARRAY(struct smoothing_group) of_vertex;
};

// Finds or adds the copy of `vertex` for a face with that normal.
static uint32_t find_group(struct mesh *mesh, struct smoothing_groups *groups, uint32_t vertex,
                           vec3s normal) {
    struct smoothing_group *all = groups->of_vertex.items;
    if (is_zero(all[vertex].first))
        all[vertex].first = normal;
    uint32_t copy = vertex;
    for (int i = 0; i < MAX_SMOOTHING_GROUPS && (i == 0 || copy); i++, copy = all[copy].next)
        if (glms_vec3_dot(all[copy].first, normal) > SHARP_COSINE)
            return copy;
    copy = mesh_copy_vertex(mesh, vertex);
    mesh->normals.items[copy] = glms_vec3_zero();
    const struct smoothing_group added = { .first = normal, .next = all[vertex].next };
    all[vertex].next = copy;
    array_push(&groups->of_vertex, added);
    return copy;
}

static void add_to_groups(struct mesh *mesh, struct smoothing_groups *groups, uint32_t corners[3]) {
    const vec3s at[3] = { mesh->positions.items[corners[0]], mesh->positions.items[corners[1]],
                          mesh->positions.items[corners[2]] };
    const vec3s normal = triangle_normal(at);
    if (is_zero(normal))
        return;
    vec3s sides[3];
    for (int k = 0; k < 3; k++)
        sides[k] = unit_or_zero(glms_vec3_sub(at[(k + 1) % 3], at[k]));
    for (int k = 0; k < 3; k++) {
        if (groups->of_vertex.items[corners[k]].is_given)
            continue;
        // Weighting by angle makes the result the same however a face was cut into triangles.
        const float angle = acosf(glm_clamp(-glms_vec3_dot(sides[k], sides[(k + 2) % 3]), -1, 1));
        corners[k] = find_group(mesh, groups, corners[k], normal);
        vec3s *sum = &mesh->normals.items[corners[k]];
        *sum = glms_vec3_add(*sum, glms_vec3_scale(normal, angle + FLT_EPSILON));
    }
}

void mesh_fill_creased_normals(struct mesh *mesh) {
    if (!pad_normals(mesh))
        return;
    struct smoothing_groups groups = { 0 };
    array_reserve(&groups.of_vertex, mesh->normals.count);
    array_each (normal, &mesh->normals)
        array_push(&groups.of_vertex, (struct smoothing_group){ .is_given = !is_zero(*normal) });
    for (size_t p = 0; p < mesh_part_count(mesh); p++) {
        const struct mesh_part part = mesh_part_at(mesh, p);
        for (size_t i = 0; part.primitive == PRIMITIVE_TRIANGLES && i < part.index_count; i += 3)
            add_to_groups(mesh, &groups, mesh->indices.items + part.first_index + i);
    }
    array_each (normal, &mesh->normals)
        *normal = unit_or_zero(*normal);
    array_free(&groups.of_vertex);
}
