// A tessellation covers its polygon exactly once, and winds as the polygon does.
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>
#undef fail

#include "render/geometry/tessellate.h"

struct shape {
    struct mesh mesh;
    ARRAY(uint32_t) corners;
    ARRAY(size_t) ends;
    struct error error;
};

static void add_corner(struct shape *shape, double x, double y) {
    array_push(&shape->corners, (uint32_t)shape->mesh.positions.count);
    array_push(&shape->mesh.positions, (vec3s){ { (float)x, (float)y, 0 } });
}

static void end_contour(struct shape *shape) {
    array_push(&shape->ends, shape->corners.count);
}

// A negative `turn` runs the other way round.
static void add_ragged_ring(struct shape *shape, int count, double inner, double outer, double turn,
                            unsigned short seed[3]) {
    for (int i = 0; i < count; i++) {
        const double radius = inner + (outer - inner) * erand48(seed);
        const double angle = turn * 2 * M_PI * i / count;
        add_corner(shape, radius * cos(angle), radius * sin(angle));
    }
    end_contour(shape);
}

static bool fill(struct shape *shape) {
    const struct polygon polygon = { shape->corners.items, shape->ends.items, shape->ends.count };
    return tessellate(&shape->mesh, &polygon, &shape->error);
}

static void shape_free(struct shape *shape) {
    mesh_free(&shape->mesh);
    array_free(&shape->corners);
    array_free(&shape->ends);
}

static double area_of(vec3s a, vec3s b, vec3s c) {
    return (((double)b.x - a.x) * ((double)c.y - a.y) - ((double)b.y - a.y) * ((double)c.x - a.x)) /
           2;
}

static vec3s corner_of(const struct shape *shape, size_t index) {
    return shape->mesh.positions.items[shape->mesh.indices.items[index]];
}

static vec3s next_corner(const struct shape *shape, size_t corner) {
    size_t begin = 0, contour = 0;
    while (shape->ends.items[contour] <= corner)
        begin = shape->ends.items[contour++];
    return shape->mesh.positions
        .items[corner + 1 < shape->ends.items[contour] ? corner + 1 : begin];
}

static void assert_area_and_winding_kept(struct shape *shape) {
    double wanted = 0, total = 0, unsigned_total = 0;
    for (size_t i = 0; i < shape->corners.count; i++)
        wanted += area_of((vec3s){ 0 }, shape->mesh.positions.items[i], next_corner(shape, i));
    assert_true(fill(shape));
    for (size_t i = 0; i < shape->mesh.indices.count; i += 3) {
        const double area =
            area_of(corner_of(shape, i), corner_of(shape, i + 1), corner_of(shape, i + 2));
        total += area;
        unsigned_total += fabs(area);
    }
    assert_true(fabs(total - wanted) <= 1e-6 * fabs(wanted));
    assert_true(fabs(unsigned_total - fabs(wanted)) <= 1e-6 * fabs(wanted));
    shape_free(shape);
}

static void area_equals_the_polygons(void **state) {
    (void)state;
    unsigned short seed[3] = { 1 };
    for (int round = 0; round < 400; round++) {
        struct shape shape = { 0 };
        const double turn = round % 2 ? 1 : -1;
        const int count = 8 + (int)(nrand48(seed) % (round % 5 ? 30 : 2000));
        add_ragged_ring(&shape, count, round % 7 ? 50 : 100, 100, turn, seed);
        if (round % 3 == 0)
            add_ragged_ring(&shape, count, 10, 40, -turn, seed);
        assert_area_and_winding_kept(&shape);
    }
}

static void large_outlines_keep_their_area(void **state) {
    (void)state;
    enum { COUNT = 100000 };
    unsigned short seed[3] = { 2 };
    struct shape star = { 0 }, circle = { 0 }, bars = { 0 };
    add_ragged_ring(&star, COUNT, 20, 100, 1, seed);
    assert_area_and_winding_kept(&star);
    add_ragged_ring(&circle, COUNT, 100, 100, -1, seed);
    assert_area_and_winding_kept(&circle);
    add_corner(&bars, 0, 0);
    for (int i = 0; i < COUNT; i += 2) {
        const double length = (double)(1 + nrand48(seed) % 4);
        add_corner(&bars, length, i);
        add_corner(&bars, length, i + 2);
    }
    add_corner(&bars, 0, COUNT);
    end_contour(&bars);
    assert_area_and_winding_kept(&bars);
}

static int winding_at(const struct shape *shape, vec3s point) {
    int winding = 0;
    for (size_t i = 0; i < shape->corners.count; i++) {
        const vec3s a = shape->mesh.positions.items[i], b = next_corner(shape, i);
        if ((a.y <= point.y) != (b.y <= point.y) && (area_of(a, b, point) > 0) == (b.y > a.y))
            winding += b.y > a.y ? 1 : -1;
    }
    return winding;
}

static int triangles_over(const struct shape *shape, vec3s point) {
    int count = 0;
    for (size_t i = 0; i < shape->mesh.indices.count; i += 3) {
        const vec3s a = corner_of(shape, i), b = corner_of(shape, i + 1);
        const vec3s c = corner_of(shape, i + 2);
        const double first = area_of(a, b, point);
        count += first * area_of(b, c, point) > 0 && first * area_of(c, a, point) > 0;
    }
    return count;
}

static void crossing_outlines_follow_the_nonzero_rule(void **state) {
    (void)state;
    unsigned short seed[3] = { 3 };
    for (int round = 0; round < 200; round++) {
        struct shape shape = { 0 };
        if (round % 10 == 0) {
            add_ragged_ring(&shape, 400, 70, 100, 1, seed);
            add_ragged_ring(&shape, 300, 30, round % 20 ? 60 : 72, round % 30 ? 1 : -1, seed);
        } else if (round % 20 == 2) {
            for (int i = 0; i < 1500; i++) // a spirograph
                add_corner(&shape, 60 * cos(i * M_PI / 750) + 40 * cos(i * round * M_PI / 1500),
                           60 * sin(i * M_PI / 750) + 40 * sin(i * round * M_PI / 1500));
            end_contour(&shape);
        } else if (round % 10 == 1) {
            add_ragged_ring(&shape, 5 + round / 10 * 2, 100, 100, 2, seed); // turns one way only
        } else {
            for (int i = 0; i < 4 + round % 17; i++) // on a grid, so that much coincides
                add_corner(&shape, 40 * (double)(nrand48(seed) % 6) - 100,
                           40 * (double)(nrand48(seed) % 6) - 100);
            end_contour(&shape);
        }
        assert_true(fill(&shape));
        for (int i = 0; i < 100; i++) {
            const vec3s point = { { (float)(200 * erand48(seed) - 100),
                                    (float)(200 * erand48(seed) - 100) } };
            assert_int_equal(triangles_over(&shape, point), winding_at(&shape, point) != 0);
        }
        shape_free(&shape);
    }
}

static bool has_triangle(const struct mesh *mesh, const uint32_t corners[3]) {
    for (size_t i = 0; i < mesh->indices.count; i++) {
        const uint32_t *triangle = mesh->indices.items + i / 3 * 3;
        if (triangle[i % 3] == corners[0] && triangle[(i + 1) % 3] == corners[1] &&
            triangle[(i + 2) % 3] == corners[2])
            return true;
    }
    return false;
}

static void the_convex_short_cut_has_glus_diagonals(void **state) {
    (void)state;
    unsigned short seed[3] = { 4 };
    for (int round = 0; round < 60; round++) {
        struct shape shape = { 0 };
        const int count = 4 + round % 9;
        for (int i = 0; i < count; i++) {
            const double angle = (round % 2 ? 2 : -2) * M_PI * (i + erand48(seed)) / count;
            add_corner(&shape, cos(angle), sin(angle));
        }
        end_contour(&shape);
        assert_true(fill(&shape));
        struct mesh quick = mesh_copy(&shape.mesh);
        shape.mesh.indices.count = 0;
        end_contour(&shape); // a second, empty contour rules out the short cut
        assert_true(fill(&shape));
        assert_int_equal(quick.indices.count, shape.mesh.indices.count);
        for (size_t i = 0; i < quick.indices.count; i += 3)
            assert_true(has_triangle(&shape.mesh, quick.indices.items + i));
        mesh_free(&quick);
        shape_free(&shape);
    }
}

static void an_upright_bow_tie_blends_its_crossing(void **state) {
    (void)state;
    struct shape shape = { 0 };
    const vec3s corners[] = { { { 5, 0, 0 } }, { { 5, 2, 2 } }, { { 5, 2, 0 } }, { { 5, 0, 2 } } };
    for (size_t i = 0; i < COUNT_OF(corners); i++) {
        add_corner(&shape, 0, 0);
        array_last(&shape.mesh.positions) = corners[i];
        array_push(&shape.mesh.colors, (vec4s){ { i == 0, 0, 0, 1 } });
    }
    end_contour(&shape);
    assert_true(fill(&shape));
    assert_int_equal(shape.mesh.indices.count, 6);
    assert_int_equal(shape.mesh.colors.count, 5);
    assert_float_equal(shape.mesh.positions.items[4].z, 1, 1e-6);
    assert_float_equal(shape.mesh.colors.items[4].x, 0.25, 1e-6);
    shape_free(&shape);
}

static void wild_outlines_are_refused(void **state) {
    (void)state;
    unsigned short seed[3] = { 5 };
    struct shape shape = { 0 };
    for (int i = 0; i < 100000; i++)
        add_corner(&shape, erand48(seed), erand48(seed));
    end_contour(&shape);
    assert_false(fill(&shape));
    assert_int_equal(shape.error.kind, ERROR_LIMIT);
    shape.ends.items[0] = 5;
    shape.mesh.positions.items[3].x = NAN;
    assert_false(fill(&shape));
    assert_int_equal(shape.error.kind, ERROR_INPUT);
    shape.mesh.positions.items[3].x = 1e30f;
    assert_false(fill(&shape));
    assert_int_equal(shape.error.kind, ERROR_LIMIT);
    shape_free(&shape);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(area_equals_the_polygons),
        cmocka_unit_test(large_outlines_keep_their_area),
        cmocka_unit_test(crossing_outlines_follow_the_nonzero_rule),
        cmocka_unit_test(the_convex_short_cut_has_glus_diagonals),
        cmocka_unit_test(an_upright_bow_tie_blends_its_crossing),
        cmocka_unit_test(wild_outlines_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
