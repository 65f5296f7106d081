// The rules that place a text's box, which are the same for every back end.
#include "render/text.h"

#include "render/canvas/state.h"

static void apply_rect_mode(const struct canvas *canvas, struct text_block *block,
                            struct error *error) {
    const enum shape_mode mode = canvas->state.style.rect_mode;
    if (mode == MODE_CENTER) {
        block->x -= block->width / 2;
        block->y -= block->has_height ? block->height / 2 : 0;
    } else if (mode != MODE_CORNER && canvas->dialect && block->has_height) {
        const vec4s numbers = { { (float)block->x, (float)block->y, (float)block->width,
                                  (float)block->height } };
        const struct rectangle box = rectangle_in_mode(mode, numbers);
        block->x = box.x, block->y = box.y, block->width = box.width, block->height = box.height;
    } else if (mode != MODE_CORNER) {
        warn(error, "text() takes its box as in rectMode(CORNER) unless the mode is CENTER");
    }
}

bool draw_text(struct canvas *canvas, struct text_block block, struct error *error) {
    if (canvas->building) {
        warn(error, "text() is not kept in a geometry; font.textToPoints() gives its outline");
        return true;
    }
    if (block.has_width)
        apply_rect_mode(canvas, &block, error);
    return canvas->backend->text(canvas, block, error);
}

bool measure_text_width(struct canvas *canvas, const struct text_block *block, double *width,
                        struct error *error) {
    if (canvas->backend->text_width)
        return canvas->backend->text_width(canvas, block, width, error);
    struct layout layout = { 0 };
    const bool is_measured = layout_text(&layout, renderer_fonts(canvas->renderer),
                                         &canvas->state.style.text, block, error);
    *width = layout_width(&layout);
    layout_free(&layout);
    return is_measured;
}

bool measure_text_extent(struct canvas *canvas, enum text_extent which, double *extent,
                         struct error *error) {
    if (canvas->backend->text_extent)
        return canvas->backend->text_extent(canvas, which, extent, error);
    const struct text_style *style = &canvas->state.style.text;
    const struct font *font = fonts_for_style(renderer_fonts(canvas->renderer), style, error);
    if (!font)
        return false;
    *extent =
        style->size * (which == TEXT_ASCENT ? font->typeface->ascent : font->typeface->descent);
    return true;
}

bool draw_text_at_depth(struct canvas *canvas, struct text_block block, float z,
                        struct error *error) {
    const mat4s model = canvas->state.model;
    canvas_translate(canvas, (vec3s){ .z = z });
    const bool is_drawn = draw_text(canvas, block, error);
    canvas->state.model = model;
    return is_drawn;
}
