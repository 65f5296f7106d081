// Reads any bytes as a program of drawing calls, for the fuzzer and for seeded tests.
#pragma once

#include <string.h>

#include "raster/paint/hit_test.h"
#include "raster/paint/surface.h"

enum {
    PROGRAM_WIDTH = 83,
    PROGRAM_HEIGHT = 61,
    PROGRAM_BYTES = PROGRAM_WIDTH * PROGRAM_HEIGHT * 4
};

struct program {
    const uint8_t *at, *end;
    struct surface *surface;
    struct draw_state state;
    struct paint paint;
    struct pattern pattern;
    struct css_filter filter;
    struct pen pen;
    double dashes[4];
    struct path2d path;
    struct bitmap *image, *mask;
    bool flushes; // rasterises after every call
};

static inline int next_byte(struct program *program) {
    return program->at < program->end ? *program->at++ : 0;
}

// Mostly near the surface, sometimes whole, and now and then extreme.
static inline double next_number(struct program *program) {
    static const double extremes[] = {
        0, 1e-9, 1e4, -1e6, 1e12, -1e30, 1e300, INFINITY, NAN, 1e-300
    };
    const int whole = next_byte(program), fraction = next_byte(program);
    if (whole >= 253)
        return extremes[fraction % COUNT_OF(extremes)];
    return whole % 126 - 20 + (whole < 126 ? fraction / 256.0 : 0);
}

static inline void next_numbers(struct program *program, double *numbers, int count) {
    for (int i = 0; i < count; i++)
        numbers[i] = next_number(program);
}

static inline struct rgba next_color(struct program *program) {
    uint32_t hex = 0;
    for (int i = 0; i < 4; i++)
        hex = hex << 8 | (uint32_t)next_byte(program);
    return rgba_from_hex(hex % 3 ? hex : hex | 255);
}

static inline void extend_path(struct program *program, int choice, const double n[8]) {
    struct path2d *path = &program->path;
    const struct rect2 rect = { n[0], n[1], n[2], n[3] };
    switch (choice % 12) {
    case 0: path2d_move_to(path, n[0], n[1]); break;
    case 1: path2d_quad_to(path, n[0], n[1], n[2], n[3]); break;
    case 2: path2d_cubic_to(path, n[0], n[1], n[2], n[3], n[4], n[5]); break;
    case 3: path2d_arc_to(path, n[0], n[1], n[2], n[3], n[4] / 4); break;
    case 4:
        path2d_ellipse(path, &(struct elliptic_arc){ n[0], n[1], n[2] / 2, n[3] / 2, n[4], n[5] / 9,
                                                     n[6] / 9, choice & 16 });
        break;
    case 5: path2d_rect(path, rect); break;
    case 6:
        path2d_round_rect(
            path, rect, (struct point2[]){ { n[4], n[5] }, { n[6], n[6] }, { n[7], 3 }, { 0, 0 } });
        break;
    case 7: path2d_close(path); break;
    case 8: path2d_clear(path); break;
    default: path2d_line_to(path, n[0], n[1]);
    }
}

static inline void change_paint(struct program *program, int choice, const double n[8]) {
    gradient_destroy(program->paint.gradient);
    program->paint = (struct paint){ .color = next_color(program) };
    if (choice % 4 == 1) {
        program->paint.gradient = gradient_create(&(struct gradient_shape){
            choice / 4 % 3, { n[0], n[1] }, { n[2], n[3] }, fabs(n[4]), fabs(n[5]), n[6] });
        for (int i = 0; i < choice / 48; i++) {
            const double offset = next_byte(program) % 9 / 8.0;
            gradient_add_stop(program->paint.gradient, offset, next_color(program));
        }
    } else if (choice % 4 == 2) {
        program->pattern =
            (struct pattern){ program->image,
                              { n[0] / 40, n[1] / 90, n[2] / 90, n[3] / 40, n[4], n[5] },
                              choice & 4,
                              choice & 8 };
        program->paint.pattern = &program->pattern;
    }
}

static inline void change_pen(struct program *program, int choice, const double n[8]) {
    for (int i = 0; i < 4; i++)
        program->dashes[i] = fabs(n[i + 3]) / 8;
    program->pen = (struct pen){
        choice & 128 ? 1 : fabs(n[0]) / 8, choice % 3, choice / 3 % 3, n[1] / 8, program->dashes,
        choice & 64 ? choice % 5 : 0,      n[2]
    };
}

static inline void change_state(struct program *program, int choice, const double n[8]) {
    struct draw_state *state = &program->state;
    struct css_filter *filter = &program->filter;
    struct clip_region *clip = state->clip;
    switch (choice % 12) {
    case 0: affine_rotate(&state->transform, n[0] / 100); break;
    case 1: affine_scale(&state->transform, n[0] / 40, n[choice & 16 ? 1 : 0] / 40); break;
    case 2: affine_translate(&state->transform, n[0] / 4, n[1] / 4); break;
    case 3: state->alpha = (float)next_byte(program) / 255; break;
    case 4: state->composite = next_byte(program) % COMPOSITE_COUNT; break;
    case 5: state->smoothing = choice / 12 % 3; break;
    case 6:
        state->shadow = (struct drop_shadow){ next_color(program), n[0] / 9, n[1] / 9, n[2] / 4 };
        break;
    case 7:
        filter->steps[filter->count % 3] =
            (struct css_filter_step){ choice / 12 % 10, fabs(n[0]) / 16, n[1] / 9, n[2] / 9,
                                      next_color(program) };
        filter->count = filter->count % 3 + 1;
        state->filter = filter;
        break;
    case 8:
        state->clip = clip_region_intersect(clip, &program->path, &state->transform,
                                            choice / 12 % 2, PROGRAM_WIDTH, PROGRAM_HEIGHT);
        clip_region_release(clip);
        break;
    default: clip_region_release(clip); *state = DRAW_STATE_DEFAULT;
    }
}

static inline void draw_bitmaps(struct program *program, int choice, const double n[8]) {
    struct surface *surface = program->surface;
    const int x = (int)confined(n[0], -1e9, 1e9), y = (int)confined(n[1], -1e9, 1e9);
    const struct rgba tint = next_color(program);
    const struct bitmap_placement placement = { { n[4] / 4, n[5] / 4, n[6], n[7] },
                                                { n[0], n[1], n[2], n[3] },
                                                choice & 8 ? &tint : NULL };
    if (choice % 4 == 0) {
        const struct glyph_bitmap glyphs[] = { { program->mask, x, y },
                                               { program->image, x + 5, y },
                                               { program->mask, y, x } };
        surface_draw_glyphs(surface, &program->state, &program->paint, glyphs, COUNT_OF(glyphs));
    } else if (choice % 4 == 1) {
        surface_write_pixels(surface, x, y, 9, 5, bitmap_pixels(program->mask), 36);
    } else {
        struct bitmap *bitmap =
            choice % 4 == 2 ? surface_snapshot(surface) : bitmap_retain(program->image);
        surface_draw_image(surface, &program->state, bitmap, &placement);
        bitmap_release(bitmap);
    }
}

static inline void draw_shape(struct program *program, int choice, const double n[8]) {
    struct surface *surface = program->surface;
    const struct draw_state *state = &program->state;
    const struct paint *paint = &program->paint;
    const struct pen *pen = &program->pen;
    const struct rect2 rect = { n[0], n[1], n[2], n[3] };
    const struct point2 a = { n[0], n[1] }, b = { n[2], n[3] };
    const struct point2 radii = { n[2] / 2, n[choice & 16 ? 3 : 2] / 2 };
    switch (choice % 11) {
    case 0: surface_fill_rect(surface, state, paint, rect); break;
    case 1: surface_stroke_rect(surface, state, paint, rect, pen); break;
    case 2: surface_fill_ellipse(surface, state, paint, a, radii); break;
    case 3: surface_stroke_ellipse(surface, state, paint, a, radii, pen); break;
    case 4: surface_stroke_line(surface, state, paint, a, b, pen); break;
    case 5: surface_clear_rect(surface, state, rect); break;
    case 6:
        hit_test_fill(&program->path, &state->transform, FILL_NONZERO, a);
        hit_test_stroke(&program->path, &state->transform, pen, b);
        break;
    case 7:
    case 8: surface_fill_path(surface, state, paint, &program->path, choice % 2); break;
    default: surface_stroke_path(surface, state, paint, &program->path, pen);
    }
}

static inline void run_step(struct program *program) {
    static void (*const steps[])(struct program *, int, const double[8]) = {
        extend_path,  extend_path,  extend_path, change_paint, change_pen,
        change_state, draw_bitmaps, draw_shape,  draw_shape,   draw_shape,
    };
    const int step = next_byte(program), choice = next_byte(program);
    double numbers[8];
    next_numbers(program, numbers, 8);
    steps[step % COUNT_OF(steps)](program, choice, numbers);
    if (program->flushes)
        bitmap_release(surface_snapshot(program->surface));
}

// Writes the premultiplied result. With `flushes`, every call is a job of its own.
static inline void run_program(const uint8_t *bytes, size_t length,
                               const struct paint_pool_desc *settings, bool flushes,
                               uint8_t result[PROGRAM_BYTES]) {
    uint8_t noise[15 * 12 * 4];
    for (size_t i = 0; i < sizeof noise; i++)
        noise[i] = (uint8_t)(i * i * 37 / 5);
    struct paint_pool *pool = paint_pool_create(settings);
    struct program program = {
        .at = bytes,
        .end = bytes + length,
        .surface = surface_create(pool, PROGRAM_WIDTH, PROGRAM_HEIGHT),
        .state = DRAW_STATE_DEFAULT,
        .paint = { .color = { 1, 0.5f, 0, 0.8f } },
        .pen = PEN_DEFAULT,
        .image = bitmap_from_image(&(struct image){ 15, 12, noise }),
        .mask = bitmap_create(BITMAP_MASK, 19, 11, noise, 20),
        .flushes = flushes,
    };
    while (program.at < program.end)
        run_step(&program);
    struct bitmap *picture = surface_snapshot(program.surface);
    memcpy(result, bitmap_pixels(picture), PROGRAM_BYTES);
    bitmap_release(picture);
    bitmap_release(program.image);
    bitmap_release(program.mask);
    gradient_destroy(program.paint.gradient);
    clip_region_release(program.state.clip);
    path2d_free(&program.path);
    surface_destroy(program.surface);
    paint_pool_destroy(pool);
}

// Whether no channel is above its pixel's alpha.
static inline bool is_premultiplied(const uint8_t pixels[PROGRAM_BYTES]) {
    for (size_t i = 0; i < PROGRAM_BYTES; i++)
        if (pixels[i] > pixels[i | 3])
            return false;
    return true;
}
