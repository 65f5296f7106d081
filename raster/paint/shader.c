#include "raster/paint/shader.h"

// Sets the shader's space. False if the shape has no extent.
static bool place_gradient(struct gradient_shader *shader, const struct gradient_shape *shape,
                           const struct affine *transform) {
    const struct point2 run = point2_subtract(shape->end, shape->start);
    struct affine frame = { 1, 0, 0, 1, shape->start.x, shape->start.y };
    if (shape->kind == GRADIENT_LINEAR) {
        frame = (struct affine){ run.x, run.y, -run.y, run.x, frame.e, frame.f };
    } else if (shape->kind == GRADIENT_CONIC) {
        affine_rotate(&frame, shape->angle);
    } else {
        // In this unit the kernel's squares stay well inside single precision.
        const double growth = shape->end_radius - shape->start_radius;
        const double unit = greater(point2_length(run), fabs(growth));
        affine_scale(&frame, unit, unit);
        shader->end_x = (float)(run.x / unit);
        shader->end_y = (float)(run.y / unit);
        shader->start_radius = (float)(shape->start_radius / unit);
        shader->radius_change = (float)(growth / unit);
    }
    frame = affine_multiply(transform, &frame);
    return affine_invert(&shader->from_device, &frame);
}

static struct gradient_interval interval_between(const struct gradient_stop *from,
                                                 const struct gradient_stop *to) {
    const struct rgba a = from->color, b = to->color;
    const float length = to->offset - from->offset, rate = length > 1e-20f ? 1 / length : 0;
    return (struct gradient_interval){
        from->offset,
        { a.r, a.g, a.b, a.a },
        { (b.r - a.r) * rate, (b.g - a.g) * rate, (b.b - a.b) * rate, (b.a - a.a) * rate },
    };
}

const struct gradient_shader *gradient_shader_create(struct arena *arena,
                                                     const struct gradient *gradient,
                                                     const struct affine *transform) {
    const struct gradient_stop *stops = gradient->stops.items;
    const size_t count = gradient->stops.count;
    struct gradient_shader *shader = arena_new(arena, struct gradient_shader, 1);
    if (count == 0 || !place_gradient(shader, &gradient->shape, transform))
        return NULL;
    struct gradient_interval *intervals = arena_new(arena, struct gradient_interval, count + 1);
    intervals[0] = interval_between(stops, stops);
    intervals[0].start = -2;
    for (size_t i = 0; i < count; i++)
        intervals[i + 1] = interval_between(&stops[i], &stops[i + 1 < count ? i + 1 : i]);
    shader->kind = gradient->shape.kind;
    shader->interval_count = (int)count + 1;
    shader->intervals = intervals;
    return shader;
}
