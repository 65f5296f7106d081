#include "cmd/scene/scene.h"

#include <stdlib.h>
#include <string.h>

#include "cmd/commands/stage.h"
#include "cmd/commands/subjects.h"
#include "cmd/commands/videos.h"
#include "cmd/scene/evaluator.h"
#include "cmd/scene/settings.h"
#include "render/processing/dialect.h"

enum { DEFAULT_FPS = 60, DEFAULT_SIDE = 400, DEFAULT_SAMPLES = 4 };

struct scene {
    struct tree tree;
    struct evaluator evaluator;
    struct stage stage;
    struct assets *own_assets;
    bool makes_canvas; // it calls createCanvas() or size()
    bool starts_flat;  // so that a 2D scene never opens the device
};

struct scene_state {
    struct generators generators;
    ARRAY(struct color) colors; // of the stage's changed colours, so far
};

static bool read_scene(struct scene *scene, const struct scene_desc *desc, struct error *error) {
    struct tree *tree = &scene->tree;
    if (!tree_parse(tree, error))
        return false;
    for (size_t i = 0; i < desc->setting_count; i++)
        if (!tree_set_parameter(tree, desc->settings[i].name, desc->settings[i].value, error))
            return false;
    scene->stage.is_processing = tree_calls(tree, "size");
    scene->makes_canvas = scene->stage.is_processing || tree_calls(tree, "createCanvas");
    scene->starts_flat = !scene->stage.is_processing && tree_asks_for_2d(tree);
    const struct vocabulary *vocabulary = vocabulary_of(scene->stage.is_processing);
    if (!tree_resolve(tree, vocabulary, error))
        return false;
    evaluator_start(&scene->evaluator, tree, vocabulary, &scene->stage);
    if (desc->max_steps > 0)
        scene->evaluator.max_steps = desc->max_steps;
    return true;
}

static bool start_timing(struct scene *scene, struct error *error) {
    const struct stage_desc *desc = &scene->stage.desc;
    struct timing *timing = &scene->stage.timing;
    timing->is_animated = scene->tree.draw != NULL;
    timing->seconds = desc->duration;
    if (timing_set_rate(timing, desc->fps > 0 ? desc->fps : DEFAULT_FPS, error))
        return true;
    error->kind = ERROR_USAGE;
    return false;
}

struct scene *scene_load(const struct scene_desc *desc, struct error *error) {
    struct scene *scene = memory_zeroed(1, sizeof *scene);
    struct tree *tree = &scene->tree;
    tree->source = (struct source){ arena_text(&tree->arena, desc->path, strlen(desc->path)),
                                    arena_text(&tree->arena, desc->text, strlen(desc->text)) };
    struct stage *stage = &scene->stage;
    stage->desc =
        (struct stage_desc){ tree->source.path, desc->files,   desc->assets,   desc->printer,
                             desc->width,       desc->height,  desc->fps,      desc->duration,
                             desc->scale,       desc->samples, desc->has_seed, desc->seed };
    if (!desc->assets)
        stage->desc.assets = scene->own_assets = assets_create(0);
    generators_start(&stage->generators, desc->has_seed ? desc->seed : 0);
    if (read_scene(scene, desc, error) && start_timing(scene, error))
        return scene;
    scene_free(scene);
    return NULL;
}

void scene_free(struct scene *scene) {
    if (!scene)
        return;
    stage_free(&scene->stage);
    assets_end_job(scene->stage.desc.assets);
    assets_free(scene->own_assets);
    evaluator_free(&scene->evaluator);
    tree_free(&scene->tree);
    free(scene);
}

// A scene that makes its own canvas starts from this one too.
static bool create_canvas(struct scene *scene, struct error *error) {
    struct stage *stage = &scene->stage;
    const struct stage_desc *asked = &stage->desc;
    struct target_desc desc = { DEFAULT_SIDE, DEFAULT_SIDE, .samples = DEFAULT_SAMPLES };
    const struct backend *backend = scene->starts_flat ? &flat_backend : &webgl_backend;
    if (!(stage->canvas = canvas_create(stage->renderer, backend, &desc, error)))
        return false;
    canvas_set_output(stage->canvas);

    if (asked->width > 0) {
        desc.width = (float)asked->width;
        desc.height = (float)asked->height;
    }
    desc.density = asked->scale > 0 ? (float)asked->scale : 1;
    if (asked->samples > 0)
        desc.samples = asked->samples;
    if (stage->is_processing) {
        p3d_adopt(stage->canvas);
        desc.format = FORMAT_RGB8;
    }
    struct error first = { .listener = error->listener };
    if (canvas_reshape(stage->canvas, &desc, scene->makes_canvas ? &first : error))
        return true;
    desc.width = desc.height = ceilf(1 / desc.density); // this scale may yet suit the scene's size
    return scene->makes_canvas && canvas_reshape(stage->canvas, &desc, error);
}

bool scene_setup(struct scene *scene, struct renderer *renderer, struct error *error) {
    struct stage *stage = &scene->stage;
    stage->renderer = renderer;
    if (!create_canvas(scene, error) || !evaluator_run(&scene->evaluator, 0, error))
        return false;
    stage_keep_handles(stage);
    return timing_check(&stage->timing, error) && canvas_end_frame(stage->canvas, error);
}

bool scene_draw(struct scene *scene, int frame, double fraction, struct error *error) {
    struct stage *stage = &scene->stage;
    stage->frame = frame;
    stage->fraction = fraction;
    canvas_begin_frame(stage->canvas);
    // No value of a scene outlives its frame, so neither does the stage's hold on what it made.
    return videos_begin_frame(stage, error) && evaluator_run(&scene->evaluator, frame, error) &&
           canvas_check_balanced(stage->canvas, error) && canvas_end_frame(stage->canvas, error) &&
           stage_release_handles(stage, error);
}

struct scene_info scene_info(const struct scene *scene) {
    const struct timing *timing = &scene->stage.timing;
    const struct pixel_size size = renderer_size(scene->stage.renderer);
    return (struct scene_info){
        .width = size.width,
        .height = size.height,
        .fps_numerator = timing->fps_numerator,
        .fps_denominator = timing->fps_denominator,
        .fps = timing_rate(timing),
        .frames = (int)timing_frames(timing),
        .is_animated = timing->is_animated,
    };
}

struct scene_state *scene_save(struct scene *scene) {
    struct scene_state *state = memory_zeroed(1, sizeof *state);
    state->generators = scene->stage.generators;
    array_each (changed, &scene->stage.changed_colors)
        array_push(&state->colors, *changed->color);
    return state;
}

void scene_restore(struct scene *scene, const struct scene_state *state) {
    scene->stage.generators = state->generators;
    for (size_t i = 0; i < scene->stage.changed_colors.count; i++) {
        const struct changed_color *changed = &scene->stage.changed_colors.items[i];
        *changed->color = i < state->colors.count ? state->colors.items[i] : changed->first;
    }
}

void scene_state_free(struct scene *scene, struct scene_state *state) {
    (void)scene;
    if (state)
        array_free(&state->colors);
    free(state);
}
