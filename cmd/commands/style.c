#include "cmd/commands/canvas.h"
#include "cmd/commands/subjects.h"

enum paint { FILL, STROKE };

static bool run_paint(struct call *call) {
    struct color color;
    if (!call_color(call, 0, call->count, &color))
        return false;
    (call->command->variant == FILL ? canvas_fill : canvas_stroke)(call_canvas(call),
                                                                   color_to_vec4(color));
    return true;
}

static bool run_no_paint(struct call *call) {
    struct style *style = call_style(call);
    *(call->command->variant == FILL ? &style->has_fill : &style->has_stroke) = false;
    return true;
}

static bool run_stroke_weight(struct call *call) {
    float weight = 0;
    if (!call_float(call, 0, &weight))
        return false;
    canvas_stroke_weight(call_canvas(call), weight);
    return true;
}

static bool run_stroke_cap(struct call *call) {
    static const struct choice caps[] = {
        { "ROUND", CAP_ROUND }, { "SQUARE", CAP_SQUARE }, { "PROJECT", CAP_PROJECT }, { 0 }
    };
    int cap = 0;
    if (!call_choice(call, 0, caps, &cap))
        return false;
    canvas_stroke_cap(call_canvas(call), cap);
    return true;
}

static bool run_stroke_join(struct call *call) {
    static const struct choice joins[] = {
        { "ROUND", JOIN_ROUND }, { "MITER", JOIN_MITER }, { "BEVEL", JOIN_BEVEL }, { 0 }
    };
    int join = 0;
    if (!call_choice(call, 0, joins, &join))
        return false;
    canvas_stroke_join(call_canvas(call), join);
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

bool call_blending(const struct call *call, int index, struct blending *blending, bool *is_known) {
    enum { SUBTRACT = COMPOSITE_COUNT }; // the one mode that a flat canvas lacks
    static const struct choice modes[] = {
        { "BLEND", COMPOSITE_SOURCE_OVER },
        { "NORMAL", COMPOSITE_SOURCE_OVER },
        { "ADD", COMPOSITE_LIGHTER },
        { "SUBTRACT", SUBTRACT },
        { "MULTIPLY", COMPOSITE_MULTIPLY },
        { "SCREEN", COMPOSITE_SCREEN },
        { "EXCLUSION", COMPOSITE_EXCLUSION },
        { "DARKEST", COMPOSITE_DARKEN },
        { "LIGHTEST", COMPOSITE_LIGHTEN },
        { "REPLACE", COMPOSITE_COPY },
        { "REMOVE", COMPOSITE_DESTINATION_OUT },
        { "DIFFERENCE", COMPOSITE_DIFFERENCE },
        { "OVERLAY", COMPOSITE_OVERLAY },
        { "HARD_LIGHT", COMPOSITE_HARD_LIGHT },
        { "SOFT_LIGHT", COMPOSITE_SOFT_LIGHT },
        { "DODGE", COMPOSITE_COLOR_DODGE },
        { "BURN", COMPOSITE_COLOR_BURN },
        { 0 },
    };
    // GL lacks those that are left at BLEND_NORMAL.
    static const enum blend_mode in_gl[SUBTRACT + 1] = {
        [COMPOSITE_LIGHTER] = BLEND_ADD,
        [SUBTRACT] = BLEND_SUBTRACT,
        [COMPOSITE_MULTIPLY] = BLEND_MULTIPLY,
        [COMPOSITE_SCREEN] = BLEND_SCREEN,
        [COMPOSITE_EXCLUSION] = BLEND_EXCLUSION,
        [COMPOSITE_DARKEN] = BLEND_DARKEST,
        [COMPOSITE_LIGHTEN] = BLEND_LIGHTEST,
        [COMPOSITE_COPY] = BLEND_REPLACE,
        [COMPOSITE_DESTINATION_OUT] = BLEND_REMOVE,
    };
    int choice = 0;
    if (!call_choice(call, index, modes, &choice) || (choice == SUBTRACT && !call_use_gl(call)))
        return false;
    const bool is_flat = canvas_is_flat(call_canvas(call));
    *blending =
        (struct blending){ in_gl[choice], choice == SUBTRACT ? COMPOSITE_SOURCE_OVER : choice };
    *is_known = is_flat ? choice != SUBTRACT
                        : choice == COMPOSITE_SOURCE_OVER || in_gl[choice] != BLEND_NORMAL;
    if (!*is_known)
        warn(call->error, "%s has no blend mode '%s', so the mode stays as it is",
             is_flat ? "a 2D canvas" : "WebGL", call->arguments[index].text->bytes);
    return true;
}

static bool run_blend_mode(struct call *call) {
    struct blending blending;
    bool is_known;
    if (!call_blending(call, 0, &blending, &is_known))
        return false;
    if (is_known)
        canvas_blend_mode(call_canvas(call), blending);
    return true;
}

static bool run_erase(struct call *call) {
    float strengths[] = { 255, 255 };
    if (!call_floats(call, 0, 2, strengths))
        return false;
    canvas_erase(call_canvas(call), fmaxf(0, fminf(1, strengths[0] / 255)),
                 fmaxf(0, fminf(1, strengths[1] / 255)));
    return true;
}

static bool run_no_erase(struct call *call) {
    canvas_stop_erasing(call_canvas(call));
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
      "BLEND, ADD, MULTIPLY, SCREEN, EXCLUSION, DARKEST, LIGHTEST, REPLACE or REMOVE. WEBGL adds "
      "SUBTRACT, and 2D DIFFERENCE, OVERLAY, HARD_LIGHT, SOFT_LIGHT, DODGE and BURN.",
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
