#include "render/webgl/text.h"

#include <cglm/struct/vec3.h>

#include "render/shapes.h"
#include "render/webgl/batch/glyph_batch.h"

static const float OUTLINE_TOLERANCE = 0.1f; // in pixels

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

static void trace_glyph(struct path *path, const struct canvas *canvas, const struct layout *layout,
                        const struct placed_glyph *placed) {
    const struct canvas_state *state = &canvas->state;
    const float pixels_per_em = fabsf((float)layout->size) * fmaxf(state->target->desc.density, 1) *
                                fmaxf(glm_vec3_norm((float *)state->model.raw[0]),
                                      glm_vec3_norm((float *)state->model.raw[1]));
    const struct glyph *glyph = placed->glyph;
    struct vertex_look look = { { .z = 1 },
                                .fill = state->style.fill,
                                .stroke = state->style.stroke };
    struct polyline contour = { 0 };
    for (size_t i = 0; i < glyph->contour_ends.count; i++) {
        glyph_flatten(glyph, i, OUTLINE_TOLERANCE / pixels_per_em, &contour);
        array_each (point, &contour.points) {
            look.uv.u = (float)(point->x - glyph->low.x) / (glyph->high.x - glyph->low.x);
            look.uv.v = (float)(point->y - glyph->low.y) / (glyph->high.y - glyph->low.y);
            path_vertex(path,
                        (vec3s){ { (float)(placed->x + point->x * layout->size),
                                   (float)(placed->y + point->y * layout->size), 0 } },
                        &look);
        }
        path_break(path);
    }
    array_free(&contour.points);
}

// As polygons, either filled or stroked.
static bool draw_outlines(struct canvas *canvas, const struct layout *layout, bool fills,
                          struct error *error) {
    struct path path = { 0 };
    const struct shape shape = { &path.mesh, .model = canvas->state.model, .fills = fills,
                                 .strokes = !fills };
    bool drawn = true;
    for (size_t i = 0; drawn && i < layout->glyphs.count; i++) {
        path_begin(&path, PATH_POLYGON);
        trace_glyph(&path, canvas, layout, &layout->glyphs.items[i]);
        drawn = path_finish(&path, true, fills, error) && canvas_draw(canvas, &shape, error);
    }
    path_free(&path);
    return drawn;
}

// A dialect's text is never stroked, but may be lit or shaded like any textured fill.
static bool draw_in_dialect(struct canvas *canvas, const struct layout *layout,
                            struct error *error) {
    struct style *style = &canvas->state.style;
    const struct style plain = *style;
    struct image_source *texture = canvas->dialect->text_texture(canvas, error);
    if (!texture)
        return glyph_batch_add(canvas, layout, style->fill, error);
    style->texture = texture;
    style->tint = style->fill;
    const bool drawn = draw_outlines(canvas, layout, true, error);
    *style = plain;
    return drawn;
}

// A flat canvas follows p5.js's 2D mode: text is black until fill() is called, and once stroke()
// has been, it is stroked beneath its fill.
static bool draw_layout(struct canvas *canvas, const struct layout *layout, struct error *error) {
    const struct style *style = &canvas->state.style;
    if (canvas->dialect)
        return !style->has_fill || draw_in_dialect(canvas, layout, error);
    const bool strokes = canvas->is_flat && style->has_stroke && style->is_stroke_set;
    const bool is_black = canvas->is_flat && !style->is_fill_set && !style->is_erasing;
    const vec4s color = is_black ? (vec4s){ { 0, 0, 0, 1 } } : style->fill;
    return (!strokes || draw_outlines(canvas, layout, false, error)) &&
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

    block.aligns_to_em =
        canvas->is_flat && !canvas->dialect && !(style->font && style->font->is_from_file);
    struct layout layout = { 0 };
    const bool drawn = layout_text(&layout, canvas->renderer->desc.fonts, style, &block, error) &&
                       draw_layout(canvas, &layout, error);
    layout_free(&layout);
    return drawn;
}
