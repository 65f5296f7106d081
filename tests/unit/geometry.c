// Solids, paths and outlines, against the counts and shapes that p5.js gives.
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cglm/struct/vec3.h>
#include <cmocka.h>
#undef fail

#include "render/geometry/path.h"
#include "render/geometry/solid.h"
#include "render/geometry/stroke_mesh.h"

static size_t count_pieces(const struct mesh *mesh, enum piece_kind kind) {
    struct outline outline = { 0 };
    outline_trace(&outline, mesh);
    size_t count = 0;
    array_each (piece, &outline.pieces)
        count += piece->kind == kind;
    outline_free(&outline);
    return count;
}

// Positive if the triangles wind outwards.
static float signed_volume(const struct mesh *mesh) {
    const vec3s *at = mesh->positions.items;
    const uint32_t *corners = mesh->indices.items;
    float volume = 0;
    for (size_t i = 0; i < mesh->indices.count; i += 3)
        volume +=
            glms_vec3_dot(at[corners[i]], glms_vec3_cross(at[corners[i + 1]], at[corners[i + 2]]));
    return volume / 6;
}

static void closed_solids_wind_outwards(void **state) {
    (void)state;
    const float pi = (float)M_PI;
    const struct {
        struct solid solid;
        float volume;
    } cases[] = {
        { { SOLID_BOX, .detail_x = 1, .detail_y = 1 }, 1 },
        { { SOLID_SPHERE, .detail_x = 200, .detail_y = 100 }, 4 * pi / 3 },
        { { SOLID_CYLINDER, .detail_x = 200, .detail_y = 3 }, pi },
        { { SOLID_CONE, .detail_x = 200, .detail_y = 3 }, pi / 3 },
        { { SOLID_TORUS, 200, 100, .tube = 0.5F }, pi * pi / 2 },
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct mesh mesh = { 0 };
        solid_build(&mesh, &cases[i].solid);
        assert_true(mesh.is_closed);
        assert_float_equal(signed_volume(&mesh), cases[i].volume, 0.01);
        mesh_free(&mesh);
    }
}

static void a_cylinder_without_a_cap_is_open(void **state) {
    (void)state;
    struct mesh mesh = { 0 };
    solid_build(&mesh, &(struct solid){ SOLID_CYLINDER, 24, 1, .lacks_top = true });
    assert_false(mesh.is_closed);
    assert_int_equal(mesh.indices.count, 23 * 3 * 3); // 23 sides: a cap's triangle and two more
    mesh_free(&mesh);
}

static void fine_solids_have_no_edges(void **state) {
    (void)state;
    struct mesh mesh = { 0 };
    solid_build(&mesh, &(struct solid){ SOLID_SPHERE, .detail_x = 24, .detail_y = 24 });
    assert_int_equal(mesh.edges.count, 24 * 24 * 6);
    mesh_clear(&mesh);
    solid_build(&mesh, &(struct solid){ SOLID_SPHERE, .detail_x = 25, .detail_y = 24 });
    assert_int_equal(mesh.edges.count, 0);
    mesh_free(&mesh);
}

static void a_box_is_stroked_in_seven_chains(void **state) {
    (void)state;
    struct mesh mesh = { 0 };
    solid_build(&mesh, &(struct solid){ SOLID_BOX, .detail_x = 1, .detail_y = 1 });
    assert_int_equal(count_pieces(&mesh, PIECE_LONE), 4);
    assert_int_equal(count_pieces(&mesh, PIECE_SEGMENT), 8);
    assert_int_equal(count_pieces(&mesh, PIECE_JOIN), 5);
    assert_int_equal(count_pieces(&mesh, PIECE_CAP), 6);
    mesh_free(&mesh);
}

static struct path path_through(enum path_kind kind, const vec3s *points, size_t count,
                                bool closes) {
    struct path path = { 0 };
    path_begin(&path, kind);
    for (size_t i = 0; i < count; i++)
        path_vertex(&path, points[i], &(struct vertex_attributes){ 0 });
    assert_true(path_finish(&path, closes, true, &(struct error){ 0 }));
    return path;
}

static void a_repeated_point_does_not_break_a_chain(void **state) {
    (void)state;
    const vec3s points[] = { { .x = 0 }, { .x = 9 }, { .x = 9 }, { .y = 9 }, { .x = 0 } };
    struct path path = path_through(PATH_POLYGON, points, COUNT_OF(points), true);
    assert_int_equal(count_pieces(&path.mesh, PIECE_SEGMENT), 3);
    assert_int_equal(count_pieces(&path.mesh, PIECE_JOIN), 3);
    assert_int_equal(count_pieces(&path.mesh, PIECE_CAP), 0);
    path_free(&path);
}

static void leftover_vertices_make_no_shape(void **state) {
    (void)state;
    const vec3s points[] = { { .x = 0 }, { .x = 1 }, { .y = 1 }, { .x = 2 }, { .y = 2 } };
    const struct {
        enum path_kind kind;
        size_t triangles, edges;
    } cases[] = {
        { PATH_LINES, 0, 2 },          { PATH_TRIANGLES, 1, 3 },    { PATH_QUADS, 2, 4 },
        { PATH_TRIANGLE_STRIP, 3, 7 }, { PATH_TRIANGLE_FAN, 3, 7 }, { PATH_QUAD_STRIP, 2, 4 },
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct path path = path_through(cases[i].kind, points, COUNT_OF(points), false);
        assert_int_equal(path.mesh.indices.count, 3 * cases[i].triangles);
        assert_int_equal(path.mesh.edges.count, cases[i].edges);
        path_free(&path);
    }
}

static void stroke_quads_come_in_order_of_kind(void **state) {
    (void)state;
    const vec3s points[] = { { .x = 0 }, { .x = 4 }, { .x = 4, .y = 3 } };
    struct path path = path_through(PATH_POLYGON, points, COUNT_OF(points), false);
    struct outline outline = { 0 };
    struct stroke_mesh quads = { 0 };
    outline_trace(&outline, &path.mesh);
    stroke_mesh_build(&quads, &outline, &path.mesh);
    assert_int_equal(quads.extent.segments_end, 2 * 6);
    assert_int_equal(quads.extent.corners_end, (2 + 1 + 2) * 6);
    assert_int_equal(quads.extent.index_count, (2 + 2 + 2) * 6);
    const struct stroke_vertex *join = &quads.vertices.items[8];
    assert_true(join->tangent_in.x == 1 && join->tangent_out.y == 1);
    stroke_mesh_free(&quads);
    outline_free(&outline);
    path_free(&path);
}

static void a_flat_curve_keeps_its_depth_exactly(void **state) {
    (void)state;
    for (int step = 0; step <= 20; step++)
        assert_true(bezier_point((double[]){ 0.1, 0.1, 0.1, 0.1 }, step / 20.0) == 0.1);
    assert_float_equal(bezier_point((double[]){ 0, 0, 8, 16 }, 0.5), 5, 1e-6);
    assert_float_equal(bezier_tangent((double[]){ 0, 0, 8, 16 }, 1), 24, 1e-6);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(closed_solids_wind_outwards),
        cmocka_unit_test(a_cylinder_without_a_cap_is_open),
        cmocka_unit_test(fine_solids_have_no_edges),
        cmocka_unit_test(a_box_is_stroked_in_seven_chains),
        cmocka_unit_test(a_repeated_point_does_not_break_a_chain),
        cmocka_unit_test(leftover_vertices_make_no_shape),
        cmocka_unit_test(stroke_quads_come_in_order_of_kind),
        cmocka_unit_test(a_flat_curve_keeps_its_depth_exactly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
