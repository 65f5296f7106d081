#include "render/text/text.h"

#include <cglm/struct/vec3.h>

#include "render/shapes.h"
#include "render/text/glyph_batch.h"

static const float STROKE_TOLERANCE = 0.1f; // in pixels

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

static bool stroke_glyphs(struct canvas *canvas, const struct layout *layout, struct error *error) {
    const struct state *state = &canvas->state;
    const float pixels_per_em = fabsf((float)layout->size) * fmaxf(state->target->desc.density, 1) *
                                fmaxf(glm_vec3_norm((float *)state->model.raw[0]),
                                      glm_vec3_norm((float *)state->model.raw[1]));
    const struct vertex_look look = { .stroke = state->style.stroke };
    struct polyline contour = { 0 };
    struct path path = { 0 };
    path_begin(&path, PATH_POLYGON);
    array_each (placed, &layout->glyphs) {
        for (size_t i = 0; i < placed->glyph->contour_ends.count; i++) {
            glyph_flatten(placed->glyph, i, STROKE_TOLERANCE / pixels_per_em, &contour);
            array_each (point, &contour.points)
                path_vertex(&path,
                            (vec3s){ { (float)(placed->x + point->x * layout->size),
                                       (float)(placed->y + point->y * layout->size), 0 } },
                            &look);
            path_break(&path);
        }
    }
    const struct shape shape = { .mesh = &path.mesh, .model = state->model, .strokes = true };
    const bool drawn = path_finish(&path, true, false, error) && canvas_draw(canvas, &shape, error);
    path_free(&path);
    array_free(&contour.points);
    return drawn;
}

// A flat canvas follows p5.js's 2D mode: text is black until fill() is called, and once stroke()
// has been, it is stroked beneath its fill.
static bool draw_layout(struct canvas *canvas, const struct layout *layout, struct error *error) {
    const struct style *style = &canvas->state.style;
    const bool strokes = canvas->is_flat && style->has_stroke && style->is_stroke_set;
    const bool is_black = canvas->is_flat && !style->is_fill_set && !style->is_erasing;
    const vec4s color = is_black ? (vec4s){ { 0, 0, 0, 1 } } : style->fill;
    return (!strokes || stroke_glyphs(canvas, layout, error)) &&
           (!style->has_fill || glyph_batch_add(canvas, layout, color, error));
}

bool draw_text(struct canvas *canvas, struct text_block block, struct error *error) {
    const struct text_style *style = &canvas->state.style.text;
    if (canvas->building) {
        warn(error, "text() is not kept in a geometry; font.textToPoints() gives its outline");
        return true;
    }
    if (block.has_width)
        apply_rect_mode(canvas, &block, error);
    if (canvas_skips(canvas))
        return true;

    block.aligns_to_em = canvas->is_flat && !(style->font && style->font->is_from_file);
    struct layout layout = { 0 };
    const bool drawn = layout_text(&layout, canvas->renderer->desc.fonts, style, &block, error) &&
                       draw_layout(canvas, &layout, error);
    layout_free(&layout);
    return drawn;
}
