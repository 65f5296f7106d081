// What the tests of the 2D rasteriser share: a surface for each test, and ways to look at it.
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#include "raster/paint/surface.h"

#undef fail
#include <cmocka.h>

enum { SIDE = 64 };

struct fixture {
    struct paint_pool *pool;
    struct surface *surface;
    struct draw_state state;
    struct paint paint;
    struct pen pen;
    struct path2d path;
};

// Back to a transparent surface, and opaque black with the canvas's defaults.
static inline void start_over(struct fixture *fixture) {
    surface_discard(fixture->surface);
    clip_region_release(fixture->state.clip);
    gradient_destroy(fixture->paint.gradient);
    fixture->state = DRAW_STATE_DEFAULT;
    fixture->paint = (struct paint){ .color = { .a = 1 } };
    fixture->pen = PEN_DEFAULT;
    path2d_clear(&fixture->path);
}

static inline int set_up(void **state) {
    struct fixture *fixture = *state = memory_zeroed(1, sizeof *fixture);
    fixture->pool = paint_pool_create(&(struct paint_pool_desc){ .threads = 1, .band_height = 16 });
    fixture->surface = surface_create(fixture->pool, SIDE, SIDE);
    start_over(fixture);
    return 0;
}

static inline int tear_down(void **state) {
    struct fixture *fixture = *state;
    start_over(fixture);
    path2d_free(&fixture->path);
    surface_destroy(fixture->surface);
    paint_pool_destroy(fixture->pool);
    free(fixture);
    return 0;
}

#define paint_test(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

static const struct rect2 WHOLE = { 0, 0, SIDE, SIDE };

static inline void fill_rect(struct fixture *fixture, uint32_t color, struct rect2 rect) {
    surface_fill_rect(fixture->surface, &fixture->state,
                      &(struct paint){ .color = rgba_from_hex(color) }, rect);
}

// Makes the path from SVG path data.
static inline const struct path2d *shape(struct fixture *fixture, const char *data) {
    path2d_clear(&fixture->path);
    assert_true(path2d_add_svg(&fixture->path, data));
    return &fixture->path;
}

static inline void fill(struct fixture *fixture, const struct path2d *path) {
    surface_fill_path(fixture->surface, &fixture->state, &fixture->paint, path, FILL_NONZERO);
}

static inline void stroke(struct fixture *fixture, const struct path2d *path) {
    surface_stroke_path(fixture->surface, &fixture->state, &fixture->paint, path, &fixture->pen);
}

// As 0xRRGGBBAA, with straight alpha.
static inline uint32_t color_at(struct fixture *fixture, int x, int y) {
    uint8_t p[4];
    surface_read_pixels(fixture->surface, x, y, 1, 1, p);
    return (uint32_t)p[0] << 24 | (uint32_t)p[1] << 16 | (uint32_t)p[2] << 8 | p[3];
}

static inline int alpha_at(struct fixture *fixture, int x, int y) {
    return (int)(color_at(fixture, x, y) & 255);
}

// The sum of all alphas, in pixels.
static inline double ink(struct fixture *fixture) {
    uint8_t pixels[SIDE * SIDE * 4];
    surface_read_pixels(fixture->surface, 0, 0, SIDE, SIDE, pixels);
    double sum = 0;
    for (size_t i = 3; i < sizeof pixels; i += 4)
        sum += pixels[i];
    return sum / 255;
}

#define assert_near(got, wanted, slack) assert_float_equal((got), (wanted), (slack))

static inline void assert_color(uint32_t got, uint32_t wanted, int slack) {
    for (int shift = 0; shift < 32; shift += 8)
        if (abs((int)(got >> shift & 255) - (int)(wanted >> shift & 255)) > slack)
            fail_msg("got %08x, wanted %08x", got, wanted);
}

// Compares the alphas of a row, from column `x` on.
static inline void assert_alphas(struct fixture *fixture, int x, int y, const int *wanted,
                                 int count, int slack) {
    for (int i = 0; i < count; i++)
        if (abs(alpha_at(fixture, x + i, y) - wanted[i]) > slack)
            fail_msg("alpha at %d, %d is %d, not %d", x + i, y, alpha_at(fixture, x + i, y),
                     wanted[i]);
}

#define assert_row(fixture, x, y, slack, ...)                                                      \
    assert_alphas(fixture, x, y, (const int[]){ __VA_ARGS__ },                                     \
                  COUNT_OF(((const int[]){ __VA_ARGS__ })), slack)
