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

struct sketch {
    struct tree tree;
    struct evaluator evaluator;
    struct stage stage;
    struct assets *own_assets;
    bool makes_canvas; // it calls createCanvas() or size()
};

struct sketch_state {
    struct generators generators;
    ARRAY(struct color) colors; // of the stage's changed colours, so far
};

static bool read_scene(struct sketch *sketch, const struct sketch_desc *desc, struct error *error) {
    struct tree *tree = &sketch->tree;
    if (!tree_parse(tree, error))
        return false;
    for (size_t i = 0; i < desc->setting_count; i++)
        if (!tree_set_parameter(tree, desc->settings[i].name, desc->settings[i].value, error))
            return false;
    sketch->stage.is_processing = tree_calls(tree, "size");
    sketch->makes_canvas = sketch->stage.is_processing || tree_calls(tree, "createCanvas");
    const struct vocabulary *vocabulary = vocabulary_of(sketch->stage.is_processing);
    if (!tree_resolve(tree, vocabulary, error))
        return false;
    evaluator_start(&sketch->evaluator, tree, vocabulary, &sketch->stage);
    if (desc->max_steps > 0)
        sketch->evaluator.max_steps = desc->max_steps;
    return true;
}

static bool start_timing(struct sketch *sketch, struct error *error) {
    const struct stage_desc *desc = &sketch->stage.desc;
    struct timing *timing = &sketch->stage.timing;
    timing->is_animated = sketch_is_animated(sketch);
    timing->seconds = desc->duration;
    if (timing_set_rate(timing, desc->fps > 0 ? desc->fps : DEFAULT_FPS, error))
        return true;
    error->kind = ERROR_USAGE;
    return false;
}

struct sketch *sketch_load(const struct sketch_desc *desc, struct error *error) {
    struct sketch *sketch = memory_zeroed(1, sizeof *sketch);
    struct tree *tree = &sketch->tree;
    tree->source = (struct source){ arena_text(&tree->arena, desc->path, strlen(desc->path)),
                                    arena_text(&tree->arena, desc->text, strlen(desc->text)) };
    struct stage *stage = &sketch->stage;
    stage->desc =
        (struct stage_desc){ tree->source.path, desc->files,   desc->assets,   desc->printer,
                             desc->width,       desc->height,  desc->fps,      desc->duration,
                             desc->scale,       desc->samples, desc->has_seed, desc->seed };
    if (!desc->assets)
        stage->desc.assets = sketch->own_assets = assets_create(0);
    generators_start(&stage->generators, desc->has_seed ? desc->seed : 0);
    if (read_scene(sketch, desc, error) && start_timing(sketch, error))
        return sketch;
    sketch_free(sketch);
    return NULL;
}

void sketch_free(struct sketch *sketch) {
    if (!sketch)
        return;
    stage_free(&sketch->stage);
    assets_end_job(sketch->stage.desc.assets);
    assets_free(sketch->own_assets);
    evaluator_free(&sketch->evaluator);
    tree_free(&sketch->tree);
    free(sketch);
}

bool sketch_is_animated(const struct sketch *sketch) {
    return sketch->tree.draw != NULL;
}

// A scene that makes its own canvas starts from this one too.
static bool create_canvas(struct sketch *sketch, struct error *error) {
    struct stage *stage = &sketch->stage;
    const struct stage_desc *asked = &stage->desc;
    struct target_desc desc = { DEFAULT_SIDE, DEFAULT_SIDE, .samples = DEFAULT_SAMPLES };
    if (!(stage->canvas = canvas_create(stage->renderer, &webgl_backend, &desc, error)))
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
    if (canvas_reshape(stage->canvas, &desc, sketch->makes_canvas ? &first : error))
        return true;
    desc.width = desc.height = ceilf(1 / desc.density); // this scale may yet suit the scene's size
    return sketch->makes_canvas && canvas_reshape(stage->canvas, &desc, error);
}

bool sketch_setup(struct sketch *sketch, struct renderer *renderer, struct error *error) {
    struct stage *stage = &sketch->stage;
    stage->renderer = renderer;
    if (!create_canvas(sketch, error) || !evaluator_run(&sketch->evaluator, 0, error))
        return false;
    stage_keep_handles(stage);
    return timing_check(&stage->timing, error) && canvas_end_frame(stage->canvas, error);
}

bool sketch_draw(struct sketch *sketch, int frame, double fraction, struct error *error) {
    struct stage *stage = &sketch->stage;
    stage->frame = frame;
    stage->fraction = fraction;
    canvas_begin_frame(stage->canvas);
    // No value of a scene outlives its frame, so neither does the stage's hold on what it made.
    return videos_begin_frame(stage, error) && evaluator_run(&sketch->evaluator, frame, error) &&
           canvas_check_balanced(stage->canvas, error) && canvas_end_frame(stage->canvas, error) &&
           stage_release_handles(stage, error);
}

struct sketch_info sketch_info(const struct sketch *sketch) {
    const struct timing *timing = &sketch->stage.timing;
    const struct pixel_size size = renderer_size(sketch->stage.renderer);
    return (struct sketch_info){
        .width = size.width,
        .height = size.height,
        .fps_numerator = timing->fps_numerator,
        .fps_denominator = timing->fps_denominator,
        .fps = timing_rate(timing),
        .frames = (int)timing_frames(timing),
        .is_animated = timing->is_animated,
    };
}

void sketch_set_printer(struct sketch *sketch, struct printer *printer) {
    sketch->stage.desc.printer = printer;
}

struct sketch_state *sketch_save(struct sketch *sketch) {
    struct sketch_state *state = memory_zeroed(1, sizeof *state);
    state->generators = sketch->stage.generators;
    array_each (changed, &sketch->stage.changed_colors)
        array_push(&state->colors, *changed->color);
    return state;
}

void sketch_restore(struct sketch *sketch, const struct sketch_state *state) {
    sketch->stage.generators = state->generators;
    for (size_t i = 0; i < sketch->stage.changed_colors.count; i++) {
        const struct changed_color *changed = &sketch->stage.changed_colors.items[i];
        *changed->color = i < state->colors.count ? state->colors.items[i] : changed->first;
    }
}

void sketch_state_free(struct sketch *sketch, struct sketch_state *state) {
    (void)sketch;
    if (state)
        array_free(&state->colors);
    free(state);
}
