// The wrapper around JavaScriptCore: values, native functions, shared memory and handles.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#undef fail // the name is also that of the project's own macro

#include "cmd/sketch/engine/js.h"
#include "raster/base/limits.h"

static int open_engine(void **state) {
    *state = js_open(NULL, &(struct error){ 0 });
    return *state ? 0 : -1;
}

static int close_engine(void **state) {
    js_close(*state);
    return 0;
}

static js_value run(struct js *js, const char *code) {
    js_value result;
    assert_true(js_evaluate(js, (struct js_script){ "test.js", code, strlen(code) }, &result));
    return result;
}

static void assert_text(struct js *js, js_value value, const char *wanted) {
    char *text = js_to_string(js, value);
    assert_string_equal(text, wanted);
    free(text);
}

static void text_survives_both_ways(void **state) {
    struct js *js = *state;
    js_set(js, js_global(js), "text", js_string_of(js, "a\0é😀\xff", 9));
    assert_text(js, run(js, "[...text].map(c => c.codePointAt(0).toString(16))"),
                "61,0,e9,1f600,fffd");
    assert_text(js, run(js, "'😀' + '\\ud800' + 'z'"), "😀\xef\xbf\xbdz");
}

static void typed_arrays_share_memory(void **state) {
    struct js *js = *state;
    static double numbers[3] = { 1, 2, 3 };
    const struct js_bytes bytes = { numbers, sizeof numbers, JS_FLOAT64 };
    js_set(js, js_global(js), "shared", js_share_bytes(js, bytes, NULL, NULL));
    const struct js_bytes view = js_to_bytes(js, run(js, "shared[0] = 7; shared.subarray(1)"));
    assert_true(numbers[0] == 7);
    assert_ptr_equal(view.data, numbers + 1);
    assert_int_equal(view.size, 2 * sizeof(double));
    assert_int_equal(view.element, JS_FLOAT64);
    assert_null(js_to_bytes(js, run(js, "[1]")).data);
}

static bool refuse(struct js_call *call) {
    return fail(call->error, ERROR_LIMIT, "no %s", js_string_argument(call, 0));
}

static void a_native_failure_keeps_its_kind(void **state) {
    struct js *js = *state;
    js_set(js, js_global(js), "refuse", js_function(js, refuse, NULL));
    js_value thrown = run(js, "try { refuse('more') } catch (error) { error }");
    assert_text(js, thrown, "Error: no more");
    assert_int_equal(js_native_error(js, thrown)->kind, ERROR_LIMIT);
    assert_null(js_native_error(js, run(js, "new Error()")));
}

static atomic_int alive;

static void count_death(void *data) {
    (void)data;
    alive--;
}

static const struct js_handle_type counted = { count_death };

static bool make_large(struct js_call *call) {
    alive++;
    return js_return(call, js_handle(call->js, &counted, &alive, 4 * MEGABYTE));
}

static void native_bytes_bring_on_collection(void **state) {
    struct js *js = *state;
    js_set(js, js_global(js), "make", js_function(js, make_large, NULL));
    js_value kept = run(js, "const kept = make(); for (let i = 0; i < 500; i++) make(); kept");
    assert_in_range(alive, 1, 40);
    assert_ptr_equal(js_handle_data(js, kept, &counted), &alive);
    assert_null(js_handle_data(js, kept, &(struct js_handle_type){ 0 }));
    js_close(js);
    *state = NULL;
    assert_int_equal(alive, 0);
}

int main(void) {
#define TEST(name) cmocka_unit_test_setup_teardown(name, open_engine, close_engine)
    const struct CMUnitTest tests[] = {
        TEST(text_survives_both_ways),
        TEST(typed_arrays_share_memory),
        TEST(a_native_failure_keeps_its_kind),
        TEST(native_bytes_bring_on_collection),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
