// Adds a small ellipse to the batch as one triangle, whose shader picks the samples that it covers.
// A software device spends more on each of the usual two dozen slivers than on all their pixels.
#include "render/batch/batch.h"

#include <cglm/struct/mat3.h>
#include <cglm/struct/mat4.h>

#include "render/gl/device.h"
#include "render/uniforms.h"

// In pixels. Up to here p5.js's polygon stays within a tenth of a pixel of a true ellipse.
static const float MOST_DISC_RADIUS = 20;

// The radius of the circle that has the area of the mesh's polygon; the unit ellipse's is a half.
static float equal_area_radius(const struct mesh *mesh) {
    const float step = 2 * (float)M_PI / (float)(mesh->positions.count - 1);
    return 0.5F * (1 - step * step / 12);
}

bool batch_takes_as_disc(const struct canvas *canvas, const struct placement *placement) {
    const struct device *device = canvas->renderer->desc.device;
    const struct target *target = canvas->state.target;
    const mat4s *model_view = &placement->model_view,
                *projection = &canvas->state.camera.projection;
    if (!placement->shape->is_disc || !device->is_software || device->version < 320 ||
        target->desc.samples != 4 || model_view->m02 != 0 || model_view->m12 != 0)
        return false;
    const float w = projection->m23 * model_view->m32 + projection->m33;
    const float diameter =
        sqrtf(fmaxf(glms_vec4_norm2(model_view->col[0]), glms_vec4_norm2(model_view->col[1])));
    return diameter / 2 * pixels_per_unit(target, &canvas->state.camera) <= MOST_DISC_RADIUS * w;
}

// `vertex` has all but its place. The radii are in the unit ellipse's coordinates.
static void add_ring(struct batch *batch, const mat4s *model_view, struct batch_vertex vertex,
                     float inner, float outer) {
    static const vec2s corners[] = { { { 0, 2 } }, { { -1.7321F, -1 } }, { { 1.7321F, -1 } } };
    for (size_t i = 0; i < COUNT_OF(corners); i++) {
        const vec3s at = { { 0.5F + outer * corners[i].x, 0.5F + outer * corners[i].y, 0 } };
        vertex.position = glms_mat4_mulv3(*model_view, at, 1);
        vertex.second = (vec3s){ { at.x, at.y, outer } };
        vertex.weight = inner;
        array_push(&batch->indices, (uint32_t)batch->vertices.count);
        array_push(&batch->vertices, vertex);
    }
    batch->roles |= (unsigned)vertex.roles;
}

void batch_add_disc(struct batch *batch, const struct placement *placement,
                    struct batch_vertex vertex) {
    vertex.roles += ROLE_DISC;
    add_ring(batch, &placement->model_view, vertex, 0, equal_area_radius(placement->shape->mesh));
}

bool batch_add_rim(struct batch *batch, const struct canvas *canvas,
                   const struct placement *placement) {
    const struct camera *camera = &canvas->state.camera;
    const struct style *style = &canvas->state.style;
    const vec4s across = placement->model_view.col[0], down = placement->model_view.col[1];
    const float diameter = glms_vec4_norm(across), slack = 1e-3F * diameter;
    const float aspect = fabsf(camera->projection.m11 / camera->projection.m00);
    const struct target_desc *size = &canvas->state.target->desc;
    const bool is_circle = fabsf(glms_vec4_norm(down) - diameter) < slack &&
                           fabsf(glms_vec4_dot(across, down)) < slack * diameter &&
                           fabsf(aspect * size->height / size->width - 1) < 1e-3F;
    // The pieces of a translucent stroke show where they overlap.
    const bool is_solid = style->stroke.a >= 1 && style->blend == BLEND_NORMAL;
    const float half = stroke_weight(canvas) / 2 / diameter;
    if (!is_circle || !is_solid || camera->has_pixel_strokes || style->has_simple_strokes ||
        half > 0.25F)
        return false;
    const float radius = equal_area_radius(placement->shape->mesh);
    add_ring(batch, &placement->model_view,
             (struct batch_vertex){ .color = style->stroke, .roles = ROLE_DISC }, radius - half,
             radius + half);
    return true;
}
