// Every expected value here is what Chromium's software canvas drew for the same calls.
#include "tests/unit/paint.h"

static void test_each_composite_operation(void **state) {
    static const struct {
        const char *name;
        uint32_t inside, outside;
    } cases[] = {
        { "source-over", 0x6d83a0eb, 0xc8501ecc },
        { "source-in", 0x3da1e67a, 0x00000000 },
        { "source-out", 0x3a9ce61f, 0x00000000 },
        { "source-atop", 0x748096cc, 0xc8501ecc },
        { "destination-over", 0xb55a38eb, 0xc8501ecc },
        { "destination-in", 0xc94f1d7a, 0x00000000 },
        { "destination-out", 0xc7511f52, 0xc8501ecc },
        { "destination-atop", 0xac614699, 0x00000000 },
        { "lighter", 0xc4a0a2ff, 0xc8501ecc },
        { "copy", 0x3ca0e699, 0x00000000 },
        { "xor", 0xa2665770, 0xc8501ecc },
        { "multiply", 0x664b36ea, 0xc8501ecc },
        { "screen", 0xbc94a2eb, 0xc8501ecc },
        { "overlay", 0xa66544eb, 0xc8501ecc },
        { "darken", 0x6d5a38eb, 0xc8501ecc },
        { "lighten", 0xb583a0eb, 0xc8501ecc },
        { "color-dodge", 0xd3a1aeeb, 0xc8501ecc },
        { "color-burn", 0x58312beb, 0xc8501ecc },
        { "hard-light", 0x7e7296eb, 0xc8501ecc },
        { "soft-light", 0xa9634feb, 0xc8501ecc },
        { "difference", 0x96598feb, 0xc8501ecc },
        { "exclusion", 0xa37a94eb, 0xc8501ecc },
        { "hue", 0x5e7692eb, 0xc8501ecc },
        { "saturation", 0xb55a38eb, 0xc8501ecc },
        { "color", 0x5e7692eb, 0xc8501ecc },
        { "luminosity", 0xc36847eb, 0xc8501ecc },
    };
    struct fixture *f = *state;
    assert_int_equal(COUNT_OF(cases), COMPOSITE_COUNT);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        start_over(f);
        fill_rect(f, 0xc8501ecc, WHOLE);
        f->state.composite = 0;
        while (f->state.composite + 1 < COMPOSITE_COUNT &&
               strcmp(composite_name(f->state.composite), cases[i].name) != 0)
            f->state.composite++;
        assert_string_equal(composite_name(f->state.composite), cases[i].name);
        fill_rect(f, 0x3ca0e699, (struct rect2){ 0, 0, 1, 1 });
        assert_color(color_at(f, 0, 0), cases[i].inside, 0);
        assert_color(color_at(f, 1, 0), cases[i].outside, 0);
    }
}

static void test_fading_stops_where_the_browsers_does(void **state) {
    static const uint32_t cases[][3] = { { 0xffffffff, 0x0000000a, 0x000000ff },
                                         { 0x000000ff, 0xffffff0a, 0xe7e7e7ff },
                                         { 0xffffffff, 0x14285005, 0x003366ff },
                                         { 0x000000ff, 0xc8643219, 0xc35d29ff } };
    struct fixture *f = *state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        fill_rect(f, cases[i][0], WHOLE);
        for (int frame = 0; frame < 400; frame++)
            fill_rect(f, cases[i][1], WHOLE);
        assert_color(color_at(f, 9, 9), cases[i][2], 0);
    }
}

static void test_faint_hairlines_build_up_alike(void **state) {
    struct fixture *f = *state;
    fill_rect(f, 0xfaf0e6ff, WHOLE);
    f->paint.color = rgba_from_hex(0x1e64801f);
    f->pen.cap = PEN_CAP_ROUND;
    for (int i = 0; i < 20; i++)
        stroke(f, shape(f, "M3.3 3.2 12.6 5.4"));
    assert_color(color_at(f, 6, 3), 0x59889fff, 0);
    assert_color(color_at(f, 6, 4), 0x628da0ff, 0);
    assert_color(color_at(f, 9, 4), 0x366f8bff, 0);
    assert_color(color_at(f, 9, 5), 0xacbcbeff, 0);
}

static void test_hairlines_and_their_caps(void **state) {
    struct fixture *f = *state;
    stroke(f, shape(f, "M1.3 1.2 7.6 3.4"));
    assert_row(f, 0, 1, 0, 0, 136, 228, 138, 49, 0);
    assert_row(f, 2, 2, 0, 27, 117, 206, 215, 125, 21, 0);
    start_over(f);
    f->pen.cap = PEN_CAP_ROUND;
    stroke(f, shape(f, "M1.3 1.2 7.6 3.4"));
    assert_row(f, 0, 1, 0, 8, 195, 227, 138, 49, 0);
    start_over(f);
    f->pen.width = 0.5;
    stroke(f, shape(f, "M1 1h4v3h-4z"));
    assert_row(f, 0, 1, 1, 63, 110, 63, 63, 110, 63, 0);
}

static void test_a_turned_pen_is_a_hairline_only_if_clearly_thin(void **state) {
    static const double cases[][2] = { { 0.5, 0.371 }, { 0.9, 0.674 }, { 1, 1.026 } };
    struct fixture *f = *state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        start_over(f);
        affine_translate(&f->state.transform, 30, 30);
        affine_rotate(&f->state.transform, 0.785);
        f->pen.width = cases[i][0];
        stroke(f, shape(f, "M-20 0H20"));
        assert_near(ink(f) / 40, cases[i][1], 0.03);
    }
}

static void test_strokes_of_no_length(void **state) {
    struct fixture *f = *state;
    f->pen = (struct pen){ .width = 6, .cap = PEN_CAP_SQUARE };
    stroke(f, shape(f, "M20 20L20 20"));
    assert_near(ink(f), 0, 0);
    stroke(f, shape(f, "M20 20L20 20M10 10L10 10"));
    assert_near(ink(f), 72, 0);
}

static void test_a_pen_wider_than_its_circle_leaves_a_hole(void **state) {
    struct fixture *f = *state;
    f->pen.width = 20;
    path2d_arc(&f->path, 20, 20, 3, 0, 7, false);
    stroke(f, &f->path);
    assert_near(ink(f), 378.7, 3);
}

static void test_rectangles_are_smoothed_but_clearing_is_not(void **state) {
    struct fixture *f = *state;
    fill_rect(f, 0x000000ff, (struct rect2){ 0.3, 0.3, 3.3, 2.6 });
    assert_row(f, 0, 0, 1, 125, 179, 179, 107, 0);
    assert_row(f, 0, 2, 1, 160, 230, 230, 138, 0);
    fill_rect(f, 0x000000ff, WHOLE);
    surface_clear_rect(f->surface, &f->state, (struct rect2){ 0.3, 0.6, 3.3, 2.5 });
    assert_row(f, 0, 0, 0, 255, 255, 255, 255, 255);
    assert_row(f, 0, 2, 0, 0, 0, 0, 0, 255);
}

static void test_gradients(void **state) {
    static const int places[][2] = { { 4, 4 }, { 20, 28 }, { 36, 36 }, { 50, 20 } };
    static const struct {
        struct gradient_shape shape;
        uint32_t colors[4];
    } cases[] = {
        { { GRADIENT_LINEAR, { 8, 0 }, { 56, 32 }, 0, 0, 0 },
          { 0xff0000ff, 0x16e700a2, 0x007986ce, 0x00619ed8 } },
        { { GRADIENT_RADIAL, { 20, 30 }, { 30, 30 }, 4, 30, 0 },
          { 0x0000ffff, 0xff0000ff, 0x37c800af, 0x006b93d4 } },
        { { GRADIENT_RADIAL, { 10, 32 }, { 40, 32 }, 2, 14, 0 },
          { 0x00000000, 0x00ae50b9, 0x0000ffff, 0x0000ffff } },
        { { GRADIENT_CONIC, { 32, 32 }, { 0, 0 }, 0, 0, 1 },
          { 0x10ed00a0, 0x39c500b0, 0x0010eef8, 0x007e81cc } },
    };
    struct fixture *f = *state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        start_over(f);
        f->paint.gradient = gradient_create(&cases[i].shape);
        gradient_add_stop(f->paint.gradient, 1, rgba_from_hex(0x0000ffff));
        gradient_add_stop(f->paint.gradient, 0, rgba_from_hex(0xff0000ff));
        gradient_add_stop(f->paint.gradient, 0.5, rgba_from_hex(0x00ff0099));
        surface_fill_rect(f->surface, &f->state, &f->paint, WHOLE);
        for (int j = 0; j < 4; j++)
            assert_color(color_at(f, places[j][0], places[j][1]), cases[i].colors[j], 2);
    }
}

static void assert_reds(struct fixture *f, const int wanted[8], int slack) {
    for (int x = 0; x < 8; x++)
        assert_near(color_at(f, x, 0) >> 24, wanted[x], slack);
}

static void test_enlarged_images_and_patterns(void **state) {
    struct fixture *f = *state;
    struct bitmap *pair =
        bitmap_create(BITMAP_RGBA, 2, 1, (uint8_t[]){ 0, 0, 0, 255, 255, 0, 0, 255 }, 8);
    // The pixel beside the source rectangle bleeds in.
    surface_draw_image(f->surface, &f->state, pair,
                       &(struct bitmap_placement){ { 1, 0, 1, 1 }, { 0, 0, 8, 1 }, NULL });
    assert_reds(f, (int[]){ 143, 175, 207, 239, 255, 255, 255, 255 }, 0);
    start_over(f);
    surface_draw_image(f->surface, &f->state, pair,
                       &(struct bitmap_placement){ { 0, 0, 2, 1 }, { 1.3, 0, 2, 1 }, NULL });
    assert_reds(f, (int[8]){ 0, 0, 175 }, 0);
    assert_row(f, 0, 0, 0, 0, 255, 255, 0);
    start_over(f);
    f->state.transform = (struct affine){ 4, 0, 0, 1, 2.3, 0 };
    f->paint.pattern = &(struct pattern){ pair, AFFINE_IDENTITY, true, true };
    surface_fill_rect(f->surface, &f->state, &f->paint, (struct rect2){ -5, 0, 50, 1 });
    assert_reds(f, (int[]){ 242, 178, 115, 51, 13, 76, 140, 204 }, 1);
    bitmap_release(pair);
}

static void test_shrunk_images(void **state) {
    static const int wanted[][8] = {
        [SMOOTHING_LOW] = { 0, 127, 0, 0, 127, 0, 0, 127 },
        [SMOOTHING_HIGH] = { 50, 34, 10, 50, 34, 10, 50, 34 },
    };
    struct fixture *f = *state;
    fill_rect(f, 0x000000ff, WHOLE);
    for (int x = 0; x < SIDE; x += 8)
        fill_rect(f, 0xff0000ff, (struct rect2){ x, 0, 1, SIDE });
    struct bitmap *stripes = surface_snapshot(f->surface);
    for (int i = 0; i < 2; i++) {
        f->state.smoothing = i ? SMOOTHING_HIGH : SMOOTHING_LOW;
        surface_draw_image(f->surface, &f->state, stripes,
                           &(struct bitmap_placement){ WHOLE, { 0, 0, 12, 12 }, NULL });
        assert_reds(f, wanted[f->state.smoothing], 1);
    }
    bitmap_release(stripes);
}

static void shadow_of_edge(struct fixture *f, double blur) {
    start_over(f);
    f->state.shadow = (struct drop_shadow){ .color.a = 1, .x = 200, .blur = blur };
    fill(f, shape(f, "M-300-50H-188V50H-290z"));
}

static void test_shadows_of_a_shape_that_is_out_of_view(void **state) {
    struct fixture *f = *state;
    shadow_of_edge(f, 2);
    assert_row(f, 9, 0, 1, 255, 242, 188, 67, 13, 0);
    shadow_of_edge(f, 10);
    assert_row(f, 6, 0, 1, 226, 213, 197, 179, 159, 138, 117, 96, 76, 58, 42, 29, 20, 12, 7, 3);
}

static void test_filters(void **state) {
    static const struct {
        const char *text;
        uint32_t color;
    } cases[] = {
        { "brightness(1.4)", 0xff8c46ff },
        { "contrast(150%)", 0xec560bff },
        { "grayscale(.7)", 0x8e7061ff },
        { "hue-rotate(100deg)", 0x259530ff },
        { "invert(.8)", 0x5490aeff },
        { "opacity(.5)", 0xc964327f },
        { "saturate(2)", 0xff5200ff },
        { "sepia()", 0xa59372ff },
        { "sepia(1) brightness(2) invert(1)", 0x00001aff },
    };
    struct fixture *f = *state;
    struct css_filter filter;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        start_over(f);
        assert_true(css_filter_parse(cases[i].text, strlen(cases[i].text), &filter));
        f->state.filter = &filter;
        fill_rect(f, 0xc86432ff, WHOLE);
        assert_color(color_at(f, 0, 0), cases[i].color, 2);
    }
    start_over(f);
    f->state.filter = &(struct css_filter){ 1, { { .kind = CSS_FILTER_BLUR, .amount = 1 } } };
    affine_scale(&f->state.transform, 4, 4);
    fill_rect(f, 0x000000ff, (struct rect2){ -10, -10, 13, 30 });
    assert_row(f, 9, 0, 1, 255, 234, 170, 85, 21, 0);
}

static void test_pixels_lose_what_premultiplying_loses(void **state) {
    static const uint8_t pixels[] = { 200, 100, 50,  3, 200, 100, 50, 77,
                                      1,   128, 255, 2, 90,  91,  92, 254 };
    static const uint32_t wanted[] = { 0xaa555503, 0xc763324d, 0x0080ff02, 0x5a5b5cfe };
    struct fixture *f = *state;
    surface_write_pixels(f->surface, 0, 0, 4, 1, pixels, sizeof pixels);
    for (int x = 0; x < 4; x++)
        assert_color(color_at(f, x, 0), wanted[x], 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        paint_test(test_each_composite_operation),
        paint_test(test_fading_stops_where_the_browsers_does),
        paint_test(test_faint_hairlines_build_up_alike),
        paint_test(test_hairlines_and_their_caps),
        paint_test(test_a_turned_pen_is_a_hairline_only_if_clearly_thin),
        paint_test(test_strokes_of_no_length),
        paint_test(test_a_pen_wider_than_its_circle_leaves_a_hole),
        paint_test(test_rectangles_are_smoothed_but_clearing_is_not),
        paint_test(test_gradients),
        paint_test(test_enlarged_images_and_patterns),
        paint_test(test_shrunk_images),
        paint_test(test_shadows_of_a_shape_that_is_out_of_view),
        paint_test(test_filters),
        paint_test(test_pixels_lose_what_premultiplying_loses),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
