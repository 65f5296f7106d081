#include "raster/paint/hit_test.h"

#include "raster/paint/stroker.h"

// The shape is magnified about the point, so that curves near it are followed this much closer.
static const double MAGNIFICATION = 64;
static const struct box2 AROUND_ORIGIN = { -1, -1, 1, 1 };

static bool polygon_holds_origin(const struct polygon2 *polygon, enum fill_rule rule) {
    int winding = 0;
    size_t start = 0;
    array_each (end, &polygon->ends) {
        for (size_t i = start; i < *end; i++) {
            const struct point2 a = polygon->points.items[i == start ? *end - 1 : i - 1];
            const struct point2 b = polygon->points.items[i];
            const double side = point2_cross(a, b);
            if (side == 0 && point2_dot(a, b) <= 0)
                return true;
            if ((a.y <= 0) != (b.y <= 0) && (side > 0) == (b.y > 0))
                winding += side > 0 ? 1 : -1;
        }
        start = *end;
    }
    return rule == FILL_EVEN_ODD ? winding % 2 != 0 : winding != 0;
}

// Fills the path if `pen` is null.
static bool hit_test(const struct path2d *path, const struct affine *transform, enum fill_rule rule,
                     const struct pen *pen, struct point2 point) {
    struct affine lens = { MAGNIFICATION, 0, 0, MAGNIFICATION, 0, 0 }, inverse;
    affine_translate(&lens, -point.x, -point.y);
    lens = affine_multiply(&lens, transform);
    if (!affine_invert(&inverse, &lens))
        return false;
    struct polygon2 polygon = { 0 };
    struct stroker stroker = { 0 };
    if (pen)
        stroker_outline(&stroker, &polygon, path, pen, &lens, AROUND_ORIGIN);
    else
        flatten_fill(&polygon, path,
                     &(struct flatten_desc){ lens, AROUND_ORIGIN, FLATTEN_TOLERANCE, 0 });
    const bool is_inside = polygon_holds_origin(&polygon, rule);
    stroker_free(&stroker);
    polygon2_free(&polygon);
    return is_inside;
}

bool hit_test_fill(const struct path2d *path, const struct affine *transform, enum fill_rule rule,
                   struct point2 point) {
    return hit_test(path, transform, rule, NULL, point);
}

bool hit_test_stroke(const struct path2d *path, const struct affine *transform,
                     const struct pen *pen, struct point2 point) {
    return pen->width > 0 && pen->width < MAX_DEVICE_COORDINATE &&
           hit_test(path, transform, FILL_NONZERO, pen, point);
}
