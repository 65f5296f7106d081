#include "cmd/sketch/drawing.h"

#include "cmd/sketch/bridge/natives.h"
#include "cmd/sketch/host.h"
#include "cmd/sketch/rows/canvases.h"
#include "cmd/sketch/rows/context2d.h"
#include "cmd/sketch/rows/geometries.h"
#include "cmd/sketch/rows/images.h"
#include "cmd/sketch/rows/subjects.h"

struct drawing {
    struct bridge bridge;
    struct js *js;
    js_value find_line; // of runtime/places.js
};

// A line of GLSL is shown where the sketch has it, or else by its number in the string.
static bool locate(struct host *host, const struct text *text, size_t offset, struct place *place) {
    const struct drawing *drawing = (struct drawing *)host;
    struct js *js = drawing->js;
    *place = place_in_text("(GLSL in a string)", text->bytes,
                           text->bytes + (offset < text->length ? offset : text->length), 1);
    const js_value arguments[] = { js_string(js, place->excerpt), js_number(js, place->caret) };
    js_value found;
    if (drawing->find_line &&
        js_invoke(js, drawing->find_line, arguments, COUNT_OF(arguments), &found) &&
        js_type_of(js, found) == JS_OBJECT)
        *place = place_from_js(js, found);
    return true;
}

static bool set_line_finder(struct js_call *call) {
    struct drawing *drawing = call->data;
    js_retain(call->js, drawing->find_line = js_argument(call, 0));
    return true;
}

struct drawing *drawing_open(struct js *js, js_value natives, const struct program_host *host,
                             const struct options *options) {
    struct drawing *drawing = memory_zeroed(1, sizeof *drawing);
    struct bridge *bridge = &drawing->bridge;
    bridge_init(bridge);
    bridge->host.locate = locate;
    drawing->js = js;
    js_set(js, natives, "setLineFinder", js_function(js, set_line_finder, drawing));
    // JavaScript finds files, and applies --size and --scale, before it calls a command.
    bridge->stage.desc = (struct stage_desc){ .path = "",
                                              .files = host->files,
                                              .assets = host->context->assets,
                                              .printer = host->printer,
                                              .samples = options->samples };
    bridge->stage.renderer =
        thread_context_create_renderer(host->context, host->tiling, host->is_dry_run);
    js_set(js, natives, "bridge", bridge_natives(bridge, js, sketch_subjects));
    js_set(js, natives, "context2d", js_functions(js, context2d_natives, bridge));
    js_set(js, natives, "images", js_functions(js, images_natives, bridge));
    js_set(js, natives, "meshes", js_functions(js, mesh_natives, bridge));

    // Methods of images and cameras read their settings from this canvas. It is also the picture
    // until the sketch has made one, and its size is within every limit.
    struct error error = { 0 };
    bridge->stage.canvas = sketch_canvas_create(
        bridge->stage.renderer, &(struct target_desc){ .width = 1, .height = 1 }, false, &error);
    canvas_set_output(bridge->stage.canvas);
    return drawing;
}

void drawing_close(struct drawing *drawing) {
    if (!drawing)
        return;
    struct stage *stage = &drawing->bridge.stage;
    renderer_destroy(stage->renderer);
    assets_end_job(stage->desc.assets);
    bridge_free(&drawing->bridge);
    free(drawing);
}

void drawing_begin_frame(struct drawing *drawing, struct frame_step step) {
    struct stage *stage = &drawing->bridge.stage;
    stage->frame = step.frame;
    stage->fraction = step.fraction;
    renderer_begin_frame(stage->renderer, step.frame, step.is_skipped);
}

bool drawing_end_frame(struct drawing *drawing, struct error *error) {
    return bridge_end_frame(&drawing->bridge, error) &&
           renderer_end_frame(drawing->bridge.stage.renderer, error);
}

struct size drawing_size(const struct drawing *drawing) {
    const struct pixel_size size = renderer_size(drawing->bridge.stage.renderer);
    return (struct size){ size.width, size.height };
}

struct program_status drawing_status(const struct drawing *drawing) {
    return program_status_of(drawing->bridge.stage.renderer);
}

struct renderer *drawing_renderer(const struct drawing *drawing) {
    return drawing->bridge.stage.renderer;
}
