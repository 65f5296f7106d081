// The output's queue, its file names and its PNG writer. tests/cli/formats.sh has the formats.
#include <pthread.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stddef.h>
#include <string.h>
#include <unistd.h>

#include "raster/output/output.h"
#include "raster/read/decode.h"
#include "raster/write/picture.h"
#include "raster/write/sequence.h"

#undef fail
#include <cmocka.h>

enum { SIDE = 4, FRAME_BYTES = SIDE * SIDE * 4, FRAMES = 200, PRODUCERS = 4 };

static struct output *open_raw(const char *path, struct error *error) {
    struct output *output = output_open(&(struct output_desc){ .path = path,
                                                               .format = &formats[FORMAT_RAW],
                                                               .width = SIDE,
                                                               .height = SIDE,
                                                               .first_frame = 1,
                                                               .last_frame = FRAMES,
                                                               .producers = PRODUCERS },
                                        error);
    assert_non_null(output);
    return output;
}

struct production {
    struct output *output;
    atomic_int last_taken;
};

static void *produce(void *argument) {
    struct production *production = argument;
    struct error error = { 0 };
    for (int frame; (frame = ++production->last_taken) <= FRAMES;) {
        uint8_t *pixels = output_borrow(production->output, frame, &error);
        if (!pixels)
            break;
        if (frame % 7 == 0)
            usleep(200); // so that later frames overtake it
        memset(pixels, frame, FRAME_BYTES);
        output_submit(production->output, frame);
    }
    return NULL;
}

static void frames_from_several_threads_come_out_in_order(void **state) {
    (void)state;
    struct error error = { 0 };
    struct production production = { .output = open_raw("ordered.raw", &error) };
    pthread_t threads[PRODUCERS];
    for (int i = 0; i < PRODUCERS; i++)
        assert_int_equal(pthread_create(&threads[i], NULL, produce, &production), 0);
    for (int i = 0; i < PRODUCERS; i++)
        pthread_join(threads[i], NULL);
    assert_int_not_equal(access("ordered.raw", F_OK), 0);
    assert_true(output_finish(production.output, NULL, &error));
    output_close(production.output);

    struct files files = { 0 };
    struct buffer file = { 0 };
    assert_true(files_read(&files, "ordered.raw", SIZE_MAX, &file, &error));
    assert_int_equal(file.length, FRAMES * FRAME_BYTES);
    for (size_t i = 0; i < FRAMES; i++)
        assert_int_equal((uint8_t)file.data[i * FRAME_BYTES], i + 1);
    buffer_free(&file);
    files_free(&files);
}

static void abandoning_frees_a_producer_that_waits(void **state) {
    (void)state;
    struct error error = { 0 };
    struct production production = { open_raw("abandoned.raw", &error), .last_taken = 1 };
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, produce, &production), 0);
    usleep(20000); // frame 1 never comes, so it soon runs out of buffers
    output_abandon(production.output);
    pthread_join(thread, NULL);
    assert_in_range(production.last_taken, 2, PRODUCERS + 5);
    assert_false(output_finish(production.output, NULL, &error));
    output_close(production.output);
    assert_int_not_equal(access("abandoned.raw", F_OK), 0);
}

static void a_missing_frame_is_an_error_and_not_a_wait(void **state) {
    (void)state;
    struct error error = { 0 };
    struct output *output = open_raw("short.raw", &error);
    assert_false(output_finish(output, NULL, &error));
    assert_string_equal(error.message, "the output got 0 of its 200 frames");
    output_close(output);
}

static void only_a_true_placeholder_numbers_a_name(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        { "a/%04d.png", "a/0042.png" },
        { "%d.png", "42.png" },
        { "%3d_%s.png", "042_%s.png" },
        { "50%-%010dx.png", "50%-0000000042x.png" },
        { "100%done.png", "100%done.png" },
        { "my%20d.png", "my%20d.png" },
        { "%d/a%", "%d/a%" },
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char *path = sequence_path(cases[i][0], 42);
        assert_string_equal(path, cases[i][1]);
        assert_int_equal(sequence_is_pattern(cases[i][0]), strcmp(path, cases[i][0]) != 0);
        free(path);
    }
}

// Each texture is the one that a different filter packs best.
static uint8_t texture(int kind, int x, int y, int channel) {
    const int by_column = (x * x * 31 + channel * x) % 251, by_row = y * y * 17 % 241;
    const int levels[] = { (x / 5 + y / 3) % 2 * 200, by_row + x * (channel + 1), by_column + y,
                           by_column / 2 + by_row / 2 };
    return (uint8_t)levels[kind];
}

static void png_comes_back_the_same_through_libpng(void **state) {
    (void)state;
    static const int sizes[][2] = { { 1, 1 }, { 3, 500 }, { 301, 2 }, { 257, 131 } };
    for (int i = 0; i < 4 * 4 * 2; i++) {
        struct image image, loaded;
        struct files files = { 0 };
        struct error error = { 0 };
        assert_true(image_create(&image, sizes[i % 4][0], sizes[i % 4][1], &error));
        for (int at = 0; at < (int)image_bytes(&image); at++)
            image.pixels[at] = at % 4 == 3 && i < 16 ? 255
                                                     : texture(i / 4 % 4, at / 4 % image.width,
                                                               at / 4 / image.width, at % 4);
        assert_true(image_save(&image, "back.png", &error));
        assert_true(image_load(&loaded, &files, "back.png", &error));
        assert_int_equal(loaded.width, image.width);
        assert_int_equal(loaded.height, image.height);
        assert_memory_equal(loaded.pixels, image.pixels, image_bytes(&image));
        image_free(&image);
        image_free(&loaded);
        files_free(&files);
    }
}

static int enter_scratch_folder(void **state) {
    (void)state;
    const char *folder = getenv("TMPDIR");
    return folder ? chdir(folder) : -1;
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(frames_from_several_threads_come_out_in_order),
        cmocka_unit_test(abandoning_frees_a_producer_that_waits),
        cmocka_unit_test(a_missing_frame_is_an_error_and_not_a_wait),
        cmocka_unit_test(only_a_true_placeholder_numbers_a_name),
        cmocka_unit_test(png_comes_back_the_same_through_libpng),
    };
    return cmocka_run_group_tests(tests, enter_scratch_folder, NULL);
}
