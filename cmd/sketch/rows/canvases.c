#include "cmd/sketch/rows/canvases.h"

#include "cmd/commands/canvas.h"

// A canvas element may be empty, where a target has at least one pixel.
static bool read_size(const struct call *call, struct target_desc *desc) {
    if (!call_float(call, 0, &desc->width) || !call_float(call, 1, &desc->height) ||
        !call_density(call, 2, &desc->density))
        return false;
    desc->width = fmaxf(desc->width, 1 / desc->density);
    desc->height = fmaxf(desc->height, 1 / desc->density);
    return true;
}

struct canvas *sketch_canvas_create(struct renderer *renderer, const struct target_desc *desc,
                                    bool is_webgl, struct error *error) {
    struct canvas *canvas =
        canvas_create(renderer, is_webgl ? &webgl_backend : &planar_backend, desc, error);
    // JavaScript has applied colorMode() already.
    for (int channel = 0; canvas && channel < 4; channel++)
        canvas_settings(canvas)->color_ranges.max[COLOR_RGB][channel] = 1;
    return canvas;
}

static bool run_create(struct call *call) {
    struct target_desc desc = { .samples = call_samples(call, true) };
    bool is_webgl = false;
    return read_size(call, &desc) && call_truth(call, 3, &is_webgl) &&
           call_new_handle(call, &graphics_type,
                           RESOURCE_OF(sketch_canvas_create(call->stage->renderer, &desc, is_webgl,
                                                            call->error)));
}

static bool run_reshape(struct call *call) {
    struct target_desc desc = *call_surface(call);
    return read_size(call, &desc) && canvas_reshape(call_canvas(call), &desc, call->error);
}

static bool run_show(struct call *call) {
    canvas_set_output(call_canvas(call));
    return true;
}

static bool run_begin_frame(struct call *call) {
    canvas_begin_frame(call_canvas(call));
    return true;
}

static bool run_end_frame(struct call *call) {
    return canvas_end_frame(call_canvas(call), call->error);
}

static const struct command commands[] = {
    { "newCanvas", "width, height, density, isWebgl", .run = run_create },
    { "reshapeCanvas", "width, height, density", .run = run_reshape },
    { "showCanvas", "", .run = run_show },
    { "beginFrame", "", .run = run_begin_frame },
    { "endFrame", "", .run = run_end_frame },
    { 0 },
};

const struct subject sketch_canvases_subject = { "Canvases", .commands = commands };
