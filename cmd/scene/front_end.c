#include "cmd/scene/front_end.h"

#include <string.h>

#include "cmd/commands/models.h"
#include "cmd/scene/input.h"
#include "render/documents.h"
#include "render/renderer.h"

struct scene_source {
    struct program_source base;
    struct scene_input input;
    const struct format *vector_format; // null for an output of pixels
    double dpi;
};

struct scene_instance {
    struct program_instance base;
    const struct scene_source *source;
    struct program_host host;
    struct scene *scene;
    struct renderer *renderer; // null before set-up
    struct scene_state *snapshot;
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
    if (request->format && request->format->is_vector)
        source->vector_format = request->format;
    source->dpi = request->options->dpi;
    source->base.text = source->input.scene.text;
    source->base.is_data_file = is_model_input(request->options);
    // A scene that could be all 2D leaves the device to its first canvas that needs it.
    source->base.needs_device = !strstr(source->base.text, "P2D");
    return &source->base;
}

static bool preload(const struct program_request *request, struct error *error) {
    const char *path = request->options->inputs.items[0];
    return !is_model_input(request->options) ||
           model_preload(request->context->assets, request->files, path, error);
}

static void close_scene(struct program_instance *base) {
    struct scene_instance *instance = (struct scene_instance *)base;
    scene_free(instance->scene);
    renderer_destroy(instance->renderer);
    free(instance);
}

static struct program_instance *load(const struct program_source *source,
                                     const struct program_host *host, struct error *error) {
    struct scene_instance *instance = memory_zeroed(1, sizeof *instance);
    *instance = (struct scene_instance){ .base = { &scene_front_end }, .host = *host };
    instance->source = (const struct scene_source *)source;
    struct scene_desc desc = instance->source->input.scene;
    desc.files = host->files;
    desc.assets = host->context->assets;
    desc.printer = host->printer;
    instance->scene = scene_load(&desc, error);
    if (instance->scene)
        return &instance->base;
    close_scene(&instance->base);
    return NULL;
}

static bool set_up(struct program_instance *base, struct error *error) {
    struct scene_instance *instance = (struct scene_instance *)base;
    instance->renderer = thread_context_create_renderer(
        instance->host.context, instance->host.tiling, instance->host.is_dry_run);
    const bool is_vector = instance->source->vector_format != NULL;
    if (is_vector)
        renderer_keep_vectors(instance->renderer);
    return scene_setup(instance->scene, instance->renderer, error) &&
           (!is_vector || renderer_check_vectors(instance->renderer, error)) &&
           renderer_end_frame(instance->renderer, error);
}

static bool run_frame(struct program_instance *base, struct frame_step step, struct error *error) {
    struct scene_instance *instance = (struct scene_instance *)base;
    renderer_begin_frame(instance->renderer, step.frame, step.is_skipped);
    return scene_draw(instance->scene, step.frame, step.fraction, error) &&
           renderer_end_frame(instance->renderer, error);
}

static struct program_settings settings(const struct program_instance *base) {
    const struct scene_info info = scene_info(((const struct scene_instance *)base)->scene);
    return (struct program_settings){ .width = info.width,
                                      .height = info.height,
                                      .fps = info.fps,
                                      .frames = info.frames,
                                      .is_animated = info.is_animated };
}

static struct program_status status(const struct program_instance *base) {
    const struct renderer *renderer = ((const struct scene_instance *)base)->renderer;
    return renderer ? program_status_of(renderer) : (struct program_status){ 0 };
}

static bool read_picture(struct program_instance *base, uint8_t *pixels, struct error *error) {
    return renderer_read(((struct scene_instance *)base)->renderer, pixels, error);
}

static struct pending_frame *defer_picture(struct program_instance *base) {
    return program_defer_read(((struct scene_instance *)base)->renderer, NULL);
}

static bool read_document(struct program_instance *base, struct buffer *file, struct error *error) {
    const struct scene_instance *instance = (struct scene_instance *)base;
    const struct document_desc desc = { instance->source->vector_format->id,
                                        .dpi = instance->source->dpi };
    return renderer_write_document(instance->renderer, &desc, file, error);
}

static bool save_snapshot(struct program_instance *base, struct error *error) {
    struct scene_instance *instance = (struct scene_instance *)base;
    if (!renderer_save(instance->renderer, error))
        return false;
    instance->snapshot = scene_save(instance->scene);
    return true;
}

static void restore_snapshot(struct program_instance *base) {
    struct scene_instance *instance = (struct scene_instance *)base;
    renderer_restore(instance->renderer);
    scene_restore(instance->scene, instance->snapshot);
}

static void drop_snapshot(struct program_instance *base) {
    struct scene_instance *instance = (struct scene_instance *)base;
    scene_state_free(instance->scene, instance->snapshot);
    instance->snapshot = NULL;
    renderer_forget(instance->renderer);
}

const struct front_end scene_front_end = {
    .noun = "scene",
    .is_parallel = true,
    .built_in_path = MODEL_SCENE_NAME,
    .read_source = read_source,
    .load = load,
    .preload = preload,
    .set_up = set_up,
    .run_frame = run_frame,
    .settings = settings,
    .status = status,
    .read_picture = read_picture,
    .defer_picture = defer_picture,
    .read_document = read_document,
    .save_snapshot = save_snapshot,
    .restore_snapshot = restore_snapshot,
    .drop_snapshot = drop_snapshot,
    .close = close_scene,
    .free_source = free_source,
};
