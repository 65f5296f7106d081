#include "render/webgl/text.h"

#include <cglm/struct/vec3.h>

#include "render/webgl/batch/glyph_batch.h"
#include "render/webgl/dispatch.h"

static const float OUTLINE_TOLERANCE = 0.1f; // in pixels

static void trace_glyph(struct path *path, const struct canvas *canvas, const struct layout *layout,
                        const struct placed_glyph *placed) {
    const struct canvas_state *state = &canvas->state;
    const float pixels_per_em = fabsf((float)layout->size) * fmaxf(state->target->desc.density, 1) *
                                fmaxf(glm_vec3_norm((float *)state->model.raw[0]),
                                      glm_vec3_norm((float *)state->model.raw[1]));
    const struct glyph *glyph = placed->glyph;
    struct vertex_attributes look = { { .z = 1 },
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

static bool draw_layout(struct canvas *canvas, const struct layout *layout,
                        const struct text_paint *paint, struct error *error) {
    const bool fills = canvas->state.style.has_fill;
    if (canvas->dialect)
        return !fills || draw_in_dialect(canvas, layout, error);
    return (!paint->strokes || draw_outlines(canvas, layout, false, error)) &&
           (!fills || glyph_batch_add(canvas, layout, paint->fill, error));
}

bool webgl_draw_text(struct canvas *canvas, const struct text_block *block,
                     const struct text_paint *paint, struct error *error) {
    if (canvas_skips(canvas))
        return true;
    struct layout layout = { 0 };
    const bool is_drawn = layout_text(&layout, canvas->renderer->desc.fonts,
                                      &canvas->state.style.text, block, error) &&
                          draw_layout(canvas, &layout, paint, error);
    layout_free(&layout);
    return is_drawn;
}
