#include "render/geometry/tessellate.h"

#include <cglm/struct/vec3.h>

#include "render/geometry/glu_tessellator.h"
#include "render/geometry/normals.h"
#include "render/geometry/sweep.h"

enum {
    // Up to this size GLU is quick on any outline, and it picks the same diagonals as p5.js.
    MAX_SMALL_CORNERS = 500,
    CROSSING_SAMPLES_PER_CORNER = 8,
};

// A polygon's corners, projected onto two of the axes.
struct projected_contour {
    const vec3s *positions;
    const uint32_t *corners;
    size_t count;
    int x_axis, y_axis;
};

struct flat_polygon {
    ARRAY(struct flat_corner) corners;
    double area; // twice the signed area
};

static vec3s position_at(const struct projected_contour *view, size_t index) {
    return view->positions[view->corners[index]];
}

static struct flat_corner corner_at(const struct projected_contour *view, size_t index) {
    const float *position = view->positions[view->corners[index]].raw;
    return (struct flat_corner){ position[view->x_axis], position[view->y_axis],
                                 .vertex = view->corners[index] };
}

// Takes the normal of a large triangle among the corners, since Newell's sum cancels in a bow tie.
static vec3s plane_normal(const struct projected_contour *view) {
    const vec3s first = position_at(view, 0);
    vec3s far = first, wide = first;
    for (size_t i = 1; i < view->count; i++)
        if (glms_vec3_distance2(first, position_at(view, i)) > glms_vec3_distance2(first, far))
            far = position_at(view, i);
    const vec3s along = glms_vec3_normalize(glms_vec3_sub(far, first));
    float widest = 0;
    for (size_t i = 1; i < view->count; i++) {
        const vec3s offset = glms_vec3_sub(position_at(view, i), first);
        const float width = glms_vec3_norm2(glms_vec3_cross(along, offset));
        if (width > widest) {
            widest = width;
            wide = position_at(view, i);
        }
    }
    return triangle_normal((vec3s[]){ first, far, wide });
}

static struct projected_contour project(const struct mesh *mesh, const uint32_t *corners,
                                        size_t count) {
    struct projected_contour view = { mesh->positions.items, corners, count, .x_axis = 0,
                                      .y_axis = 1 };
    size_t level = 1;
    while (level < count && position_at(&view, level).z == position_at(&view, 0).z)
        level++;
    if (level < count) {
        const vec3s normal = glms_vec3_abs(plane_normal(&view));
        const int axis = normal.z > fmaxf(normal.x, normal.y) ? 2 : normal.y > normal.x;
        view.x_axis = (axis + 1) % 3;
        view.y_axis = (axis + 2) % 3;
    }
    return view;
}

static bool same_place(const struct flat_corner *a, const struct flat_corner *b) {
    return a->x == b->x && a->y == b->y;
}

// A convex contour always turns the same way, and reverses its direction in x at most twice.
static bool is_convex(const struct projected_contour *view) {
    struct flat_corner a = corner_at(view, view->count - 1), b = a;
    for (size_t i = view->count - 1; i > 0 && same_place(&a, &b); i--)
        a = corner_at(view, i - 1);
    bool turns_left = false, turns_right = false;
    int reversals = 0;
    for (size_t i = 0; i < view->count; i++) {
        const struct flat_corner c = corner_at(view, i);
        if (same_place(&b, &c))
            continue;
        const double turn = flat_turn(&a, &b, &c);
        turns_left |= turn > 0;
        turns_right |= turn < 0;
        reversals += flat_precedes(&a, &b) != flat_precedes(&b, &c);
        a = b;
        b = c;
    }
    return !(turns_left && turns_right) && reversals <= 2;
}

bool contour_is_convex(const struct mesh *mesh, const uint32_t *corners, size_t count) {
    if (count <= 3)
        return true;
    const struct projected_contour view = project(mesh, corners, count);
    return is_convex(&view);
}

static bool precedes_at(const struct projected_contour *view, size_t first, size_t second) {
    const struct flat_corner a = corner_at(view, first), b = corner_at(view, second);
    return flat_precedes(&a, &b);
}

// Makes a strip that starts at the corner with the greatest x. Unlike a fan, this gives the
// diagonals that GLU would, which show when corners differ in colour or texture coordinates.
static void fill_convex(struct mesh *mesh, const struct projected_contour *view) {
    const size_t count = view->count;
    size_t ahead = 0;
    for (size_t i = 1; i < count; i++)
        if (precedes_at(view, ahead, i))
            ahead = i;
    size_t behind = ahead;
    for (size_t added = 1; added < count; added++) {
        const size_t next = (ahead + 1) % count, previous = (behind + count - 1) % count;
        const bool goes_ahead = precedes_at(view, previous, next);
        if (added > 1)
            mesh_add_triangle(mesh, view->corners[behind], view->corners[ahead],
                              view->corners[goes_ahead ? next : previous]);
        if (goes_ahead)
            ahead = next;
        else
            behind = previous;
    }
}

// Leaves out repeated points, and a contour that has no inside.
static void add_contour(struct flat_polygon *flat, const struct projected_contour *view,
                        size_t begin, size_t end) {
    const size_t first = flat->corners.count;
    for (size_t i = begin; i < end; i++) {
        const struct flat_corner corner = corner_at(view, i);
        const struct flat_corner before = corner_at(view, (i > begin ? i : end) - 1);
        if (!same_place(&corner, &before))
            array_push(&flat->corners, corner);
    }
    const size_t count = flat->corners.count - first;
    if (count < 3) {
        flat->corners.count = first;
        return;
    }
    struct flat_corner *corners = flat->corners.items + first;
    for (size_t i = 0; i < count; i++) {
        corners[i].previous = (uint32_t)(first + (i + count - 1) % count);
        corners[i].next = (uint32_t)(first + (i + 1) % count);
        flat->area += flat_turn(&corners[0], &corners[i], &corners[(i + 1) % count]);
    }
}

// GLU cannot be interrupted, so self-intersections are first estimated from a sample of edge pairs.
static double estimate_crossings(const struct flat_polygon *flat) {
    const struct flat_corner *corners = flat->corners.items;
    const size_t count = flat->corners.count, samples = count * CROSSING_SAMPLES_PER_CORNER;
    unsigned short random_state[3] = { 0 };
    double found = 0;
    for (size_t i = 0; i < samples; i++) {
        const struct flat_corner *a = &corners[i % count], *b = &corners[a->next];
        const struct flat_corner *c = &corners[(size_t)nrand48(random_state) % count];
        const struct flat_corner *d = &corners[c->next];
        found += flat_turn(a, b, c) * flat_turn(a, b, d) < 0 &&
                 flat_turn(c, d, a) * flat_turn(c, d, b) < 0;
    }
    return found * (double)count / (2 * CROSSING_SAMPLES_PER_CORNER);
}

static bool fill_large(struct mesh *mesh, const struct flat_polygon *flat, struct error *error) {
    if (estimate_crossings(flat) > MAX_CROSSINGS)
        return fail(error, ERROR_LIMIT,
                    "the shape's outline crosses itself over the limit of %d times, too often to "
                    "fill; use noFill() for a scribble",
                    MAX_CROSSINGS);
    return sweep_triangulate(mesh, flat->corners.items, flat->corners.count) ||
           glu_triangulate(mesh, flat->corners.items, flat->corners.count, error);
}

static void reverse_triangles(struct mesh *mesh, size_t first_index) {
    for (size_t i = first_index; i + 2 < mesh->indices.count; i += 3) {
        const uint32_t corner = mesh->indices.items[i];
        mesh->indices.items[i] = mesh->indices.items[i + 2];
        mesh->indices.items[i + 2] = corner;
    }
}

static bool fill_any(struct mesh *mesh, const struct polygon *polygon,
                     const struct projected_contour *view, struct error *error) {
    struct flat_polygon flat = { 0 };
    for (size_t i = 0; i < polygon->contour_count; i++)
        add_contour(&flat, view, i ? polygon->contour_ends[i - 1] : 0, polygon->contour_ends[i]);
    const size_t first_index = mesh->indices.count;
    const bool is_filled =
        flat.corners.count > MAX_SMALL_CORNERS
            ? fill_large(mesh, &flat, error)
            : glu_triangulate(mesh, flat.corners.items, flat.corners.count, error);
    if (flat.area < 0)
        reverse_triangles(mesh, first_index);
    array_free(&flat.corners);
    return is_filled;
}

bool tessellate(struct mesh *mesh, const struct polygon *polygon, struct error *error) {
    const size_t contours = polygon->contour_count;
    const size_t count = contours ? polygon->contour_ends[contours - 1] : 0;
    if (count < 3)
        return true;
    for (size_t i = 0; i < count; i++)
        if (!position_check(mesh->positions.items[polygon->corners[i]], error))
            return false;
    const struct projected_contour view = project(mesh, polygon->corners, count);
    if (contours > 1 || !is_convex(&view))
        return fill_any(mesh, polygon, &view, error);
    fill_convex(mesh, &view);
    return true;
}
