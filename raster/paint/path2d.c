#include "raster/paint/path2d.h"

#include <float.h>
#include <string.h>

void path2d_clear(struct path2d *path) {
    path->verbs.count = path->points.count = path->subpath_start = 0;
    path->is_ellipse = false;
}

void path2d_free(struct path2d *path) {
    array_free(&path->verbs);
    array_free(&path->points);
    path2d_clear(path);
}

static bool ends_with(const struct path2d *path, enum path2d_verb verb) {
    return path->verbs.count && array_last(&path->verbs) == verb;
}

void path2d_move_to(struct path2d *path, double x, double y) {
    const struct point2 point = { x, y };
    if (!point2_is_finite(point))
        return;
    if (ends_with(path, PATH2D_MOVE)) {
        array_last(&path->points) = point;
        return;
    }
    path->is_ellipse = false;
    path->subpath_start = path->points.count;
    array_push(&path->verbs, PATH2D_MOVE);
    array_push(&path->points, point);
}

static inline void add_segment(struct path2d *path, enum path2d_verb verb,
                               const struct point2 *points) {
    const size_t count = (size_t)path2d_verb_points(verb);
    for (size_t i = 0; i < count; i++)
        if (!point2_is_finite(points[i]))
            return;
    if (path->verbs.count == 0 || ends_with(path, PATH2D_CLOSE)) {
        struct point2 start = points[0];
        path2d_current_point(path, &start);
        path2d_move_to(path, start.x, start.y);
    }
    path->is_ellipse = false;
    array_push(&path->verbs, (uint8_t)verb);
    memcpy(array_extend(&path->points, count), points, count * sizeof *points);
}

void path2d_line_to(struct path2d *path, double x, double y) {
    if (path->verbs.count == 0)
        path2d_move_to(path, x, y);
    else
        add_segment(path, PATH2D_LINE, &(struct point2){ x, y });
}

void path2d_quad_to(struct path2d *path, double cx, double cy, double x, double y) {
    add_segment(path, PATH2D_QUAD, (struct point2[]){ { cx, cy }, { x, y } });
}

void path2d_cubic_to(struct path2d *path, double c1x, double c1y, double c2x, double c2y, double x,
                     double y) {
    add_segment(path, PATH2D_CUBIC, (struct point2[]){ { c1x, c1y }, { c2x, c2y }, { x, y } });
}

void path2d_close(struct path2d *path) {
    if (path->verbs.count && !ends_with(path, PATH2D_CLOSE))
        array_push(&path->verbs, PATH2D_CLOSE);
}

void path2d_rect(struct path2d *path, struct rect2 rect) {
    if (!rect2_is_finite(rect))
        return;
    path2d_move_to(path, rect.x, rect.y);
    if (rect.width == 0 && rect.height == 0)
        return;
    path2d_line_to(path, rect.x + rect.width, rect.y);
    path2d_line_to(path, rect.x + rect.width, rect.y + rect.height);
    path2d_line_to(path, rect.x, rect.y + rect.height);
    path2d_close(path);
}

// A point that overflows is held at the largest finite number, so that every point stays finite.
static void transform_points(struct point2 *points, size_t count, const struct affine *transform) {
    for (size_t i = 0; i < count; i++) {
        const struct point2 point = affine_apply(transform, points[i]);
        points[i] = (struct point2){ confined(point.x, -DBL_MAX, DBL_MAX),
                                     confined(point.y, -DBL_MAX, DBL_MAX) };
    }
}

void path2d_add(struct path2d *path, const struct path2d *source, const struct affine *transform) {
    const size_t verbs = source->verbs.count, points = source->points.count;
    if (verbs == 0 || (transform && !affine_is_finite(transform)))
        return;
    path->is_ellipse = path->verbs.count == 0 && source->is_ellipse;
    path->subpath_start = path->points.count + source->subpath_start;
    // Growing comes before reading, as the source may be the same path.
    uint8_t *new_verbs = array_extend(&path->verbs, verbs);
    struct point2 *new_points = array_extend(&path->points, points);
    memcpy(new_verbs, source->verbs.items, verbs);
    memcpy(new_points, source->points.items, points * sizeof *new_points);
    if (transform)
        transform_points(new_points, points, transform);
}

void path2d_transform(struct path2d *path, const struct affine *transform) {
    if (affine_is_finite(transform))
        transform_points(path->points.items, path->points.count, transform);
}

bool path2d_current_point(const struct path2d *path, struct point2 *point) {
    if (path->verbs.count == 0)
        return false;
    *point = ends_with(path, PATH2D_CLOSE) ? path->points.items[path->subpath_start]
                                           : array_last(&path->points);
    return true;
}

struct box2 path2d_control_box(const struct path2d *path) {
    return path->points.count ? box2_of_points(path->points.items, path->points.count)
                              : (struct box2){ 0 };
}

bool path2d_is_rect(const struct path2d *path, struct rect2 *rect) {
    static const uint8_t verbs[] = { PATH2D_MOVE, PATH2D_LINE, PATH2D_LINE, PATH2D_LINE,
                                     PATH2D_CLOSE };
    if (path->verbs.count != sizeof verbs || memcmp(path->verbs.items, verbs, sizeof verbs) != 0)
        return false;
    const struct point2 *p = path->points.items;
    *rect = (struct rect2){ p[0].x, p[0].y, p[2].x - p[0].x, p[2].y - p[0].y };
    // A far corner would be lost to rounding in a width that is much larger than it.
    return p[0].y == p[1].y && p[1].x == p[2].x && p[2].y == p[3].y && p[3].x == p[0].x &&
           fabs(rect->width) + fabs(rect->height) < 1e12;
}
