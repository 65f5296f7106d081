// The cache reads a file once, and again only when it must.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cmd/base/assets.h"
#include "raster/base/limits.h"

#undef fail
#include <cmocka.h>

// A file, which counts as a megabyte, and which warns if there is no "extra" beside it.
struct note {
    struct asset asset;
    struct buffer text;
};

struct tally {
    struct listener listener;
    int warnings;
};

static int loads;

static bool load_note(struct asset *asset, const struct asset_request *request,
                      struct error *error) {
    loads++;
    if (!files_exist(request->files, "extra"))
        warn(error, "no extra");
    return files_read(request->files, request->path, MEGABYTE, &((struct note *)asset)->text,
                      error);
}

static size_t measure_note(const struct asset *asset) {
    (void)asset;
    return MEGABYTE;
}

static void destroy_note(struct asset *asset) {
    buffer_free(&((struct note *)asset)->text);
}

static void count_warning(struct listener *listener, const struct place *place,
                          const char *message) {
    (void)place, (void)message;
    ((struct tally *)listener)->warnings++;
}

static void write_file(const char *path, const char *text) {
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    assert_true(fputs(text, file) >= 0);
    assert_int_equal(fclose(file), 0);
    while (!file_stamp_is_settled(file_stamp_of(path)))
        usleep(1000);
}

struct outcome {
    size_t length; // 0 if it failed
    int loads, warnings;
    size_t inputs;
};

// A job that asks for the file twice.
static struct outcome run_job(struct assets *assets, const char *path, const char *root) {
    static const struct asset_kind kind = { sizeof(struct note), load_note, measure_note,
                                            destroy_note };
    struct tally tally = { .listener = { count_warning } };
    struct error error = { .listener = &tally.listener };
    struct files files = { 0 };
    assert_true(!root || files_set_root(&files, root, &error));
    loads = 0;
    const struct asset_request request = { path, .files = &files };
    const struct note *note = (struct note *)assets_get(assets, &kind, &request, &error);
    assert_true(!note || &note->asset == assets_get(assets, &kind, &request, &error));
    const struct outcome outcome = { note ? note->text.length : 0, loads, tally.warnings,
                                     files.asked.count };
    assets_end_job(assets);
    files_free(&files);
    return outcome;
}

static int set_up(void **state) {
    const char *folder = getenv("TMPDIR");
    if (!folder || chdir(folder) != 0)
        return -1;
    unlink("extra");
    write_file("a", "1");
    write_file("b", "22");
    write_file("c", "333");
    *state = assets_create(5 * MEGABYTE / 2);
    return 0;
}

static int tear_down(void **state) {
    assets_free(*state);
    return 0;
}

static void test_a_later_job_gets_the_same_without_reading(void **state) {
    for (int job = 0; job < 3; job++) {
        const struct outcome outcome = run_job(*state, "a", NULL);
        assert_int_equal(outcome.length, 1);
        assert_int_equal(outcome.loads, job == 0);
        assert_int_equal(outcome.warnings, 1);
        assert_int_equal(outcome.inputs, 2);
    }
}

static void test_a_change_to_any_of_its_files_is_noticed(void **state) {
    run_job(*state, "a", NULL);
    write_file("a", "4444");
    assert_int_equal(run_job(*state, "a", NULL).length, 4);
    write_file("extra", "");
    assert_int_equal(run_job(*state, "a", NULL).warnings, 0);
    assert_int_equal(unlink("a"), 0);
    assert_int_equal(run_job(*state, "a", NULL).length, 0);
}

static void test_a_stamp_is_trusted_only_once_the_clock_has_passed_it(void **state) {
    (void)state;
    struct file_stamp stamp = file_stamp_of("a");
    assert_true(file_stamp_is_settled(stamp));
    assert_true(file_stamp_is_settled(file_stamp_of("missing")));
    stamp.changed_ns *= 2;
    assert_false(file_stamp_is_settled(stamp));
}

static void test_each_job_has_its_own_root(void **state) {
    assert_int_equal(mkdir("inner", 0700), 0);
    assert_int_equal(run_job(*state, "a", NULL).length, 1);
    assert_int_equal(run_job(*state, "a", "inner").length, 0);
    assert_int_equal(run_job(*state, "a", ".").length, 1);
}

static void test_what_was_used_longest_ago_is_dropped(void **state) {
    run_job(*state, "a", NULL);
    run_job(*state, "b", NULL);
    run_job(*state, "a", NULL);
    run_job(*state, "c", NULL);
    assert_int_equal(run_job(*state, "a", NULL).loads, 0);
    assert_int_equal(run_job(*state, "b", NULL).loads, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(test_a_later_job_gets_the_same_without_reading, set_up,
                                        tear_down),
        cmocka_unit_test_setup_teardown(test_a_change_to_any_of_its_files_is_noticed, set_up,
                                        tear_down),
        cmocka_unit_test_setup_teardown(test_a_stamp_is_trusted_only_once_the_clock_has_passed_it,
                                        set_up, tear_down),
        cmocka_unit_test_setup_teardown(test_each_job_has_its_own_root, set_up, tear_down),
        cmocka_unit_test_setup_teardown(test_what_was_used_longest_ago_is_dropped, set_up,
                                        tear_down),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
