// What --check forgives, and what it does not.
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#include "raster/compare.h"

#undef fail
#include <cmocka.h>

enum { SIDE = 200, DARK = 30, LIGHT = 220 };

// A disc and a slanting hairline, with `steps` by `steps` samples in each pixel.
static struct image draw(int steps, double shift) {
    struct image image;
    assert_true(image_create(&image, SIDE, SIDE, &(struct error){ 0 }));
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
            int sum = 0;
            for (int i = 0; i < steps; i++) {
                for (int j = 0; j < steps; j++) {
                    const double u = x + (i + 0.5) / steps - shift, v = y + (j + 0.5) / steps;
                    const bool is_lit = hypot(u - 100, v - 120) < 60 || fabs(v - u / 7 - 9) < 0.5;
                    sum += is_lit ? LIGHT : DARK;
                }
            }
            const uint8_t level = (uint8_t)(sum / (steps * steps));
            memcpy(image_pixel(&image, x, y), (uint8_t[]){ level, level, level, 255 }, 4);
        }
    }
    return image;
}

static struct image noise(void) {
    struct image image = draw(1, 0);
    unsigned short seed[3] = { 1, 2, 3 };
    for (size_t i = 0; i < image_bytes(&image); i++)
        image.pixels[i] = i % 4 == 3 ? 255 : (uint8_t)(nrand48(seed) % 240);
    return image;
}

static struct image painted(struct image image, int left, int top, int width, int height,
                            const uint8_t color[4]) {
    for (int y = top; y < top + height; y++)
        for (int x = left; x < left + width; x++)
            memcpy(image_pixel(&image, x, y), color, 4);
    return image;
}

static struct image bluer(struct image image, int levels) {
    for (size_t i = 2; i < image_bytes(&image); i += 4)
        image.pixels[i] += levels;
    return image;
}

// Both ways round. Frees them.
static bool match_by(struct image a, struct image b, struct compare_desc desc) {
    const bool matches = image_compare(&a, &b, desc, NULL).matches;
    assert_int_equal(matches, image_compare(&b, &a, desc, NULL).matches);
    image_free(&a);
    image_free(&b);
    return matches;
}

static bool match(struct image a, struct image b, double tolerance) {
    return match_by(a, b, (struct compare_desc){ tolerance, EDGES_ANY_SMOOTHING });
}

static const struct compare_desc SAME_DEVICE = { DEFAULT_TOLERANCE, EDGES_IDENTICAL },
                                 OTHER_DEVICE = { DEFAULT_TOLERANCE, EDGES_MULTISAMPLED };

static struct image with_grey(int left, int top, int width, int height, uint8_t level) {
    return painted(draw(2, 0), left, top, width, height, (uint8_t[]){ level, level, level, 255 });
}

static void one_kind_of_device_may_only_flip_a_lone_sample(void **state) {
    (void)state;
    assert_true(match_by(draw(2, 0), with_grey(5, 190, 1, 1, DARK + 64), SAME_DEVICE));
    assert_false(match_by(draw(2, 0), with_grey(5, 190, 1, 1, DARK + 80), SAME_DEVICE));
    assert_false(match_by(draw(2, 0), with_grey(5, 190, 2, 1, DARK + 5), SAME_DEVICE));
    assert_false(match_by(draw(8, 0), draw(8, 0.125), SAME_DEVICE));
}

static void another_kind_may_only_sample_edges_otherwise(void **state) {
    (void)state;
    assert_true(match_by(draw(2, 0), draw(8, 0), OTHER_DEVICE));
    assert_false(match_by(draw(2, 0), draw(2, 1), OTHER_DEVICE));
    assert_false(match_by(draw(2, 0), with_grey(5, 190, 2, 2, DARK + 20), OTHER_DEVICE));
    assert_false(match_by(with_grey(5, 190, 9, 1, LIGHT),
                          with_grey(5, 190, 9, 1, (DARK + LIGHT) / 2), OTHER_DEVICE));
}

static void smoothing_is_forgiven_but_moving_is_not(void **state) {
    (void)state;
    assert_true(match(draw(1, 0), draw(2, 0), DEFAULT_TOLERANCE));
    assert_true(match(draw(1, 0), draw(4, 0), DEFAULT_TOLERANCE));
    assert_false(match(draw(4, 0), draw(4, 2), DEFAULT_TOLERANCE));
    assert_false(match(draw(1, 0), draw(1, 1), DEFAULT_TOLERANCE));
}

static void a_patch_fails_wherever_it_lies(void **state) {
    (void)state;
    const uint8_t gray[] = { 120, 120, 120, 255 }, near[] = { DARK, DARK + 8, DARK, 255 };
    for (int x = 0; x < 50; x += 3) { // from the border, and across the disc's edge
        assert_false(match(draw(2, 0), painted(draw(2, 0), x, 118, 5, 5, gray), DEFAULT_TOLERANCE));
        assert_false(match(noise(), painted(noise(), x, 118, 5, 5, gray), DEFAULT_TOLERANCE));
    }
    assert_false(match(draw(2, 0), painted(draw(2, 0), 0, 0, 5, 5, near), DEFAULT_TOLERANCE));
}

static void a_hairline_that_is_lost_or_recoloured_fails(void **state) {
    (void)state;
    const uint8_t red[] = { 255, 0, 0, 255 }, blue[] = { 0, 0, 255, 255 };
    assert_false(match(draw(2, 0), painted(draw(2, 0), 5, 190, 9, 1, red), DEFAULT_TOLERANCE));
    assert_false(match(painted(draw(2, 0), 5, 190, 9, 1, blue),
                       painted(draw(2, 0), 5, 190, 9, 1, red), DEFAULT_TOLERANCE));
}

static void a_slight_shift_everywhere_fails(void **state) {
    (void)state;
    assert_true(match(draw(2, 0), bluer(draw(2, 0), 1), DEFAULT_TOLERANCE)); // as rounding gives
    for (int levels = 2; levels <= 12; levels++) {
        assert_false(match(draw(2, 0), bluer(draw(2, 0), levels), DEFAULT_TOLERANCE));
        assert_false(match(noise(), bluer(noise(), levels), DEFAULT_TOLERANCE));
        assert_true(match(draw(2, 0), bluer(draw(2, 0), levels), 15));
    }
}

static void no_tolerance_forgives_nothing_that_shows(void **state) {
    (void)state;
    const uint8_t near[] = { DARK, DARK, DARK + 1, 255 };
    assert_false(match(draw(2, 0), painted(draw(2, 0), 0, 0, 1, 1, near), 0));
    assert_true(match(painted(draw(2, 0), 0, 0, 9, 9, (uint8_t[]){ 0, 0, 0, 0 }),
                      painted(draw(2, 0), 0, 0, 9, 9, (uint8_t[]){ 255, 0, 0, 0 }), 0));
}

static void it_says_how_many_and_where(void **state) {
    (void)state;
    struct image reference = draw(2, 0), diff;
    struct image image = painted(draw(2, 0), 10, 60, 5, 6, (uint8_t[]){ DARK, 130, DARK, 255 });
    const struct comparison result = image_compare(&image, &reference, OTHER_DEVICE, &diff);
    assert_string_equal(result.summary,
                        "30 pixels differ, from (10, 60) to (14, 65), by up to 100 of 255 levels");
    assert_memory_equal(image_pixel(&diff, 14, 65), "\xff\0\0\xff", 4);
    assert_memory_not_equal(image_pixel(&diff, 15, 65), "\xff\0\0\xff", 4);
    reference.height--;
    assert_string_equal(image_compare(&image, &reference, OTHER_DEVICE, NULL).summary,
                        "the picture is 200x200, and the reference 200x199");
    image_free(&diff);
    image_free(&image);
    image_free(&reference);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_kind_of_device_may_only_flip_a_lone_sample),
        cmocka_unit_test(another_kind_may_only_sample_edges_otherwise),
        cmocka_unit_test(smoothing_is_forgiven_but_moving_is_not),
        cmocka_unit_test(a_patch_fails_wherever_it_lies),
        cmocka_unit_test(a_hairline_that_is_lost_or_recoloured_fails),
        cmocka_unit_test(a_slight_shift_everywhere_fails),
        cmocka_unit_test(no_tolerance_forgives_nothing_that_shows),
        cmocka_unit_test(it_says_how_many_and_where),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
