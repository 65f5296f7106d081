// Devices, and programs on a real one: what they list, how they are cached, and what they refuse.
#include <pthread.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>

#include <cmocka.h>
#undef fail

#include <GLES3/gl32.h>

#include "render/gl/program.h"
#include "render/glsl/survey.h"
#include "render/glsl/translate.h"

#define PLAIN_VERTEX "attribute vec2 at; void main() { gl_Position = vec4(at, 0.0, 1.0); }"
#define PLAIN_FRAGMENT "void main() { gl_FragColor = vec4(1.0); }"

static struct program_desc describe(const char *vertex, const char *fragment, bool is_desktop) {
    return (struct program_desc){
        .stages[STAGE_VERTEX].source = { .path = "a.vert", .text = vertex },
        .stages[STAGE_FRAGMENT].source = { .path = "a.frag", .text = fragment },
        .is_desktop = is_desktop,
    };
}

static struct program *must_link(struct device *device, const char *fragment, bool is_desktop) {
    struct error error = { 0 };
    const struct program_desc desc = describe(PLAIN_VERTEX, fragment, is_desktop);
    struct program *program = program_acquire(device, &desc, &error);
    assert_string_equal(error.message, "");
    assert_non_null(program);
    return program;
}

static void lists_inputs_by_their_written_names(void **state) {
    struct program *program = must_link(
        *state,
        "struct Lamp { vec3 ink; }; uniform Lamp lamps[2]; uniform float taps[3], unused;\n"
        "uniform sampler2D texture, sample[2]; uniform mat3x2 turn; uniform float gain = 2.0;\n"
        "void main() { vec2 p = turn * lamps[1].ink * taps[2] * gain;\n"
        "  gl_FragColor = texture2D(texture, p) + texture2D(sample[1], p); }",
        true);
    assert_string_equal(program_attribute(program, "at")->type->name, "vec2");
    assert_null(program_uniform(program, "unused"));
    assert_non_null(program_uniform(program, "lamps[1].ink"));
    assert_non_null(program_uniform(program, "gain"));
    assert_int_equal(program_uniform(program, "taps")->length, 3);
    assert_int_equal(program_uniform(program, "turn")->type->columns, 3);
    assert_int_equal(program_uniform(program, "turn")->type->rows, 2);
    const int one = program_uniform(program, "texture")->unit;
    const int pair = program_uniform(program, "sample")->unit;
    assert_true(one < pair || one > pair + 1);
    array_each (uniform, &program->uniforms)
        assert_null(strstr(uniform->name, "given"));
    program_release(program);
}

static void converts_numbers_to_the_declared_type(void **state) {
    struct program *program = must_link(*state,
                                        "uniform ivec2 i; uniform uint u; uniform bool b;\n"
                                        "void main() { gl_FragColor = vec4(i, u, b); }",
                                        false);
    program_use(*state, program);
    uniform_set(program_uniform(program, "i"), (float[]){ -2.9F }, 1);
    uniform_set(program_uniform(program, "u"), (float[]){ 3e9F, 1 }, 2);
    uniform_set(program_uniform(program, "b"), (float[]){ 0.5F }, 1);
    GLint pair[2], truth;
    GLuint large;
    glGetUniformiv(program->id, program_uniform(program, "i")->location, pair);
    glGetUniformuiv(program->id, program_uniform(program, "u")->location, &large);
    glGetUniformiv(program->id, program_uniform(program, "b")->location, &truth);
    assert_int_equal(pair[0], -2);
    assert_int_equal(pair[1], 0);
    assert_int_equal(large, 3000000000U);
    assert_true(truth);
    assert_true(device_check(*state, &(struct error){ 0 }));
    program_release(program);
}

static void cache_is_bounded_but_keeps_what_is_held(void **state) {
    struct program *held = must_link(*state, PLAIN_FRAGMENT, false);
    GLuint ids[80];
    for (size_t i = 0; i < COUNT_OF(ids); i++) {
        char *text = string_format("void main() { gl_FragColor = vec4(%zu.0); }", i + 2);
        struct program *program = must_link(*state, text, false);
        ids[i] = program->id;
        program_release(program);
        free(text);
    }
    programs_trim(*state);
    size_t alive = 0;
    for (size_t i = 0; i < COUNT_OF(ids); i++) {
        bool is_reused = false; // a driver may give a deleted program's name to a new one
        for (size_t later = i + 1; later < COUNT_OF(ids); later++)
            is_reused |= ids[later] == ids[i];
        alive += !is_reused && glIsProgram(ids[i]);
    }
    assert_in_range(alive, 1, 64);
    assert_ptr_equal(must_link(*state, "// the same\n" PLAIN_FRAGMENT, false), held);
    assert_ptr_not_equal(must_link(*state, PLAIN_FRAGMENT, true), held);
}

static void expect_refusal(struct device *device, const char *fragment, const char *expected) {
    struct error error = { 0 };
    const struct program_desc desc = describe(PLAIN_VERTEX, fragment, false);
    assert_null(program_acquire(device, &desc, &error));
    char *found = string_format("%d %s:%d:%d %s", error.kind, error.place.path, error.place.line,
                                error.place.column, error.message);
    found[strnlen(found, strlen(expected))] = '\0';
    assert_string_equal(found, expected);
    free(found);
}

static void errors_have_the_written_place(void **state) {
    static const char *const cases[][2] = {
        { "void main() {\n  gl_FragColor = vec4(tint);\n}", "3 a.frag:2:23 'tint' undeclared" },
        { "void main() {\n  float a = 1.0\n  gl_FragColor = vec4(a);\n}", "3 a.frag:3:3 syntax" },
        { "uniform float u;\nfloat g = u * no;\n" PLAIN_FRAGMENT, "3 a.frag:2:15 'no' undeclared" },
        { "#define BAD oops\n#line 90\nvoid main() {\n BAD = 1; }", "3 a.frag:4:2 'oops'" },
        { "/* \xc3\xa9\n\xc3\xa9 */ void main() { f(1); }",
          "3 a.frag:2:20 no function with name 'f'" },
        { "float f(vec2 p) { return 1.0; }\nvoid main() { f(1.0); }",
          "3 a.frag:2:15 no matching function for call to 'f(float)'" },
        { "void main() {\n  float a = 1;\n}", "3 a.frag:2:" },
        { "\nvarying vec2 uv;\nvoid main() { gl_FragColor = uv.xyxy; }",
          "3 a.frag:2:14 the shader does not link: " },
        { "\n#extension GL_NO_such : require\n" PLAIN_FRAGMENT, "3 a.frag:2:12 extension" },
        { "void main() {\n  if (true) {\n}", "3 a.frag:1:13 this '{' is never closed" },
        { "void main() { f(1; }", "3 a.frag:1:16 a '(' is closed by a '}'" },
        { PLAIN_FRAGMENT "\n}", "3 a.frag:2:1 this '}' closes nothing" },
        { "#ifdef A\n" PLAIN_FRAGMENT, "3 a.frag:1:2 this #ifdef has no #endif" },
        { "#else", "3 a.frag:1:2 this #else has no #if" },
        { "#if 1 +\n#endif", "3 a.frag:1:2 #if needs an expression" },
        { "#define F(a) a\nF(1, 2)", "3 a.frag:2:1 the macro 'F' takes 1 argument, not 2" },
        { "#error no way", "3 a.frag:1:2 #error no way" },
        { "#version 200", "3 a.frag:1:2 there is no GLSL version '200'" },
        { "#include <p5/none.glsl>", "3 a.frag:1:10 <p5/none.glsl> is not built in" },
        { "float a = 1.0 \xe2\x88\x92 2.0;", "3 a.frag:1:15 GLSL has no use for a" },
        { "\n/* open", "3 a.frag:2:1 this comment is never closed" },
        { "", "3 a.frag:1:1 the fragment shader has no main()" },
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        expect_refusal(*state, cases[i][0], cases[i][1]);
}

static void small_sources_that_stand_for_huge_ones_meet_a_limit(void **state) {
    struct buffer macros = { 0 }, structs = { 0 }, brackets = { 0 };
    buffer_add_text(&structs, "struct S0 { float a; };");
    for (int i = 1; i <= 40; i++) {
        buffer_format(&macros, "#define M%d M%d M%d\n", i, i - 1, i - 1);
        buffer_format(&structs, "struct S%d { S%d a, b; };", i, i - 1);
        buffer_add_text(&brackets, "((((((");
    }
    buffer_add_text(&macros, "M40");
    buffer_add_text(&structs, "S40 all;" PLAIN_FRAGMENT);
    expect_refusal(*state, macros.data, "5 a.frag:41:1 with its macros");
    expect_refusal(*state, structs.data, "5 a.frag:1:");
    expect_refusal(*state, brackets.data, "5 a.frag:1:201 brackets are nested");
    buffer_free(&macros);
    buffer_free(&structs);
    buffer_free(&brackets);
}

static void reads_the_logs_of_other_drivers(void **state) {
    (void)state;
    static const char *const logs[] = {
        "0:3(1): error: Bad thing\n",
        "WARNING: 0:1: odd\nERROR: 0:3: Bad thing\nERROR: 1 compilation errors.\n",
        "0(3) : error C1008: Bad thing\n",
    };
    const struct program_desc desc = describe(PLAIN_VERTEX, "\n\n\n\n  void main() {}", false);
    struct glsl_translation translation;
    struct error error = { 0 };
    assert_true(
        glsl_translate(&translation, &desc, (struct glsl_target){ .version = 300 }, &error));
    for (size_t i = 0; i < COUNT_OF(logs); i++) {
        glsl_explain_compile(&translation, STAGE_FRAGMENT, logs[i], &error);
        assert_string_equal(error.message, "bad thing");
        assert_int_equal(error.place.line, 5);
        assert_int_equal(error.place.column, 3);
    }
    glsl_translation_free(&translation);
}

static const char *detect(const char *vertex, const char *fragment) {
    const struct glsl_source sources[] = { { .path = "v", .text = vertex },
                                           { .path = "f", .text = fragment } };
    enum shader_type type;
    return glsl_detect_type(sources, &type, &(struct error){ 0 }) ? shader_type_name(type)
                                                                  : "refused";
}

static void detects_processing_types(void **state) {
    (void)state;
    assert_string_equal(detect(NULL, "#define PROCESSING_TEXLIGHT_SHADER"), "TEXLIGHT");
    assert_string_equal(detect("attribute highp vec2 offset;", ""), "POINT");
    assert_string_equal(detect("in vec4 direction;", "#define PROCESSING_LINE_SHADER"), "LINE");
    assert_string_equal(detect("#define PROCESSING_QUADS_SHADER\nin vec2 offset;", ""), "untyped");
    assert_string_equal(detect("// #define PROCESSING_LINE_SHADER", "f(in vec2 offset);"),
                        "untyped");
    assert_string_equal(detect("in vec2 offset;", "#define PROCESSING_COLOR_SHADER"), "refused");
}

static void *use_another_device(void *works) {
    struct device device;
    struct error error = { 0 };
    const struct program_desc desc = describe(PLAIN_VERTEX, PLAIN_FRAGMENT, false);
    *(bool *)works =
        device_open(&device, "software", &error) && program_acquire(&device, &desc, &error);
    device_close(&device);
    return NULL;
}

static void a_device_outlives_one_on_another_thread(void **state) {
    pthread_t thread;
    bool works = false;
    assert_int_equal(pthread_create(&thread, NULL, use_another_device, &works), 0);
    assert_int_equal(pthread_join(thread, NULL), 0);
    assert_true(works);
    program_release(must_link(*state, "void main() { gl_FragColor = vec4(0.125); }", false));
}

static void a_gl_error_is_reported_once(void **state) {
    struct error error = { 0 };
    glEnable(0);
    assert_false(device_check(*state, &error));
    assert_int_equal(error.kind, ERROR_SYSTEM);
    assert_true(device_check(*state, &error));
}

static void the_context_asks_to_be_told_of_resets(void **state) {
    GLint strategy = 0;
    glGetIntegerv(GL_RESET_NOTIFICATION_STRATEGY, &strategy);
    assert_int_equal(strategy, GL_LOSE_CONTEXT_ON_RESET);
    assert_false(device_is_lost(*state));
}

static int open_device(void **state) {
    *state = memory_zeroed(1, sizeof(struct device));
    return !device_open(*state, "software", &(struct error){ 0 });
}

static int close_device(void **state) {
    device_close(*state);
    free(*state);
    return 0;
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lists_inputs_by_their_written_names),
        cmocka_unit_test(converts_numbers_to_the_declared_type),
        cmocka_unit_test(cache_is_bounded_but_keeps_what_is_held),
        cmocka_unit_test(errors_have_the_written_place),
        cmocka_unit_test(small_sources_that_stand_for_huge_ones_meet_a_limit),
        cmocka_unit_test(reads_the_logs_of_other_drivers),
        cmocka_unit_test(detects_processing_types),
        cmocka_unit_test(a_device_outlives_one_on_another_thread),
        cmocka_unit_test(a_gl_error_is_reported_once),
        cmocka_unit_test(the_context_asks_to_be_told_of_resets),
    };
    return cmocka_run_group_tests(tests, open_device, close_device);
}
