// The rules that place an image, which are the same for every back end.
#include "render/images.h"

#include "render/canvas/state.h"

// Narrows `box` one way or the other until it has the proportions of `model`.
static void crop_to_fit(struct rectangle *box, struct rectangle model, vec2s alignment) {
    const float scale = fminf(box->width / model.width, box->height / model.height);
    const float width = model.width * scale, height = model.height * scale;
    *box = (struct rectangle){ box->x + alignment.x * (box->width - width),
                               box->y + alignment.y * (box->height - height), width, height };
}

bool draw_image(struct canvas *canvas, struct image_source *source,
                const struct image_placement *placement, struct error *error) {
    struct rectangle to = rectangle_in_mode(canvas->state.style.image_mode, placement->numbers);
    struct rectangle from = placement->source;
    if (!(from.width > 0 && from.width < source->width))
        from.width = source->width;
    if (!(from.height > 0 && from.height < source->height))
        from.height = source->height;
    if (to.width == 0 || to.height == 0)
        return true;

    if (placement->fit == FIT_CONTAIN)
        crop_to_fit(&to, from, placement->alignment);
    if (placement->fit == FIT_COVER)
        crop_to_fit(&from, to, placement->alignment);
    return canvas->backend->image(canvas, source, from, to, error);
}

bool draw_copy(struct canvas *canvas, struct image_source *source, const struct image_copy *copy,
               struct error *error) {
    struct image_placement placement = {
        { { copy->to.x, copy->to.y, copy->to.width, copy->to.height } },
        .source = copy->from,
    };
    if (copy->is_from_center) {
        placement.source.x += source->width / 2;
        placement.source.y += source->height / 2;
    }
    if (canvas->backend->copy)
        return canvas->backend->copy(canvas, source, placement.source, copy, error);
    if (!canvas_push(canvas, error))
        return false;
    canvas->state.model = glms_mat4_identity();
    canvas->state.style.image_mode = MODE_CORNER;
    canvas->state.style.blend = copy->has_blending ? copy->blending.mode : BLEND_NORMAL;
    const bool is_drawn = draw_image(canvas, source, &placement, error);
    canvas_restore(canvas);
    return is_drawn;
}

bool draw_patch(struct canvas *canvas, struct image_source *source, vec4s color,
                struct rectangle box, enum blend_mode blend, struct error *error) {
    return canvas->backend->patch(canvas, source, color, box, blend, error);
}

bool draw_clear(struct canvas *canvas, vec4s color, struct error *error) {
    return canvas->backend->clear(canvas, color, error);
}

bool draw_clear_depth(struct canvas *canvas, float depth, struct error *error) {
    return target_clear(canvas->state.target, &(struct clear_desc){ PLANE_DEPTH, .depth = depth },
                        error);
}

bool draw_background(struct canvas *canvas, vec4s color, struct error *error) {
    return canvas->backend->background(canvas, color, error);
}

bool draw_background_image(struct canvas *canvas, struct image_source *source, float opacity,
                           struct error *error) {
    return canvas->backend->background_image(canvas, source, opacity, error);
}
