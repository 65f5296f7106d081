#include "cmd/commands/sketch.h"

#include <stdlib.h>
#include <string.h>

#include "cmd/commands/stage.h"
#include "cmd/commands/subjects.h"
#include "cmd/scene/evaluator.h"
#include "cmd/scene/settings.h"
#include "render/processing/dialect.h"

enum { DEFAULT_FPS = 60 };

struct sketch {
    struct tree tree;
    struct evaluator evaluator;
    struct stage stage;
    struct assets *own_assets;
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
    sketch->stage.makes_canvas = sketch->stage.is_processing || tree_calls(tree, "createCanvas");
    const struct vocabulary *vocabulary = vocabulary_of(sketch->stage.is_processing);
    if (!tree_resolve(tree, vocabulary, error))
        return false;
    evaluator_start(&sketch->evaluator, tree, vocabulary, &sketch->stage);
    if (desc->max_steps > 0)
        sketch->evaluator.max_steps = desc->max_steps;
    return true;
}

static bool start_timing(struct sketch *sketch, struct error *error) {
    const struct sketch_desc *desc = &sketch->stage.desc;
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
    stage->desc = *desc;
    stage->desc.path = tree->source.path;
    stage->desc.text = tree->source.text;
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
    videos_free(&sketch->stage.videos);
    array_free(&sketch->stage.changed_colors);
    assets_end_job(sketch->stage.desc.assets);
    assets_free(sketch->own_assets);
    evaluator_free(&sketch->evaluator);
    tree_free(&sketch->tree);
    free(sketch);
}

bool sketch_is_animated(const struct sketch *sketch) {
    return sketch->tree.draw != NULL;
}

// For a scene that does not make its own canvas, and as the start for one that does.
static bool shape_canvas(const struct stage *stage, struct error *error) {
    struct canvas *canvas = stage->renderer->canvas;
    struct target_desc desc = canvas->surface->desc;
    if (stage->desc.width > 0) {
        desc.width = (float)stage->desc.width;
        desc.height = (float)stage->desc.height;
    }
    if (stage->desc.scale > 0)
        desc.density = (float)stage->desc.scale;
    if (stage->desc.samples > 0)
        desc.samples = stage->desc.samples;
    if (stage->is_processing) {
        p3d_adopt(canvas);
        desc.format = FORMAT_RGB8;
    }
    if (canvas_reshape(canvas, &desc, stage->makes_canvas ? &(struct error){ 0 } : error))
        return true;
    desc.width = desc.height = ceilf(1 / desc.density); // this scale may yet suit the scene's size
    return stage->makes_canvas && canvas_reshape(canvas, &desc, error);
}

bool sketch_setup(struct sketch *sketch, struct renderer *renderer, struct error *error) {
    sketch->stage.renderer = renderer;
    return shape_canvas(&sketch->stage, error) && evaluator_run(&sketch->evaluator, 0, error) &&
           timing_check(&sketch->stage.timing, error);
}

bool sketch_draw(struct sketch *sketch, int frame, double fraction, struct error *error) {
    sketch->stage.frame = frame;
    sketch->stage.fraction = fraction;
    return videos_begin_frame(&sketch->stage, error) &&
           evaluator_run(&sketch->evaluator, frame, error);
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
