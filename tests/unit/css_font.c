// The CSS font shorthand. Each right value is what a canvas's `font` reads back in Chromium.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#include <cmocka.h>

#include "raster/base/memory.h"
#include "render/font/css_font.h"

static void assert_written_as(const struct css_font *font, const char *expected) {
    struct buffer written = { 0 };
    css_font_write(font, &written);
    assert_string_equal(written.data, expected);
    buffer_free(&written);
}

static void valid_shorthands_are_normalised(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        { "12px serif", "12px serif" },
        { "italic small-caps 700 condensed 12.345px/2 \"A b\", c  d, SERIF",
          "italic bold small-caps 12.345px \"A b\", \"c d\", serif" },
        { "oblique 1em x", "italic 10px x" },
        { "oblique 10deg 150% x", "15px x" },
        { "900 12pt \"x\"", "900 16px x" },
        { "bolder 1in x", "bold 96px x" },
        { "lighter 2rem x", "100 32px x" },
        { "normal normal normal normal 0 x", "0px x" },
        { "large x", "18px x" },
        { "smaller x", "8.33333px x" },
        { "12px \"serif\"", "12px \"serif\"" },
        { "caption", "16px Arial" },
        { "450.5 1e1px x", "450 10px x" },
        { "12PX Arial", "12px Arial" },
        { "12px \"a\\\"b\"", "12px \"a\\\"b\"" },
        { "12px 'Arial", "12px Arial" },
        { "20000px x", "10000px x" },
        { "12px/normal x", "12px x" },
        { "12px a\\ b", "12px \"a b\"" },
        { "1cm x", "37.7953px x" },
        { "12px -apple-system, system-ui", "12px -apple-system, system-ui" },
        { "12px \"1a\"", "12px \"1a\"" },
        { "12px\"x\"", "12px x" },
        { "12px x serif", "12px \"x serif\"" },
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct css_font font = CSS_FONT_DEFAULT;
        assert_true(css_font_parse(&font, cases[i][0]));
        assert_written_as(&font, cases[i][1]);
    }
}

static void an_invalid_shorthand_changes_nothing(void **state) {
    (void)state;
    static const char *const cases[] = {
        "",
        "12px",
        "12 x",
        "-1px x",
        "12px 3x",
        "12px inherit",
        "12px a,",
        "inherit",
        "1001 12px x",
        "bold bold 12px x",
        "12px x;",
        "12px default",
        "12px serif x",
        "75% 12px x",
        "bolditalic 12px x",
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct css_font font = CSS_FONT_DEFAULT;
        assert_false(css_font_parse(&font, cases[i]));
        assert_written_as(&font, "10px sans-serif");
    }
}

static void a_long_list_keeps_its_first_whole_families(void **state) {
    (void)state;
    struct buffer list = { 0 };
    for (int i = 0; i < 200; i++)
        buffer_format(&list, "%s'Family %03d'", i ? "," : "", i);
    struct css_font font = CSS_FONT_DEFAULT;
    assert_true(css_font_parse_families(&font, list.data));
    buffer_free(&list);
    struct css_family family;
    int count = 0;
    for (const char *at = font.families; css_family_next(&at, &family); count++)
        assert_int_equal(strlen(family.name), strlen("Family 000"));
    assert_int_equal(count, 36);
}

static void descriptors_and_lengths_are_read(void **state) {
    (void)state;
    int range[2] = { 0 };
    assert_true(css_weight_range_parse(range, "900 100"));
    assert_memory_equal(range, ((int[]){ 100, 900 }), sizeof range);
    assert_true(css_weight_range_parse(range, "bold"));
    assert_memory_equal(range, ((int[]){ 700, 700 }), sizeof range);
    assert_false(css_weight_range_parse(range, "heavy"));

    struct font_axes axes = { 0 };
    assert_true(css_axes_parse(&axes, "'wght' 300, \"slnt\" -7.5"));
    assert_false(css_axes_parse(&axes, "'weight' 300"));
    assert_int_equal(axes.count, 2);
    assert_int_equal(axes.items[1].tag, 0x736c6e74);
    assert_float_equal(axes.items[1].value, -7.5, 0);

    double pixels = 0;
    assert_true(css_length_parse(&pixels, "-0.25em", 20));
    assert_false(css_length_parse(&pixels, "3", 20));
    assert_false(css_length_parse(&pixels, "3%", 20));
    assert_float_equal(pixels, -5, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(valid_shorthands_are_normalised),
        cmocka_unit_test(an_invalid_shorthand_changes_nothing),
        cmocka_unit_test(a_long_list_keeps_its_first_whole_families),
        cmocka_unit_test(descriptors_and_lengths_are_read),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
