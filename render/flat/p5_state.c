#include "render/flat/p5_state.h"

#include "render/flat/text_p5.h"

// p5.js gives the context this in place of 0, which the context would ignore.
static const double THINNEST_STROKE = 0.0001;

struct context2d *canvas_context2d(const struct canvas *canvas) {
    return canvas->context;
}

static void destroy(struct resource *resource) {
    struct flat_canvas *flat = (struct flat_canvas *)resource;
    if (flat->saved)
        destroy(&flat->saved->context.resource);
    context2d_free(&flat->context);
    array_free(&flat->shape.vertices);
    array_free(&flat->shape.paints);
    free(flat);
}

static void mark(struct resource *resource) {
    const struct flat_canvas *flat = (struct flat_canvas *)resource;
    context2d_mark(&flat->context);
    resource_mark(RESOURCE_OF(flat->memory.fill.paint.object));
    resource_mark(RESOURCE_OF(flat->memory.stroke.paint.object));
    array_each (paints, &flat->shape.paints) {
        resource_mark(RESOURCE_OF(paints->fill.paint.object));
        resource_mark(RESOURCE_OF(paints->stroke.paint.object));
    }
}

static void save(struct resource *resource) {
    struct flat_canvas *flat = (struct flat_canvas *)resource;
    if (!flat->saved)
        flat->saved = memory_zeroed(1, sizeof *flat->saved);
    context2d_assign(&flat->saved->context, &flat->context);
    flat->saved->memory = flat->memory;
}

static void restore(struct resource *resource) {
    struct flat_canvas *flat = (struct flat_canvas *)resource;
    context2d_assign(&flat->context, &flat->saved->context);
    flat->memory = flat->saved->memory;
}

void flat_attach(struct canvas *canvas) {
    static const struct resource_kind kind = { destroy, mark, save, restore };
    struct flat_canvas *flat = memory_zeroed(1, sizeof *flat);
    pool_add(&canvas->renderer->pool, &flat->context.resource, &kind);
    context2d_init(&flat->context, canvas->surface);
    canvas->context = &flat->context;

    canvas->state.style.join = JOIN_MITER;
    for (enum style_change change = CHANGED_FILL; change <= CHANGED_TEXT; change++)
        flat_restyle(canvas, change);
    if (canvas->state.style.text.align == TEXT_ALIGN_LEFT)
        flat->context.state.text.align = CANVAS_ALIGN_START;
    flat_read_back_paints(flat);
}

void canvas_reset_context(struct canvas *canvas) {
    struct context2d *context = canvas->context;
    if (!context)
        return;
    context2d_reset(context);
    context->state.fill.color = (struct rgba){ 1, 1, 1, 1 };
    context->state.pen.cap = PEN_CAP_ROUND;
    context->state.text.font.size = text_style_default().size;
    flat_reset_transform(canvas);
    flat_read_back_paints(flat_of(canvas));
}

// Resizing resets a context. p5.js then sets again what is a plain property.
void flat_reshape(struct canvas *canvas, bool is_resized) {
    (void)is_resized;
    struct context2d *context = canvas->context;
    context2d_forget_saved(context);
    context2d_set_clip(context, NULL);
    context2d_set_dashes(context, NULL, 0);
    context2d_begin_path(context);
    flat_reset_transform(canvas);
}

bool believed_paints_equal(const struct believed_paint *a, const struct believed_paint *b) {
    const struct rgba p = a->paint.color, q = b->paint.color;
    return a->is_read_back == b->is_read_back && a->paint.object == b->paint.object && p.r == q.r &&
           p.g == q.g && p.b == q.b && p.a == q.a;
}

void flat_set_fill(struct flat_canvas *flat, const struct believed_paint *paint) {
    if (believed_paints_equal(&flat->memory.fill, paint))
        return;
    flat->memory.fill = *paint;
    flat->context.state.fill = paint->paint;
}

void flat_set_stroke(struct flat_canvas *flat, const struct believed_paint *paint) {
    if (believed_paints_equal(&flat->memory.stroke, paint))
        return;
    flat->memory.stroke = *paint;
    flat->context.state.stroke = paint->paint;
}

void flat_read_back_paints(struct flat_canvas *flat) {
    flat->memory.fill = (struct believed_paint){ flat->context.state.fill, true };
    flat->memory.stroke = (struct believed_paint){ flat->context.state.stroke, true };
}

void flat_push(struct canvas *canvas) {
    context2d_save(canvas->context);
}

// A CSS colour has 8 bits for each channel.
static struct believed_paint css_paint(vec4s color) {
    for (int i = 0; i < 4; i++)
        color.raw[i] = (float)channel_to_byte(color.raw[i]) / 255;
    return (struct believed_paint){ .paint = { .color = rgba_from_vec4(color) } };
}

void flat_pop(struct canvas *canvas) {
    struct flat_canvas *flat = flat_of(canvas);
    const struct style *style = &array_last(&canvas->stack).style;
    context2d_restore(&flat->context);
    flat_read_back_paints(flat);
    if (canvas->settings.has_p5_quirks)
        return;
    flat->memory.is_erasing = style->is_erasing;
    if (style->is_erasing || canvas->is_clipping) {
        flat->memory.fill = css_paint(style->is_erasing ? style->before_erasing.fill : style->fill);
        flat->memory.stroke =
            css_paint(style->is_erasing ? style->before_erasing.stroke : style->stroke);
    } else {
        flat->memory.composite = flat->context.state.draw.composite;
    }
}

void flat_forget_pushes(struct canvas *canvas) {
    struct context2d *context = canvas->context;
    if (context->stack.count > 0)
        context2d_set_clip(context, clip_region_retain(context->stack.items[0].draw.clip));
    context2d_forget_saved(context);
}

void flat_restyle(struct canvas *canvas, enum style_change change) {
    static const enum pen_cap caps[] = {
        [CAP_ROUND] = PEN_CAP_ROUND, [CAP_PROJECT] = PEN_CAP_SQUARE, [CAP_SQUARE] = PEN_CAP_BUTT
    };
    static const enum pen_join joins[] = {
        [JOIN_ROUND] = PEN_JOIN_ROUND, [JOIN_MITER] = PEN_JOIN_MITER, [JOIN_BEVEL] = PEN_JOIN_BEVEL
    };
    const struct style *style = &canvas->state.style;
    struct context2d_state *state = &canvas->context->state;
    struct believed_paint paint;
    switch (change) {
    case CHANGED_FILL:
        paint = css_paint(style->fill);
        flat_set_fill(flat_of(canvas), &paint);
        break;
    case CHANGED_STROKE:
        paint = css_paint(style->stroke);
        flat_set_stroke(flat_of(canvas), &paint);
        break;
    case CHANGED_WEIGHT:
        if (style->stroke_weight >= 0)
            state->pen.width = style->stroke_weight > 0 ? style->stroke_weight : THINNEST_STROKE;
        break;
    case CHANGED_CAP: state->pen.cap = caps[style->cap]; break;
    case CHANGED_JOIN: state->pen.join = joins[style->join]; break;
    case CHANGED_TEXT: flat_text_apply_style(&state->text, &style->text); break;
    }
}

void flat_set_composite(struct canvas *canvas, enum composite composite) {
    flat_of(canvas)->memory.composite = canvas->context->state.draw.composite = composite;
}

// Erasing and clipping replace the context's paints without changing what p5.js believes.
static void override_paints(struct canvas *canvas, float fill_alpha, float stroke_alpha,
                            enum composite composite) {
    struct context2d_state *state = &canvas->context->state;
    state->fill = css_paint((vec4s){ { 1, 1, 1, fill_alpha } }).paint;
    state->stroke = css_paint((vec4s){ { 1, 1, 1, stroke_alpha } }).paint;
    state->draw.composite = composite;
}

static void restore_paints(struct flat_canvas *flat) {
    flat->context.state.fill = flat->memory.fill.paint;
    flat->context.state.stroke = flat->memory.stroke.paint;
    flat->context.state.draw.composite = flat->memory.composite;
}

void flat_erase(struct canvas *canvas, float fill_strength, float stroke_strength) {
    struct p5_memory *memory = &flat_of(canvas)->memory;
    if (!memory->is_erasing)
        override_paints(canvas, fill_strength, stroke_strength, COMPOSITE_DESTINATION_OUT);
    memory->is_erasing = true;
}

void flat_stop_erasing(struct canvas *canvas) {
    struct flat_canvas *flat = flat_of(canvas);
    if (flat->memory.is_erasing)
        restore_paints(flat);
    flat->memory.is_erasing = false;
}

static struct affine density_transform(const struct canvas *canvas) {
    const double density = canvas->surface->desc.density;
    return (struct affine){ .a = density, .d = density };
}

struct draw_state flat_untransformed(const struct canvas *canvas) {
    struct draw_state state = canvas->context->state.draw;
    state.transform = density_transform(canvas);
    return state;
}

void flat_transform(struct canvas *canvas, const struct affine *transform) {
    context2d_transform(canvas->context, transform);
}

void flat_reset_transform(struct canvas *canvas) {
    canvas->context->state.draw.transform = density_transform(canvas);
}

// The clip's shapes are gathered into the current path. To invert them, p5.js starts it with a
// large rectangle that is wound the other way.
bool flat_begin_clip(struct canvas *canvas, struct error *error) {
    (void)error;
    override_paints(canvas, 0, 0, COMPOSITE_SOURCE_OVER);
    context2d_begin_path(canvas->context);
    if (!canvas->inverts_clip)
        return true;
    const double x = 2.0 * canvas->surface->desc.width, y = 2.0 * canvas->surface->desc.height;
    struct path2d *path = context2d_path(canvas->context);
    path2d_move_to(path, -x, -y);
    path2d_line_to(path, -x, y);
    path2d_line_to(path, x, y);
    path2d_line_to(path, x, -y);
    path2d_close(path);
    return true;
}

void flat_end_clip(struct canvas *canvas) {
    context2d_clip(canvas->context, NULL, FILL_NONZERO);
    restore_paints(flat_of(canvas));
}
