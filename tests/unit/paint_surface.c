// Recording, snapshots and threads: when work is done must never show in the picture.
#include <pthread.h>

#include "tests/fuzz/paint_program.h"
#include "tests/unit/paint.h"

static void assert_same_for_all_programs(const struct paint_pool_desc *settings, bool flushes) {
    unsigned short seed[3] = { 4, 5, 6 };
    int drawn = 0;
    for (int round = 0; round < 100; round++) {
        uint8_t bytes[1200], wanted[PROGRAM_BYTES], got[PROGRAM_BYTES];
        for (size_t i = 0; i < sizeof bytes; i++)
            bytes[i] = (uint8_t)(nrand48(seed) >> 8);
        run_program(bytes, sizeof bytes, &(struct paint_pool_desc){ 0 }, false, wanted);
        run_program(bytes, sizeof bytes, settings, flushes, got);
        if (memcmp(got, wanted, sizeof got) != 0 || !is_premultiplied(got))
            fail_msg("program %d", round);
        drawn += memcmp(got, got + 4, sizeof got - 4) != 0;
    }
    assert_true(drawn > 80);
}

static void test_vector_code_equals_the_fallback(void **state) {
    (void)state;
    assert_same_for_all_programs(&(struct paint_pool_desc){ .is_portable = true }, false);
}

static void test_any_bands_and_threads_give_the_same_bytes(void **state) {
    (void)state;
    assert_same_for_all_programs(&(struct paint_pool_desc){ .threads = 3, .band_height = 1 },
                                 false);
    assert_same_for_all_programs(&(struct paint_pool_desc){ .threads = 1, .band_height = 13 },
                                 true);
}

static void test_a_snapshot_never_changes(void **state) {
    struct fixture *f = *state;
    struct surface *other = surface_create(f->pool, SIDE, SIDE);
    const struct bitmap_placement placement = { WHOLE, WHOLE, NULL };
    surface_fill_rect(other, &f->state, &(struct paint){ .color = { 1, 0, 0, 1 } }, WHOLE);
    struct bitmap *red = surface_snapshot(other), *again = surface_snapshot(other);
    assert_ptr_equal(red, again);
    surface_draw_image(f->surface, &f->state, red, &placement);
    bitmap_release(red);
    bitmap_release(again);
    surface_fill_rect(other, &f->state, &f->paint, WHOLE);
    bitmap_release(surface_snapshot(other));
    surface_destroy(other);
    assert_color(color_at(f, 5, 5), 0xff0000ff, 0);
}

static void test_a_surface_drawn_on_itself_reads_its_old_pixels(void **state) {
    struct fixture *f = *state;
    fill_rect(f, 0x000000ff, (struct rect2){ 0, 0, SIDE, 1 });
    for (int i = 0; i < 20; i++) {
        struct bitmap *self = surface_snapshot(f->surface);
        surface_draw_image(f->surface, &f->state, self,
                           &(struct bitmap_placement){ WHOLE, { 0, 1, SIDE, SIDE }, NULL });
        bitmap_release(self);
    }
    assert_near(ink(f), 21 * SIDE, 0);
}

enum { FRAMES = 40, FRAME_SIDE = 400 };

static void *read_frames(void *argument) {
    struct bitmap **frames = argument;
    for (int i = 0; i < FRAMES / 2; i++) {
        const bool is_right = bitmap_pixels(frames[i])[FRAME_SIDE * FRAME_SIDE * 4 - 1] == i + 1;
        bitmap_release(frames[i]);
        if (!is_right)
            return NULL;
    }
    return frames;
}

static void test_another_thread_reads_frames_while_drawing_goes_on(void **state) {
    struct fixture *f = *state;
    struct surface *surface = surface_create(f->pool, FRAME_SIDE, FRAME_SIDE);
    struct bitmap *frames[FRAMES / 2];
    pthread_t reader;
    f->state.composite = COMPOSITE_LIGHTER;
    f->paint.color = rgba_from_hex(1);
    for (int i = 0; i < FRAMES; i++) {
        if (i == FRAMES / 2)
            assert_int_equal(pthread_create(&reader, NULL, read_frames, frames), 0);
        surface_fill_rect(surface, &f->state, &f->paint,
                          (struct rect2){ 0, 0, FRAME_SIDE, FRAME_SIDE });
        struct bitmap *frame = surface_snapshot(surface);
        if (i < FRAMES / 2)
            frames[i] = frame;
        else
            bitmap_release(frame);
    }
    void *result;
    pthread_join(reader, &result);
    surface_destroy(surface);
    assert_non_null(result);
}

static void test_more_commands_than_one_list_holds(void **state) {
    struct fixture *f = *state;
    f->state.composite = COMPOSITE_LIGHTER;
    for (int round = 0; round < 200; round++)
        for (int y = 0; y < SIDE; y++)
            for (int x = 0; x < SIDE; x++)
                fill_rect(f, 1, (struct rect2){ x, y, 1, 1 });
    assert_near(ink(f), SIDE * SIDE * 200 / 255.0, 0.001);
}

static void test_what_counts_as_a_cover(void **state) {
    struct fixture *f = *state;
    const struct rect2 large = { -200, -200, 400, 400 };
    assert_true(surface_would_cover(f->surface, &f->state, &f->paint, WHOLE));
    assert_false(
        surface_would_cover(f->surface, &f->state, &f->paint, (struct rect2){ 0.5, 0, 99, 99 }));
    assert_false(
        surface_would_cover(f->surface, &f->state, &(struct paint){ .color.a = 0.99f }, WHOLE));
    affine_rotate(&f->state.transform, 0.7);
    assert_true(surface_would_cover(f->surface, &f->state, &f->paint, large));
    assert_false(
        surface_would_cover(f->surface, &f->state, &f->paint, (struct rect2){ -20, -30, 130, 60 }));
    f->state.composite = COMPOSITE_MULTIPLY;
    assert_false(surface_would_cover(f->surface, &f->state, &f->paint, large));
    assert_true(surface_would_cover(f->surface, &f->state, NULL, large));
    f->state.clip = clip_region_intersect(NULL, shape(f, "M0 0H9V9z"), &f->state.transform,
                                          FILL_NONZERO, SIDE, SIDE);
    assert_false(surface_would_cover(f->surface, &f->state, NULL, large));
}

struct drawing_log {
    struct surface_observer observer;
    char kinds[16];
};

static void log_drawing(struct surface_observer *self, const struct drawing *drawing) {
    char *kinds = ((struct drawing_log *)self)->kinds;
    kinds[strlen(kinds)] = "fcpX"[drawing->kind];
    if (drawing->kind <= DRAWING_CLEAR)
        assert_non_null(drawing->figure);
}

static void test_an_observer_sees_figures_and_covers(void **state) {
    struct fixture *f = *state;
    struct drawing_log log = { .observer = { .observe = log_drawing } };
    const struct point2 point = { 5, 5 };
    surface_observe(f->surface, &log.observer);
    surface_stroke_ellipse(f->surface, &f->state, &f->paint, point, point, &f->pen);
    fill_rect(f, 0x000000ff, WHOLE);
    surface_clear_rect(f->surface, &f->state, (struct rect2){ 1, 1, 1, 1 });
    surface_write_pixels(f->surface, 0, 0, 1, 1, (uint8_t[4]){ 0 }, 4);
    surface_observe(f->surface, NULL);
    assert_string_equal(log.kinds, "fXfcp");
}

static void test_glyphs_and_tints(void **state) {
    struct fixture *f = *state;
    struct bitmap *mask = bitmap_create(BITMAP_MASK, 3, 1, (uint8_t[]){ 10, 128, 255 }, 3);
    struct bitmap *emoji = bitmap_create(BITMAP_RGBA, 1, 1, (uint8_t[]){ 200, 100, 50, 255 }, 4);
    f->paint.color = rgba_from_hex(0x00ff00ff);
    f->state.shadow = (struct drop_shadow){ .color = { 0, 0, 1, 1 }, .y = 20 };
    surface_draw_glyphs(f->surface, &f->state, &f->paint,
                        (struct glyph_bitmap[]){ { mask, -1, 2 }, { emoji, 5, 2 } }, 2);
    surface_draw_image(f->surface, &f->state, emoji,
                       &(struct bitmap_placement){
                           { 0, 0, 1, 1 }, { 9, 2, 1, 1 }, &(struct rgba){ 0.5f, 1, 0, 1 } });
    bitmap_release(mask);
    bitmap_release(emoji);
    assert_color(color_at(f, 0, 2), 0x00ff0080, 0);
    assert_color(color_at(f, 5, 2), 0xc86432ff, 0);
    assert_color(color_at(f, 9, 2), 0x646400ff, 0);
    assert_color(color_at(f, 0, 22), 0x0000ff80, 0);
    assert_color(color_at(f, 5, 22), 0x0000ffff, 0);
}

static void test_pixels_outside_are_transparent_and_not_written(void **state) {
    struct fixture *f = *state;
    uint8_t pixels[2 * 2 * 4];
    memset(pixels, 255, sizeof pixels);
    surface_write_pixels(f->surface, -1, SIDE - 1, 2, 2, pixels, 8);
    assert_near(ink(f), 1, 0);
    surface_read_pixels(f->surface, -1, SIDE - 1, 2, 2, pixels);
    assert_memory_equal(pixels, ((uint8_t[16]){ 0, 0, 0, 0, 255, 255, 255, 255 }), sizeof pixels);
}

static void test_the_far_end_of_the_widest_surface(void **state) {
    struct fixture *f = *state;
    struct surface *narrow = f->surface;
    f->surface = surface_create(f->pool, MAX_SURFACE_SIDE, 4);
    fill(f, shape(f, "M0 0H32765.5V1H0V0"));
    stroke(f, shape(f, "M0 1.5 32767 2.5"));
    fill_rect(f, 0x000000ff, (struct rect2){ 0.5, 3, 32765, 1 });
    assert_row(f, 32764, 0, 0, 255, 128, 0);
    assert_row(f, 32764, 2, 0, 255, 255, 255);
    assert_row(f, 32764, 3, 0, 255, 128, 0);
    surface_destroy(f->surface);
    f->surface = narrow;
}

static void test_a_giant_blur_keeps_a_plain_colour(void **state) {
    struct fixture *f = *state;
    f->state.filter = &(struct css_filter){ 1, { { .kind = CSS_FILTER_BLUR, .amount = 200 } } };
    fill_rect(f, 0x336699ff, (struct rect2){ -1e9, -1e9, 2e9, 2e9 });
    assert_color(color_at(f, 0, 0), 0x336699ff, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        paint_test(test_vector_code_equals_the_fallback),
        paint_test(test_any_bands_and_threads_give_the_same_bytes),
        paint_test(test_a_snapshot_never_changes),
        paint_test(test_a_surface_drawn_on_itself_reads_its_old_pixels),
        paint_test(test_another_thread_reads_frames_while_drawing_goes_on),
        paint_test(test_more_commands_than_one_list_holds),
        paint_test(test_what_counts_as_a_cover),
        paint_test(test_an_observer_sees_figures_and_covers),
        paint_test(test_glyphs_and_tints),
        paint_test(test_pixels_outside_are_transparent_and_not_written),
        paint_test(test_the_far_end_of_the_widest_surface),
        paint_test(test_a_giant_blur_keeps_a_plain_colour),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
