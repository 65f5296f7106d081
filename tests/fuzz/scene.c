// Any text as a scene either runs, with no device, or fails with a message and a place.
// seeds: tests/scenes/**/*.txt tests/conformance/*/*.txt scenes/*.txt
#include <stdlib.h>

#include "cmd/scene/scene.h"
#include "raster/base/encoding.h"
#include "render/renderer.h"
#include "tests/fuzz/fonts.h"

enum { FRAMES = 2, STEPS = 20000 }; // few, so that time goes to new inputs and not to long loops

static void hear(struct listener *listener, const struct place *place, const char *message) {
    (void)listener, (void)place;
    if (!*message)
        abort();
}

static bool run_frames(struct scene *scene, struct renderer *renderer, struct error *error) {
    for (int frame = 1; frame <= FRAMES; frame++) {
        struct scene_state *state = scene_save(scene);
        renderer_begin_frame(renderer, frame, true);
        const bool has_run = scene_draw(scene, frame, 0, error);
        scene_restore(scene, state);
        scene_state_free(scene, state);
        if (!has_run || !renderer_end_frame(renderer, &(struct error){ 0 }))
            return has_run;
    }
    return true;
}

static bool run_scene(const char *text, struct files *files, struct error *error) {
    struct fonts *fonts = shared_fonts();
    const struct scene_desc desc = { "tests/conformance/core/fuzz.txt", text, files,
                                     .max_steps = STEPS };
    struct scene *scene = scene_load(&desc, error);
    if (!scene)
        return false;
    struct renderer *renderer = renderer_create(&(struct renderer_desc){ .fonts = fonts });
    const bool has_run =
        scene_setup(scene, renderer, error) &&
        (!renderer_end_frame(renderer, &(struct error){ 0 }) || run_frames(scene, renderer, error));
    scene_free(scene);
    renderer_destroy(renderer);
    fonts_trim(fonts);
    return has_run;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    struct error error = { .listener = &(struct listener){ hear } };
    struct files files = { 0 };
    struct buffer text = { 0 };
    buffer_add(&text, bytes, length);
    if (!files_set_root(&files, "tests/conformance", &error))
        abort();
    if (text_decode(&text, "fuzz.txt", &error) && !run_scene(text.data, &files, &error) &&
        (error.kind == ERROR_NONE || !*error.message || error.place.line < 1))
        abort();
    buffer_free(&text);
    files_free(&files);
    return 0;
}
