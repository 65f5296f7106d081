// CSS colours and filter lists. The colours' bytes are Chromium's.
#include "raster/paint/css_color.h"
#include "tests/unit/paint.h"

static void test_colors(void **state) {
    static const char *const cases[][2] = {
        { "#1234", "rgba(17, 34, 51, 0.267)" },
        { "#AbC", "#aabbcc" },
        { "#01020380", "rgba(1, 2, 3, 0.5)" },
        { " RED ", "#ff0000" },
        { "transparent", "rgba(0, 0, 0, 0)" },
        { "rgba(1,2,3,.123456)", "rgba(1, 2, 3, 0.12)" },
        { "rgb(1.5,2.5,3.4)", "#020303" },
        { "rgb(1 2 3/50%)", "rgba(1, 2, 3, 0.5)" },
        { "rgb(10% 20 30)", "#1a141e" },
        { "rgb(1,2,3", "#010203" },
        { "rgb(none 2 3)", "#000203" },
        { "rgb(1e2,+2,.3)", "#640200" },
        { "rgb(/*a*/1,2,3)", "#010203" },
        { "hsl(120 50 50)", "#40bf40" },
        { "hsla(1turn,50%,50%,2)", "#bf4040" },
        { "hsl(200,60%,40%)", "#297aa3" },
        { "hwb(90 60% 60%)", "#808080" },
        { "hwb(200 10% 30%)", "#1a80b3" },
        { "lab(50 40 -30)", "#a55bab" },
        { "lab(50% 50% -20%)", "#c83da3" },
        { "lch(60% 50 200deg)", "#00a6ad" },
        { "oklab(0.6 0.1 -0.1)", "#9f63ba" },
        { "oklch(70% 0.15 140)", "#68b457" },
        { "oklch(0.7 0.4 30)", "#ff0000" },
        { "color(display-p3 .8 .3 .2)", "#dd4025" },
        { "color(srgb-linear .2 .5 .7)", "#7cbcda" },
        { "color(a98-rgb .6 .4 .2)", "#aa662b" },
        { "color(prophoto-rgb .5 .4 .3)", "#ab735a" },
        { "color(rec2020 .5 .4 .3)", "#9a7057" },
        { "color(xyz .3 .25 .2)", "#ba7875" },
        { "color(xyz-d50 .3 .25 .2)", "#b17988" },
    };
    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct rgba color;
        char text[CSS_COLOR_TEXT_BYTES] = "";
        if (css_color_parse(cases[i][0], strlen(cases[i][0]), &color))
            css_color_format(color, text);
        if (strcmp(text, cases[i][1]) != 0)
            fail_msg("%s gave '%s', not %s", cases[i][0], text, cases[i][1]);
    }
}

static void test_what_is_no_color(void **state) {
    static const char *const cases[] = { "",
                                         "#12",
                                         "#12345",
                                         "#12g",
                                         "redd",
                                         "red blue",
                                         "rgb (1,2,3)",
                                         "rgb(10%,20,30)",
                                         "hsl(120,50,50)",
                                         "rgb(1.,2,3)",
                                         "rgb(1,2,3,)",
                                         "rgb(1,2 3)",
                                         "rgb(NaN,0,0)",
                                         "lab(1,2,3)",
                                         "color(cmyk 1 1 1)" };
    (void)state;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct rgba color = { .r = 7 };
        if (css_color_parse(cases[i], strlen(cases[i]), &color) || color.r != 7)
            fail_msg("took %s", cases[i]);
    }
}

static bool parse_filter(const char *text, struct css_filter *filter) {
    return css_filter_parse(text, strlen(text), filter);
}

static void test_filter_lists(void **state) {
    static const char *const wrong[] = {
        "", "blur(2)", "blur(-1px)", "drop-shadow(1px)", "sepia(1px)", "none blur(1px)", "glow(1)"
    };
    struct css_filter filter;
    (void)state;
    assert_true(parse_filter("blur(1em)invert(300%) drop-shadow(red 1px -2px) hue-rotate(.5turn)",
                             &filter));
    for (size_t i = 0; i < COUNT_OF(wrong); i++)
        assert_false(parse_filter(wrong[i], &filter));
    assert_int_equal(filter.count, 4);
    assert_near(filter.steps[0].amount, 10, 0);
    assert_near(filter.steps[1].amount, 1, 0);
    assert_near(filter.steps[2].y, -2, 0);
    assert_near(filter.steps[2].color.r, 1, 0);
    assert_near(filter.steps[3].amount, M_PI, 1e-6);
    assert_true(parse_filter("NONE", &filter));
    assert_int_equal(filter.count, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_colors),
        cmocka_unit_test(test_what_is_no_color),
        cmocka_unit_test(test_filter_lists),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
