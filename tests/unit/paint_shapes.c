// Coverage equals area: for fills, strokes, dashes and clips, against geometry worked out here.
#include "raster/paint/hit_test.h"
#include "tests/unit/paint.h"

enum { MAX_CORNERS = 12, SAMPLE_LINES = 256 };

static unsigned short seed[3] = { 1, 2, 3 };

static double between(double low, double high) {
    return low + (high - low) * erand48(seed);
}

struct crossing {
    double x;
    int winding;
};

static int compare_crossings(const void *a, const void *b) {
    const double gap = ((const struct crossing *)a)->x - ((const struct crossing *)b)->x;
    return (gap > 0) - (gap < 0);
}

// Adds how much of each column a horizontal line through the polygon is inside.
static void measure_line(double areas[SIDE], const struct point2 *corners, size_t count,
                         enum fill_rule rule, double y) {
    struct crossing crossings[MAX_CORNERS];
    size_t found = 0;
    for (size_t i = 0; i < count; i++) {
        const struct point2 a = corners[i], b = corners[(i + 1) % count];
        if ((a.y <= y) != (b.y <= y))
            crossings[found++] = (struct crossing){ a.x + (y - a.y) * (b.x - a.x) / (b.y - a.y),
                                                    a.y < b.y ? 1 : -1 };
    }
    qsort(crossings, found, sizeof *crossings, compare_crossings);
    int winding = 0;
    for (size_t i = 0; i + 1 < found; i++) {
        winding += crossings[i].winding;
        if (rule == FILL_EVEN_ODD ? winding % 2 : winding)
            for (int x = (int)greater(crossings[i].x, 0); x < SIDE && x < crossings[i + 1].x; x++)
                areas[x] +=
                    greater(lesser(crossings[i + 1].x, x + 1) - greater(crossings[i].x, x), 0);
    }
}

static void test_each_pixel_of_a_tangled_polygon_has_its_area(void **state) {
    struct fixture *f = *state;
    for (int round = 0; round < 60; round++) {
        start_over(f);
        // Small polygons cross themselves within single pixels, and whole corners lie on borders.
        const double size = round % 3 ? 84 : 14;
        for (int i = 0; i < 3 + round % (MAX_CORNERS - 2); i++) {
            const double x = between(size / -8, size), y = between(size / -8, size);
            path2d_line_to(&f->path, round % 5 ? x : floor(x), round % 5 ? y : floor(y));
        }
        surface_fill_path(f->surface, &f->state, &f->paint, &f->path, round % 2);
        for (int y = 0; y < SIDE; y++) {
            double areas[SIDE] = { 0 };
            uint8_t row[SIDE * 4];
            for (int line = 0; line < SAMPLE_LINES; line++)
                measure_line(areas, f->path.points.items, f->path.points.count, round % 2,
                             y + (line + 0.5) / SAMPLE_LINES);
            surface_read_pixels(f->surface, 0, y, SIDE, 1, row);
            for (int x = 0; x < SIDE; x++)
                assert_near(row[x * 4 + 3], areas[x] * 255 / SAMPLE_LINES, 1.5);
        }
    }
}

static void test_repeating_an_outline_adds_nothing(void **state) {
    struct fixture *f = *state;
    shape(f, "M10.5 10.5l30 4-7 25z");
    // The last rounds have too many edges in a pixel for the exact sweep.
    for (int round = 0; round < 10; round++) {
        surface_discard(f->surface);
        fill(f, &f->path);
        assert_near(ink(f), (30 * 25 + 4 * 7) / 2.0, 0.5);
        path2d_add(&f->path, &f->path, NULL);
    }
}

static void test_simple_shapes_have_their_areas(void **state) {
    struct fixture *f = *state;
    for (int round = 0; round < 200; round++) {
        start_over(f);
        affine_translate(&f->state.transform, between(31, 33), between(31, 33));
        affine_rotate(&f->state.transform, between(0, 7));
        const double a = between(3, 18), b = between(3, 18), width = f->pen.width = between(1.2, 3);
        const struct rect2 rect = { -a, -b, 2 * a, 2 * b };
        const struct point2 center = { 0, 0 }, radii = { a, a };
        const double areas[] = { M_PI * a * a, 2 * M_PI * a * width, 4 * a * b, 4 * (a + b) * width,
                                 2 * a * width + M_PI * width * width / 4 };
        f->pen.cap = PEN_CAP_ROUND;
        switch (round % 5) {
        case 0: surface_fill_ellipse(f->surface, &f->state, &f->paint, center, radii); break;
        case 1:
            surface_stroke_ellipse(f->surface, &f->state, &f->paint, center, radii, &f->pen);
            break;
        case 2: surface_fill_rect(f->surface, &f->state, &f->paint, rect); break;
        case 3: surface_stroke_rect(f->surface, &f->state, &f->paint, rect, &f->pen); break;
        default:
            surface_stroke_line(f->surface, &f->state, &f->paint, (struct point2){ -a, 0 },
                                (struct point2){ a, 0 }, &f->pen);
        }
        // Straight edges are exact. A ramp stands for a round one, which errs either way.
        static const double slacks[] = { 0.75, 1.5, 0.15, 0.15, 0.5 };
        assert_near(ink(f), areas[round % 5], slacks[round % 5]);
    }
}

static void test_a_dot_has_its_area_wherever_it_is(void **state) {
    struct fixture *f = *state;
    for (int round = 0; round < 50; round++) {
        start_over(f);
        surface_fill_ellipse(f->surface, &f->state, &f->paint,
                             (struct point2){ between(5, 6), between(5, 6) },
                             (struct point2){ 0.5, 0.5 });
        assert_near(ink(f), M_PI / 4, 0.01);
    }
}

static void test_joins_and_caps(void **state) {
    static const struct {
        struct pen pen;
        double area;
    } cases[] = {
        { { .width = 8, .miter_limit = 10 }, 480 },
        { { .width = 8, .miter_limit = 1.4 }, 472 },
        { { .width = 8, .join = PEN_JOIN_BEVEL }, 472 },
        { { .width = 8, .join = PEN_JOIN_ROUND }, 464 + 4 * M_PI },
        { { .width = 8, .cap = PEN_CAP_SQUARE, .miter_limit = 10 }, 544 },
        { { .width = 8, .cap = PEN_CAP_ROUND, .miter_limit = 10 }, 480 + 16 * M_PI },
    };
    struct fixture *f = *state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        start_over(f);
        f->pen = cases[i].pen;
        affine_rotate(&f->state.transform, 0.1);
        stroke(f, shape(f, "M14.3 10.6h30v30"));
        assert_near(ink(f), cases[i].area, 2);
    }
}

static double distance_to_path(const struct path2d *path, struct point2 point) {
    double nearest = INFINITY;
    for (size_t i = 1; i < path->points.count; i++) {
        const struct point2 a = path->points.items[i - 1],
                            run = point2_subtract(path->points.items[i], a);
        const double t =
            confined(point2_dot(point2_subtract(point, a), run) / point2_dot(run, run), 0, 1);
        nearest = lesser(nearest, point2_length(point2_subtract(point, point2_step(a, run, t))));
    }
    return nearest;
}

static void test_a_round_stroke_covers_what_is_near_it_once(void **state) {
    struct fixture *f = *state;
    for (int round = 0; round < 40; round++) {
        start_over(f);
        f->paint.color.a = 0.5f;
        f->pen =
            (struct pen){ .width = between(2, 24), .cap = PEN_CAP_ROUND, .join = PEN_JOIN_ROUND };
        const double spread = round % 2 ? 40 : 6;
        for (int i = 0; i < 7; i++)
            path2d_line_to(&f->path, 32 + between(-spread, spread), 32 + between(-spread, spread));
        stroke(f, &f->path);
        for (int y = 0; y < SIDE; y++) {
            for (int x = 0; x < SIDE; x++) {
                const double depth =
                    f->pen.width / 2 -
                    distance_to_path(&f->path, (struct point2){ x + 0.5, y + 0.5 });
                if (fabs(depth) > 0.85)
                    assert_int_equal(alpha_at(f, x, y), depth > 0 ? 128 : 0);
            }
        }
    }
}

static void test_a_stroke_is_transformed_with_its_path(void **state) {
    struct fixture *f = *state;
    affine_scale(&f->state.transform, 4, 1);
    f->pen.width = 2;
    stroke(f, shape(f, "M3 10h10v20H3z"));
    assert_row(f, 7, 20, 0, 0, 255, 255, 255, 255, 255, 255, 255, 255, 0);
    assert_near(ink(f), 48 * 22 - 32 * 18, 0);
}

static void test_a_wide_arc_ends_along_its_radius(void **state) {
    struct fixture *f = *state;
    f->pen.width = 40;
    path2d_arc(&f->path, 4, 4, 30, 0, M_PI / 2, false);
    stroke(f, &f->path);
    assert_near(ink(f), M_PI / 2 * 30 * 40, 5);
    assert_row(f, 15, 3, 0, 0, 0, 0);
    assert_row(f, 50, 4, 0, 255, 255, 255);
}

static void test_dashes(void **state) {
    struct fixture *f = *state;
    f->pen = (struct pen){
        .width = 2, .miter_limit = 10, .dashes = (double[]){ 3 }, .dash_count = 1, .dash_offset = -1
    };
    stroke(f, shape(f, "M0 5H60"));
    assert_row(f, 0, 5, 0, 0, 255, 255, 255, 0, 0, 0, 255);
    // Far away, a curve still counts for its length: a half circle of 6000 pixels.
    path2d_clear(&f->path);
    path2d_arc(&f->path, -6000, 10 - 6000 / M_PI, 6000 / M_PI, -M_PI / 2, M_PI / 2, true);
    path2d_line_to(&f->path, 6e6, 10);
    stroke(f, &f->path);
    assert_row(f, 0, 10, 16, 0, 255, 255, 255, 0, 0, 0, 255);
    // The dash that runs through the start of a closed path has a join there.
    f->pen.dash_offset = 1;
    stroke(f, shape(f, "M20 20h12v12H20z"));
    assert_int_equal(alpha_at(f, 19, 19), 255);
}

static void test_dashes_too_fine_to_see_make_a_faint_line(void **state) {
    struct fixture *f = *state;
    f->pen = (struct pen){ .width = 4, .dashes = (double[]){ 1e-12, 3e-12 }, .dash_count = 2 };
    stroke(f, shape(f, "M0 10H60"));
    assert_near(alpha_at(f, 30, 10), 64, 1);
}

static void test_huge_shapes(void **state) {
    struct fixture *f = *state;
    fill(f, shape(f, "M-1e15-1e15 1e15 1e15-1e15 1e15z"));
    assert_near(ink(f), SIDE * SIDE / 2.0, 1);
    start_over(f);
    surface_fill_ellipse(f->surface, &f->state, &f->paint, (struct point2){ 32, 20 + 1e9 },
                         (struct point2){ 1e9, 1e9 });
    assert_near(ink(f), SIDE * 44, 7);
    start_over(f);
    stroke(f, shape(f, "M-1e9 7.5H1e9"));
    assert_near(ink(f), SIDE, 0);
    f->pen.width = 1e20;
    stroke(f, shape(f, "M-5 0C30 0 30 9 99 9"));
    assert_near(ink(f), SIDE * SIDE, 1);
}

static void clip(struct fixture *f, const char *data) {
    struct clip_region *parent = f->state.clip;
    f->state.clip = clip_region_intersect(parent, shape(f, data), &f->state.transform, FILL_NONZERO,
                                          SIDE, SIDE);
    clip_region_release(parent);
}

static void test_clips_intersect_and_can_be_restored(void **state) {
    struct fixture *f = *state;
    clip(f, "M10.5 0H40V64H10.5z");
    struct clip_region *saved = clip_region_retain(f->state.clip);
    clip(f, "M0 10H64V20H0z");
    clip(f, "M0 0H64L0 64z");
    fill_rect(f, 0x000000ff, WHOLE);
    assert_near(ink(f), 29.5 * 10, 0.1);
    clip(f, "");
    surface_clear_rect(f->surface, &f->state, WHOLE);
    assert_near(ink(f), 29.5 * 10, 0.1);
    clip_region_release(f->state.clip);
    f->state.clip = saved;
    surface_discard(f->surface);
    fill_rect(f, 0x000000ff, WHOLE);
    assert_near(ink(f), 29.5 * SIDE, 0.2);
}

static void test_hit_tests(void **state) {
    struct fixture *f = *state;
    const struct affine m = { 2, 0, 0, 2, 100, 0 };
    shape(f, "M0 0h10v10H0zM2 2h6v6H2z");
    assert_true(hit_test_fill(&f->path, &m, FILL_NONZERO, (struct point2){ 110, 10 }));
    assert_false(hit_test_fill(&f->path, &m, FILL_EVEN_ODD, (struct point2){ 110, 10 }));
    assert_true(hit_test_fill(&f->path, &m, FILL_NONZERO, (struct point2){ 120, 20 }));
    assert_false(hit_test_fill(&f->path, &m, FILL_NONZERO, (struct point2){ 120.01, 10 }));
    assert_false(hit_test_fill(&f->path, &m, FILL_NONZERO, (struct point2){ NAN, 10 }));
    assert_true(hit_test_stroke(&f->path, &m, &f->pen, (struct point2){ 120.9, 10 }));
    assert_false(hit_test_stroke(&f->path, &m, &f->pen, (struct point2){ 121.1, 10 }));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        paint_test(test_each_pixel_of_a_tangled_polygon_has_its_area),
        paint_test(test_repeating_an_outline_adds_nothing),
        paint_test(test_simple_shapes_have_their_areas),
        paint_test(test_a_dot_has_its_area_wherever_it_is),
        paint_test(test_joins_and_caps),
        paint_test(test_a_round_stroke_covers_what_is_near_it_once),
        paint_test(test_a_stroke_is_transformed_with_its_path),
        paint_test(test_a_wide_arc_ends_along_its_radius),
        paint_test(test_dashes),
        paint_test(test_dashes_too_fine_to_see_make_a_faint_line),
        paint_test(test_huge_shapes),
        paint_test(test_clips_intersect_and_can_be_restored),
        paint_test(test_hit_tests),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
