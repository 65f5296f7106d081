// Paths are built by the canvas's rules.
#include "tests/unit/paint.h"

static void assert_ends_at(const struct path2d *path, double x, double y) {
    struct point2 point = { NAN, NAN };
    assert_true(path2d_current_point(path, &point));
    assert_near(point.x, x, 1e-5);
    assert_near(point.y, y, 1e-5);
}

static double filled_area(struct fixture *f) {
    surface_discard(f->surface);
    fill(f, &f->path);
    return ink(f);
}

static void test_numbers_that_are_not_finite_are_ignored(void **state) {
    struct path2d *path = &((struct fixture *)*state)->path;
    path2d_line_to(path, 1, 2);
    path2d_move_to(path, NAN, 0);
    path2d_line_to(path, 0, INFINITY);
    path2d_cubic_to(path, 0, 0, NAN, 0, 5, 5);
    path2d_rect(path, (struct rect2){ 0, 0, INFINITY, 1 });
    assert_true(path2d_arc(path, 0, 0, -1, 0, NAN, false));
    assert_false(path2d_arc(path, 0, 0, -1, 0, 1, false));
    assert_false(path2d_arc_to(path, 0, 0, 1, 1, -1));
    assert_int_equal(path->verbs.count, 1);
    assert_ends_at(path, 1, 2);
}

static void test_arcs_go_the_way_that_is_asked(void **state) {
    static const struct {
        double start, end;
        bool is_counterclockwise;
        double turns;
    } cases[] = { { 0, M_PI / 2, false, 0.25 },
                  { 0, M_PI / 2, true, 0.75 },
                  { M_PI / 2, 0, false, 0.75 },
                  { 1, 99, false, 1 },
                  { 0, 2 * M_PI, true, 1 },
                  { 0, 5 * M_PI, true, 0.5 },
                  { 1, 1, false, 0 } };
    struct fixture *f = *state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        shape(f, "M32 32");
        path2d_arc(&f->path, 32, 32, 30, cases[i].start, cases[i].end,
                   cases[i].is_counterclockwise);
        assert_near(filled_area(f) / (M_PI * 900), cases[i].turns, 0.005);
    }
}

static void test_arc_to_rounds_a_corner(void **state) {
    struct fixture *f = *state;
    shape(f, "M0 40V0");
    path2d_arc_to(&f->path, 40, 0, 40, 40, 20);
    assert_ends_at(&f->path, 40, 20);
    path2d_arc_to(&f->path, 40, 40, 40, 50, 20);
    assert_ends_at(&f->path, 40, 40);
    assert_near(filled_area(f), 1600 - 400 + 100 * M_PI, 2);
}

static void test_round_rect_shrinks_and_mirrors_its_corners(void **state) {
    struct fixture *f = *state;
    path2d_round_rect(&f->path, (struct rect2){ 40, 0, -40, 20 }, (struct point2[4]){ { 80, 80 } });
    assert_near(filled_area(f), 400 + 100 * M_PI, 2);
    assert_int_equal(alpha_at(f, 0, 0), 255);
    assert_int_equal(alpha_at(f, 39, 0), 0);
}

static void test_a_closed_subpath_goes_on_from_its_start(void **state) {
    struct fixture *f = *state;
    shape(f, "M10 10h10v10zv10h10");
    assert_near(filled_area(f), 100, 0.1);
}

static void test_svg_path_data(void **state) {
    struct fixture *f = *state;
    assert_ends_at(shape(f, "m1,2 3-4.5.5.5e1"), 4.5, 2.5);
    assert_ends_at(shape(f, "M0 0c1 1 2 1 3 0s2-1 3 0q1 1 2 0t2 0"), 10, 0);
    assert_near(f->path.points.items[4].y, -1, 0);
    assert_near(f->path.points.items[9].y, -1, 0);
    // The flags need no spaces, and radii that are too small grow.
    assert_ends_at(shape(f, "M10 30a1 1 0 0140 0"), 50, 30);
    assert_near(filled_area(f), 200 * M_PI, 4);
    assert_int_equal(alpha_at(f, 30, 20), 255);
    shape(f, "M30 30h20a20 20 0 1 1-20-20");
    assert_near(filled_area(f), 300 * M_PI, 6);
    path2d_clear(&f->path);
    assert_false(path2d_add_svg(&f->path, "L1 1"));
    assert_false(path2d_add_svg(&f->path, "M1 1L5 6L7"));
    assert_ends_at(&f->path, 5, 6);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        paint_test(test_numbers_that_are_not_finite_are_ignored),
        paint_test(test_arcs_go_the_way_that_is_asked),
        paint_test(test_arc_to_rounds_a_corner),
        paint_test(test_round_rect_shrinks_and_mirrors_its_corners),
        paint_test(test_a_closed_subpath_goes_on_from_its_start),
        paint_test(test_svg_path_data),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
