#include "cmd/commands/canvas.h"
#include "cmd/commands/subjects.h"

enum paint { FILL, STROKE };

static bool run_paint(struct call *call) {
    struct color color;
    if (!call_color(call, 0, call->count, &color))
        return false;
    (call->command->variant == FILL ? style_fill : style_stroke)(call_style(call),
                                                                 color_to_vec4(color));
    return true;
}

static bool run_no_paint(struct call *call) {
    struct style *style = call_style(call);
    *(call->command->variant == FILL ? &style->has_fill : &style->has_stroke) = false;
    return true;
}

static bool run_stroke_weight(struct call *call) {
    return call_float(call, 0, &call_style(call)->stroke_weight);
}

static bool run_stroke_cap(struct call *call) {
    static const struct choice caps[] = {
        { "ROUND", CAP_ROUND }, { "SQUARE", CAP_SQUARE }, { "PROJECT", CAP_PROJECT }, { 0 }
    };
    int cap = 0;
    if (!call_choice(call, 0, caps, &cap))
        return false;
    call_style(call)->cap = cap;
    return true;
}

static bool run_stroke_join(struct call *call) {
    static const struct choice joins[] = {
        { "ROUND", JOIN_ROUND }, { "MITER", JOIN_MITER }, { "BEVEL", JOIN_BEVEL }, { 0 }
    };
    int join = 0;
    if (!call_choice(call, 0, joins, &join))
        return false;
    call_style(call)->join = join;
    return true;
}

static bool run_stroke_mode(struct call *call) {
    static const struct choice modes[] = { { "FULL", false }, { "SIMPLE", true }, { 0 } };
    int is_simple = false;
    if (!call_choice(call, 0, modes, &is_simple))
        return false;
    call_style(call)->has_simple_strokes = is_simple;
    return true;
}

enum placed { RECTS, ELLIPSES, IMAGES };

static bool run_shape_mode(struct call *call) {
    static const struct choice modes[] = {
        { "RADIUS", MODE_RADIUS },
        { "CORNER", MODE_CORNER },
        { "CORNERS", MODE_CORNERS },
        { "CENTER", MODE_CENTER },
        { 0 },
    };
    const enum placed placed = call->command->variant;
    struct style *style = call_style(call);
    enum shape_mode *const fields[] = { &style->rect_mode, &style->ellipse_mode,
                                        &style->image_mode };
    int mode = 0;
    if (!call_choice(call, 0, placed == IMAGES ? modes + 1 : modes, &mode))
        return false;
    *fields[placed] = mode;
    return true;
}

bool call_blend_mode(const struct call *call, int index, enum blend_mode *mode) {
    enum { ONLY_2D = -1 };
    static const struct choice modes[] = {
        { "BLEND", BLEND_NORMAL },
        { "ADD", BLEND_ADD },
        { "SUBTRACT", BLEND_SUBTRACT },
        { "MULTIPLY", BLEND_MULTIPLY },
        { "SCREEN", BLEND_SCREEN },
        { "EXCLUSION", BLEND_EXCLUSION },
        { "DARKEST", BLEND_DARKEST },
        { "LIGHTEST", BLEND_LIGHTEST },
        { "REPLACE", BLEND_REPLACE },
        { "REMOVE", BLEND_REMOVE },
        { "DIFFERENCE", ONLY_2D },
        { "OVERLAY", ONLY_2D },
        { "HARD_LIGHT", ONLY_2D },
        { "SOFT_LIGHT", ONLY_2D },
        { "DODGE", ONLY_2D },
        { "BURN", ONLY_2D },
        { 0 },
    };
    int choice = 0;
    if (!call_choice(call, index, modes, &choice))
        return false;
    if (choice == ONLY_2D)
        warn(call->error, "WebGL has no blend mode '%s', so the mode stays as it is",
             call->arguments[index].text->bytes);
    else
        *mode = choice;
    return true;
}

static bool run_blend_mode(struct call *call) {
    return call_blend_mode(call, 0, &call_style(call)->blend);
}

static bool run_erase(struct call *call) {
    float strengths[] = { 255, 255 };
    if (!call_floats(call, 0, 2, strengths))
        return false;
    style_erase(call_style(call), fmaxf(0, fminf(1, strengths[0] / 255)),
                fmaxf(0, fminf(1, strengths[1] / 255)));
    return true;
}

static bool run_no_erase(struct call *call) {
    style_stop_erasing(call_style(call));
    return true;
}

// clip { } too.
static bool run_begin_clip(struct call *call) {
    struct call options;
    bool inverts = false;
    return call_options(call, 0, (const char *const[]){ "invert", NULL }, &options) &&
           call_truth(&options, 0, &inverts) &&
           canvas_begin_clip(call_canvas(call), inverts, call->error) &&
           (!call->block || (call_block(call) && canvas_end_clip(call_canvas(call), call->error)));
}

static bool run_end_clip(struct call *call) {
    return canvas_end_clip(call_canvas(call), call->error);
}

static const struct command commands[] = {
    { "fill", COLOR_USAGE, "Sets the colour of faces, white at first.", .run = run_paint,
      .variant = FILL },
    { "noFill", "", "Leaves faces out.", .run = run_no_paint, .variant = FILL },
    { "stroke", COLOR_USAGE, "Sets the colour of edges, lines and points, black at first.",
      .run = run_paint, .variant = STROKE },
    { "noStroke", "", "Leaves those out.", .run = run_no_paint, .variant = STROKE },
    { "strokeWeight", "weight", "Sets their width.", .run = run_stroke_weight },
    { "strokeCap", "cap", "Ends lines ROUND, SQUARE or PROJECT.", .run = run_stroke_cap },
    { "strokeJoin", "join", "Joins lines ROUND, MITER or BEVEL.", .run = run_stroke_join },
    { "strokeMode", "mode", "FULL, or SIMPLE for quicker strokes with no caps or joins.",
      .run = run_stroke_mode, .needs_webgl = true },
    { "rectMode", "mode", "Places rectangles by CORNER, as at first, CORNERS, CENTER or RADIUS.",
      .run = run_shape_mode, .variant = RECTS },
    { "ellipseMode", "mode", "The same for ellipses and arcs; CENTER at first.",
      .run = run_shape_mode, .variant = ELLIPSES },
    { "imageMode", "mode", "Places images by CORNER, as at first, CORNERS or CENTER.",
      .run = run_shape_mode, .variant = IMAGES },
    { "blendMode", "mode",
      "BLEND, ADD, SUBTRACT, MULTIPLY, SCREEN, EXCLUSION, DARKEST, LIGHTEST, REPLACE or REMOVE.",
      .run = run_blend_mode },
    { "erase", "[fillStrength], [strokeStrength]",
      "Makes shapes take away from the picture, by 0 to 255.", .run = run_erase },
    { "noErase", "", "Stops erasing.", .run = run_no_erase },
    { "clip", "[options] { }",
      "Keeps what follows inside the block's shapes, or outside with { invert: true }.",
      .run = run_begin_clip },
    { "beginClip", "[options]", "The same for the shapes up to endClip().", .run = run_begin_clip },
    { "endClip", "", "Ends those shapes.", .run = run_end_clip },
    { 0 },
};

const struct subject style_subject = { "Style", .commands = commands };
