// p5.js's text rules in 2D mode. The right values are the fillText() calls that p5.js 1.11 makes.
#include "render/flat/text_p5.h"
#include "tests/unit/canvas_text.h"

#define PARAGRAPHS "one two three  four five sixsixsixsixsix\n\n x y"

struct fixture {
    struct fonts *fonts;
    struct text_painter *painter;
    struct text_style style;
    struct canvas_text_style canvas;
    bool is_centered;
    struct path2d path;
    struct warnings warnings;
    struct error error;
};

static int set_up(void **state) {
    struct fixture *fixture = *state = memory_zeroed(1, sizeof *fixture);
    fixture->fonts = fonts_create();
    fixture->painter = text_painter_create(fixture->fonts);
    fixture->style = (struct text_style){ .size = 20, .leading = 22, .has_leading = true };
    fixture->canvas = CANVAS_TEXT_STYLE_DEFAULT;
    fixture->warnings.listener.hear = record_warning;
    fixture->error.listener = &fixture->warnings.listener;
    return 0;
}

static int tear_down(void **state) {
    struct fixture *fixture = *state;
    if (fixture->style.font && fixture->style.font->is_from_file)
        font_free(fixture->style.font);
    path2d_free(&fixture->path);
    text_painter_destroy(fixture->painter);
    fonts_destroy(fixture->fonts);
    free(fixture);
    return 0;
}

static struct flat_text_style applied_style(struct fixture *fixture) {
    flat_text_apply_style(&fixture->canvas, &fixture->style);
    return (struct flat_text_style){ &fixture->style, &fixture->canvas };
}

// text(text, 10, 50, width, height) into the fixture's path. A size of 0 is left out.
static void draw(struct fixture *fixture, const char *text, double width, double height) {
    const struct text_block block = {
        text, strlen(text), 10, 50, width, height, .has_width = width > 0, .has_height = height > 0
    };
    const struct text_target target = { .state = &DRAW_STATE_DEFAULT, .path = &fixture->path };
    path2d_clear(&fixture->path);
    assert_true(flat_text_draw(fixture->painter, &target, applied_style(fixture), block,
                               fixture->is_centered, &fixture->error));
}

static void assert_lines(const struct fixture *fixture, const char *expected) {
    struct buffer lines = { 0 };
    buffer_add_text(&lines, "");
    array_each (line, &fixture->painter->lines.lines) {
        for (size_t i = 0; i < line->span.count; i++)
            buffer_format(&lines, "%c", (char)line->span.characters[i]);
        buffer_format(&lines, "@%g,%g|", line->x, line->y);
    }
    assert_string_equal(lines.data, expected);
    buffer_free(&lines);
}

static void align(struct fixture *fixture, enum text_align horizontal, enum text_anchor vertical) {
    fixture->style.align = horizontal;
    fixture->style.anchor = vertical;
}

static void lines_without_a_box_keep_their_spaces(void **state) {
    draw(*state, " a \nb\tc\r\nd", 0, 0);
    assert_lines(*state, " a @10,50|b  c @10,72|d@10,94|");
    align(*state, TEXT_ALIGN_RIGHT, TEXT_ANCHOR_BOTTOM);
    draw(*state, "a\nb\nc", 0, 0);
    assert_lines(*state, "a@10,6|b@10,28|c@10,50|");
}

static void words_wrap_and_a_box_cuts_them_off(void **state) {
    struct fixture *fixture = *state;
    draw(fixture, PARAGRAPHS, 100, 0);
    assert_lines(fixture, "one two@10,50|three  four@10,72|five@10,94|sixsixsixsixsix@10,116|"
                          "@10,138|x y@10,160|");
    draw(fixture, PARAGRAPHS, 100, 80);
    assert_lines(fixture, "one two@10,50|three  four@10,72|five@10,94|");
    draw(fixture, "a", 100, 10);
    assert_lines(fixture, "");
    align(fixture, TEXT_ALIGN_RIGHT, TEXT_ANCHOR_BOTTOM);
    draw(fixture, PARAGRAPHS, 100, 80);
    assert_lines(fixture, "sixsixsixsixsix@110,86|@110,108|x y@110,130|");
    align(fixture, TEXT_ALIGN_CENTER, TEXT_ANCHOR_CENTER);
    draw(fixture, PARAGRAPHS, 100, 80);
    assert_lines(fixture, "five@60,79|sixsixsixsixsix@60,101|");
    fixture->is_centered = true;
    draw(fixture, PARAGRAPHS, 100, 80);
    assert_lines(fixture, "five@10,39|sixsixsixsixsix@10,61|");
}

static void centred_text_with_no_height_is_still_cut_off(void **state) {
    struct fixture *fixture = *state;
    fixture->style.size = 4;
    fixture->style.leading = 5;
    align(fixture, TEXT_ALIGN_CENTER, TEXT_ANCHOR_CENTER);
    draw(fixture, "a b c d e f g h i j", 1, 0);
    assert_lines(fixture, "d@10.5,42.5|e@10.5,47.5|f@10.5,52.5|g@10.5,57.5|");
}

static void wrapping_by_character_loses_what_p5_loses_and_warns(void **state) {
    struct fixture *fixture = *state;
    fixture->style.wrap = TEXT_WRAP_CHAR;
    draw(fixture, "one two three", 100, 0);
    assert_lines(fixture, "one two thr@10,50|ee@10,72|");
    assert_int_equal(fixture->warnings.count, 0);
    draw(fixture, PARAGRAPHS, 100, 300);
    assert_lines(fixture, "one two thr@10,50|ee  four fiv@10,72|e sixsixsix@10,94|x y@10,116|");
    draw(fixture, "WiW i", 10, 0);
    assert_lines(fixture, "i@10,50|W@10,72|i@10,94|");
    assert_int_equal(fixture->warnings.count, 2);
}

static void a_box_hangs_an_installed_font_from_its_top(void **state) {
    struct fixture *fixture = *state;
    draw(fixture, "H", 0, 0);
    assert_float_equal(path2d_control_box(&fixture->path).bottom, 50, 1e-4);
    draw(fixture, "H", 100, 0);
    assert_float_equal(path2d_control_box(&fixture->path).bottom, 65.5156, 1e-4);
}

static void the_style_becomes_the_canvases_font(void **state) {
    static const char *const cases[][2] = {
        { "sans-serif", "italic bold 20px sans-serif" },
        { "Georgia, serif", "italic bold 20px \"Georgia, serif\"" },
        { "Georgia,monospace", "italic bold 20px Georgia, monospace" },
        { "\"Courier New\"", "italic bold 20px Georgia, monospace" },
        { "3d", "italic bold 20px Georgia, monospace" },
    };
    struct fixture *fixture = *state;
    fixture->style.bold = fixture->style.italic = true;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        fixture->style.font = fonts_find_for_2d(fixture->fonts, cases[i][0], &fixture->error);
        struct buffer written = { 0 };
        css_font_write(&applied_style(fixture).canvas->font, &written);
        assert_string_equal(written.data, cases[i][1]);
        buffer_free(&written);
    }
}

static double width_of(struct fixture *fixture, const char *text) {
    double width = 0;
    assert_true(flat_text_width(fixture->painter, applied_style(fixture), text, strlen(text),
                                &width, &fixture->error));
    return width;
}

static void assert_extents(struct fixture *fixture, double ascent, double descent) {
    struct text_extents extents;
    assert_true(flat_text_extents(fixture->painter, &fixture->style, &extents, &fixture->error));
    assert_float_equal(extents.ascent, ascent, 1e-4);
    assert_float_equal(extents.descent, descent, 1e-4);
}

static void installed_fonts_are_measured_as_on_a_page(void **state) {
    static const struct {
        const char *name;
        double size, ascent, descent;
    } cases[] = {
        { "sans-serif", 5, 5, 4 },     { "sans-serif", 12, 11, 4 },   { "sans-serif", 20, 18, 5 },
        { "sans-serif", 33.3, 30, 8 }, { "sans-serif", 100, 91, 23 }, { "serif", 24, 21, 6 },
        { "serif", 100, 89, 24 },      { "Courier New", 16, 13, 5 },  { "Courier New", 50, 42, 15 },
    };
    struct fixture *fixture = *state;
    assert_float_equal(width_of(fixture, "ab\nabc"), 32.24609375, 1e-4);
    assert_float_equal(width_of(fixture, "a\tb"), 33.359375, 1e-4);
    assert_float_equal(width_of(fixture, " a "), 22.236328125, 1e-4);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        fixture->style.font = fonts_find_for_2d(fixture->fonts, cases[i].name, &fixture->error);
        fixture->style.size = cases[i].size;
        assert_extents(fixture, cases[i].ascent, cases[i].descent);
    }
}

static void load_serif(struct fixture *fixture) {
    struct files files = { 0 };
    fixture->style.font = font_load(&files, DEJAVU_FOLDER "DejaVuSerif.ttf", &fixture->error);
    files_free(&files);
    assert_non_null(fixture->style.font);
}

static void a_loaded_font_is_measured_from_its_tables(void **state) {
    load_serif(*state);
    assert_extents(*state, 18.564453125, 4.716796875);
    assert_float_equal(width_of(*state, "AVA office"), 103.017578125, 1e-4);
    assert_float_equal(width_of(*state, "a\nAVA"), 40.9765625, 1e-4);
}

static void a_loaded_font_is_aligned_by_its_ascent_and_descent(void **state) {
    // The first point of the first outline that p5.js draws.
    static const struct {
        enum text_align align;
        enum text_anchor anchor;
        double height, x, y;
    } cases[] = {
        { TEXT_ALIGN_LEFT, TEXT_ANCHOR_BASELINE, 80, 14.102, 34.805 },
        { TEXT_ALIGN_LEFT, TEXT_ANCHOR_TOP, 80, 14.102, 53.369 },
        { TEXT_ALIGN_CENTER, TEXT_ANCHOR_CENTER, 80, 20.903, 73.087 },
        { TEXT_ALIGN_RIGHT, TEXT_ANCHOR_BOTTOM, 80, 27.705, 66.088 },
        { TEXT_ALIGN_CENTER, TEXT_ANCHOR_CENTER, 0, 20.903, 22.087 },
        { TEXT_ALIGN_RIGHT, TEXT_ANCHOR_BOTTOM, 0, 27.705, -13.912 },
    };
    struct fixture *fixture = *state;
    load_serif(fixture);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        align(fixture, cases[i].align, cases[i].anchor);
        draw(fixture, cases[i].height ? "l l l l l l" : "l l l", 20, cases[i].height);
        assert_true(fixture->path.points.count > 0);
        assert_float_equal(fixture->path.points.items[0].x, cases[i].x, 1e-3);
        assert_float_equal(fixture->path.points.items[0].y, cases[i].y, 1e-3);
    }
}

static void a_loaded_font_is_aligned_with_kerning_but_drawn_without(void **state) {
    struct fixture *fixture = *state;
    load_serif(fixture);
    fixture->style.size = 100;
    align(fixture, TEXT_ALIGN_RIGHT, TEXT_ANCHOR_BASELINE);
    const char *const texts[] = { "AVAl", "fil" };
    const double last_contour_x[] = { 10.293, 0.820 };
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        draw(fixture, texts[i], 0, 0);
        assert_float_equal(fixture->path.points.items[fixture->path.subpath_start].x,
                           last_contour_x[i], 1e-3);
    }
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(lines_without_a_box_keep_their_spaces),
        TEST(words_wrap_and_a_box_cuts_them_off),
        TEST(centred_text_with_no_height_is_still_cut_off),
        TEST(wrapping_by_character_loses_what_p5_loses_and_warns),
        TEST(a_box_hangs_an_installed_font_from_its_top),
        TEST(the_style_becomes_the_canvases_font),
        TEST(installed_fonts_are_measured_as_on_a_page),
        TEST(a_loaded_font_is_measured_from_its_tables),
        TEST(a_loaded_font_is_aligned_by_its_ascent_and_descent),
        TEST(a_loaded_font_is_aligned_with_kerning_but_drawn_without),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
