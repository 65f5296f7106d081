#include "render/geometry/solid.h"

#include <cglm/struct/vec3.h>

static const double TURN = 2 * M_PI;
static const vec3s FACING = { .z = 1 };

static vec3s point(double x, double y, double z) {
    return (vec3s){ { (float)x, (float)y, (float)z } };
}

static uint32_t add_vertex(struct mesh *mesh, vec3s position, vec3s normal, double u, double v) {
    array_push(&mesh->positions, position);
    array_push(&mesh->normals, normal);
    array_push(&mesh->uvs, (vec2s){ { (float)u, (float)v } });
    return (uint32_t)mesh->positions.count - 1;
}

enum diagonal { RISING, FALLING }; // b to d, or a to c, with a b above d c

// Fills the cells of the grid of vertices that starts at `first`.
static void add_cells(struct mesh *mesh, uint32_t first, int columns, int rows,
                      enum diagonal diagonal) {
    const uint32_t stride = (uint32_t)columns + 1;
    for (uint32_t row = 0; row < (uint32_t)rows; row++) {
        for (uint32_t column = 0; column < (uint32_t)columns; column++) {
            const uint32_t a = first + row * stride + column, b = a + 1, d = a + stride, c = d + 1;
            mesh_add_triangle(mesh, a, b, diagonal == RISING ? d : c);
            if (diagonal == RISING)
                mesh_add_triangle(mesh, d, b, c);
            else
                mesh_add_triangle(mesh, a, c, d);
        }
    }
}

// Adds the edges around a grid. Along side i, the index changes `steps[i]` times by `strides[i]`.
static void outline_grid(struct mesh *mesh, const int steps[2], const int strides[2]) {
    int at = 0;
    for (int side = 0; side < 4; side++) {
        const int stride = side < 2 ? strides[side] : -strides[side - 2];
        for (int step = 0; step < steps[side % 2]; step++, at += stride)
            mesh_add_edge(mesh, (uint32_t)at, (uint32_t)(at + stride));
    }
}

static void add_surface_vertex(struct mesh *mesh, const struct solid *solid, double u, double v) {
    const double around = TURN * u;
    if (solid->kind == SOLID_SPHERE) {
        const double up = M_PI * (v - 0.5);
        const vec3s normal = point(cos(up) * sin(around), sin(up), cos(up) * cos(around));
        add_vertex(mesh, normal, normal, u, v);
    } else if (solid->kind == SOLID_TORUS) {
        const double tube = TURN * v, radius = 1 + solid->tube * cos(tube);
        add_vertex(mesh, point(radius * cos(around), radius * sin(around), solid->tube * sin(tube)),
                   point(cos(tube) * cos(around), cos(tube) * sin(around), sin(tube)), u, v);
    } else {
        const double origin = solid->kind == SOLID_PLANE ? 0.5 : 0;
        add_vertex(mesh, point(u - origin, v - origin, 0), FACING, u, v);
    }
}

static void build_surface(struct mesh *mesh, const struct solid *solid) {
    for (int row = 0; row <= solid->detail_y; row++)
        for (int column = 0; column <= solid->detail_x; column++)
            add_surface_vertex(mesh, solid, (double)column / solid->detail_x,
                               (double)row / solid->detail_y);
    add_cells(mesh, 0, solid->detail_x, solid->detail_y, RISING);
}

// Corners are numbered x + 2y + 4z, where each coordinate is 0 or 1.
static void build_box(struct mesh *mesh) {
    static const int faces[6][4] = { { 0, 4, 2, 6 }, { 1, 3, 5, 7 }, { 0, 1, 4, 5 },
                                     { 2, 6, 3, 7 }, { 0, 2, 1, 3 }, { 4, 5, 6, 7 } };
    for (int face = 0; face < 6; face++) {
        vec3s normal = { 0 };
        normal.raw[face / 2] = face % 2 ? 1 : -1;
        for (int i = 0; i < 4; i++) {
            const int corner = faces[face][i];
            add_vertex(mesh,
                       point((corner & 1) - 0.5, (corner >> 1 & 1) - 0.5, (corner >> 2) - 0.5),
                       normal, i & 1, i >> 1);
        }
        add_cells(mesh, (uint32_t)face * 4, 1, 1, RISING);
    }
}

// Adds each of the twelve edges once. Those of one face share vertices, so that they are joined.
static void outline_box(struct mesh *mesh) {
    static const struct edge edges[] = { { 0, 1 },   { 1, 3 },   { 3, 2 },   { 6, 7 },
                                         { 8, 9 },   { 9, 11 },  { 14, 15 }, { 16, 17 },
                                         { 17, 19 }, { 19, 18 }, { 20, 21 }, { 22, 23 } };
    for (size_t i = 0; i < COUNT_OF(edges); i++)
        array_push(&mesh->edges, edges[i]);
}

struct vertex_ring {
    int sides;
    double radius, v;
    double normal_out, normal_y;
};

static uint32_t add_ring(struct mesh *mesh, const struct vertex_ring *ring) {
    const uint32_t first = (uint32_t)mesh->positions.count;
    for (int i = 0; i <= ring->sides; i++) {
        const double u = (double)i / ring->sides, x = sin(TURN * u), z = cos(TURN * u);
        add_vertex(mesh, point(ring->radius * x, ring->v - 0.5, ring->radius * z),
                   point(ring->normal_out * x, ring->normal_y, ring->normal_out * z), u, ring->v);
    }
    return first;
}

static void add_end_cap(struct mesh *mesh, int sides, bool is_top) {
    struct vertex_ring ring = { .sides = sides, .v = is_top, .normal_y = is_top ? 1 : -1 };
    const uint32_t center = add_ring(mesh, &ring);
    ring.radius = 1;
    const uint32_t rim = add_ring(mesh, &ring);
    for (uint32_t i = 0; i < (uint32_t)sides; i++) {
        if (is_top)
            mesh_add_triangle(mesh, rim + i, rim + i + 1, center);
        else
            mesh_add_triangle(mesh, center + i, rim + i + 1, rim + i);
    }
}

static void build_cylinder(struct mesh *mesh, const struct solid *solid) {
    const bool is_cone = solid->kind == SOLID_CONE;
    const int sides = solid->detail_x < 3 ? 2 : solid->detail_x - 1; // the seam counts twice
    if (!solid->lacks_bottom)
        add_end_cap(mesh, sides, false);
    const uint32_t first = (uint32_t)mesh->positions.count;
    for (int row = 0; row <= solid->detail_y; row++) {
        const double v = (double)row / solid->detail_y;
        add_ring(mesh, is_cone ? &(struct vertex_ring){ sides, 1 - v, v, M_SQRT1_2, M_SQRT1_2 }
                               : &(struct vertex_ring){ sides, 1, v, 1, 0 });
    }
    add_cells(mesh, first, sides, solid->detail_y, FALLING);
    if (!is_cone && !solid->lacks_top)
        add_end_cap(mesh, sides, true);
    mesh->is_closed = sides > 2 && !solid->lacks_bottom && (is_cone || !solid->lacks_top);
}

static void build_triangle(struct mesh *mesh) {
    add_vertex(mesh, point(0, 0, 0), FACING, 0, 0);
    add_vertex(mesh, point(1, 0, 0), FACING, 1, 0);
    add_vertex(mesh, point(0, 1, 0), FACING, 1, 1);
    mesh_add_triangle(mesh, 0, 1, 2);
}

static bool is_stroked(const struct solid *solid) {
    const int max_x = solid->kind == SOLID_PLANE ? 1 : solid->kind == SOLID_BOX ? 4 : 24;
    const int max_y = max_x < 24 || solid->kind == SOLID_SPHERE ? max_x : 16;
    return solid->detail_x <= max_x && solid->detail_y <= max_y;
}

void solid_build(struct mesh *mesh, const struct solid *solid) {
    const int columns = solid->detail_x, rows = solid->detail_y;
    switch (solid->kind) {
    case SOLID_ELLIPSE:
        sector_build(mesh, &(struct sector){ .stop = (float)TURN, .steps = columns });
        return;
    case SOLID_RECT:
        build_surface(mesh, solid);
        outline_grid(mesh, (int[]){ columns, rows }, (int[]){ 1, columns + 1 });
        return;
    case SOLID_BOX:
        build_box(mesh);
        mesh->is_closed = true;
        if (is_stroked(solid))
            outline_box(mesh);
        return;
    case SOLID_TRIANGLE: build_triangle(mesh); break;
    case SOLID_CYLINDER:
    case SOLID_CONE: build_cylinder(mesh, solid); break;
    case SOLID_PLANE:
    case SOLID_SPHERE:
    case SOLID_TORUS:
        build_surface(mesh, solid);
        mesh->is_closed = solid->kind != SOLID_PLANE && columns > 2 && rows > 2;
        break;
    }
    if (is_stroked(solid))
        mesh_outline_triangles(mesh);
}

void sector_build(struct mesh *mesh, const struct sector *sector) {
    if (sector->has_center)
        add_vertex(mesh, point(0.5, 0.5, 0), FACING, 0.5, 0.5);
    for (int step = 0; step <= sector->steps; step++) {
        const double angle =
            sector->start + (sector->stop - sector->start) * (double)step / sector->steps;
        const double x = (1 + cos(angle)) / 2, y = (1 + sin(angle)) / 2;
        add_vertex(mesh, point(x, y, 0), FACING, x, y);
    }
    const uint32_t last = (uint32_t)mesh->positions.count - 1;
    for (uint32_t i = 1; i < last; i++)
        mesh_add_triangle(mesh, 0, i, i + 1);
    for (uint32_t i = sector->has_center && !sector->is_closed; i < last; i++)
        mesh_add_edge(mesh, i, i + 1);
    if (sector->is_closed)
        mesh_add_edge(mesh, last, 0);
}

void quad_build(struct mesh *mesh, const vec3s corners[4], int columns, int rows) {
    for (int row = 0; row <= rows; row++) {
        const float v = (float)row / (float)rows;
        const vec3s left = glms_vec3_lerp(corners[0], corners[3], v);
        const vec3s right = glms_vec3_lerp(corners[1], corners[2], v);
        for (int column = 0; column <= columns; column++) {
            const float u = (float)column / (float)columns;
            add_vertex(mesh, glms_vec3_lerp(left, right, u), FACING, u, v);
        }
    }
    add_cells(mesh, 0, columns, rows, FALLING);
    mesh_compute_normals(mesh, false, 0);
    outline_grid(mesh, (int[]){ rows, columns }, (int[]){ columns + 1, 1 });
}
