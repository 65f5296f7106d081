// The conventions of p5.js's 2D mode, drawn through GL: a camera that looks square on, no depth
// test, round curves, and backgrounds that blend.
#include "render/webgl/backend.h"
#include "render/webgl/text.h"

enum { CURVE_STEPS = 64, MAX_ELLIPSE_STEPS = 512 };

// The canvas is seen square on, with its origin at the top left.
static void place_camera(struct camera *camera) {
    const vec3s middle = { { camera->viewport.x / 2, camera->viewport.y / 2, 0 } };
    camera_place(camera, (vec3s){ { middle.x, middle.y, camera->eye.z } }, middle, camera->up);
    camera_ortho(camera, camera_default_ortho(camera));
}

static void attach(struct canvas *canvas) {
    canvas->settings.bezier_detail = canvas->settings.curve_detail = CURVE_STEPS;
    canvas->settings.skips_depth_test = true;
    canvas->state.style.join = JOIN_MITER;
    place_camera(&canvas->surface->camera);
}

static void reshape(struct canvas *canvas, bool is_resized) {
    if (!canvas->dialect) {
        place_camera(&canvas->surface->camera);
        canvas_camera_changed(canvas, &canvas->surface->camera);
    }
    webgl_reshape(canvas, is_resized);
}

static bool rounded_rect(struct canvas *canvas, struct rectangle box, vec4s radii,
                         struct error *error) {
    static const float QUARTER_CIRCLE_PULL = 0.5523F;
    return webgl_rounded_rect(canvas, box, radii, QUARTER_CIRCLE_PULL, error);
}

// Enough steps to stay within a tenth of a pixel of the true curve.
static int ellipse_steps(const struct canvas *canvas, struct rectangle box) {
    const mat4s model = model_for_box(canvas, box);
    const float diameter = fmaxf(glms_vec4_norm(model.col[0]), glms_vec4_norm(model.col[1])) *
                           canvas->state.target->desc.density;
    return 16 * (int)fminf(ceilf(sqrtf(diameter) / 3) + 1, MAX_ELLIPSE_STEPS / 16.0F);
}

static bool ellipse(struct canvas *canvas, struct rectangle box, int detail, struct error *error) {
    (void)detail;
    return webgl_ellipse(canvas, box, ellipse_steps(canvas, box), true, error);
}

static bool arc(struct canvas *canvas, struct rectangle box, const struct arc *part,
                struct error *error) {
    return webgl_arc(canvas, box, part, ellipse_steps(canvas, box), true, error);
}

static bool background(struct canvas *canvas, vec4s color, struct error *error) {
    return color.a < 1 ? webgl_cover(canvas, NULL, color, error)
                       : webgl_clear(canvas, color, error);
}

static bool background_image(struct canvas *canvas, struct image_source *source, float opacity,
                             struct error *error) {
    return draw_clear_depth(canvas, 1, error) &&
           webgl_cover(canvas, source, (vec4s){ { 1, 1, 1, opacity } }, error);
}

// Text is black until fill() has been called, and has no stroke until stroke() has.
static bool text(struct canvas *canvas, struct text_block block, struct error *error) {
    const struct style *style = &canvas->state.style;
    const bool is_black = !style->is_fill_set && !style->is_erasing;
    const struct text_paint paint = { is_black ? (vec4s){ .a = 1 } : style->fill,
                                      .strokes = style->has_stroke && style->is_stroke_set };
    block.aligns_to_em = !canvas->dialect && !(style->text.font && style->text.font->is_from_file);
    return webgl_draw_text(canvas, &block, &paint, error);
}

const struct backend planar_backend = {
    SHARED_GL_ENTRIES,
    .is_2d = true,
    .attach = attach,
    .reshape = reshape,
    .rounded_rect = rounded_rect,
    .ellipse = ellipse,
    .arc = arc,
    .background = background,
    .background_image = background_image,
    .text = text,
};
