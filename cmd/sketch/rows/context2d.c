#include "cmd/sketch/rows/context2d.h"

#include <string.h>

#include "cmd/sketch/bridge/natives.h"
#include "cmd/sketch/rows/context2d_arguments.h"
#include "raster/base/limits.h"
#include "raster/paint/css_color.h"
#include "render/image_source.h"

enum { MAX_PIXEL_COORDINATE = 1 << 29 }; // the sum of two still fits an int

enum action { FILL, STROKE, CLEAR };

// A context without alpha is cleared to opaque black.
static void clear(const struct call *call, struct context2d *context, struct rect2 rect) {
    if (call_surface(call)->format != FORMAT_RGB8) {
        context2d_clear_rect(context, rect);
        return;
    }
    struct context2d_state *state = context2d_state(context);
    const struct draw_state draw = state->draw;
    const struct context2d_paint fill = state->fill;
    state->draw = (struct draw_state){ .transform = draw.transform, .alpha = 1, .clip = draw.clip };
    state->fill = (struct context2d_paint){ .color = { .a = 1 } };
    context2d_fill_rect(context, rect);
    state->draw = draw;
    state->fill = fill;
}

static bool run_reset(struct call *call) {
    struct context2d *context = call_context2d(call);
    if (!context)
        return false;
    context2d_reset(context);
    if (call_surface(call)->format == FORMAT_RGB8)
        clear(call, context, (struct rect2){ 0, 0, MAX_CANVAS_SIDE, MAX_CANVAS_SIDE });
    return true;
}

static bool run_rect(struct call *call) {
    struct context2d *context = call_context2d(call);
    if (!context)
        return false;
    switch ((enum action)call->command->variant) {
    case FILL: context2d_fill_rect(context, rect_at(call, 0)); break;
    case STROKE: context2d_stroke_rect(context, rect_at(call, 0)); break;
    case CLEAR: clear(call, context, rect_at(call, 0)); break;
    }
    return true;
}

static bool run_text(struct call *call) {
    struct context2d *context = call_context2d(call);
    struct context2d_text text = { .x = number_at(call, 1),
                                   .y = number_at(call, 2),
                                   .has_max_width = call->count > 3 };
    if (!context || !call_text(call, 0, &text.text) || !call_number(call, 3, &text.max_width))
        return false;
    text.length = strlen(text.text);
    return call->command->variant == FILL ? context2d_fill_text(context, &text, call->error)
                                          : context2d_stroke_text(context, &text, call->error);
}

// Gives the fields in the order of `struct text_metrics`, without the em box.
static bool run_measure(struct call *call) {
    struct context2d *context = call_context2d(call);
    const char *text = "";
    struct text_metrics m;
    if (!context || !call_text(call, 0, &text) ||
        !context2d_measure_text(context, text, strlen(text), &m, call->error))
        return false;
    const double fields[] = { m.width,
                              m.actual_left,
                              m.actual_right,
                              m.actual_ascent,
                              m.actual_descent,
                              m.font_ascent,
                              m.font_descent,
                              m.hanging_baseline,
                              m.alphabetic_baseline,
                              m.ideographic_baseline };
    return call_give_numbers(call, fields, COUNT_OF(fields));
}

static struct rect2 whole_image(const struct image_source *source) {
    const struct image_size size = image_source_size(source);
    return (struct rect2){ .width = floorf(size.width * size.density),
                           .height = floorf(size.height * size.density) };
}

static bool run_image(struct call *call) {
    struct context2d *context = call_context2d(call);
    struct image_source *source = context ? call_image_source(call, 0) : NULL;
    if (!source)
        return false;
    const struct rect2 from = call->count == 9 ? rect_at(call, 1) : whole_image(source);
    const struct rect2 to =
        call->count == 3
            ? (struct rect2){ number_at(call, 1), number_at(call, 2), from.width, from.height }
            : rect_at(call, call->count - 4);
    return context2d_draw_image(context, source, from, to, call->error);
}

static bool run_image_size(struct call *call) {
    const struct image_source *source = call_image_source(call, 0);
    if (!source)
        return false;
    const struct rect2 whole = whole_image(source);
    return call_give_numbers(call, (const double[]){ whole.width, whole.height }, 2);
}

// What setting an element's width or height does. They count pixels, whatever the density.
static bool run_resize(struct call *call) {
    struct target_desc desc = *call_surface(call);
    const float density = desc.density > 0 ? desc.density : 1;
    desc.width = (float)greater(number_at(call, 0), 1) / density;
    desc.height = (float)greater(number_at(call, 1), 1) / density;
    if (number_at(call, 2) != 0)
        desc.format = FORMAT_RGB8;
    return canvas_reshape(call_canvas(call), &desc, call->error) &&
           (!canvas_is_2d(call_canvas(call)) || run_reset(call));
}

static const struct command commands[] = {
    { "context.fillRect", "x, y, width, height", .run = run_rect, .variant = FILL },
    { "context.strokeRect", "x, y, width, height", .run = run_rect, .variant = STROKE },
    { "context.clearRect", "x, y, width, height", .run = run_rect, .variant = CLEAR },
    { "context.fillText", "text, x, y, [maxWidth]", .run = run_text, .variant = FILL },
    { "context.strokeText", "text, x, y, [maxWidth]", .run = run_text, .variant = STROKE },
    { "context.measureText", "text", .run = run_measure },
    { "context.drawImage", "image, x, y, [width, height] | image, sx, sy, sw, sh, x, y, w, h",
      .run = run_image },
    { "context.imageSize", "image", .run = run_image_size },
    { "context.reset", "", .run = run_reset },
    { "context.resize", "width, height, isOpaque", .run = run_resize },
    { 0 },
};

const struct subject sketch_context2d_subject = { "The 2D context", .commands = commands };

// parseColor(text) gives the colour's number, or -1.
static bool parse_color(struct js_call *native) {
    const char *text = js_string_argument(native, 0);
    struct rgba color;
    const bool is_color = css_color_parse(text, strlen(text), &color);
    return js_return(native, js_number(native->js, is_color ? color_to_number(color) : -1));
}

static bool composite_names(struct js_call *native) {
    const js_value names = js_array(native->js);
    for (int i = 0; i < COMPOSITE_COUNT; i++)
        js_set_item(native->js, names, (size_t)i, js_string(native->js, composite_name(i)));
    return js_return(native, names);
}

// The arguments (canvas, bytes, x, y, width, height, bytesPerRow).
struct pixel_transfer {
    struct context2d *context;
    struct region region;
    uint8_t *pixels;
    size_t stride;
};

static int coordinate_argument(const struct js_call *native, size_t index) {
    return (int)confined(js_number_argument(native, index), -MAX_PIXEL_COORDINATE,
                         MAX_PIXEL_COORDINATE);
}

static bool read_transfer(struct js_call *native, struct pixel_transfer *transfer) {
    struct call call;
    struct object *canvas =
        native_begin(native, &call) ? native_object(native, 0, &graphics_type) : NULL;
    if (!canvas)
        return false;
    call.self = value_object(canvas);
    const struct js_bytes bytes = js_to_bytes(native->js, js_argument(native, 1));
    const struct region region = { coordinate_argument(native, 2), coordinate_argument(native, 3),
                                   coordinate_argument(native, 4), coordinate_argument(native, 5) };
    const double row = 4.0 * region.width, stride = coordinate_argument(native, 6);
    if (region.width < 1 || region.height < 1 || stride < row ||
        stride * (region.height - 1) + row > (double)bytes.size)
        return fail(native->error, ERROR_INPUT, "this ImageData has lost its pixels");
    *transfer =
        (struct pixel_transfer){ call_context2d(&call), region, bytes.data, (size_t)stride };
    return transfer->context != NULL;
}

static bool read_pixels(struct js_call *native) {
    struct pixel_transfer transfer;
    if (!read_transfer(native, &transfer))
        return false;
    context2d_read_pixels(transfer.context, transfer.region, transfer.pixels);
    return true;
}

static bool write_pixels(struct js_call *native) {
    struct pixel_transfer transfer;
    if (!read_transfer(native, &transfer))
        return false;
    context2d_write_pixels(transfer.context, transfer.region, transfer.pixels, transfer.stride);
    return true;
}

const struct js_function context2d_natives[] = {
    { "parseColor", parse_color },
    { "compositeNames", composite_names },
    { "readPixels", read_pixels },
    { "writePixels", write_pixels },
    { 0 },
};
