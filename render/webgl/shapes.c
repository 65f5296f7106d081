// Flat shapes, lines and single curves.
#include "render/shapes.h"

#include <cglm/struct/affine.h>

#include "render/solids.h"

enum { ELLIPSE_STEPS = 25, MAX_STROKED_STEPS = 50, MAX_FLAT_STEPS = 512 };
static const float TURN = 2 * (float)M_PI;

struct rectangle rectangle_in_mode(enum shape_mode mode, vec4s numbers) {
    const float x = numbers.x, y = numbers.y, width = fabsf(numbers.z), height = fabsf(numbers.w);
    switch (mode) {
    case MODE_CORNERS:
        return (struct rectangle){ fminf(x, numbers.z), fminf(y, numbers.w), fabsf(numbers.z - x),
                                   fabsf(numbers.w - y) };
    case MODE_CENTER: return (struct rectangle){ x - width / 2, y - height / 2, width, height };
    case MODE_RADIUS: return (struct rectangle){ x - width, y - height, 2 * width, 2 * height };
    case MODE_CORNER: break;
    }
    return (struct rectangle){ x, y, width, height };
}

// Takes the unit square to `box`.
static mat4s model_for(const struct canvas *canvas, struct rectangle box) {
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
    if (!canvas->state.style.has_stroke)
        return true;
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

bool draw_point(struct canvas *canvas, vec3s at, struct error *error) {
    return draw_marks(canvas, &at, 1, error);
}

bool draw_line(struct canvas *canvas, vec3s from, vec3s to, struct error *error) {
    return draw_marks(canvas, (vec3s[]){ from, to }, 2, error);
}

bool draw_triangle(struct canvas *canvas, const vec2s corners[3], struct error *error) {
    const vec2s a = corners[0], b = corners[1], c = corners[2];
    mat4s onto = glms_translate_make((vec3s){ { a.x, a.y, 0 } });
    onto.col[0] = (vec4s){ .x = b.x - a.x, .y = b.y - a.y };
    onto.col[1] = (vec4s){ .x = c.x - a.x, .y = c.y - a.y };
    onto.m22 = onto.m00 * onto.m11 < onto.m01 * onto.m10 ? -1 : 1; // the normal follows the winding
    const struct shape shape = shape_of_solid(canvas, &(struct solid){ .kind = SOLID_TRIANGLE },
                                              glms_mat4_mul(canvas->state.model, onto));
    return canvas_draw(canvas, &shape, error);
}

bool draw_quad(struct canvas *canvas, const vec3s corners[4], struct grid_detail detail,
               struct error *error) {
    mesh_clear(&canvas->scratch);
    quad_build(&canvas->scratch, corners, detail.x > 2 ? detail.x - 1 : 1,
               detail.y > 2 ? detail.y - 1 : 1);
    return draw_scratch(canvas, canvas->state.model, true, error);
}

// In CORNER mode a rectangle, unlike the other shapes, keeps the signs of its sizes.
static struct rectangle rect_box(const struct canvas *canvas, vec4s numbers) {
    const enum shape_mode mode = canvas->state.style.rect_mode;
    return mode == MODE_CORNER ? (struct rectangle){ numbers.x, numbers.y, numbers.z, numbers.w }
                               : rectangle_in_mode(mode, numbers);
}

bool draw_rect(struct canvas *canvas, vec4s numbers, struct grid_detail detail,
               struct error *error) {
    const struct solid rect = { SOLID_RECT, .detail_x = detail.x > 1 ? detail.x : 1,
                                .detail_y = detail.y > 1 ? detail.y : 1 };
    const struct shape shape =
        shape_of_solid(canvas, &rect, model_for(canvas, rect_box(canvas, numbers)));
    return canvas_draw(canvas, &shape, error);
}

// p5.js bends a corner along a parabola in WebGL, but along a circle on a flat canvas.
static void add_corner(struct canvas *canvas, const vec3s corners[4], int which, float radius) {
    static const float CIRCLE_PULL = 0.5523F, PARABOLA_PULL = 2.0F / 3;
    const vec3s at = corners[which];
    const vec3s back = glms_vec3_scale_as(glms_vec3_sub(corners[(which + 3) % 4], at), radius);
    const vec3s on = glms_vec3_scale_as(glms_vec3_sub(corners[(which + 1) % 4], at), radius);
    const float rest = 1 - (canvas->is_flat ? CIRCLE_PULL : PARABOLA_PULL);
    const vec3s controls[] = { glms_vec3_add(at, glms_vec3_scale(back, rest)),
                               glms_vec3_add(at, glms_vec3_scale(on, rest)),
                               glms_vec3_add(at, on) };
    const struct vertex_look look = current_vertex_look(canvas);
    path_vertex(&canvas->path, glms_vec3_add(at, back), &look);
    if (radius > 0)
        path_cubic(&canvas->path, controls, canvas->settings.curve_detail, &look);
}

bool draw_rounded_rect(struct canvas *canvas, vec4s numbers, vec4s radii, struct error *error) {
    const struct rectangle box = rect_box(canvas, numbers);
    const float width = fabsf(box.width), height = fabsf(box.height);
    const float left = fminf(box.x, box.x + box.width), top = fminf(box.y, box.y + box.height);
    const vec3s corners[] = { { { left, top, 0 } },
                              { { left + width, top, 0 } },
                              { { left + width, top + height, 0 } },
                              { { left, top + height, 0 } } };
    if (!shape_begin(canvas, PATH_POLYGON, error))
        return false;
    for (int i = 0; i < 4; i++)
        add_corner(canvas, corners, i, glm_clamp(radii.raw[i], 0, fminf(width, height) / 2));
    struct mesh *mesh = &canvas->path.mesh;
    for (size_t i = 0; i < mesh->positions.count && width > 0 && height > 0; i++) {
        const vec3s at = mesh->positions.items[i];
        mesh->uvs.items[i] = (vec2s){ { (at.x - left) / width, (at.y - top) / height } };
    }
    return shape_end(canvas, true, 1, error);
}

// A flat canvas has true curves: enough steps to stay within a tenth of a pixel.
static int ellipse_steps(const struct canvas *canvas, const mat4s *model, int detail) {
    if (!canvas->is_flat)
        return detail > 0 ? detail : ELLIPSE_STEPS;
    const float diameter = fmaxf(glms_vec4_norm(model->col[0]), glms_vec4_norm(model->col[1])) *
                           canvas->state.target->desc.density;
    return 16 * (int)fminf(ceilf(sqrtf(diameter) / 3) + 1, MAX_FLAT_STEPS / 16.0F);
}

static bool is_stroked(const struct canvas *canvas, int steps, struct error *error) {
    const struct style *style = &canvas->state.style;
    const bool is_too_fine = steps > MAX_STROKED_STEPS && !canvas->is_flat;
    if (is_too_fine && style->has_stroke && style->is_stroke_set)
        warn(error, "p5.js draws no stroke on an ellipse or arc whose detail is over %d",
             MAX_STROKED_STEPS);
    return style->has_stroke && !is_too_fine;
}

bool draw_ellipse(struct canvas *canvas, vec4s numbers, int detail, struct error *error) {
    const mat4s model =
        model_for(canvas, rectangle_in_mode(canvas->state.style.ellipse_mode, numbers));
    const int steps = ellipse_steps(canvas, &model, detail);
    struct shape shape =
        shape_of_solid(canvas, &(struct solid){ SOLID_ELLIPSE, .detail_x = steps }, model);
    shape.strokes = is_stroked(canvas, steps, error);
    shape.is_disc = steps >= ELLIPSE_STEPS;
    return canvas_draw(canvas, &shape, error);
}

// From a true direction to the angle on the unit circle that is stretched to it, from 0 to a turn.
static float parametric_angle(float angle, struct rectangle box) {
    const float stretched = atan2f(box.width * sinf(angle), box.height * cosf(angle));
    return stretched < 0 ? stretched + TURN : stretched;
}

bool draw_arc(struct canvas *canvas, const struct arc *arc, struct error *error) {
    if (arc->start == arc->stop)
        return true;
    if (fabsf(remainderf(arc->stop - arc->start, TURN)) < 1e-5F)
        return draw_ellipse(canvas, arc->numbers, arc->detail, error);
    const struct rectangle box = rectangle_in_mode(canvas->state.style.ellipse_mode, arc->numbers);
    const mat4s model = model_for(canvas, box);
    struct sector sector = {
        .start = parametric_angle(arc->start, box),
        .stop = parametric_angle(arc->stop, box),
        .steps = ellipse_steps(canvas, &model, arc->detail),
        .has_center = arc->mode == ARC_DEFAULT || arc->mode == ARC_PIE,
        .is_closed = arc->mode == ARC_CHORD || arc->mode == ARC_PIE,
    };
    if (sector.stop < sector.start)
        sector.stop += TURN;
    mesh_clear(&canvas->scratch);
    sector_build(&canvas->scratch, &sector);
    return draw_scratch(canvas, model, is_stroked(canvas, sector.steps, error), error);
}

bool draw_bezier(struct canvas *canvas, const vec3s points[4], struct error *error) {
    if (!shape_begin(canvas, PATH_POLYGON, error))
        return false;
    const struct vertex_look look = current_vertex_look(canvas);
    path_vertex(&canvas->path, points[0], &look);
    path_cubic(&canvas->path, points + 1, canvas->settings.bezier_detail, &look);
    return shape_end(canvas, false, 1, error);
}

bool draw_curve(struct canvas *canvas, const vec3s points[4], struct error *error) {
    bool ok = shape_begin(canvas, PATH_POLYGON, error);
    for (int i = 0; ok && i < 4; i++)
        ok = shape_curve_vertex(canvas, points[i], error);
    return ok && shape_end(canvas, false, 1, error);
}

bool draw_geometry(struct canvas *canvas, struct geometry *geometry, int instances,
                   struct error *error) {
    const struct style *style = &canvas->state.style;
    const struct shape shape = { geometry->mesh,  geometry,          canvas->state.model,
                                 style->has_fill, style->has_stroke, .instances = instances };
    return canvas_draw(canvas, &shape, error);
}
