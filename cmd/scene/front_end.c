#include "cmd/scene/front_end.h"

#include "cmd/commands/models.h"
#include "cmd/scene/input.h"
#include "render/renderer.h"

struct scene_source {
    struct program_source base;
    struct scene_input input;
};

struct scene {
    struct program_instance base;
    struct program_host host;
    struct sketch *sketch;
    struct renderer *renderer; // null before set-up
    struct sketch_state *snapshot;
    struct scene_printer {
        struct printer base;
        struct line_printer *target;
    } printer;
};

static void free_source(struct program_source *base) {
    struct scene_source *source = (struct scene_source *)base;
    scene_input_free(&source->input);
    free(source);
}

static struct program_source *read_source(const struct program_request *request,
                                          struct error *error) {
    struct scene_source *source = memory_zeroed(1, sizeof *source);
    if (!scene_input_read(&source->input, request->options, request->format, request->files,
                          error)) {
        free_source(&source->base);
        return NULL;
    }
    source->base.text = source->input.sketch.text;
    source->base.is_built_in = is_model_path(request->options->inputs.items[0]);
    return &source->base;
}

static bool preload(const struct program_request *request, struct error *error) {
    const char *path = request->options->inputs.items[0];
    return !is_model_path(path) ||
           model_preload(request->context->assets, request->files, path, error);
}

static void print(struct printer *self, const char *text, size_t length) {
    struct line_printer *target = ((struct scene_printer *)self)->target;
    target->print(target, text, length);
}

static void close_scene(struct program_instance *instance) {
    struct scene *scene = (struct scene *)instance;
    sketch_free(scene->sketch);
    renderer_destroy(scene->renderer);
    free(scene);
}

static struct program_instance *load(const struct program_source *source,
                                     const struct program_host *host, struct error *error) {
    struct scene *scene = memory_zeroed(1, sizeof *scene);
    *scene = (struct scene){ .base = { &scene_front_end },
                             .host = *host,
                             .printer = { { print }, host->printer } };
    struct sketch_desc desc = ((const struct scene_source *)source)->input.sketch;
    desc.files = host->files;
    desc.assets = host->context->assets;
    desc.printer = &scene->printer.base;
    scene->sketch = sketch_load(&desc, error);
    if (scene->sketch)
        return &scene->base;
    close_scene(&scene->base);
    return NULL;
}

static bool set_up(struct program_instance *instance, struct error *error) {
    struct scene *scene = (struct scene *)instance;
    scene->renderer = thread_context_create_renderer(scene->host.context, scene->host.is_dry_run);
    return sketch_setup(scene->sketch, scene->renderer, error) &&
           renderer_end_frame(scene->renderer, error);
}

static bool run_frame(struct program_instance *instance, struct frame_step step,
                      struct error *error) {
    struct scene *scene = (struct scene *)instance;
    renderer_begin_frame(scene->renderer, step.frame, step.is_skipped);
    return sketch_draw(scene->sketch, step.frame, step.fraction, error) &&
           renderer_end_frame(scene->renderer, error);
}

static struct program_settings settings(const struct program_instance *instance) {
    const struct sketch_info info = sketch_info(((const struct scene *)instance)->sketch);
    return (struct program_settings){ .width = info.width,
                                      .height = info.height,
                                      .fps = info.fps,
                                      .frames = info.frames,
                                      .is_animated = info.is_animated };
}

static struct program_status status(const struct program_instance *instance) {
    const struct renderer *renderer = ((const struct scene *)instance)->renderer;
    if (!renderer)
        return (struct program_status){ 0 };
    const struct renderer_stats stats = renderer_stats(renderer);
    return (struct program_status){ .oldest_skipped_shown = renderer_oldest_missing_frame(renderer),
                                    .oldest_skipped_read = stats.missing_read,
                                    .draw_calls = stats.draw_calls,
                                    .device_seconds = stats.device_seconds };
}

static bool read_picture(struct program_instance *instance, uint8_t *pixels, struct error *error) {
    return renderer_read(((struct scene *)instance)->renderer, pixels, error);
}

static bool save_snapshot(struct program_instance *instance, struct error *error) {
    struct scene *scene = (struct scene *)instance;
    if (!renderer_save(scene->renderer, error))
        return false;
    scene->snapshot = sketch_save(scene->sketch);
    return true;
}

static void restore_snapshot(struct program_instance *instance) {
    struct scene *scene = (struct scene *)instance;
    renderer_restore(scene->renderer);
    sketch_restore(scene->sketch, scene->snapshot);
}

static void drop_snapshot(struct program_instance *instance) {
    struct scene *scene = (struct scene *)instance;
    sketch_state_free(scene->sketch, scene->snapshot);
    scene->snapshot = NULL;
    renderer_forget(scene->renderer);
}

const struct front_end scene_front_end = {
    .noun = "scene",
    .is_parallel = true,
    .always_needs_device = true,
    .built_in_path = MODEL_SCENE_NAME,
    .read_source = read_source,
    .load = load,
    .preload = preload,
    .set_up = set_up,
    .run_frame = run_frame,
    .settings = settings,
    .status = status,
    .read_picture = read_picture,
    .save_snapshot = save_snapshot,
    .restore_snapshot = restore_snapshot,
    .drop_snapshot = drop_snapshot,
    .close = close_scene,
    .free_source = free_source,
};
