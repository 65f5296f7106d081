#include "render/webgl/batch/placement.h"

#include <cglm/struct/mat3.h>
#include <cglm/struct/mat4.h>
#include <cglm/struct/vec4-ext.h>

#include "render/webgl/shading/p5_uniforms.h"

static const float MAX_CLIP_COORDINATE = 1e18F; // its square is still a float
static const float MITER_REACH = 3;             // in stroke weights
static const float MARGIN_SLACK = 0.01F;        // strokes shift a little as they are pulled forward

// The range of a function that is linear over a bounding box.
struct range {
    float low, high;
};

// `box` holds the three half-axes and then the centre, in clip space. The function is the distance
// inside one plane of the view volume: w + sense * coordinate.
static struct range distance_inside(const mat4s *box, int axis, float sense) {
    float spread = 0;
    for (int i = 0; i < 3; i++)
        spread += fabsf(box->col[i].w + sense * box->col[i].raw[axis]);
    const float middle = box->col[3].w + sense * box->col[3].raw[axis];
    return (struct range){ middle - spread, middle + spread };
}

// How far strokes and points can reach beyond the box along x or y, in clip units.
static float stroke_margin(const struct canvas *canvas, const mat4s *box, int axis) {
    const struct camera *camera = &canvas->state.camera;
    const struct target_desc *size = &canvas->state.target->desc;
    const float farthest = fabsf(distance_inside(box, 0, 0).high);
    const float in_pixels = 2 * farthest / (axis == 0 ? size->width : size->height);
    return MITER_REACH * stroke_weight(canvas) *
           fmaxf(in_pixels, fabsf(camera->projection.raw[axis][axis]));
}

// The least part of the view that a gap in clip units can be.
static float share_of(float gap, float farthest) {
    return gap > 0 && farthest > 0 ? glm_max(gap / (2 * farthest) - MARGIN_SLACK, 0) : 0;
}

static void find_margins(struct placement *placement, const struct canvas *canvas,
                         const mat4s *box) {
    const bool is_widened = placement->shape->strokes || placement->shape->is_points;
    const float farthest = distance_inside(box, 0, 0).high;
    placement->is_in_view = true;
    for (int axis = 0; axis < 2; axis++) {
        const float width = is_widened ? stroke_margin(canvas, box, axis) : 0;
        const struct range start = distance_inside(box, axis, 1);
        const struct range end = distance_inside(box, axis, -1);
        placement->is_in_view &= !(glm_min(start.high, end.high) < -width);
        placement->margins.sides.raw[axis] = share_of(start.low - width, farthest);
        placement->margins.sides.raw[axis + 2] = share_of(end.low - width, farthest);
    }
}

struct placement placement_of(const struct canvas *canvas, const struct shape *shape) {
    const struct camera *camera = &canvas->state.camera;
    struct placement placement = {
        .shape = shape,
        .traits = shape->geometry ? *geometry_traits(shape->geometry) : mesh_traits(shape->mesh),
        .model_view = glms_mat4_mul(camera->view, shape->model),
    };
    mat4s box = glms_mat4_mul(camera->projection, placement.model_view);
    box.col[3] = glms_mat4_mulv(box, glms_vec4(placement.traits.center, 1));
    vec4s extent = glms_vec4_abs(box.col[3]);
    for (int i = 0; i < 3; i++) {
        box.col[i] = glms_vec4_scale(box.col[i], placement.traits.reach.raw[i]);
        extent = glms_vec4_add(extent, glms_vec4_abs(box.col[i]));
    }
    placement.is_sane = extent.x + extent.y + extent.z + extent.w < MAX_CLIP_COORDINATE;
    find_margins(&placement, canvas, &box);
    placement.is_past_near = distance_inside(&box, 2, 1).low > 0;
    if (canvas->state.target->desc.is_top_down)
        placement.margins = margins_upside_down(placement.margins);
    return placement;
}

bool nearest_face_wins(const struct canvas *canvas) {
    const struct canvas_settings *settings = &canvas->settings;
    return !settings->skips_depth_test && !settings->skips_depth_write &&
           settings->culling == CULL_NONE && !canvas->state.target->desc.lacks_depth &&
           canvas->state.camera.projection.m22 < 0 && canvas->state.style.blend == BLEND_NORMAL;
}

bool placement_hides_back(const struct placement *placement, const struct canvas *canvas) {
    const bool has_volume = isnormal(glms_mat3_det(glms_mat4_pick3(placement->model_view)));
    return placement->shape->mesh->is_closed && placement->is_past_near && has_volume &&
           nearest_face_wins(canvas);
}

bool placement_is_mirrored(const struct placement *placement) {
    return glms_mat3_det(glms_mat4_pick3(placement->model_view)) < 0;
}

bool placement_front_is_clockwise(const struct placement *placement, const struct canvas *canvas) {
    const mat4s projection = target_projection(canvas->state.target, &canvas->state.camera);
    return (projection.m00 * projection.m11 < 0) != placement_is_mirrored(placement);
}
