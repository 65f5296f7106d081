#include "render/geometry/spans.h"

#include <math.h>

#include <cglm/struct/vec3.h>

#include "render/geometry/cubic.h"

static void add(struct spans *spans, enum span_kind kind, uint32_t vertex) {
    array_push(&spans->list, (struct path_span){ kind, .vertices = { vertex } });
}

static void add_spline(struct spans *spans, float tightness, uint32_t before, uint32_t from,
                       uint32_t to, uint32_t after) {
    array_push(&spans->list,
               (struct path_span){ SPAN_SPLINE, { before, from, to, after }, tightness });
}

// The vertices from `first` up to `end`.
struct run {
    uint32_t first, end;
};

static void read_loop(struct spans *spans, struct run contour, float tightness) {
    const uint32_t first = contour.first, count = contour.end - first;
    for (uint32_t i = 0; i < count; i++)
        add_spline(spans, tightness, first + (i + count - 1) % count, first + i,
                   first + (i + 1) % count, first + (i + 2) % count);
}

// The spline goes on from the vertex before the run, which counts twice where it has no neighbour.
static void read_spline(struct spans *spans, struct run run, const struct vertex_mark *mark,
                        bool opens_contour) {
    const uint32_t start = run.first - 1, last = run.end - 1;
    const bool skips_start = mark->excludes_ends && opens_contour;
    if (skips_start)
        array_last(&spans->list).vertices[0] = run.first;
    else if (!mark->excludes_ends && !opens_contour) // p5.js adds a small spur here
        add_spline(spans, mark->tightness, start, start, start, run.first);
    for (uint32_t i = start + skips_start; i + mark->excludes_ends < last; i++)
        add_spline(spans, mark->tightness, i > start ? i - 1 : start, i, i + 1,
                   i + 1 < last ? i + 2 : last);
}

static void read_beziers(struct spans *spans, struct run run, bool is_cubic) {
    const uint32_t order = is_cubic ? 3 : 2;
    spans->has_unfinished_curve |= (run.end - run.first) % order != 0;
    for (uint32_t i = run.first; i + order <= run.end; i += order)
        array_push(&spans->list,
                   (struct path_span){ is_cubic ? SPAN_CUBIC : SPAN_QUADRATIC,
                                       .vertices = { i - 1, i, i + 1, i + order - 1 } });
}

static void read_contour(struct spans *spans, const struct vertex_mark *marks, struct run contour) {
    const bool closes = marks[contour.first].closes_contour;
    add(spans, SPAN_MOVE, contour.first);
    for (struct run run = { .first = contour.first + 1 }; run.first < contour.end;
         run.first = run.end) {
        const struct vertex_mark *mark = &marks[run.first];
        const bool opens_contour = run.first == contour.first + 1;
        for (run.end = run.first; run.end < contour.end && marks[run.end].role == mark->role;)
            run.end++;
        if (mark->role == ROLE_CORNER) {
            for (uint32_t i = run.first; i < run.end; i++)
                add(spans, SPAN_LINE, i);
        } else if (mark->role != ROLE_SPLINE) {
            read_beziers(spans, run, mark->role == ROLE_CUBIC);
        } else if (closes && opens_contour && run.end == contour.end) {
            read_loop(spans, contour, mark->tightness);
        } else {
            read_spline(spans, run, mark, opens_contour);
        }
    }
    if (closes)
        add(spans, SPAN_CLOSE, contour.first);
}

void spans_read(struct spans *spans, const struct vertex_mark *marks, uint32_t count) {
    spans->list.count = 0;
    spans->has_unfinished_curve = false;
    for (struct run contour = { 0 }; contour.first < count; contour.first = contour.end) {
        contour.end = contour.first + 1;
        while (contour.end < count && !marks[contour.end].starts_contour)
            contour.end++;
        read_contour(spans, marks, contour);
    }
}

// One value's cubic Bezier controls, from what it is at each of the span's vertices.
static void to_cubic(const struct path_span *span, const double values[4], double controls[4]) {
    if (span->kind == SPAN_SPLINE) {
        spline_to_bezier(controls, values, span->tightness);
        return;
    }
    for (int i = 0; i < 4; i++)
        controls[i] = values[i];
    if (span->kind == SPAN_QUADRATIC) {
        controls[1] = (values[0] + 2 * values[1]) / 3;
        controls[2] = (values[3] + 2 * values[1]) / 3;
    }
}

void span_controls(const struct path_span *span, const struct mesh *mesh, vec3s controls[4]) {
    for (int axis = 0; axis < 3; axis++) {
        double values[4], cubic[4];
        for (int i = 0; i < 4; i++)
            values[i] = mesh->positions.items[span->vertices[i]].raw[axis];
        to_cubic(span, values, cubic);
        for (int i = 0; i < 4; i++)
            controls[i].raw[axis] = (float)cubic[i];
    }
}

double span_steps(const struct path_span *span, const struct mesh *mesh, float density) {
    vec3s controls[4];
    span_controls(span, mesh, controls);
    if (span->kind == SPAN_QUADRATIC)
        controls[1] = controls[2] = mesh->positions.items[span->vertices[1]];
    double length = 0;
    for (int i = 0; i < 3; i++)
        length += glms_vec3_distance(controls[i], controls[i + 1]);
    return fmax(ceil(length * density), 1);
}

void span_weights(const struct path_span *span, double t, float weights[4]) {
    for (int i = 0; i < 4; i++) {
        double values[4] = { 0 }, controls[4];
        values[i] = 1;
        to_cubic(span, values, controls);
        weights[i] = (float)bezier_point(controls, t);
    }
}
