#include "render/webgl/guides.h"

#include <cglm/struct/vec3.h>

static bool draw_grid(struct canvas *canvas, struct error *error) {
    const struct debug_guides *guides = &canvas->guides;
    const float size = guides->grid_size != 0 ? guides->grid_size : canvas->surface->desc.width / 2;
    const int cells = guides->grid_divisions ? guides->grid_divisions
                                             : (int)glm_clamp(roundf(size / 30), 4, 4096);
    canvas_reset_matrix(canvas);
    canvas_translate(canvas, guides->grid_offset);
    canvas->state.style.stroke.a = 1;
    bool ok = shape_begin(canvas, PATH_LINES, error);
    for (int i = 0; ok && i < 4 * (cells + 1); i++) {
        const int line = i / 2 % (cells + 1);
        const float along = size * ((float)line / (float)cells - 0.5F);
        const float end = i % 2 ? size / 2 : -size / 2;
        const bool runs_along_x = i < 2 * (cells + 1);
        const vec3s at = { { runs_along_x ? end : along, 0, runs_along_x ? along : end } };
        ok = shape_vertex(canvas, at, (vec2s){ 0 }, error);
    }
    return ok && shape_end(canvas, false, 1, error);
}

static bool draw_axes(struct canvas *canvas, struct error *error) {
    const struct debug_guides *guides = &canvas->guides;
    const float width = canvas->surface->desc.width;
    const float length = guides->axes_size != 0 ? guides->axes_size : fmaxf(40, width / 20);
    canvas_reset_matrix(canvas);
    canvas_translate(canvas, guides->has_axes_offset ? guides->axes_offset
                                                     : glms_vec3_broadcast(-width / 4));
    canvas->state.style.stroke_weight = 2;
    for (int axis = 0; axis < 3; axis++) {
        vec3s tip = { 0 };
        tip.raw[axis] = length;
        canvas->state.style.stroke = (vec4s){ .a = 1 };
        canvas->state.style.stroke.raw[axis] = 1;
        if (!draw_line(canvas, (vec3s){ 0 }, tip, error))
            return false;
    }
    return true;
}

bool draw_debug_guides(struct canvas *canvas, struct error *error) {
    const struct debug_guides *guides = &canvas->guides;
    if (!canvas_push(canvas, error))
        return false;
    canvas->state.style.has_stroke = true;
    const bool is_drawn = (!guides->shows_grid || draw_grid(canvas, error)) &&
                          (!guides->shows_axes || draw_axes(canvas, error));
    canvas_restore(canvas);
    return is_drawn;
}
