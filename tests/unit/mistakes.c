// Each kind of mistake in a scene has its place, its exit status and a message that helps.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "cmd/scene/scene.h"
#include "raster/base/limits.h"
#include "render/renderer.h"

#undef fail
#include <cmocka.h>

enum { FRAMES = 3, STEPS = 1000000 };

struct mistake {
    const char *scene;
    const char *expected; // "LINE:COLUMN " and a part of the message
};

enum moment { LOADING, RUNNING };

// With no device. Returns when it failed.
static enum moment run(const char *text, const struct setting *setting, struct error *error) {
    struct files files = { 0 };
    const struct scene_desc desc = {
        "scene.txt",       text, &files, .settings = setting, .setting_count = setting != NULL,
        .max_steps = STEPS
    };
    struct scene *scene = scene_load(&desc, error);
    if (!scene)
        return LOADING;
    struct renderer *renderer = renderer_create(&(struct renderer_desc){ 0 });
    bool is_going = scene_setup(scene, renderer, error) && renderer_end_frame(renderer, error);
    for (int frame = 1; is_going && frame <= FRAMES; frame++) {
        renderer_begin_frame(renderer, frame, true);
        is_going = scene_draw(scene, frame, 0, error) && renderer_end_frame(renderer, error);
    }
    scene_free(scene);
    renderer_destroy(renderer);
    files_free(&files);
    return RUNNING;
}

static bool is_as_expected(struct mistake mistake, enum moment moment, enum error_kind kind) {
    struct error error = { 0 };
    const enum moment when = run(mistake.scene, NULL, &error);
    char place[32];
    const int length =
        snprintf(place, sizeof place, "%d:%d ", error.place.line, error.place.column);
    if (when == moment && error.kind == kind &&
        strncmp(mistake.expected, place, (size_t)length) == 0 &&
        strstr(error.message, mistake.expected + length))
        return true;
    print_error("%.80s\n  wanted %s\n  got    %s%s (status %d, while %s)\n", mistake.scene,
                mistake.expected, place, error.message, error.kind,
                when == LOADING ? "loading" : "running");
    return false;
}

static void expect_all(const struct mistake *mistakes, enum moment moment, enum error_kind kind) {
    int misses = 0;
    for (; mistakes->scene; mistakes++)
        misses += !is_as_expected(*mistakes, moment, kind);
    assert_int_equal(misses, 0);
}

static void test_syntax(void **state) {
    (void)state;
    static const struct mistake mistakes[] = {
        { "box(1, 2\nbox()",
          "1:4 this '(' is never closed; a ')' or a ',' is missing at the end of line 1" },
        { "let a = [1 2]", "1:12 expected ',' or ']', found '2'" },
        { "draw {\n  box()", "1:6 this '{' is never closed" },
        { "box() }", "1:7 this '}' closes nothing" },
        { "box() box()", "1:7 expected ';' or the end of the line" },
        { "background 0", "1:12 expected '(' and the command's arguments" },
        { "let a = 1 +", "1:12 expected a value, but the scene ends here" },
        { "fill('red)\nbox()", "1:6 this text is never closed" },
        { "fill('red’)", "1:6 a curly one does not end it" },
        { "print(`a ${1 2}`)", "1:14 expected the '}' of this '${'" },
        { "print('\\u12')", "1:8 this escape is incomplete" },
        { "/* open", "1:1 this comment is never closed" },
        { "print('é😀', @)", "1:13 the character '@' (U+0040)" },
        { "box(−3)", "1:5 this dash is not a minus sign" },
        { "box(0.5f)", "1:5 '0.5f' is not a number" },
        { "fill(#ff8800)", "1:6 put a colour in quotes: '#ff8800'" },
        { "if 1 box()", "1:6 expected a block" },
        { "if width = 1 { }", "1:10 compare with '=='" },
        { "box()\nelse { }", "2:1 this 'else' does not follow" },
        { "let for = 1", "1:5 expected a name that is not a keyword" },
        { "let a = [0..10]", "1:11 a range belongs in a loop" },
        { "let a = [1, for i in 0..2: i]", "1:17 a built list holds only its loop" },
        { "let a = 1\n  * 2", "2:3 a statement ends at the end of its line" },
        { "draw { param a = 1 }", "1:8 a param belongs at the top level" },
        { "if 1 { draw { } }", "1:8 the draw block belongs at the top level" },
        { "draw { }\ndraw { }", "2:1 a scene has one draw block" },
        { 0 },
    };
    expect_all(mistakes, LOADING, ERROR_INPUT);
}

static void test_habits(void **state) {
    (void)state;
    static const struct mistake mistakes[] = {
        { "function setup() {\n}", "1:1 what runs every frame in draw { ... }" },
        { "void draw() {\n}", "1:1 draw { ... }" },
        { "define setup() { box() }", "1:8 write what runs once at the top level" },
        { "function moon(r) { }", "1:1 define name(a, b) { ... }" },
        { "let f = function(r) { return r }", "1:23 a scene has no 'return'" },
        { "for (let i = 0; i < 3; i++) { }", "1:1 for i in 0..10 { ... }" },
        { "for x of [1] { }", "1:1 for item in list" },
        { "while (true) { }", "1:1 every loop has a known length" },
        { "let x = 0\nx = x + 1", "2:3 a scene has no assignment" },
        { "let x = 0; x += 1", "1:14 a scene has no assignment" },
        { "let x = 0; x--", "1:13 a scene has no assignment" },
        { "let x", "1:5 let x = ..." },
        { "let a = 1, b = 2", "1:10 bind one name at a time" },
        { "let [a, b] = [1, 2]", "1:5 let a = list[0]" },
        { "define f(a, b = 2) = a", "1:15 no default arguments" },
        { "box(parseInt('3'))", "1:5 int(text)" },
        { "setUniform('a', 1)", "1:1 write its owner first: a.setUniform(...)" },
        { "var x = 1", "1:1 bind a name with 'let'" },
        { "float x = 1", "1:1 bind a name with 'let'" },
        { "let v = new p5.Vector(1, 2)", "1:9 createVector(x, y, z)" },
        { "box(Math.sin(1))", "1:5 write sin(x)" },
        { "console.log(1)", "1:1 print(value)" },
        { "buildGeometry(() => { box() })", "1:18 a scene has no arrow functions" },
        { "let f = x => x", "1:11 a scene has no arrow functions" },
        { "let a = [1].map(2)", "1:13 [for item in list if condition: value]" },
        { "let a = []; a.push(1)", "1:15 a list never changes" },
        { "box(2 ^ 3)", "1:7 a ** b" },
        { "for i in 0..3 { break }", "1:17 a loop cannot be left early" },
        { "if 1 and 2 { }", "1:6 &&" },
        { 0 },
    };
    expect_all(mistakes, LOADING, ERROR_INPUT);
}

// None of these lines would ever run.
static void test_names_and_counts(void **state) {
    (void)state;
    static const struct mistake mistakes[] = {
        { "if 0 { spere(120) }", "1:8 unknown command 'spere'; did you mean 'sphere'?" },
        { "if 0 { rotatex(1) }", "1:8 did you mean 'rotateX'?" },
        { "let radius = 1; if 0 { box(raduis) }",
          "1:28 unknown name 'raduis'; did you mean 'radius'?" },
        { "if 0 { rectMode(CENTRE) }", "1:17 did you mean 'CENTER'?" },
        { "if 0 { createCamera().lookat(0, 0, 0) }",
          "1:23 unknown method 'lookat'; did you mean 'lookAt'?" },
        { "if 0 { let a = 1 }\nbox(a)", "2:5 unknown name 'a'" },
        { "box(a)\nlet a = 1", "1:5 'a' is used before it is bound, on line 2" },
        { "let a = 1\nlet a = 2", "2:5 'a' is already bound, on line 1" },
        { "if 0 { circle(1, 2) }",
          "1:8 circle() takes 3 arguments, not 2; write circle(x, y, diameter)" },
        { "if 0 { line(1, 2, 3, 4, 5) }", "1:8 takes 4 or 6 arguments, not 5" },
        { "if 0 { fill() }", "1:8 takes 1 to 4 arguments, not 0" },
        { "if 0 { max() }", "1:8 takes 1 or more arguments" },
        { "if 0 { noFill(1) }", "1:8 takes no arguments" },
        { "if 0 { createCamera().pan() }", "1:23 pan() takes 1 argument, not 0" },
        { "define f(a) = a\nif 0 { f(1, 2) }", "2:8 f() takes 1 argument, not 2" },
        { "if 0 { box { } }", "1:8 box() takes no block" },
        { "define f() { }\nif 0 { clip(f) }",
          "2:8 clip() needs a block; write clip([options]) { }" },
        { "if 0 { noStroke }", "1:8 call it as noStroke()" },
        { "if 0 { width() }", "1:8 'width' is a value, not a command" },
        { "if 0 { saveCanvas('a') }",
          "1:8 saveCanvas() is not available: a scene cannot write files" },
        { "if 0 { createSlider(0, 1) }", "1:8 take inputs as a param" },
        { 0 },
    };
    expect_all(mistakes, LOADING, ERROR_INPUT);
}

static void test_values(void **state) {
    (void)state;
    static const struct mistake mistakes[] = {
        { "box(10, 'tall')", "1:1 box() needs a number for its height, not the text 'tall'" },
        { "draw {\n  box(1 / (2 - frameCount))\n}",
          "2:3 needs a finite number for its width, not Infinity (in frame 2)" },
        { "fill(0, 0 / 0, 0)", "1:1 not NaN (at the top level" },
        { "translate(createVector(0, 1e16))",
          "1:1 needs a number within 1e15 for item 1 of its vector" },
        { "strokeCap(MITER)", "1:1 needs ROUND, SQUARE or PROJECT for its cap" },
        { "createFramebuffer({ format: 3 })", "1:1 for the option 'format'" },
        { "fill([1, 'a', 3])", "1:1 needs a number for item 1 of" },
        { "texture('a.png')", "1:1 needs an image" },
        { "spotLight('red', 0, 0, 0, 0, 0)", "1:1 spotLight() needs" },
        { "spotLight(255, 0, 0, 1, 2, 3)", "1:1 spotLight() needs one more vector" },
        { "pointLight('red', 1)", "1:1 coordinates, not only the number 1" },
        { "box(sqrt('4'))", "1:5 sqrt() needs a number" },
        { "box(2 * '3')", "1:9 '*' needs a number, not the text '3'" },
        { "box(createVector() + 1)", "1:5 a.add(b)" },
        { "box([1, 2][2])", "1:11 index 2 is outside this list of length 2" },
        { "box([1, 2][0.5])", "1:11 floor() gives one" },
        { "box({ width: 1 }.widht)", "1:18 no field 'widht'; did you mean 'width'?" },
        { "box(createVector().mag)", "1:20 'mag' is a method: write it with brackets" },
        { "createVector().pan(1)", "1:16 a vector has no method 'pan'" },
        { "for i in 3 { }", "1:10 a loop runs through a list or a range" },
        { "for i in 0..1 step 0 { }", "1:20 a step of 0" },
        { "for i in 0..1 / 0 { }", "1:13 a range needs finite numbers" },
        { "define f() = a\nbox(f())\nlet a = 1", "1:14 'a' is used before its 'let' has run" },
        { "keyframes(0, [[1, 0], [0, 1]])", "1:1 needs its pairs in order" },
        { "keyframes(0.5, [[0, 1], [1, 'red']])",
          "1:1 cannot blend the number 1 into the text 'red'" },
        { "createCanvas(0, 10)", "1:1 at least 1 for its width" },
        { "draw { resizeCanvas(10, 10) }",
          "1:8 cannot change the canvas's size in the draw block" },
        { "draw { frames(3) }", "1:8 belongs at the top level" },
        { "frameRate(0)", "1:1 the frame rate must be" },
        { "pop()", "1:1 push()" },
        { "endShape()", "1:1 beginShape()" },
        { "loadImage('absent.png')", "1:1 absent.png" },
        { "loadJSON('https://example.invalid/a.json')", "1:1 never uses the network" },
        { 0 },
    };
    expect_all(mistakes, RUNNING, ERROR_INPUT);
}

static void test_limits(void **state) {
    (void)state;
    static const struct mistake mistakes[] = {
        { "define f(n) = f(n + 1)\nbox(f(0))", "1:15 nested deeper than the limit of 1000" },
        { "for i in 0..1e14 { }", "1:10 steps in one frame" },
        { "define f(n) = n < 1 ? 1 : f(n - 1) + f(n - 1)\nbox(f(99))", "1:38 steps in one frame" },
        { "let a = [for i in 0..1e9: i]", "1:19 over the limit of 10000000" },
        { "define f(s) = f(s + s)\nprint(f('ab'))", "1:17 a text over the limit of 16 MB" },
        { "print('ab'.repeat(1e9))", "1:12 a text over the limit of 16 MB" },
        { "sphere(1, 5000)", "1:1 over the limit of 4096" },
        { "frames(1e8)", "1:1 frames are over the limit" },
        { "createCanvas(1e5, 1e5)", "1:1 over the limit" },
        { "createImage(1e5, 1e5)", "1:1 limit" },
        { 0 },
    };
    expect_all(mistakes, RUNNING, ERROR_LIMIT);
}

// `start`, then `open` and `close` many times around "1".
static enum error_kind run_repeated(const char *start, const char *open, const char *close,
                                    int count) {
    struct buffer scene = { 0 };
    buffer_add_text(&scene, start);
    for (int i = 0; i < 2 * count + 1; i++)
        buffer_add_text(&scene, i < count ? open : i == count ? "1" : close);
    struct error error = { 0 };
    run(scene.data, NULL, &error);
    buffer_free(&scene);
    return error.kind;
}

static void test_nesting_is_limited_but_length_is_not(void **state) {
    (void)state;
    enum { MANY = 50000 };
    static const char *const nests[][2] = { { "(", ")" },    { "[", "]" },    { "!", "" },
                                            { "1 ** ", "" }, { "`${", "}`" }, { "push { ", "}" },
                                            { "", " .a" } };
    for (size_t i = 0; i < COUNT_OF(nests); i++)
        assert_int_equal(run_repeated("let a = ", nests[i][0], nests[i][1], MANY), ERROR_LIMIT);
    assert_int_equal(run_repeated("let a = ", "(", ")", MAX_NESTING - 1), ERROR_NONE);
    assert_int_equal(run_repeated("let a = ", "1 + ", "", MANY), ERROR_NONE);
    assert_int_equal(run_repeated("let a = ", "'a' + ", "", MANY), ERROR_NONE);
    assert_int_equal(run_repeated("let a = ", "0 ? 0 : ", "", MANY), ERROR_NONE);
}

// Each of the two is within its own limit.
static void test_recursion_times_nesting_cannot_overflow_the_stack(void **state) {
    (void)state;
    struct buffer scene = { 0 };
    buffer_add_text(&scene, "f(900)\ndefine f(n) {");
    for (int i = 0; i < 2 * 90; i++)
        buffer_add_text(&scene, i < 90    ? "for i in 0..1 { "
                                : i == 90 ? "if n > 0 { f(n - 1) } }"
                                          : "}");
    buffer_add_text(&scene, "}");
    struct error error = { 0 };
    run(scene.data, NULL, &error);
    buffer_free(&scene);
    assert_int_equal(error.kind, ERROR_LIMIT);
    assert_non_null(strstr(error.message, "of stack"));
}

static void test_settings(void **state) {
    (void)state;
    static const char SCENE[] =
        "param size = 1; param on = true; param ink = color(0); param list = [1]";
    static const struct {
        struct setting setting;
        const char *expected;
    } cases[] = {
        { { "szie", "2" }, "no param 'szie' (it has size, on, ink, list); did you mean 'size'?" },
        { { "size", "1 + 1" }, "cannot set 'size': it needs a number, not '1 + 1'" },
        { { "size", "1,5" }, "with a decimal point" },
        { { "size", "" }, "it needs a number" },
        { { "size", "Infinity" }, "it needs a number" },
        { { "on", "maybe" }, "it needs true or false" },
        { { "ink", "golt" }, "did you mean 'gold'?" },
        { { "list", "[random()]" }, "it needs a list in JSON" },
        { { "size", "\xff" }, "is not UTF-8" },
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct error error = { 0 };
        run(SCENE, &cases[i].setting, &error);
        if (error.kind != ERROR_USAGE || !strstr(error.message, cases[i].expected))
            fail_msg("wanted %s, got %s", cases[i].expected, error.message);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_syntax),
        cmocka_unit_test(test_habits),
        cmocka_unit_test(test_names_and_counts),
        cmocka_unit_test(test_values),
        cmocka_unit_test(test_limits),
        cmocka_unit_test(test_nesting_is_limited_but_length_is_not),
        cmocka_unit_test(test_recursion_times_nesting_cannot_overflow_the_stack),
        cmocka_unit_test(test_settings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
