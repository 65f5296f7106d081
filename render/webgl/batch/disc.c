// Adds a small ellipse to the batch as one triangle, whose shader picks the samples that it covers.
// A software device spends more on each of the usual two dozen slivers than on all their pixels.
#include "render/webgl/batch/batch.h"

#include <cglm/struct/mat3.h>
#include <cglm/struct/mat4.h>

#include "render/gl/device.h"
#include "render/webgl/shading/p5_uniforms.h"

// In pixels. Beyond this, the triangle's empty corners cost more than the slivers.
static const float MAX_DISC_RADIUS = 20;

// A regular polygon in the unit square, or the band between two.
struct ring {
    float side_angle;
    float inner, outer; // from the middle to the sides
};

static struct ring ring_of(const struct mesh *mesh) {
    const float angle = 2 * (float)M_PI / (float)(mesh->positions.count - 1);
    return (struct ring){ angle, .outer = 0.5F * (1 - angle * angle / 8) };
}

bool batch_picks_samples(const struct canvas *canvas) {
    const struct device *device = canvas->renderer->device;
    return device->is_software && device->version >= 320 && canvas->state.target->desc.samples == 4;
}

bool batch_takes_as_disc(const struct canvas *canvas, const struct placement *placement) {
    const struct camera *camera = &canvas->state.camera;
    const mat4s *model_view = &placement->model_view;
    if (!placement->shape->is_disc || !batch_picks_samples(canvas) || model_view->m02 != 0 ||
        model_view->m12 != 0)
        return false;
    if (canvas->settings.culling != CULL_NONE) // which depends on how the true triangles wind
        return false;
    const float w = camera->projection.m23 * model_view->m32 + camera->projection.m33;
    const float diameter =
        sqrtf(fmaxf(glms_vec4_norm2(model_view->col[0]), glms_vec4_norm2(model_view->col[1])));
    return diameter / 2 * pixels_per_unit(canvas->state.target, camera) <= MAX_DISC_RADIUS * w;
}

// `vertex` has the colour, normal and roles.
static void add_ring(struct batch *batch, const mat4s *model_view, struct batch_vertex vertex,
                     struct ring ring) {
    // Around the unit circle, with room for a polygon's corners.
    static const vec2s corners[] = { { { 0, 2.02F } },
                                     { { -1.75F, -1.01F } },
                                     { { 1.75F, -1.01F } } };
    vertex.side = ring.side_angle;
    vertex.weight = ring.inner;
    for (size_t i = 0; i < COUNT_OF(corners); i++) {
        const vec3s at = { { 0.5F + ring.outer * corners[i].x, 0.5F + ring.outer * corners[i].y,
                             0 } };
        vertex.position = glms_mat4_mulv3(*model_view, at, 1);
        vertex.second = (vec3s){ { at.x, at.y, ring.outer } };
        array_push(&batch->indices, (uint32_t)batch->vertices.count);
        array_push(&batch->vertices, vertex);
    }
    batch->roles |= (unsigned)vertex.roles;
}

void batch_add_disc(struct batch *batch, const struct placement *placement,
                    struct batch_vertex vertex) {
    vertex.roles += ROLE_DISC;
    add_ring(batch, &placement->model_view, vertex, ring_of(placement->shape->mesh));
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
    struct ring ring = ring_of(placement->shape->mesh);
    ring.inner = ring.outer - half;
    ring.outer += half;
    add_ring(batch, &placement->model_view,
             (struct batch_vertex){ .color = style->stroke, .roles = ROLE_DISC }, ring);
    return true;
}
