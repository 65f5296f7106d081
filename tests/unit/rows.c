// The tables of commands are well formed, and their usages mean what they say.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#include "cmd/api/usage.h"
#include "cmd/commands/subjects.h"

#undef fail
#include <cmocka.h>

static void test_counts_come_from_the_usage(void **state) {
    (void)state;
    static const struct {
        const char *usage;
        uint64_t plain, with_block;
    } cases[] = {
        { "", 0x1, 0 },
        { "x, y, [z] | vector", 0xe, 0 },
        { "x, y, [width, height]", 0x14, 0 },
        { "[a], [b]", 0x7, 0 },
        { "first, rest...", ~(uint64_t)0x3, 0 },
        { "[values...]", UINT64_MAX, 0 },
        { "[options] { }", 0, 0x3 },
        { " | { }", 0x1, 0x1 },
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_int_equal(usage_signature(cases[i].usage).plain, cases[i].plain);
        assert_int_equal(usage_signature(cases[i].usage).with_block, cases[i].with_block);
    }
    assert_true(signature_allows(usage_signature("values..."), 1000, false));
}

static void test_an_argument_is_named_when_its_forms_agree(void **state) {
    (void)state;
    static const char USAGE[] = "x, y, [u, v] | x, y, z | point, w";
    assert_string_equal(usage_argument_name(USAGE, 4, 2).text, "u");
    assert_string_equal(usage_argument_name(USAGE, 3, 2).text, "z");
    assert_string_equal(usage_argument_name(USAGE, 2, 1).text, "");
}

static void check_rows(const struct command *rows) {
    for (const struct command *row = rows; row && row->name; row++) {
        const bool acts = row->run || row->function;
        if (rows_find(rows, row->name) != row)
            fail_msg("%s has two rows", row->name);
        if (!row->refusal && (row->usage ? !acts : row->function != NULL))
            fail_msg("the usage of %s does not suit what it does", row->name);
        if (acts && (!row->about || row->about[strlen(row->about) - 1] != '.'))
            fail_msg("%s needs a sentence for the manual", row->name);
    }
}

static void test_every_row_is_whole(void **state) {
    (void)state;
    for (const struct subject *const *each = vocabulary_of(true)->subjects; *each; each++) {
        check_rows((*each)->commands);
        for (const struct object_type *const *type = (*each)->types; type && *type; type++)
            check_rows((*type)->members);
    }
}

static void test_no_p5_row_hides_another(void **state) {
    (void)state;
    for (const struct subject *const *each = vocabulary_of(false)->subjects; *each; each++)
        for (const struct subject *const *later = each + 1; *later; later++)
            for (const struct command *row = (*each)->commands; row->name; row++)
                if (subject_find(*later, row->name))
                    fail_msg("%s is in both %s and %s", row->name, (*each)->title, (*later)->title);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_counts_come_from_the_usage),
        cmocka_unit_test(test_an_argument_is_named_when_its_forms_agree),
        cmocka_unit_test(test_every_row_is_whole),
        cmocka_unit_test(test_no_p5_row_hides_another),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
