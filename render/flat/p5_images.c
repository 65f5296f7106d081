#include "render/flat/p5_images.h"

#include <cglm/struct/vec4.h>

#include "render/flat/context_drawing.h"
#include "render/flat/p5_shapes.h"

static struct rect2 whole_canvas(const struct canvas *canvas) {
    return (struct rect2){ 0, 0, canvas->surface->desc.width, canvas->surface->desc.height };
}

static void fill_with_color(struct canvas *canvas, const struct draw_state *state, vec4s color,
                            struct rect2 rect) {
    context2d_paint_rect(canvas->context, state,
                         &(struct context2d_paint){ .color = rgba_from_vec4(color) }, rect);
}

bool flat_clear(struct canvas *canvas, vec4s color, struct error *error) {
    (void)error;
    struct draw_state state = flat_untransformed(canvas);
    context2d_paint_rect(canvas->context, &state, NULL, whole_canvas(canvas));
    state.composite = COMPOSITE_SOURCE_OVER;
    if (color.a > 0)
        fill_with_color(canvas, &state, color, whole_canvas(canvas));
    return true;
}

// It is a rectangle like any other, under the blend mode, clip, alpha and shadow. It never erases.
bool flat_background(struct canvas *canvas, vec4s color, struct error *error) {
    (void)error;
    const struct p5_memory *memory = &flat_of(canvas)->memory;
    struct draw_state state = flat_untransformed(canvas);
    if (memory->is_erasing)
        state.composite = memory->composite;
    fill_with_color(canvas, &state, color, whole_canvas(canvas));
    return true;
}

// From the source's units to its pixels.
static struct rect2 in_pixels(const struct image_source *source, struct rectangle part) {
    const double density = source->density;
    return (struct rect2){ part.x * density, part.y * density, part.width * density,
                           part.height * density };
}

static struct rectangle whole_source(const struct image_source *source) {
    return (struct rectangle){ 0, 0, source->width, source->height };
}

static bool draw_tinted(struct canvas *canvas, struct draw_state *state,
                        struct image_source *source, struct rectangle from, struct rectangle to,
                        struct error *error) {
    const struct p5_memory *memory = &flat_of(canvas)->memory;
    const vec4s color = canvas->state.style.tint;
    const struct rgba tint = rgba_from_vec4(color);
    const struct bitmap_placement placement = { in_pixels(source, from), rect2_of(to),
                                                glms_vec4_eq(color, 1) ? NULL : &tint };
    if (memory->is_erasing && canvas->settings.has_p5_quirks) // there an image never erases
        state->composite = memory->composite;
    return context2d_place_image(canvas->context, state, source, &placement, error);
}

// In p5.js an image puts the blend mode back for good, so the shapes after it do not erase either.
bool flat_image(struct canvas *canvas, struct image_source *source, struct rectangle from,
                struct rectangle to, struct error *error) {
    return draw_tinted(canvas, &canvas->context->state.draw, source, from, to, error);
}

// As in p5.js, imageMode() and tint() apply.
bool flat_background_image(struct canvas *canvas, struct image_source *source, float opacity,
                           struct error *error) {
    const struct target_desc *desc = &canvas->surface->desc;
    const struct rectangle to = rectangle_in_mode(canvas->state.style.image_mode,
                                                  (vec4s){ { 0, 0, desc->width, desc->height } });
    struct draw_state state = flat_untransformed(canvas);
    if (opacity < 1)
        state.alpha = opacity;
    return draw_tinted(canvas, &state, source, whole_source(source), to, error);
}

bool flat_copy(struct canvas *canvas, struct image_source *source, struct rectangle from,
               const struct image_copy *copy, struct error *error) {
    struct draw_state state = canvas->context->state.draw;
    if (copy->has_blending)
        state.composite = copy->blending.composite;
    const struct bitmap_placement placement = { in_pixels(source, from), rect2_of(copy->to), NULL };
    return context2d_place_image(canvas->context, &state, source, &placement, error);
}

// set() replaces what was there, with an image too.
bool flat_patch(struct canvas *canvas, struct image_source *source, vec4s color,
                struct rectangle box, enum blend_mode blend, struct error *error) {
    (void)blend;
    struct draw_state state = flat_untransformed(canvas);
    if (!source) // a colour goes straight into the pixels
        state = (struct draw_state){ state.transform, .alpha = 1 };
    context2d_paint_rect(canvas->context, &state, NULL, rect2_of(box));
    if (!source) {
        fill_with_color(canvas, &state, color, rect2_of(box));
        return true;
    }
    const struct bitmap_placement placement = { in_pixels(source, whole_source(source)),
                                                rect2_of(box), NULL };
    return context2d_place_image(canvas->context, &state, source, &placement, error);
}
