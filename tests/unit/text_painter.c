// fillText() and strokeText() on a real surface. The right pixels and ink totals are Chromium's.
#include "render/flat/text_painter.h"
#include "tests/unit/canvas_text.h"

enum { SIDE = 300, WHITE = 0xffffff, BLACK = 0 };

struct fixture {
    struct fonts *fonts;
    struct text_painter *painter;
    struct paint_pool *pool;
    struct surface *surface;
    struct draw_state state;
    struct paint paint;
    struct text_target target;
    struct canvas_text_style style;
    uint8_t pixels[SIDE][SIDE][4];
};

static void clear_to(struct fixture *fixture, uint32_t color) {
    const struct paint paint = { .color = rgba_from_hex(color << 8 | 0xff) };
    surface_fill_rect(fixture->surface, &DRAW_STATE_DEFAULT, &paint,
                      (struct rect2){ 0, 0, SIDE, SIDE });
}

static int set_up(void **state) {
    struct fixture *fixture = *state = memory_zeroed(1, sizeof *fixture);
    fixture->fonts = fonts_create();
    fixture->painter = text_painter_create(fixture->fonts);
    fixture->pool = paint_pool_create(&(struct paint_pool_desc){ 0 });
    fixture->surface = surface_create(fixture->pool, SIDE, SIDE);
    fixture->state = DRAW_STATE_DEFAULT;
    fixture->paint.color.a = 1;
    fixture->target =
        (struct text_target){ fixture->surface, &fixture->state, .fill = &fixture->paint };
    fixture->style = CANVAS_TEXT_STYLE_DEFAULT;
    clear_to(fixture, WHITE);
    return 0;
}

static int tear_down(void **state) {
    struct fixture *fixture = *state;
    surface_destroy(fixture->surface);
    paint_pool_destroy(fixture->pool);
    text_painter_destroy(fixture->painter);
    fonts_destroy(fixture->fonts);
    free(fixture);
    return 0;
}

static void draw_text(struct fixture *fixture, const char *font, struct canvas_text text) {
    text.length = strlen(text.text);
    assert_true(css_font_parse(&fixture->style.font, font));
    assert_true(canvas_text_draw(fixture->painter, &fixture->target, &fixture->style, &text,
                                 &(struct error){ 0 }));
}

static void read_back(struct fixture *fixture) {
    surface_read_pixels(fixture->surface, 0, 0, SIDE, SIDE, &fixture->pixels[0][0][0]);
}

static void draw(struct fixture *fixture, const char *font, const char *text, double x, double y) {
    draw_text(fixture, font, (struct canvas_text){ text, .x = x, .y = y });
    read_back(fixture);
}

// The area of black on white, in pixels. The surface is then cleared.
static double take_ink(struct fixture *fixture) {
    read_back(fixture);
    double ink = 0;
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
            ink += 1 - fixture->pixels[y][x][0] / 255.0;
    clear_to(fixture, WHITE);
    return ink;
}

static void assert_row(const struct fixture *fixture, int y, const int red[9]) {
    for (int i = 0; i < 9; i++)
        assert_float_equal(fixture->pixels[y][10 + i][0], red[i], 3);
}

static void small_text_has_the_browsers_hinting_positions_and_gamma(void **state) {
    struct fixture *fixture = *state;
    draw(fixture, "12px sans-serif", "H", 10, 15);
    assert_row(fixture, 10, (int[]){ 251, 0, 0, 0, 0, 0, 0, 84, 255 });
    assert_row(fixture, 11, (int[]){ 251, 0, 227, 255, 255, 255, 145, 84, 255 });
    draw(fixture, "12px sans-serif", "H", 10.25, 43.25);
    assert_row(fixture, 39, (int[]){ 255, 65, 164, 255, 255, 255, 207, 20, 255 });
    clear_to(fixture, WHITE);
    fixture->paint.color = rgba_from_hex(0x888888ff);
    draw(fixture, "12px sans-serif", "H", 10, 15);
    assert_row(fixture, 11, (int[]){ 253, 136, 241, 255, 255, 255, 200, 170, 255 });
    clear_to(fixture, BLACK);
    fixture->paint.color = rgba_from_hex(0xffffffff);
    draw(fixture, "12px sans-serif", "H", 10, 15);
    assert_row(fixture, 11, (int[]){ 8, 255, 40, 0, 0, 0, 128, 187, 0 });
}

static void large_squeezed_bold_and_stroked_text_has_the_browsers_ink(void **state) {
    struct fixture *fixture = *state;
    draw(fixture, "300px serif", "g", 10, 200.4);
    assert_float_equal(take_ink(fixture), 11673, 60);
    draw_text(
        fixture, "30px sans-serif",
        (struct canvas_text){ "Squeezed text", .y = 50, .max_width = 100, .has_max_width = true });
    assert_float_equal(take_ink(fixture), 616, 12);
    register_face(fixture->fonts, "X", DEJAVU_FOLDER "DejaVuSerif.ttf", "normal");
    draw(fixture, "bold 40px X", "Hamburg", 10, 100);
    assert_float_equal(take_ink(fixture), 2309, 45);
    fixture->target.fill = NULL;
    fixture->target.stroke = &fixture->paint;
    fixture->target.pen = &(struct pen){ .width = 2, .miter_limit = 10 };
    draw(fixture, "30px sans-serif", "Stroke", 10, 100.4);
    assert_float_equal(take_ink(fixture), 969, 15);
    // A stroke this thin is a hairline on a path, but not on a glyph.
    fixture->target.pen = &PEN_DEFAULT;
    draw(fixture, "30px sans-serif", "Stroke", 20.3, 100.4);
    assert_float_equal(take_ink(fixture), 479, 10);
}

static void colour_layers_use_their_palette_and_the_fill(void **state) {
    struct fixture *fixture = *state;
    register_face(fixture->fonts, "Blocks", BLOCKS_FILE, "normal");
    fixture->paint.color = rgba_from_hex(0x0000ffff);
    const char *const fonts[] = { "250px Blocks", "260px Blocks" }; // masks, and then outlines
    for (size_t i = 0; i < COUNT_OF(fonts); i++) {
        clear_to(fixture, WHITE);
        draw(fixture, fonts[i], "O", 0, 250);
        assert_memory_equal(fixture->pixels[100][100], "\x00\x00\xff\xff", 4);
        assert_memory_equal(fixture->pixels[200][100], "\xff\x00\x00\xff", 4);
    }
}

static void emoji_keep_their_colours_at_any_size(void **state) {
    struct fixture *fixture = *state;
    fixture->style.align = CANVAS_ALIGN_CENTER;
    fixture->style.baseline = CANVAS_BASELINE_MIDDLE;
    const char *const fonts[] = { "16px serif", "200px serif" };
    for (size_t i = 0; i < COUNT_OF(fonts); i++) {
        clear_to(fixture, WHITE);
        draw(fixture, fonts[i], "🔴", 150, 150);
        const uint8_t *middle = fixture->pixels[150][150];
        assert_true(middle[0] > 200 && middle[1] < 100 && middle[2] < 100);
    }
}

static void text_that_cannot_show_draws_nothing(void **state) {
    struct fixture *fixture = *state;
    const double places[] = { NAN, INFINITY, 1e300, -1e12 };
    for (size_t i = 0; i < COUNT_OF(places); i++)
        draw(fixture, "12px serif", "far", places[i], 20);
    draw(fixture, "0 serif", "none", 10, 20);
    draw_text(fixture, "12px serif",
              (struct canvas_text){ "thin", .y = 20, .has_max_width = true });
    fixture->state.transform.a = 0;
    draw(fixture, "12px serif", "flat", 10, 20);
    assert_float_equal(take_ink(fixture), 0, 0);
}

static void a_shadow_comes_in_from_text_outside_the_surface(void **state) {
    struct fixture *fixture = *state;
    fixture->state.shadow = (struct drop_shadow){ .color.a = 1, .x = 1000 };
    draw(fixture, "40px serif", "H", -900, 100);
    assert_true(take_ink(fixture) > 100);
}

static void the_cache_is_bounded_and_changes_no_pixel(void **state) {
    struct fixture *fixture = *state;
    const struct affine turned = { 0.8, 0.6, -0.6, 0.8, 100, 100 };
    fixture->state.transform = turned;
    draw(fixture, "14px serif", "turned", 0, 0);
    const double ink = take_ink(fixture);
    size_t drops = 0;
    for (int i = 0; i < 1200; i++) {
        const size_t before = glyph_cache_bytes(fixture->painter->cache);
        affine_rotate(&fixture->state.transform, 0.002);
        draw_text(fixture, "250px serif", (struct canvas_text){ .text = "W" });
        clear_to(fixture, WHITE);
        drops += glyph_cache_bytes(fixture->painter->cache) < before;
        assert_true(glyph_cache_bytes(fixture->painter->cache) < 33 * MEGABYTE);
    }
    assert_true(drops > 0);
    fixture->state.transform = turned;
    draw(fixture, "14px serif", "turned", 0, 0);
    assert_true(take_ink(fixture) == ink);
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(small_text_has_the_browsers_hinting_positions_and_gamma),
        TEST(large_squeezed_bold_and_stroked_text_has_the_browsers_ink),
        TEST(colour_layers_use_their_palette_and_the_fill),
        TEST(emoji_keep_their_colours_at_any_size),
        TEST(text_that_cannot_show_draws_nothing),
        TEST(a_shadow_comes_in_from_text_outside_the_surface),
        TEST(the_cache_is_bounded_and_changes_no_pixel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
