#include "raster/paint/gradient.h"

struct gradient *gradient_create(const struct gradient_shape *shape) {
    struct gradient *gradient = memory_zeroed(1, sizeof *gradient);
    gradient->shape = *shape;
    return gradient;
}

void gradient_destroy(struct gradient *gradient) {
    if (!gradient)
        return;
    array_free(&gradient->stops);
    free(gradient);
}

bool gradient_add_stop(struct gradient *gradient, double offset, struct rgba color) {
    if (!(offset >= 0 && offset <= 1))
        return false;
    // It goes after others of the same offset, which makes a sharp change of colour.
    struct gradient_stop *place = array_extend(&gradient->stops, 1);
    for (; place > gradient->stops.items && place[-1].offset > (float)offset; place--)
        place[0] = place[-1];
    *place = (struct gradient_stop){ (float)offset, color };
    return true;
}
