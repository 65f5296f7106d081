#include "cmd/sketch/rows/canvases.h"

#include <string.h>

#include "cmd/commands/canvas.h"
#include "render/context2d.h"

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
        canvas_create(renderer, is_webgl ? &webgl_backend : &flat_backend, desc, error);
    if (canvas && !is_webgl)
        canvas_settings(canvas)->has_p5_quirks = true;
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
    // Shapes that a timer or a handler has drawn must be finished before the depth is cleared.
    if (!canvas_is_flat(call_canvas(call)) && !renderer_flush(call->stage->renderer, call->error))
        return false;
    canvas_begin_frame(call_canvas(call));
    return true;
}

static bool run_end_frame(struct call *call) {
    return canvas_end_frame(call_canvas(call), call->error);
}

static struct value text_of(const struct call *call, const char *text) {
    return value_text(call->arena, text, strlen(text));
}

// The private members of p5.Renderer that add-ons read.
static bool run_describe_style(struct call *call) {
    static const char *const modes[] = { [MODE_CORNER] = "corner",
                                         [MODE_CORNERS] = "corners",
                                         [MODE_CENTER] = "center",
                                         [MODE_RADIUS] = "radius" };
    const struct style *style = call_style(call);
    const struct field fields[] = {
        { text_of(call, "hasFill").text, value_truth(style->has_fill) },
        { text_of(call, "hasStroke").text, value_truth(style->has_stroke) },
        { text_of(call, "fillSet").text, value_truth(style->is_fill_set) },
        { text_of(call, "strokeSet").text, value_truth(style->is_stroke_set) },
        { text_of(call, "rectMode").text, text_of(call, modes[style->rect_mode]) },
        { text_of(call, "ellipseMode").text, text_of(call, modes[style->ellipse_mode]) },
        { text_of(call, "imageMode").text, text_of(call, modes[style->image_mode]) },
    };
    struct field *kept = arena_new(call->arena, struct field, COUNT_OF(fields));
    memcpy(kept, fields, sizeof fields);
    return call_give(call, value_record(call->arena, kept, COUNT_OF(fields)));
}

static bool run_set_style_flags(struct call *call) {
    return call_truth(call, 0, &call_style(call)->has_fill) &&
           call_truth(call, 1, &call_style(call)->has_stroke);
}

static bool run_replace_texture(struct call *call) {
    const struct image_source *old = call_image_source(call, 0);
    struct image_source *picture = old ? call_image_source(call, 1) : NULL;
    if (picture)
        canvas_replace_texture(call_canvas(call), old, picture);
    return picture != NULL;
}

static bool run_model_matrix(struct call *call) {
    const mat4s matrix = canvas_model_matrix(call_canvas(call));
    struct value *items = call_new_list(call, 16);
    for (int i = 0; items && i < 16; i++)
        items[i] = value_number(matrix.raw[i / 4][i % 4]);
    return items;
}

// What createCanvas() does to a 2D canvas that exists. Its modes stay, and so does noFill().
static bool run_reset_paints(struct call *call) {
    canvas_reset_context(call_canvas(call));
    return true;
}

// A 2D context ignores a colour that has a NaN, so the next two go on with the paint that it has.

enum paint_kind { FILL, STROKE };

static bool run_keep_paint(struct call *call) {
    struct style *style = call_style(call);
    if (!canvas_is_flat(call_canvas(call)))
        return true;
    if (call->command->variant == FILL)
        style->has_fill = style->is_fill_set = true;
    else
        style->has_stroke = style->is_stroke_set = true;
    return true;
}

static bool run_background_of_fill(struct call *call) {
    struct context2d *context = canvas_context2d(call_canvas(call));
    const struct target_desc *desc = call_surface(call);
    if (!context)
        return true;
    context2d_save(context);
    context2d_set_transform(context, &(struct affine){ .a = desc->density, .d = desc->density });
    context2d_fill_rect(context, (struct rect2){ 0, 0, desc->width, desc->height });
    context2d_restore(context);
    return true;
}

static const struct command commands[] = {
    { "newCanvas", "width, height, density, isWebgl", .run = run_create },
    { "reshapeCanvas", "width, height, density", .run = run_reshape },
    { "showCanvas", "", .run = run_show },
    { "describeStyle", "", .run = run_describe_style },
    { "setStyleFlags", "hasFill, hasStroke", .run = run_set_style_flags },
    { "replaceTexture", "old, picture", .run = run_replace_texture },
    { "modelMatrix", "", .run = run_model_matrix },
    { "resetPaints", "", .run = run_reset_paints },
    { "keepFill", "", .run = run_keep_paint, .variant = FILL },
    { "keepStroke", "", .run = run_keep_paint, .variant = STROKE },
    { "backgroundOfFill", "", .run = run_background_of_fill },
    { "beginFrame", "", .run = run_begin_frame },
    { "endFrame", "", .run = run_end_frame },
    { 0 },
};

const struct subject sketch_canvases_subject = { "Canvases", .commands = commands };
