// A worker's report comes through whole, and no damage to it is trusted.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>
#undef fail

#include "cmd/job/report.h"

static struct buffer packed_failure(const char *model) {
    struct report report = { .frames = 7,
                             .output = string_copy("a\xff.png"),
                             .model = string_copy(model) };
    error_set(&report.error, ERROR_MISSING, "gone");
    report.error.place = (struct place){ "a.txt", .line = 3, .caret = 1000000 };
    array_push(&report.warnings, string_copy("\033[2J"));
    struct buffer bytes = { 0 };
    report_pack(&report, &bytes);
    report_free(&report);
    return bytes;
}

static void texts_arrive_safe_to_print(void **state) {
    (void)state;
    struct buffer bytes = packed_failure("{\n\"a\": 1}");
    struct report report;
    assert_true(report_unpack(&report, &bytes));
    assert_int_equal(report.error.kind, ERROR_INPUT);
    assert_string_equal(error_code(&report.error), "missing");
    assert_int_equal(report.error.place.line, 3);
    assert_int_equal(report.error.place.caret, MAX_EXCERPT_BYTES);
    assert_int_equal(report.frames, 7);
    assert_string_equal(report.output, "a\ufffd.png");
    assert_string_equal(report.model, "{\"a\": 1}");
    assert_string_equal(report.warnings.items[0], "?[2J");
    report_free(&report);
    buffer_free(&bytes);
}

static void malformed_bytes_are_refused(void **state) {
    (void)state;
    struct report report;
    struct buffer bytes = packed_failure("{}, \"ok\": true");
    assert_false(report_unpack(&report, &bytes));
    buffer_free(&bytes);
    for (bytes = packed_failure(""); bytes.length;) {
        buffer_truncate(&bytes, bytes.length - 1);
        assert_false(report_unpack(&report, &bytes));
        assert_int_equal(report.error.kind, ERROR_SYSTEM);
    }
    buffer_free(&bytes);
}

int main(void) {
    const struct CMUnitTest tests[] = { cmocka_unit_test(texts_arrive_safe_to_print),
                                        cmocka_unit_test(malformed_bytes_are_refused) };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
