// What the tests of model files share: they write files into the test's own folder and load them.
#pragma once

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cmocka.h>
#undef fail
#include <png.h>

#include "render/models/model.h"

// Lets JSON and XML be written without escapes.
#define TEXT(...) #__VA_ARGS__

struct bench {
    struct listener listener;
    struct buffer warnings;
    struct error error;
    struct files files;
    struct model_source source; // a test may set its options
    struct model model;
};

static inline void hear(struct listener *self, const struct place *place, const char *message) {
    (void)place;
    buffer_format(&((struct bench *)self)->warnings, "%s\n", message);
}

static inline int enter_folder(void **state) {
    (void)state;
    return !getenv("TMPDIR") || chdir(getenv("TMPDIR")) != 0;
}

static inline int set_up(void **state) {
    struct bench *bench = *state = memory_zeroed(1, sizeof *bench);
    bench->listener.hear = hear;
    buffer_add_text(&bench->warnings, "");
    return 0;
}

static inline int tear_down(void **state) {
    struct bench *bench = *state;
    model_free(&bench->model);
    files_free(&bench->files);
    buffer_free(&bench->warnings);
    free(bench);
    return 0;
}

#define MODEL_TEST(function) cmocka_unit_test_setup_teardown(function, set_up, tear_down)

static inline void write_bytes(const char *path, const void *bytes, size_t length) {
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, length, file), length);
    assert_int_equal(fclose(file), 0);
}

static inline void write_text(const char *path, const char *text) {
    write_bytes(path, text, strlen(text));
}

// One green pixel, with an alpha of 100.
static inline void write_png(const char *path) {
    png_image image = { .version = PNG_IMAGE_VERSION, 1, 1, PNG_FORMAT_RGBA };
    assert_true(png_image_write_to_file(&image, path, 0, (uint8_t[]){ 0, 255, 0, 100 }, 0, NULL));
}

static inline bool try_load(struct bench *bench, const char *path) {
    model_free(&bench->model);
    buffer_truncate(&bench->warnings, 0);
    bench->error = (struct error){ .listener = &bench->listener };
    bench->source.format = model_format_of(path);
    bench->source.files = &bench->files;
    bench->source.path = path;
    return model_load(&bench->model, &bench->source, &bench->error);
}

static inline struct mesh *load(struct bench *bench, const char *path) {
    try_load(bench, path);
    assert_string_equal(bench->error.message, "");
    return &bench->model.mesh;
}

static inline struct mesh *load_text(struct bench *bench, const char *path, const char *text) {
    write_text(path, text);
    return load(bench, path);
}

static inline void assert_holds(const char *text, const char *part) {
    if (!strstr(text, part))
        assert_string_equal(text, part);
}

static inline void assert_refused(struct bench *bench, const char *path, enum error_kind kind,
                                  const char *words) {
    assert_false(try_load(bench, path));
    assert_holds(bench->error.message, words);
    assert_int_equal(bench->error.kind, kind);
}

// Every start of the file that is `least` bytes or more short of the whole must be an error.
static inline void assert_cuts_refused(struct bench *bench, const char *path, const char *bytes,
                                       size_t length, size_t least) {
    for (size_t kept = 0; kept + least <= length; kept++) {
        write_bytes(path, bytes, kept);
        assert_refused(bench, path, ERROR_INPUT, "");
    }
}

#define assert_near(vector, ...)                                                                   \
    for (size_t axis = 0; axis < COUNT_OF(((float[]){ __VA_ARGS__ })); axis++)                     \
    assert_true(fabsf((vector).raw[axis] - (float[]){ __VA_ARGS__ }[axis]) < 2e-3f)

// The vertex at a place in the list of indices.
#define AT(mesh, array, index) ((mesh)->array.items[(mesh)->indices.items[index]])
