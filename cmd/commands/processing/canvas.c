// Processing's canvases, their stacks and hints, and what it spells in its own way.
#include <string.h>

#include "cmd/commands/canvas.h"
#include "cmd/commands/pixels.h"
#include "cmd/commands/processing/calls.h"
#include "render/images.h"
#include "render/processing/shading.h"

static bool read_renderer(const struct call *call, int *is_flat) {
    static const struct choice renderers[] = {
        { "P3D", false }, { "OPENGL", false }, { "P2D", true }, { "JAVA2D", true }, { 0 }
    };
    *is_flat = true;
    return call_choice(call, 2, renderers, is_flat);
}

static bool run_size(struct call *call) {
    int is_flat;
    if (!read_renderer(call, &is_flat) || !call_size_canvas(call))
        return false;
    p3d_set_flat(call_p3d(call), is_flat);
    return true;
}

static bool run_create_graphics(struct call *call) {
    struct call sized = *call;
    int is_flat;
    sized.count = 2;
    if (!read_renderer(call, &is_flat) || !call_as_p5(&sized, &canvas_subject, "createGraphics"))
        return false;
    struct canvas *canvas = handle_of(sized.result.object, struct canvas);
    canvas->settings.bezier_detail = call_settings(call)->bezier_detail;
    canvas->settings.curve_detail = call_settings(call)->curve_detail;
    p3d_adopt(canvas);
    p3d_set_flat(p3d_of(canvas), is_flat);
    return call_give(call, sized.result);
}

static bool run_begin_draw(struct call *call) {
    return p3d_begin_draw(call_p3d(call), call->error);
}

static bool get_pixel_side(struct call *call) {
    const struct target *surface = call_canvas(call)->surface;
    return call_give_number(call,
                            call->command->variant ? surface->pixel_height : surface->pixel_width);
}

static bool run_smooth(struct call *call) {
    int level = 2;
    return call_int(call, 0, &level) &&
           call_as_p5(call, &canvas_subject, level > 0 ? "smooth" : "noSmooth");
}

// The colour is not premultiplied, so on the opaque main canvas its alpha changes nothing.
static bool run_background(struct call *call) {
    struct image_source *picture =
        call->count == 1 ? value_to_image_source(call->arguments[0]) : NULL;
    struct color color;
    if (picture)
        return p3d_backdrop(call_p3d(call), picture, call->error);
    if (!call_color(call, 0, call->count, &color))
        return false;
    const struct clear_desc clearing = { PLANE_COLOR | PLANE_DEPTH,
                                         color_to_vec4(color_round(color)), 1 };
    return target_clear(call_canvas(call)->state.target, &clearing, call->error);
}

// All modes share one set of ranges.
static bool run_color_mode(struct call *call) {
    struct color_ranges *ranges = &call_settings(call)->color_ranges;
    if (!call_as_p5(call, &colors_subject, "colorMode"))
        return false;
    for (int mode = 0; mode < COLOR_MODE_COUNT; mode++)
        memmove(ranges->max[mode], ranges->max[call_style(call)->color_mode], sizeof *ranges->max);
    return true;
}

enum stack { MATRIX = 1, STYLE = 2 };

static bool run_pop(struct call *call) {
    const int stacks = call->command->variant;
    return (!(stacks & MATRIX) || p3d_pop_matrix(call_p3d(call), call->error)) &&
           (!(stacks & STYLE) || p3d_pop_style(call_p3d(call), call->error));
}

static bool run_push(struct call *call) {
    const int stacks = call->command->variant;
    return (!(stacks & MATRIX) || p3d_push_matrix(call_p3d(call), call->error)) &&
           (!(stacks & STYLE) || p3d_push_style(call_p3d(call), call->error)) &&
           (!call->block || (call_block(call) && run_pop(call)));
}

static bool run_no_clip(struct call *call) {
    call_canvas(call)->state.target->clip = STENCIL_OFF;
    return true;
}

static bool run_clip(struct call *call) {
    struct canvas *canvas = call_canvas(call);
    vec4s numbers;
    return call_floats(call, 0, 4, numbers.raw) && canvas_begin_clip(canvas, false, call->error) &&
           draw_patch(canvas, NULL, (vec4s){ { 1, 1, 1, 1 } },
                      rectangle_in_mode(canvas->state.style.image_mode, numbers), BLEND_REPLACE,
                      call->error) &&
           canvas_end_clip(canvas, call->error);
}

// Each is spelt with ENABLE_ and with DISABLE_.
#define HINTS(EACH)                                                                                \
    EACH(DEPTH_TEST), EACH(DEPTH_MASK), EACH(STROKE_PERSPECTIVE), EACH(OPTIMIZED_STROKE),          \
        EACH(TEXTURE_MIPMAPS), EACH(DEPTH_SORT), EACH(STROKE_PURE), EACH(OPENGL_ERRORS),           \
        EACH(NATIVE_FONTS), EACH(BUFFER_READING), EACH(KEY_REPEAT), EACH(ASYNC_SAVEFRAME)
#define HINT_NAME(name) HINT_##name
#define HINT_WORDS(name) "DISABLE_" #name, "ENABLE_" #name
#define HINT_CHOICES(name)                                                                         \
    { "DISABLE_" #name, 2 * HINT_##name }, {                                                       \
        "ENABLE_" #name, 2 * HINT_##name + 1                                                       \
    }

enum hint { HINTS(HINT_NAME) };

static bool run_hint(struct call *call) {
    static const struct choice hints[] = { HINTS(HINT_CHOICES), { 0 } };
    struct canvas_settings *settings = call_settings(call);
    struct p3d_state *state = &call_p3d(call)->state;
    int choice = 0;
    if (!call_choice(call, 0, hints, &choice))
        return false;
    const bool is_on = choice % 2;
    switch ((enum hint)(choice / 2)) {
    case HINT_DEPTH_TEST: settings->skips_depth_test = !is_on; break;
    case HINT_DEPTH_MASK: settings->skips_depth_write = !is_on; break;
    case HINT_STROKE_PERSPECTIVE: state->has_perspective_strokes = is_on; break;
    case HINT_OPTIMIZED_STROKE: state->lifts_strokes = is_on; break;
    case HINT_TEXTURE_MIPMAPS: settings->wrapping.skips_mipmaps = !is_on; break;
    case HINT_DEPTH_SORT: state->sorts_by_depth = is_on; break;
    default: break; // the rest are about Java and the window
    }
    return true;
}

static bool run_create_image(struct call *call) {
    static const struct choice formats[] = { { "RGB", true }, { "ARGB", false }, { 0 } };
    int is_opaque = false;
    if (!call_choice(call, 2, formats, &is_opaque) ||
        !call_as_p5(call, &retouch_subject, "createImage"))
        return false;
    struct image *image = image_source_edit(value_to_image_source(call->result), call->error);
    for (size_t i = 3; image && is_opaque && i < image_bytes(image); i += 4)
        image->pixels[i] = UINT8_MAX;
    return image != NULL;
}

// These work on pixels in Processing, where no light or shader reaches them.
static bool run_on_pixels(struct call *call) {
    struct p3d_lights *lights = &call_p3d(call)->state.lights;
    struct style *style = call_style(call);
    struct renderer *renderer = call->stage->renderer;
    const int count = lights->count;
    struct shader *shader = style->fill_shader;
    if (count && !renderer_flush(renderer, call->error))
        return false;
    lights->count = 0;
    style->fill_shader = NULL;
    const bool is_done = call_as_p5(call, &pixels_subject, call->command->name) &&
                         (!count || renderer_flush(renderer, call->error));
    lights->count = count;
    style->fill_shader = shader;
    return is_done;
}

static bool run_print(struct call *call) {
    return call_as_p5(call, &data_subject, "print");
}

static bool give_false(struct call *call) {
    return call_give(call, value_truth(false));
}

static const char PIXELS[] = "As p5.js's, and never lit or shaded.";

static const struct command commands[] = {
    { "size", "width, height, [renderer]",
      "Sets the picture's size, and chooses Processing's conventions: P3D, or else P2D.",
      .run = run_size },
    { "createGraphics", "width, height, [renderer]",
      "Another such canvas, transparent at first. Every command is a method of it.",
      .run = run_create_graphics },
    { "beginDraw", "", "Resets a graphics' depth, transform and lights.", .run = run_begin_draw },
    { "endDraw", "", "Does nothing: a graphics can be drawn at any time.", .run = run_nothing },
    { "pixelWidth", NULL, "The canvas's width in pixels.", .run = get_pixel_side },
    { "pixelHeight", NULL, "Its height in pixels.", .run = get_pixel_side, .variant = true },
    { "smooth", "[level]", "Smooths edges, as at first, with 4 samples or --samples.",
      .run = run_smooth },
    { "background", COLOR_USAGE " | image", "Replaces the picture and clears the depth.",
      .run = run_background },
    { "colorMode", "mode, [max] | mode, max1, max2, max3, [maxAlpha]",
      "Reads colours as RGB or HSB. Both share the ranges, 255 at first.", .run = run_color_mode },
    { "pushMatrix", " | { }", "Saves the transform, until popMatrix() or the block's end.",
      .run = run_push, .variant = MATRIX },
    { "popMatrix", "", "Goes back to it.", .run = run_pop, .variant = MATRIX },
    { "pushStyle", " | { }", "Saves the style, but neither shaders nor lights.", .run = run_push,
      .variant = STYLE },
    { "popStyle", "", "Goes back to it.", .run = run_pop, .variant = STYLE },
    { "push", " | { }", "Saves both.", .run = run_push, .variant = MATRIX | STYLE },
    { "pop", "", "Goes back to both.", .run = run_pop, .variant = MATRIX | STYLE },
    { "clip", "a, b, c, d", "Keeps shapes inside a box of the picture, placed as an image is.",
      .run = run_clip },
    { "noClip", "", "Stops that.", .run = run_no_clip },
    { "hint", "which", "Enables or disables a setting, such as the DEPTH_TEST or the DEPTH_MASK.",
      .run = run_hint },
    { "createImage", "width, height, [format]", "A black RGB image, or a transparent ARGB one.",
      .run = run_create_image },
    { "set", "x, y, color | x, y, image", PIXELS, .run = run_on_pixels },
    { "copy", COPY_USAGE, PIXELS, .run = run_on_pixels },
    { "blend", BLEND_USAGE, PIXELS, .run = run_on_pixels },
    { "println", "[values...]", "As print().", .run = run_print },
    { "mousePressed", NULL, "Always false.", .run = give_false },
    { "keyPressed", NULL, "Always false.", .run = give_false },
    { "THIRD_PI", NULL, "A sixth of a turn.", .number = M_PI / 3 },
    { "EPSILON", NULL, "0.0001.", .number = 1e-4 },
    { "fullScreen", .refusal = "there is no screen; write size(displayWidth, displayHeight, P3D)" },
    { "surface", .refusal = "there is no window, only the canvas" },
    { "exit", .refusal = "a scene has a known length; set it with frames() or duration()" },
    { "createCanvas", .refusal = "this scene calls size(), which makes its canvas" },
    { "saveFrame", .refusal = "a scene cannot write files; choose the output with -o" },
    { 0 },
};

static const char *const words[] = { "P3D", "OPENGL", "JAVA2D", "ARGB", HINTS(HINT_WORDS), NULL };

const struct subject p3d_canvas_subject = { "Processing: the canvas", commands, .words = words };
