// Jobs, run through a front end that is like a JavaScript sketch: it has state, no snapshots and no
// known length, and never needs GL. Its picture is one flat colour, whose red counts its draws.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>
#include <unistd.h>

#include "cmd/job/job.h"
#include "cmd/options/parse.h"
#include "raster/read/decode.h"

#undef fail
#include <cmocka.h>

enum { SIDE = 4, FRAME_BYTES = SIDE * SIDE * 4, UPPER_BOUND = 10, MAX_FILE_BYTES = 1 << 20 };

static struct script {
    int stop_frame;   // 0 for never
    int resize_frame; // from which it is twice as wide; 0 for never
    int load_count;
} script;

struct counter {
    struct program_instance base;
    int frame, draw_count;
    bool is_skipped;
};

static const struct front_end counter_front_end;

static struct program_source *read_source(const struct program_request *request,
                                          struct error *error) {
    (void)request, (void)error;
    return memory_copy(&(struct program_source){ .text = "" }, sizeof(struct program_source));
}

static void free_source(struct program_source *source) {
    free(source);
}

static struct program_instance *load(const struct program_source *source,
                                     const struct program_host *host, struct error *error) {
    (void)source, (void)host, (void)error;
    script.load_count++;
    return memory_copy(&(struct counter){ .base = { &counter_front_end } }, sizeof(struct counter));
}

static void close_counter(struct program_instance *instance) {
    free(instance);
}

static bool set_up(struct program_instance *instance, struct error *error) {
    (void)instance, (void)error;
    return true;
}

static bool run_frame(struct program_instance *instance, struct frame_step step,
                      struct error *error) {
    (void)error;
    struct counter *counter = (struct counter *)instance;
    counter->frame = step.frame;
    counter->is_skipped = step.is_skipped;
    counter->draw_count++;
    return true;
}

static struct program_settings settings(const struct program_instance *instance) {
    const int frame = ((const struct counter *)instance)->frame;
    const int width = script.resize_frame && frame >= script.resize_frame ? 2 * SIDE : SIDE;
    return (struct program_settings){ width, SIDE, 1, UPPER_BOUND, true, .is_animated = true };
}

static struct program_status status(const struct program_instance *instance) {
    const int frame = ((const struct counter *)instance)->frame;
    return (struct program_status){ .has_stopped =
                                        script.stop_frame && frame >= script.stop_frame };
}

// Green shows that a skipped frame was read.
static bool read_picture(struct program_instance *instance, uint8_t *pixels, struct error *error) {
    (void)error;
    const struct counter *counter = (const struct counter *)instance;
    const uint8_t color[] = { (uint8_t)counter->draw_count, counter->is_skipped, 0, 255 };
    for (int i = 0; i < settings(instance).width * SIDE; i++, pixels += sizeof color)
        memcpy(pixels, color, sizeof color);
    return true;
}

static const struct front_end counter_front_end = {
    .noun = "counter",
    .read_source = read_source,
    .load = load,
    .set_up = set_up,
    .run_frame = run_frame,
    .settings = settings,
    .status = status,
    .read_picture = read_picture,
    .close = close_counter,
    .free_source = free_source,
};

static bool is_never_model(const struct options *options, struct files *files) {
    (void)options, (void)files;
    return false;
}

static const struct front_end *pick(const struct options *options, struct files *files,
                                    struct error *error) {
    (void)options, (void)files, (void)error;
    return &counter_front_end;
}

struct outcome {
    enum error_kind kind;
    int frames;
    size_t warning_count;
};

static struct outcome run_job(struct script wanted, char *const *arguments) {
    script = wanted;
    struct options options;
    assert_true(options_parse(&options, arguments, &(struct error){ 0 }));
    struct console console;
    console_open(&console, STDERR_FILENO);
    console.is_quiet = true;
    struct thread_context context = { 0 };
    struct report report = job_run(
        &options, &(struct job_handlers){ pick, .is_model = is_never_model }, &context, &console);
    assert_false(context.is_device_open);
    const struct outcome outcome = { report.error.kind, report.frames, report.warnings.count };
    report_free(&report);
    thread_context_close(&context);
    options_free(&options);
    return outcome;
}

#define RUN(stop, ...)                                                                             \
    run_job((struct script){ .stop_frame = (stop) }, (char *[]){ __VA_ARGS__, 0 })

static struct buffer read_file(const char *path) {
    struct files files = { 0 };
    struct buffer content = { 0 };
    assert_true(files_read(&files, path, MAX_FILE_BYTES, &content, &(struct error){ 0 }));
    files_free(&files);
    return content;
}

// The raw frames' reds start at `first` and go up by `step`.
static void expect_reds(const char *path, size_t count, int first, int step) {
    struct buffer raw = read_file(path);
    assert_int_equal(raw.length, count * FRAME_BYTES);
    for (size_t i = 0; i < count; i++) {
        assert_int_equal(raw.data[i * FRAME_BYTES], first + (int)i * step);
        assert_int_equal(raw.data[i * FRAME_BYTES + 1], 0);
    }
    buffer_free(&raw);
}

static void expect_still(const char *path, int red) {
    struct files files = { 0 };
    struct image image = { 0 };
    assert_true(image_load(&image, &files, path, &(struct error){ 0 }));
    assert_int_equal(image.pixels[0], red);
    assert_int_equal(image.pixels[1], 0);
    image_free(&image);
    files_free(&files);
}

static void one_that_stops_after_frame_1_gives_a_png_and_runs_once(void **state) {
    (void)state;
    assert_int_equal(RUN(1, "once.js").frames, 1);
    expect_still("once.png", 1);
    assert_int_equal(script.load_count, 1);
}

static void one_that_never_stops_lasts_its_upper_bound_and_runs_once(void **state) {
    (void)state;
    assert_int_equal(RUN(0, "a.js", "-o", "a.raw").frames, UPPER_BOUND);
    expect_reds("a.raw", UPPER_BOUND, 1, 1);
    assert_int_equal(script.load_count, 1);
    RUN(0, "a.js", "-o", "a.png");
    expect_still("a.png", UPPER_BOUND);
    assert_int_equal(script.load_count, 1);
}

static void one_that_stops_later_ends_there(void **state) {
    (void)state;
    assert_int_equal(RUN(4, "a.js", "-o", "a.raw").frames, 4);
    expect_reds("a.raw", 4, 1, 1);
    RUN(4, "a.js", "--frames", "3-", "-o", "a.raw");
    expect_reds("a.raw", 2, 3, 1);
    RUN(4, "a.js", "-o", "a.png");
    expect_still("a.png", 4);
    assert_int_equal(RUN(4, "a.js", "--dry-run").frames, 4);
    assert_int_equal(RUN(4, "later.js").frames, 4);
    assert_int_equal(access("later.mp4", F_OK), 0);
}

static void chosen_frames_are_kept_and_shards_need_them(void **state) {
    (void)state;
    RUN(2, "a.js", "--frames", "12", "-o", "a.png");
    expect_still("a.png", 12);
    assert_int_equal(RUN(0, "a.js", "--shard", "1/2", "-o", "a.raw").kind, ERROR_USAGE);
    RUN(2, "a.js", "--frames", "1-6", "--shard", "2/2", "-o", "a.raw");
    expect_reds("a.raw", 3, 4, 1);
}

static void motion_blur_runs_every_moment_also_of_skipped_frames(void **state) {
    (void)state;
    RUN(0, "a.js", "--motion-blur", "3", "-o", "a.raw");
    expect_reds("a.raw", UPPER_BOUND, 2, 3);
    RUN(0, "a.js", "--motion-blur", "3", "--frames", "3-4", "-o", "a.raw");
    expect_reds("a.raw", 2, 8, 3);
}

static void a_resized_canvas_is_fitted_with_one_warning(void **state) {
    (void)state;
    const struct script resizing = { .resize_frame = 2 };
    assert_int_equal(run_job(resizing, (char *[]){ "a.js", "-o", "a.raw", 0 }).warning_count, 1);
    struct buffer raw = read_file("a.raw");
    assert_int_equal(raw.length, UPPER_BOUND * FRAME_BYTES);
    for (size_t row = 0; row < SIDE; row++)
        assert_int_equal(raw.data[FRAME_BYTES + row * SIDE * 4], row == 1 || row == 2 ? 2 : 0);
    buffer_free(&raw);
    assert_int_equal(run_job(resizing, (char *[]){ "a.js", "-o", "a.png", 0 }).warning_count, 0);
}

int main(void) {
    const char *folder = getenv("TMPDIR");
    if (!folder || chdir(folder) != 0)
        return EXIT_FAILURE;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_that_stops_after_frame_1_gives_a_png_and_runs_once),
        cmocka_unit_test(one_that_never_stops_lasts_its_upper_bound_and_runs_once),
        cmocka_unit_test(one_that_stops_later_ends_there),
        cmocka_unit_test(chosen_frames_are_kept_and_shards_need_them),
        cmocka_unit_test(motion_blur_runs_every_moment_also_of_skipped_frames),
        cmocka_unit_test(a_resized_canvas_is_fitted_with_one_warning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
