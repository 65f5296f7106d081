#include "raster/paint/edge_chains.h"

void edge_chains_free(struct edge_chains *edges) {
    array_free(&edges->vertices);
    array_free(&edges->chains);
    array_free(&edges->contour);
}

// The v at `u` on the line through (u0, v0) and (u1, v1), from the nearer end for accuracy.
static double interpolate(double u, double u0, double v0, double u1, double v1) {
    const double slope = (v1 - v0) / (u1 - u0);
    return fabs(u - u0) < fabs(u - u1) ? v0 + (u - u0) * slope : v1 + (u - u1) * slope;
}

// Lists those of `low` and `high` that lie strictly between `from` and `to`, in that order.
static int crossings(double from, double to, double low, double high, double found[2]) {
    const double borders[] = { from < to ? low : high, from < to ? high : low };
    int count = 0;
    for (int i = 0; i < 2; i++)
        if (borders[i] > lesser(from, to) && borders[i] < greater(from, to))
            found[count++] = borders[i];
    return count;
}

// A run of points along one side of the box keeps only its ends, so what is outside costs no rows.
static void add_confined(struct edge_chains *edges, struct box2 box, double x, double y) {
    const struct point2 point = { confined(x, box.left, box.right),
                                  confined(y, box.top, box.bottom) };
    while (edges->contour.count >= 2) {
        const struct point2 *last = &array_last(&edges->contour);
        const bool is_on_side = (point.x == box.left || point.x == box.right) &&
                                last->x == point.x && last[-1].x == point.x;
        const bool is_on_end = (point.y == box.top || point.y == box.bottom) &&
                               last->y == point.y && last[-1].y == point.y;
        if (!is_on_side && !is_on_end)
            break;
        edges->contour.count--;
    }
    array_push(&edges->contour, point);
}

static void add_cut_at_sides(struct edge_chains *edges, struct box2 box, struct point2 from,
                             struct point2 to) {
    double xs[2];
    const int count = crossings(from.x, to.x, box.left, box.right, xs);
    for (int i = 0; i < count; i++)
        add_confined(edges, box, xs[i], interpolate(xs[i], from.x, from.y, to.x, to.y));
    add_confined(edges, box, to.x, to.y);
}

static void cut_contour(struct edge_chains *edges, struct box2 box, const struct point2 *points,
                        size_t count) {
    edges->contour.count = 0;
    for (size_t i = 0; i < count; i++) {
        const struct point2 from = points[i ? i - 1 : count - 1], to = points[i];
        struct point2 reached = from;
        double ys[2];
        const int cuts = crossings(from.y, to.y, box.top, box.bottom, ys);
        for (int j = 0; j < cuts; j++) {
            const struct point2 cut = { interpolate(ys[j], from.y, from.x, to.y, to.x), ys[j] };
            add_cut_at_sides(edges, box, reached, cut);
            reached = cut;
        }
        add_cut_at_sides(edges, box, reached, to);
    }
}

// Makes a chain of the vertices from `first` on.
static void end_chain(struct edge_chains *edges, size_t first, int winding) {
    struct chain_vertex *top = &edges->vertices.items[first];
    struct chain_vertex *bottom = &array_last(&edges->vertices);
    for (struct chain_vertex *a = top, *b = bottom; winding < 0 && a < b; a++, b--) {
        const struct chain_vertex swapped = *a;
        *a = *b;
        *b = swapped;
    }
    for (struct chain_vertex *vertex = top; vertex < bottom; vertex++) {
        const float height = vertex[1].y - vertex->y;
        vertex->slope = height > 1e-20f ? (vertex[1].x - vertex->x) / height : 0;
    }
    array_push(&edges->chains, (struct edge_chain){ (uint32_t)first,
                                                    (uint32_t)edges->vertices.count - 1, winding });
}

static void add_contour(struct edge_chains *edges, const struct point2 *points, size_t count) {
    size_t first = edges->vertices.count;
    struct chain_vertex previous = { (float)points[count - 1].x, (float)points[count - 1].y, 0 };
    int winding = 0;
    array_push(&edges->vertices, previous);
    for (size_t i = 0; i < count; i++) {
        const struct chain_vertex vertex = { (float)points[i].x, (float)points[i].y, 0 };
        const int heading = (vertex.y > previous.y) - (vertex.y < previous.y);
        if (heading * winding < 0) {
            end_chain(edges, first, winding);
            first = edges->vertices.count;
            array_push(&edges->vertices, previous);
        }
        winding = heading ? heading : winding;
        array_push(&edges->vertices, vertex);
        previous = vertex;
    }
    if (winding)
        end_chain(edges, first, winding);
}

// Unlike a test of their bounds, this is false if a coordinate is NaN.
static bool are_inside(const struct point2 *points, size_t count, struct box2 box) {
    for (size_t i = 0; i < count; i++)
        if (!box2_contains(box, box2_of_points(&points[i], 1)))
            return false;
    return true;
}

void edge_chains_build(struct edge_chains *edges, const struct polygon2 *polygon,
                       struct pixel_box box) {
    const struct box2 limit = box2_of_pixels(box);
    edges->vertices.count = edges->chains.count = 0;
    size_t start = 0;
    array_each (end, &polygon->ends) {
        const struct point2 *points = polygon->points.items + start;
        const size_t count = *end - start;
        start = *end;
        if (count < 3)
            continue;
        if (are_inside(points, count, limit)) {
            add_contour(edges, points, count);
        } else if (box2_overlaps(box2_of_points(points, count), limit)) {
            cut_contour(edges, limit, points, count);
            add_contour(edges, edges->contour.items, edges->contour.count);
        }
    }
}
