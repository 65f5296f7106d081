#include "raster/paint/draw_state.h"

bool paint_is_opaque(const struct paint *paint, float alpha) {
    const struct gradient *gradient = paint->gradient;
    if (!gradient)
        return !paint->pattern && channel_to_byte(paint->color.a * alpha) == 255;
    array_each (stop, &gradient->stops)
        if (stop->color.a < 1)
            return false;
    const struct gradient_shape *shape = &gradient->shape;
    const double distance = point2_length(point2_subtract(shape->end, shape->start));
    const bool fills_plane = shape->kind == GRADIENT_RADIAL
                                 ? distance * 1.001 < fabs(shape->end_radius - shape->start_radius)
                                 : shape->kind == GRADIENT_CONIC || distance > 0;
    return fills_plane && gradient->stops.count > 0 && alpha >= 1;
}
