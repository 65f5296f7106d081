#include "render/webgl/shapes.h"

#include "render/webgl/paths.h"
#include "render/webgl/solids.h"

mat4s model_for_box(const struct canvas *canvas, struct rectangle box) {
    return glms_scale(glms_translate(canvas->state.model, (vec3s){ { box.x, box.y, 0 } }),
                      (vec3s){ { box.width, box.height, 1 } });
}

static bool draw_scratch(struct canvas *canvas, mat4s model, bool strokes, struct error *error) {
    const struct style *style = &canvas->state.style;
    const struct shape shape = { &canvas->scratch, .model = model, .fills = style->has_fill,
                                 .strokes = strokes && style->has_stroke };
    return canvas_draw(canvas, &shape, error);
}

// Lines and points have a mesh of their own, so that they may be drawn while a shape is open.
static bool draw_marks(struct canvas *canvas, const vec3s *places, size_t count,
                       struct error *error) {

    struct mesh *mesh = &canvas->scratch;
    mesh_clear(mesh);
    for (size_t i = 0; i < count; i++)
        array_push(&mesh->positions, places[i]);
    if (count == 2)
        mesh_add_edge(mesh, 0, 1);
    const struct shape shape = { mesh, .model = canvas->state.model, .strokes = count == 2,
                                 .is_points = count == 1 };
    return canvas_draw(canvas, &shape, error);
}

bool webgl_point(struct canvas *canvas, vec3s at, struct error *error) {
    return draw_marks(canvas, &at, 1, error);
}

bool webgl_line(struct canvas *canvas, vec3s from, vec3s to, struct error *error) {
    return draw_marks(canvas, (vec3s[]){ from, to }, 2, error);
}

bool webgl_triangle(struct canvas *canvas, const vec2s corners[3], struct error *error) {
    const vec2s a = corners[0], b = corners[1], c = corners[2];
    mat4s onto = glms_translate_make((vec3s){ { a.x, a.y, 0 } });
    onto.col[0] = (vec4s){ .x = b.x - a.x, .y = b.y - a.y };
    onto.col[1] = (vec4s){ .x = c.x - a.x, .y = c.y - a.y };
    onto.m22 = onto.m00 * onto.m11 < onto.m01 * onto.m10 ? -1 : 1; // the normal follows the winding
    const struct shape shape = shape_of_solid(canvas, &(struct solid){ .kind = SOLID_TRIANGLE },
                                              glms_mat4_mul(canvas->state.model, onto));
    return canvas_draw(canvas, &shape, error);
}

bool webgl_quad(struct canvas *canvas, const vec3s corners[4], struct grid_detail detail,
                struct error *error) {
    mesh_clear(&canvas->scratch);
    quad_build(&canvas->scratch, corners, detail.x > 2 ? detail.x - 1 : 1,
               detail.y > 2 ? detail.y - 1 : 1);
    return draw_scratch(canvas, canvas->state.model, true, error);
}

bool webgl_rect(struct canvas *canvas, struct rectangle box, struct grid_detail detail,
                struct error *error) {
    const struct solid rect = { SOLID_RECT, .detail_x = detail.x > 1 ? detail.x : 1,
                                .detail_y = detail.y > 1 ? detail.y : 1 };
    const struct shape shape = shape_of_solid(canvas, &rect, model_for_box(canvas, box));
    return canvas_draw(canvas, &shape, error);
}

static void add_corner(struct canvas *canvas, const vec3s corners[4], int which, float radius,
                       float pull) {
    const vec3s at = corners[which];
    const vec3s back = glms_vec3_scale_as(glms_vec3_sub(corners[(which + 3) % 4], at), radius);
    const vec3s on = glms_vec3_scale_as(glms_vec3_sub(corners[(which + 1) % 4], at), radius);
    const float rest = 1 - pull;
    const vec3s controls[] = { glms_vec3_add(at, glms_vec3_scale(back, rest)),
                               glms_vec3_add(at, glms_vec3_scale(on, rest)),
                               glms_vec3_add(at, on) };
    const struct vertex_attributes look = current_vertex_attributes(canvas);
    path_vertex(&canvas->path, glms_vec3_add(at, back), &look);
    if (radius > 0)
        path_cubic(&canvas->path, controls, canvas->settings.curve_detail, &look);
}

bool webgl_rounded_rect(struct canvas *canvas, struct rectangle box, vec4s radii, float pull,
                        struct error *error) {
    const float left = box.x, top = box.y, width = box.width, height = box.height;
    const vec3s corners[] = { { { left, top, 0 } },
                              { { left + width, top, 0 } },
                              { { left + width, top + height, 0 } },
                              { { left, top + height, 0 } } };
    if (!shape_begin(canvas, PATH_POLYGON, error))
        return false;
    for (int i = 0; i < 4; i++)
        add_corner(canvas, corners, i, radii.raw[i], pull);
    struct mesh *mesh = &canvas->path.mesh;
    for (size_t i = 0; i < mesh->positions.count && width > 0 && height > 0; i++) {
        const vec3s at = mesh->positions.items[i];
        mesh->uvs.items[i] = (vec2s){ { (at.x - left) / width, (at.y - top) / height } };
    }
    return shape_end(canvas, true, 1, error);
}

bool webgl_ellipse(struct canvas *canvas, struct rectangle box, int steps, bool strokes,
                   struct error *error) {
    struct shape shape = shape_of_solid(canvas, &(struct solid){ SOLID_ELLIPSE, .detail_x = steps },
                                        model_for_box(canvas, box));
    shape.strokes &= strokes;
    shape.is_disc = steps >= ELLIPSE_STEPS;
    return canvas_draw(canvas, &shape, error);
}

bool webgl_arc(struct canvas *canvas, struct rectangle box, const struct arc *arc, int steps,
               bool strokes, struct error *error) {
    const struct sector sector = {
        .start = arc->start,
        .stop = arc->stop,
        .steps = steps,
        .has_center = arc->mode == ARC_DEFAULT || arc->mode == ARC_PIE,
        .is_closed = arc->mode == ARC_CHORD || arc->mode == ARC_PIE,
    };
    mesh_clear(&canvas->scratch);
    sector_build(&canvas->scratch, &sector);
    return draw_scratch(canvas, model_for_box(canvas, box), strokes, error);
}
