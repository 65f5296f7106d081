// Objects live while their host holds them, and a call that fails leaves the canvas as it was.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include "render/canvas/state.h"
#include "render/retained.h"

#undef fail
#include <cmocka.h>

struct fixture {
    struct device_provider provider;
    struct device device;
    struct renderer *renderer;
    struct canvas *canvas;
    struct error error;
};

static struct device *get_device(struct device_provider *self, struct error *error) {
    struct device *device = &((struct fixture *)self)->device;
    return device_open(device, NULL, error) ? device : NULL;
}

static int set_up(void **state) {
    struct fixture *f = *state = memory_zeroed(1, sizeof *f);
    f->provider.get = get_device;
    f->renderer = renderer_create(&(struct renderer_desc){ .devices = &f->provider });
    f->canvas = canvas_create(f->renderer, &webgl_backend,
                              &(struct target_desc){ .width = 8, .height = 8 }, &f->error);
    if (f->canvas)
        canvas_set_output(f->canvas);
    return f->canvas ? 0 : -1;
}

static int tear_down(void **state) {
    struct fixture *f = *state;
    renderer_destroy(f->renderer);
    device_close(&f->device);
    free(f);
    return 0;
}

static void run_frame(struct fixture *f, int frame) {
    renderer_begin_frame(f->renderer, frame, false);
    assert_true(renderer_end_frame(f->renderer, &f->error));
}

static struct target *create_framebuffer(struct fixture *f) {
    const struct target_desc desc = { .width = 4, .height = 4, .is_top_down = true };
    return canvas_create_target(f->canvas, &desc, false, &f->error);
}

static void test_a_held_object_outlives_frames(void **state) {
    struct fixture *f = *state;
    renderer_begin_frame(f->renderer, 1, false);
    struct resource *geometry = RESOURCE_OF(geometry_create(f->renderer, NULL));
    const struct resource_id id = resource_retain(geometry);
    run_frame(f, 2);
    run_frame(f, 3);
    assert_ptr_equal(resource_find(f->renderer, id, &f->error), geometry);
}

static void test_a_stale_id_is_an_error_even_if_its_slot_is_reused(void **state) {
    struct fixture *f = *state;
    const struct resource_id id = resource_retain(RESOURCE_OF(geometry_create(f->renderer, NULL)));
    assert_true(resource_release(f->renderer, id, &f->error));
    assert_false(resource_release(f->renderer, id, &f->error));
    run_frame(f, 1);

    const struct resource_id next = resource_retain(RESOURCE_OF(create_framebuffer(f)));
    assert_int_equal(next.slot, id.slot);
    assert_null(resource_find(f->renderer, id, &f->error));
    assert_string_equal(f->error.message, "this object no longer exists");
    assert_false(resource_release(f->renderer, id, &f->error));
    assert_null(resource_find(f->renderer, (struct resource_id){ 0 }, &f->error));
    assert_null(resource_find(f->renderer, (struct resource_id){ 1000, 1 }, &f->error));
}

static void test_the_style_keeps_what_the_host_has_released(void **state) {
    struct fixture *f = *state;
    struct image_source *color = target_color(create_framebuffer(f));
    const struct resource_id id = resource_retain(RESOURCE_OF(color));
    style_texture(canvas_style(f->canvas), color);
    assert_true(resource_release(f->renderer, id, &f->error));
    run_frame(f, 1);
    assert_non_null(resource_find(f->renderer, id, &f->error));

    style_texture(canvas_style(f->canvas), NULL);
    run_frame(f, 2);
    assert_null(resource_find(f->renderer, id, &f->error));
}

static void test_a_failed_draw_leaves_the_state_as_it_was(void **state) {
    struct fixture *f = *state;
    struct target *target = create_framebuffer(f);
    struct image_source *itself = target_color(target);
    const struct rectangle box = { 0, 0, 4, 4 };
    assert_true(canvas_begin_target(f->canvas, target, &f->error));
    canvas_translate(f->canvas, (vec3s){ .x = 3 });

    assert_false(draw_image(f->canvas, itself,
                            &(struct image_placement){ .numbers = { { 0, 0, 4, 4 } } }, &f->error));
    assert_false(draw_copy(
        f->canvas, itself,
        &(struct image_copy){ box, box, .has_blending = true, .blending.mode = BLEND_ADD },
        &f->error));
    assert_false(draw_patch(f->canvas, itself, glms_vec4_one(), box, BLEND_ADD, &f->error));

    assert_int_equal(f->canvas->stack.count, 1);
    assert_null(canvas_style(f->canvas)->texture);
    assert_int_equal(canvas_style(f->canvas)->blend, BLEND_NORMAL);
    assert_false(canvas_settings(f->canvas)->skips_depth_test);
    assert_float_equal(f->canvas->state.model.m30, 3, 0);
    assert_true(canvas_end_target(f->canvas, target, &f->error));
}

static void test_a_failed_clip_does_not_begin(void **state) {
    struct fixture *f = *state;
    const struct target_desc desc = { .width = 4, .height = 4, .lacks_depth = true };
    struct target *target = canvas_create_target(f->canvas, &desc, false, &f->error);
    assert_true(canvas_begin_target(f->canvas, target, &f->error));
    assert_false(canvas_begin_clip(f->canvas, false, &f->error));
    assert_true(canvas_end_target(f->canvas, target, &f->error));
    assert_int_equal(f->canvas->stack.count, 0);
    assert_true(canvas_check_balanced(f->canvas, &f->error));
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(test_a_held_object_outlives_frames),
        TEST(test_a_stale_id_is_an_error_even_if_its_slot_is_reused),
        TEST(test_the_style_keeps_what_the_host_has_released),
        TEST(test_a_failed_draw_leaves_the_state_as_it_was),
        TEST(test_a_failed_clip_does_not_begin),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
