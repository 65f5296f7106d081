#include "cmd/sketch/rows/context2d_state.h"

#include <string.h>

#include "cmd/sketch/rows/context2d_arguments.h"
#include "raster/paint/css_color.h"

// A property's row sets it if it is given a value, and otherwise gives it. JavaScript has dropped
// the numbers and keywords that a canvas ignores. A keyword is its place in its enum.

enum property {
    LINE_WIDTH,
    LINE_CAP,
    LINE_JOIN,
    MITER_LIMIT,
    DASH_OFFSET,
    ALPHA,
    COMPOSITE,
    SHADOW_BLUR,
    SHADOW_X,
    SHADOW_Y,
    SMOOTHING,
    SMOOTHING_QUALITY,
    ALIGN,
    BASELINE,
    KERNING,
    STRETCH,
};
enum paint_use { PAINT_FILL, PAINT_STROKE };
enum step { SAVE, RESTORE, BEGIN_PATH, TRANSLATE, SCALE, ROTATE, TRANSFORM, SET_TRANSFORM };

static double get_number(const struct context2d_state *state, enum property property) {
    switch (property) {
    case LINE_WIDTH: return state->pen.width;
    case LINE_CAP: return state->pen.cap;
    case LINE_JOIN: return state->pen.join;
    case MITER_LIMIT: return state->pen.miter_limit;
    case DASH_OFFSET: return state->pen.dash_offset;
    case ALPHA: return state->draw.alpha;
    case COMPOSITE: return state->draw.composite;
    case SHADOW_BLUR: return state->draw.shadow.blur;
    case SHADOW_X: return state->draw.shadow.x;
    case SHADOW_Y: return state->draw.shadow.y;
    case SMOOTHING: return state->is_smoothing;
    case SMOOTHING_QUALITY: return state->smoothing_quality;
    case ALIGN: return state->text.align;
    case BASELINE: return state->text.baseline;
    case KERNING: return state->text.kerning;
    case STRETCH: return state->text.font.stretch;
    }
    return 0;
}

static int keyword(double number, int last) {
    return (int)confined(number, 0, last);
}

static void set_number(struct context2d *context, enum property property, double number) {
    struct context2d_state *state = context2d_state(context);
    switch (property) {
    case LINE_WIDTH: state->pen.width = number; break;
    case LINE_CAP: state->pen.cap = keyword(number, PEN_CAP_SQUARE); break;
    case LINE_JOIN: state->pen.join = keyword(number, PEN_JOIN_BEVEL); break;
    case MITER_LIMIT: state->pen.miter_limit = number; break;
    case DASH_OFFSET: state->pen.dash_offset = number; break;
    case ALPHA: state->draw.alpha = (float)number; break;
    case COMPOSITE: state->draw.composite = keyword(number, COMPOSITE_COUNT - 1); break;
    case SHADOW_BLUR: state->draw.shadow.blur = number; break;
    case SHADOW_X: state->draw.shadow.x = number; break;
    case SHADOW_Y: state->draw.shadow.y = number; break;
    case SMOOTHING: context2d_set_smoothing(context, number != 0, state->smoothing_quality); break;
    case SMOOTHING_QUALITY:
        context2d_set_smoothing(context, state->is_smoothing,
                                keyword(number, SMOOTHING_QUALITY_HIGH));
        break;
    case ALIGN: state->text.align = keyword(number, CANVAS_ALIGN_CENTER); break;
    case BASELINE: state->text.baseline = keyword(number, CANVAS_BASELINE_BOTTOM); break;
    case KERNING: state->text.kerning = keyword(number, CANVAS_KERNING_NONE); break;
    case STRETCH: state->text.font.stretch = (float)number; break;
    }
}

static bool run_number(struct call *call) {
    struct context2d *context = call_context2d(call);
    if (!context)
        return false;
    if (call->count == 0)
        return call_give_number(call, get_number(context2d_state(context), call->command->variant));
    set_number(context, call->command->variant, number_at(call, 0));
    return true;
}

static bool run_string(struct call *call) {
    struct context2d *context = call_context2d(call);
    const char *text = NULL;
    if (!context || !call_text(call, 0, &text))
        return false;
    if (text) {
        context2d_set_string(context, call->command->variant, text);
        return true;
    }
    text = context2d_string(context, call->command->variant);
    return call_give_text(call, text, strlen(text));
}

static bool run_font(struct call *call) {
    struct context2d *context = call_context2d(call);
    const char *text = NULL;
    if (!context || !call_text(call, 0, &text))
        return false;
    struct css_font *font = &context2d_state(context)->text.font;
    if (text) {
        css_font_parse(font, text);
        return true;
    }
    struct buffer written = { 0 };
    css_font_write(font, &written);
    return call_give_buffer(call, &written);
}

static bool give_color(struct call *call, struct rgba color) {
    char text[CSS_COLOR_TEXT_BYTES];
    css_color_format(color, text);
    return call_give_text(call, text, strlen(text));
}

static bool run_shadow_color(struct call *call) {
    struct context2d *context = call_context2d(call);
    if (!context)
        return false;
    struct rgba *color = &context2d_state(context)->draw.shadow.color;
    if (call->count == 0)
        return give_color(call, *color);
    *color = color_at(call, 0);
    return true;
}

// Null unless the value is a gradient or a pattern.
static struct paint_object *paint_of(struct value value) {
    const struct object *object = value_as(value, &paint_type);
    return object ? handle_of(object, struct paint_object) : NULL;
}

static bool run_paint(struct call *call) {
    struct context2d *context = call_context2d(call);
    if (!context)
        return false;
    struct context2d_state *state = context2d_state(context);
    struct context2d_paint *paint =
        call->command->variant == PAINT_FILL ? &state->fill : &state->stroke;
    if (call->count == 0 && paint->object)
        return call_new_handle(call, &paint_type, RESOURCE_OF(paint->object));
    if (call->count == 0)
        return give_color(call, paint->color);
    paint->object = paint_of(call->arguments[0]);
    if (!paint->object)
        paint->color = color_at(call, 0);
    return true;
}

static bool run_get_dashes(struct call *call) {
    struct context2d *context = call_context2d(call);
    const struct pen *pen = context ? &context2d_state(context)->pen : NULL;
    return pen && call_give_numbers(call, pen->dashes, pen->dash_count);
}

static bool run_set_dashes(struct call *call) {
    struct context2d *context = call_context2d(call);
    if (!context)
        return false;
    double *dashes = arena_new(call->arena, double, (size_t)call->count);
    for (int i = 0; i < call->count; i++)
        dashes[i] = number_at(call, i);
    context2d_set_dashes(context, dashes, (size_t)call->count);
    return true;
}

static bool run_get_transform(struct call *call) {
    struct context2d *context = call_context2d(call);
    const struct affine *m = context ? &context2d_state(context)->draw.transform : NULL;
    return m && call_give_numbers(call, (const double[]){ m->a, m->b, m->c, m->d, m->e, m->f }, 6);
}

static bool run_step(struct call *call) {
    struct context2d *context = call_context2d(call);
    if (!context)
        return false;
    const struct affine matrix = call->count == 6 ? affine_at(call, 0) : AFFINE_IDENTITY;
    switch ((enum step)call->command->variant) {
    case SAVE: context2d_save(context); break;
    case RESTORE: context2d_restore(context); break;
    case BEGIN_PATH: context2d_begin_path(context); break;
    case TRANSLATE: context2d_translate(context, number_at(call, 0), number_at(call, 1)); break;
    case SCALE: context2d_scale(context, number_at(call, 0), number_at(call, 1)); break;
    case ROTATE: context2d_rotate(context, number_at(call, 0)); break;
    case TRANSFORM: context2d_transform(context, &matrix); break;
    case SET_TRANSFORM: context2d_set_transform(context, &matrix); break;
    }
    return true;
}

static bool run_new_gradient(struct call *call) {
    struct gradient_shape shape = { call->command->variant, .start = point_at(call, 0) };
    if (shape.kind == GRADIENT_CONIC)
        shape.angle = number_at(call, 2);
    else
        shape.end = point_at(call, 2);
    if (shape.kind == GRADIENT_RADIAL) {
        shape.start_radius = number_at(call, 4);
        shape.end_radius = number_at(call, 5);
    }
    return call_new_handle(
        call, &paint_type,
        RESOURCE_OF(paint_object_create_gradient(call->stage->renderer, &shape)));
}

static bool run_new_pattern(struct call *call) {
    struct image_source *source = call_image_source(call, 0);
    return source && call_new_handle(call, &paint_type,
                                     RESOURCE_OF(paint_object_create_pattern(
                                         source, number_at(call, 1) != 0, number_at(call, 2) != 0,
                                         call->error)));
}

static bool run_add_stop(struct call *call) {
    struct paint_object *gradient = paint_of(call->self);
    if (gradient)
        paint_object_add_stop(gradient, number_at(call, 0), color_at(call, 1));
    return true;
}

static bool run_transform_pattern(struct call *call) {
    struct paint_object *pattern = paint_of(call->self);
    const struct affine transform = affine_at(call, 0);
    if (pattern)
        paint_object_set_transform(pattern, &transform);
    return true;
}

static bool run_is_same_paint(struct call *call) {
    return call_give(call, value_truth(paint_of(call->self) == paint_of(call->arguments[0])));
}

#define PROPERTY(name, function, which)                                                            \
    { "context." name, "[value]", .run = (function), .variant = (which) }

static const struct command commands[] = {
    PROPERTY("fillStyle", run_paint, PAINT_FILL),
    PROPERTY("strokeStyle", run_paint, PAINT_STROKE),
    PROPERTY("lineWidth", run_number, LINE_WIDTH),
    PROPERTY("lineCap", run_number, LINE_CAP),
    PROPERTY("lineJoin", run_number, LINE_JOIN),
    PROPERTY("miterLimit", run_number, MITER_LIMIT),
    PROPERTY("lineDashOffset", run_number, DASH_OFFSET),
    PROPERTY("globalAlpha", run_number, ALPHA),
    PROPERTY("globalCompositeOperation", run_number, COMPOSITE),
    PROPERTY("shadowColor", run_shadow_color, 0),
    PROPERTY("shadowBlur", run_number, SHADOW_BLUR),
    PROPERTY("shadowOffsetX", run_number, SHADOW_X),
    PROPERTY("shadowOffsetY", run_number, SHADOW_Y),
    PROPERTY("filter", run_string, CONTEXT2D_FILTER),
    PROPERTY("imageSmoothingEnabled", run_number, SMOOTHING),
    PROPERTY("imageSmoothingQuality", run_number, SMOOTHING_QUALITY),
    PROPERTY("font", run_font, 0),
    PROPERTY("textAlign", run_number, ALIGN),
    PROPERTY("textBaseline", run_number, BASELINE),
    PROPERTY("fontKerning", run_number, KERNING),
    PROPERTY("fontStretch", run_number, STRETCH),
    PROPERTY("fontVariantCaps", run_string, CONTEXT2D_FONT_VARIANT_CAPS),
    PROPERTY("letterSpacing", run_string, CONTEXT2D_LETTER_SPACING),
    PROPERTY("wordSpacing", run_string, CONTEXT2D_WORD_SPACING),
    PROPERTY("textRendering", run_string, CONTEXT2D_TEXT_RENDERING),
    PROPERTY("direction", run_string, CONTEXT2D_DIRECTION),
    { "context.getLineDash", "", .run = run_get_dashes },
    { "context.setLineDash", "[lengths...]", .run = run_set_dashes },

    { "context.save", "", .run = run_step, .variant = SAVE },
    { "context.restore", "", .run = run_step, .variant = RESTORE },
    { "context.beginPath", "", .run = run_step, .variant = BEGIN_PATH },
    { "context.translate", "x, y", .run = run_step, .variant = TRANSLATE },
    { "context.scale", "x, y", .run = run_step, .variant = SCALE },
    { "context.rotate", "angle", .run = run_step, .variant = ROTATE },
    { "context.transform", "a, b, c, d, e, f", .run = run_step, .variant = TRANSFORM },
    { "context.setTransform", "[a, b, c, d, e, f]", .run = run_step, .variant = SET_TRANSFORM },
    { "context.getTransform", "", .run = run_get_transform },

    { "context.createLinearGradient", "x0, y0, x1, y1", .run = run_new_gradient,
      .variant = GRADIENT_LINEAR },
    { "context.createRadialGradient", "x0, y0, x1, y1, r0, r1", .run = run_new_gradient,
      .variant = GRADIENT_RADIAL },
    { "context.createConicGradient", "x, y, angle", .run = run_new_gradient,
      .variant = GRADIENT_CONIC },
    { "context.createPattern", "image, repeatsX, repeatsY", .run = run_new_pattern },
    { "context.addColorStop", "offset, color", .run = run_add_stop },
    { "context.transformPattern", "a, b, c, d, e, f", .run = run_transform_pattern },
    { "context.isSamePaint", "other", .run = run_is_same_paint },
    { 0 },
};

const struct subject sketch_context2d_state_subject = { "2D state", .commands = commands };
