// The rules that place a shape, which are the same for every back end.
#include "render/shapes.h"

#include "render/canvas/state.h"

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

// In CORNER mode a rectangle, unlike the other shapes, keeps the signs of its sizes.
static struct rectangle rect_box(const struct canvas *canvas, vec4s numbers) {
    const enum shape_mode mode = canvas->state.style.rect_mode;
    return mode == MODE_CORNER ? (struct rectangle){ numbers.x, numbers.y, numbers.z, numbers.w }
                               : rectangle_in_mode(mode, numbers);
}

bool draw_point(struct canvas *canvas, vec3s at, struct error *error) {
    return !canvas->state.style.has_stroke || canvas->backend->point(canvas, at, error);
}

bool draw_line(struct canvas *canvas, vec3s from, vec3s to, struct error *error) {
    return !canvas->state.style.has_stroke || canvas->backend->line(canvas, from, to, error);
}

bool draw_triangle(struct canvas *canvas, const vec2s corners[3], struct error *error) {
    return canvas->backend->triangle(canvas, corners, error);
}

bool draw_quad(struct canvas *canvas, const vec3s corners[4], struct grid_detail detail,
               struct error *error) {
    return canvas->backend->quad(canvas, corners, detail, error);
}

bool draw_rect(struct canvas *canvas, vec4s numbers, struct grid_detail detail,
               struct error *error) {
    return canvas->backend->rect(canvas, rect_box(canvas, numbers), detail, error);
}

bool draw_rounded_rect(struct canvas *canvas, vec4s numbers, vec4s radii, struct error *error) {
    const struct rectangle box = rect_box(canvas, numbers);
    const struct rectangle upright = { fminf(box.x, box.x + box.width),
                                       fminf(box.y, box.y + box.height), fabsf(box.width),
                                       fabsf(box.height) };
    for (int i = 0; i < 4; i++)
        radii.raw[i] = glm_clamp(radii.raw[i], 0, fminf(upright.width, upright.height) / 2);
    return canvas->backend->rounded_rect(canvas, canvas->backend->is_flat ? box : upright, radii,
                                         error);
}

bool draw_ellipse(struct canvas *canvas, vec4s numbers, int detail, struct error *error) {
    const struct rectangle box = rectangle_in_mode(canvas->state.style.ellipse_mode, numbers);
    return canvas->backend->ellipse(canvas, box, detail, error);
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
    struct arc parametric = *arc;
    parametric.start = parametric_angle(arc->start, box);
    parametric.stop = parametric_angle(arc->stop, box);
    if (parametric.stop < parametric.start)
        parametric.stop += TURN;
    return canvas->backend->arc(canvas, box, &parametric, error);
}

static bool end_lone_curve(struct canvas *canvas, struct error *error) {
    const bool is_drawn = shape_end(canvas, false, 1, error);
    canvas->is_lone_curve = false;
    return is_drawn;
}

bool draw_bezier(struct canvas *canvas, const vec3s points[4], struct error *error) {
    canvas->is_lone_curve = true;
    shape_begin(canvas, PATH_POLYGON, error);
    canvas->backend->vertex(canvas, points[0], (vec2s){ 0 });
    canvas->backend->cubic_to(canvas, points + 1, canvas->settings.bezier_detail);
    return end_lone_curve(canvas, error);
}

bool draw_curve(struct canvas *canvas, const vec3s points[4], struct error *error) {
    canvas->is_lone_curve = true;
    shape_begin(canvas, PATH_POLYGON, error);
    for (int i = 0; i < 4; i++)
        canvas->backend->spline_to(canvas, points[i]);
    return end_lone_curve(canvas, error);
}
