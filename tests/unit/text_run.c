// Font selection and measureText(). The right values are Chromium's.
#include "tests/unit/canvas_text.h"

struct fixture {
    struct fonts *fonts;
    struct canvas_text_style style;
    struct text_run run;
    struct warnings warnings;
    struct error error;
};

static int set_up(void **state) {
    struct fixture *fixture = *state = memory_zeroed(1, sizeof *fixture);
    fixture->fonts = fonts_create();
    fixture->style = CANVAS_TEXT_STYLE_DEFAULT;
    fixture->warnings.listener.hear = record_warning;
    fixture->error.listener = &fixture->warnings.listener;
    return 0;
}

static int tear_down(void **state) {
    struct fixture *fixture = *state;
    text_run_free(&fixture->run);
    fonts_destroy(fixture->fonts);
    free(fixture);
    return 0;
}

static struct text_metrics measure(struct fixture *fixture, const char *font, const char *text) {
    assert_true(css_font_parse(&fixture->style.font, font));
    assert_true(text_run_set(&fixture->run, fonts_selector(fixture->fonts), &fixture->style, text,
                             strlen(text), &fixture->error));
    return text_run_metrics(&fixture->run, &fixture->style);
}

struct ink_case {
    const char *font, *text;
    double width, left, right, ascent, descent;
};

static void assert_ink(struct fixture *fixture, const struct ink_case *cases, size_t count) {
    int failures = 0;
    for (const struct ink_case *c = cases; c < cases + count; c++) {
        const struct text_metrics got = measure(fixture, c->font, c->text);
        const double error = fabs(got.width - c->width) + fabs(got.actual_left - c->left) +
                             fabs(got.actual_right - c->right) +
                             fabs(got.actual_ascent - c->ascent) +
                             fabs(got.actual_descent - c->descent);
        if (error < 0.02)
            continue;
        print_error("'%s' in %s gives %.4f %.4f %.4f %.4f %.4f\n", c->text, c->font, got.width,
                    got.actual_left, got.actual_right, got.actual_ascent, got.actual_descent);
        failures++;
    }
    assert_int_equal(failures, 0);
}

#define ASSERT_INK(fixture, ...)                                                                   \
    assert_ink(fixture, (const struct ink_case[]){ __VA_ARGS__ },                                  \
               COUNT_OF(((const struct ink_case[]){ __VA_ARGS__ })))

static void names_lead_to_the_browsers_families(void **state) {
    static const char *const cases[][2] = {
        { "9px sans-serif", "LiberationSans" },
        { "9px Helvetica", "LiberationSans" },
        { "500 9px arial", "LiberationSans" },
        { "550 9px Arial", "LiberationSans-Bold" },
        { "italic bold 9px serif", "LiberationSerif-BoldItalic" },
        { "9px 'No Such'", "LiberationSerif" },
        { "9px 'Helvetica Neue'", "LiberationSerif" },
        { "9px DejaVuSans", "LiberationSerif" },
        { "9px Courier", "LiberationMono" },
        { "9px 'No Such', 'dejavu serif', Arial", "DejaVuSerif" },
        { "bold 9px DejaVu Sans", "DejaVuSans-Bold" },
    };
    struct fixture *fixture = *state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        measure(fixture, cases[i][0], "a");
        assert_string_equal(FT_Get_Postscript_Name(fixture->run.primary->face), cases[i][1]);
    }
    assert_float_equal(measure(fixture, "99px monospace", "iii").width,
                       measure(fixture, "99px monospace", "WWW").width, 1e-6);
}

static void a_missing_name_warns_once(void **state) {
    struct fixture *fixture = *state;
    measure(fixture, "9px Helvetica, 'Never Needed'", "a");
    measure(fixture, "9px cursive", "a");
    assert_int_equal(fixture->warnings.count, 0);
    measure(fixture, "9px 'No Such'", "a");
    measure(fixture, "bold 19px 'No Such', Arial", "b");
    assert_int_equal(fixture->warnings.count, 1);
    assert_string_equal(fixture->warnings.last,
                        "no font named 'No Such' is installed; using 'Liberation Serif'");
}

static void the_default_font_does_not_start_fontconfig(void **state) {
    struct fixture *fixture = *state;
    measure(fixture, "bold 12px sans-serif", "Åé 42%");
    assert_null(fonts_catalog(fixture->fonts)->config);
}

static void widths_and_ink_are_the_browsers(void **state) {
    ASSERT_INK(*state, { "12px sans-serif", "AVA To off.", 58.0313, 0, 57.6973, 9, 0 },
               { "12.345px sans-serif", " gy ", 19.8707, -3.4252, 17.2815, 7, 3 },
               { "bold 16px sans-serif", "AVA To office.", 105.7734, 0, 105.3281, 12, 0 },
               { "italic 33px serif", " jy ", 40.3154, -4.25, 32.4185, 22, 7 },
               { "300px serif", " jy ", 383.3496, -65.625, 308.3496, 201.5625, 65.625 },
               { "small-caps 40px serif", " jy ", 51.1172, -10, 40.8965, 18, 0 },
               { "13px 'DejaVu Sans'", "AVA To office.", 86.7661, 0, 85.6338, 10, 0 },
               { "37px 'DejaVu Serif'", "office AV", 166.3735, -1, 167.6533, 28, 1 },
               { "37px sans-serif", "AV A", 81.5698, 0, 81.8911, 26, 0 },
               { "37px sans-serif", "a\tb\nc", 80.2148, -1, 79.7148, 27, 0 },
               { "37px sans-serif", "a\u00adb", 41.1553, -1, 40.5776, 27, 0 },
               { "37px sans-serif", "", 0, 0, 0, 0, 0 },
               { "37px Arial, 'DejaVu Sans'", "★→", 70.1699, -2, 63.1699, 27, 1 });
}

static void spacing_and_kerning_follow_the_style(void **state) {
    struct fixture *fixture = *state;
    fixture->style.letter_spacing = 3;
    ASSERT_INK(fixture, { "37px 'DejaVu Serif'", "office AV", 194.4756, -1, 192.7554, 28, 1 });
    fixture->style.word_spacing = 5;
    ASSERT_INK(fixture, { "37px 'DejaVu Serif'", " a b ", 111.0278, -20.7612, 86.5815, 28, 1 });
    fixture->style = CANVAS_TEXT_STYLE_DEFAULT;
    ASSERT_INK(fixture, { "37px sans-serif", "AVA", 68.5439, 0, 68.8652, 26, 0 });
    fixture->style.kerning = CANVAS_KERNING_NONE;
    ASSERT_INK(fixture, { "37px sans-serif", "AVA", 74.0361, 0, 74.3574, 26, 0 });
}

static void alignment_and_direction_move_the_ink(void **state) {
    struct fixture *fixture = *state;
    fixture->style.align = CANVAS_ALIGN_CENTER;
    ASSERT_INK(fixture, { "37px sans-serif", "Ag", 45.2563, 22.6282, 21.0505, 26, 8 });
    fixture->style.align = CANVAS_ALIGN_END;
    ASSERT_INK(fixture, { "37px sans-serif", "Ag", 45.2563, 45.2563, -1.5776, 26, 8 });
    fixture->style.align = CANVAS_ALIGN_START;
    fixture->style.is_right_to_left = true;
    ASSERT_INK(fixture, { "37px sans-serif", "Ag!", 55.5361, 52.5361, -1.5776, 26, 8 });
}

static void every_baseline_has_the_browsers_metrics(void **state) {
    // The ink's ascent, the font's ascent and descent, and the three baselines.
    static const double expected[][6] = {
        [CANVAS_BASELINE_ALPHABETIC] = { 26, 33, 8, 26.4, 0, -8 },
        [CANVAS_BASELINE_TOP] = { -2.7031, 4.2969, 36.7031, -2.3031, -28.7031, -36.7031 },
        [CANVAS_BASELINE_HANGING] = { -0.4, 6.6, 34.4, 0, -26.4, -34.4 },
        [CANVAS_BASELINE_MIDDLE] = { 15.7969, 22.7969, 18.2031, 16.1969, -10.2031, -18.2031 },
        [CANVAS_BASELINE_IDEOGRAPHIC] = { 34, 41, 0, 34.4, 8, 0 },
        [CANVAS_BASELINE_BOTTOM] = { 34.2969, 41.2969, -0.2969, 34.6969, 8.2969, 0.2969 },
    };
    struct fixture *fixture = *state;
    for (size_t i = 0; i < COUNT_OF(expected); i++) {
        fixture->style.baseline = (enum canvas_baseline)i;
        const struct text_metrics m = measure(fixture, "37px sans-serif", "Ag");
        const double got[] = { m.actual_ascent,    m.font_ascent,         m.font_descent,
                               m.hanging_baseline, m.alphabetic_baseline, m.ideographic_baseline };
        for (size_t k = 0; k < COUNT_OF(got); k++)
            assert_float_equal(got[k], expected[i][k], 1e-3);
    }
}

static void a_variable_font_follows_its_descriptors_and_the_style(void **state) {
    struct fixture *fixture = *state;
    register_face(fixture->fonts, "Narrow", BLOCKS_FILE, "300 500");
    register_face(fixture->fonts, "Fixed", BLOCKS_FILE, "normal");
    register_face(fixture->fonts, "Auto", BLOCKS_FILE, "auto");
    ASSERT_INK(fixture, { "100 100px Narrow", "I", 35, -10, 25, 70, 0 },
               { "900 100px Narrow", "I", 50, -8, 42, 72, 2 },
               { "100 100px fixed", "I", 40, -10, 30, 70, 0 },
               { "650 100px Fixed", "I", 40, -8, 32, 72, 2 },
               { "650 100px Auto", "I", 65, -10, 55, 70, 0 },
               { "condensed 100px Fixed", "I", 35, -10, 25, 70, 0 },
               { "100px Fixed", "O", 80, 0, 80, 80, 0 },
               { "100px Fixed", "Ix", 90, -10, 89, 70, 0 },
               { "100px Fixed, 'DejaVu Sans Mono'", "Ix", 100.205, -10, 97, 70, 0 });
    assert_true(css_axes_parse(&fixture->style.font.axes, "'wdth' 50"));
    ASSERT_INK(fixture, { "100px Fixed", "I", 30, -10, 20, 70, 0 });
}

static void a_weight_that_changes_on_every_call_stays_right(void **state) {
    struct fixture *fixture = *state;
    register_face(fixture->fonts, "Blocks", BLOCKS_FILE, "100 900");
    for (int weight = 400; weight <= 900; weight++) {
        char font[32];
        snprintf(font, sizeof font, "%d 100px Blocks", weight);
        assert_float_equal(measure(fixture, font, "I").width, weight / 10.0, 0.11);
    }
}

static void the_nearest_registered_weight_is_chosen_as_in_css(void **state) {
    struct fixture *fixture = *state;
    register_face(fixture->fonts, "M", DEJAVU_FOLDER "DejaVuSerif.ttf", "300");
    register_face(fixture->fonts, "M", DEJAVU_FOLDER "DejaVuSans.ttf", "500");
    register_face(fixture->fonts, "M", DEJAVU_FOLDER "DejaVuSans-Bold.ttf", "800");
    ASSERT_INK(fixture, { "350 100px M", "a", 59.6191, -4, 57, 53, 1 },
               { "400 100px M", "a", 61.2793, -6, 53, 57, 1 },
               { "550 100px M", "a", 67.4805, -4, 60, 57, 1 },
               { "900 100px M", "a", 67.4805, -4, 60, 57, 1 });
}

static void registered_faces_last_from_their_arrival_to_the_end_of_the_job(void **state) {
    struct fixture *fixture = *state;
    const double fallback = measure(fixture, "100px Late", "I").width;
    register_face(fixture->fonts, "Late", BLOCKS_FILE, "normal");
    assert_float_equal(measure(fixture, "100px Late", "I").width, 40, 1e-6);
    fonts_trim(fixture->fonts);
    assert_float_equal(measure(fixture, "100px Late", "I").width, fallback, 1e-6);
}

static void woff2_is_read_if_freetype_can(void **state) {
    struct fixture *fixture = *state;
    struct files files = { 0 };
    struct font *font = font_load(&files, BLOCKS_FILE "2", &fixture->error);
    files_free(&files);
#ifdef FT_CONFIG_OPTION_USE_BROTLI
    assert_non_null(font);
    assert_string_equal(font_family(font), "Blocks");
#else
    assert_non_null(strstr(fixture->error.message, "built without Brotli"));
#endif
    font_free(font);
}

static void a_face_that_is_no_font_is_refused(void **state) {
    struct fixture *fixture = *state;
    const struct font_face_desc desc = { "Bad", "bad.woff2", "<html>Not found", .length = 15 };
    assert_false(font_selector_add_face(fonts_selector(fixture->fonts), &desc, &fixture->error));
    assert_int_equal(fixture->error.kind, ERROR_INPUT);
    assert_non_null(strstr(fixture->error.message, "'bad.woff2'"));
}

static void emoji_sequences_are_single_colour_glyphs(void **state) {
    struct fixture *fixture = *state;
    const struct text_metrics metrics =
        measure(fixture, "40px sans-serif", "👩‍👩‍👧🇯🇵👍🏽❤️");
    assert_float_equal(metrics.width, 4 * 49.9082, 0.5);
    int images = 0;
    array_each (placed, &fixture->run.glyphs)
        images += placed->glyph->is_image;
    assert_int_equal(images, 4);
    measure(fixture, "40px sans-serif", "❤");
    assert_false(fixture->run.glyphs.items[0].glyph->is_image);
    assert_int_equal(fixture->warnings.count, 0);
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(names_lead_to_the_browsers_families),
        TEST(a_missing_name_warns_once),
        TEST(the_default_font_does_not_start_fontconfig),
        TEST(widths_and_ink_are_the_browsers),
        TEST(spacing_and_kerning_follow_the_style),
        TEST(alignment_and_direction_move_the_ink),
        TEST(every_baseline_has_the_browsers_metrics),
        TEST(a_variable_font_follows_its_descriptors_and_the_style),
        TEST(a_weight_that_changes_on_every_call_stays_right),
        TEST(the_nearest_registered_weight_is_chosen_as_in_css),
        TEST(registered_faces_last_from_their_arrival_to_the_end_of_the_job),
        TEST(woff2_is_read_if_freetype_can),
        TEST(a_face_that_is_no_font_is_refused),
        TEST(emoji_sequences_are_single_colour_glyphs),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
