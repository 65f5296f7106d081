#include "raster/paint/flatten.h"

enum {
    MAX_UNSPLIT_STEPS = 32, // a longer curve that is partly out of view is halved first
    MAX_CURVE_STEPS = 1024, // enough for a curve across the largest surface
    MAX_CURVE_SPLITS = 256, // two for each power of two in a coordinate
    LENGTH_STEPS = 64,      // to measure a curve that is out of view, for the dashes after it
};

struct cubic {
    struct point2 p[4];
};

// Exactly one of `polygon` and `line` is set.
struct flattener {
    const struct flatten_desc *desc;
    struct polygon2 *polygon;
    struct center_line *line;
    size_t run_start;
    int splits_left;
    bool is_in_curve;
};

// The coefficients of ((a t + b) t + c) t + d.
struct polynomial {
    struct point2 a, b, c, d;
};

static struct polynomial polynomial_of(const struct cubic *curve) {
    const struct point2 *p = curve->p;
    const struct point2 c = point2_scale(point2_subtract(p[1], p[0]), 3);
    const struct point2 b = point2_step(point2_scale(c, -1), point2_subtract(p[2], p[1]), 3);
    return (struct polynomial){ point2_subtract(point2_subtract(point2_subtract(p[3], p[0]), c), b),
                                b, c, p[0] };
}

static struct point2 position_at(const struct polynomial *f, double t) {
    return point2_step(f->d, point2_step(f->c, point2_step(f->b, f->a, t), t), t);
}

static struct point2 velocity_at(const struct polynomial *f, double t) {
    return point2_step(f->c, point2_step(point2_scale(f->b, 2), f->a, 3 * t), t);
}

static struct cubic transformed(const struct cubic *curve, const struct affine *m) {
    return (struct cubic){ { affine_apply(m, curve->p[0]), affine_apply(m, curve->p[1]),
                             affine_apply(m, curve->p[2]), affine_apply(m, curve->p[3]) } };
}

// Wang's bound on how many equal steps keep within the tolerance.
static double steps_for_tolerance(const struct cubic *device, double tolerance) {
    const struct point2 *p = device->p;
    const struct point2 first = point2_step(point2_step(p[0], p[1], -2), p[2], 1);
    const struct point2 second = point2_step(point2_step(p[1], p[2], -2), p[3], 1);
    const double bend = sqrt(greater(point2_dot(first, first), point2_dot(second, second)));
    return sqrt(bend * 0.75 / tolerance);
}

// A wide stroke's outer edge is longer than its centre line, so each step may only turn so far.
static double steps_for_width(const struct cubic *device, const struct flatten_desc *desc) {
    if (desc->half_width < 1)
        return 0;
    const struct point2 *p = device->p, none = { 0, 0 };
    const struct point2 middle = point2_unit(point2_subtract(p[2], p[1]), none);
    const struct point2 start = point2_unit(point2_subtract(p[1], p[0]), middle);
    const struct point2 end = point2_unit(point2_subtract(p[3], p[2]), middle);
    const double turn =
        point2_length(point2_subtract(middle, start)) + point2_length(point2_subtract(end, middle));
    return turn * sqrt(desc->half_width / (8 * desc->tolerance));
}

// Returns null, and adds nothing, if the segment has no length.
static struct line_segment *add_segment(struct flattener *flattener, struct point2 from,
                                        struct point2 to) {
    const struct point2 chord = point2_subtract(to, from);
    const double length = point2_length(chord);
    // The direction of what is only rounding error would put a spike on a mitre.
    if (!(length > 1e-12 * (fabs(to.x) + fabs(to.y))))
        return NULL;
    const struct point2 direction = point2_scale(chord, 1 / length);
    struct line_segment *segment = array_extend(&flattener->line->segments, 1);
    *segment = (struct line_segment){
        from, to, direction, direction, direction, length, flattener->is_in_curve
    };
    return segment;
}

static void add_line(struct flattener *flattener, struct point2 from, struct point2 to) {
    if (flattener->polygon)
        array_push(&flattener->polygon->points, affine_apply(&flattener->desc->transform, to));
    else
        add_segment(flattener, from, to);
}

static void add_hidden_curve(struct flattener *flattener, const struct cubic *curve) {
    if (flattener->polygon) {
        add_line(flattener, curve->p[0], curve->p[3]);
        return;
    }
    const struct polynomial f = polynomial_of(curve);
    // Two chords, because the ends of a loop coincide.
    const struct point2 stops[] = { curve->p[0], position_at(&f, 0.5), curve->p[3] };
    for (int half = 0; half < 2; half++) {
        struct line_segment *segment = add_segment(flattener, stops[half], stops[half + 1]);
        if (!segment)
            continue;
        segment->length = 0;
        for (int i = 0; i < LENGTH_STEPS; i++) {
            const double t = (half + (i + 0.5) / LENGTH_STEPS) / 2;
            segment->length += point2_length(velocity_at(&f, t)) / (2 * LENGTH_STEPS);
        }
        flattener->is_in_curve = true;
    }
}

// Chords lie inside a curve, and would lose area. The points between the ends are moved outwards,
// against the second derivative, by just enough to make up for it.
static void add_fill_steps(struct polygon2 *polygon, const struct cubic *device, int steps) {
    struct polynomial f = polynomial_of(device);
    const double shift = steps > 1 ? -1.0 / (12 * steps * (steps - 1)) : 0;
    f.c = point2_step(f.c, f.a, 6 * shift);
    f.d = point2_step(f.d, f.b, 2 * shift);
    struct point2 *points = array_extend(&polygon->points, (size_t)steps);
    const double step = 1.0 / steps;
    for (int i = 1; i < steps; i++)
        points[i - 1] = position_at(&f, i * step);
    points[steps - 1] = device->p[3];
}

// The direction from p[0] to the first of the other points, `stride` apart, that differs from it.
static struct point2 leaving_direction(const struct point2 *p, ptrdiff_t stride) {
    int i = 1;
    while (i < 3 && point2_equal(p[i * stride], p[0]))
        i++;
    return point2_unit(point2_subtract(p[i * stride], p[0]), (struct point2){ 1, 0 });
}

static void add_stroke_steps(struct flattener *flattener, const struct cubic *curve, int steps) {
    const struct polynomial f = polynomial_of(curve);
    struct point2 from = curve->p[0], direction = leaving_direction(curve->p, 1);
    const double step = 1.0 / steps;
    for (int i = 1; i <= steps; i++) {
        const struct point2 to = i == steps ? curve->p[3] : position_at(&f, i * step);
        struct line_segment *segment = add_segment(flattener, from, to);
        if (!segment)
            continue;
        segment->start_direction = direction;
        direction = i == steps ? point2_scale(leaving_direction(curve->p + 3, -1), -1)
                               : point2_unit(velocity_at(&f, i * step), segment->direction);
        segment->end_direction = direction;
        // An arc is longer than its chord by a 24th of the square of its angle.
        segment->length *= 1 + (1 - point2_dot(segment->start_direction, direction)) / 12;
        flattener->is_in_curve = true;
        from = to;
    }
}

static void add_curve_part(struct flattener *flattener, const struct cubic *curve) {
    const struct flatten_desc *desc = flattener->desc;
    const struct cubic device = transformed(curve, &desc->transform);
    const struct box2 box = box2_of_points(device.p, 4);
    if (!box2_overlaps(box, desc->view)) {
        add_hidden_curve(flattener, curve);
        return;
    }
    const double needed = steps_for_tolerance(&device, desc->tolerance);
    if (needed > MAX_UNSPLIT_STEPS && !box2_contains(desc->view, box) &&
        flattener->splits_left-- > 0) {
        const struct point2 *p = curve->p;
        const struct point2 a = point2_mix(p[0], p[1], 0.5), b = point2_mix(p[1], p[2], 0.5);
        const struct point2 c = point2_mix(p[2], p[3], 0.5), ab = point2_mix(a, b, 0.5);
        const struct point2 bc = point2_mix(b, c, 0.5), middle = point2_mix(ab, bc, 0.5);
        add_curve_part(flattener, &(struct cubic){ { p[0], a, ab, middle } });
        add_curve_part(flattener, &(struct cubic){ { middle, bc, c, p[3] } });
        return;
    }
    // The errors of the centre line and of the width add up, and each falls with the steps squared.
    const double wanted = point2_length((struct point2){ needed, steps_for_width(&device, desc) });
    const int steps = 1 + (int)confined(wanted, 0, MAX_CURVE_STEPS);
    if (flattener->polygon)
        add_fill_steps(flattener->polygon, &device, greater_int(steps, needed > 0.5 ? 2 : 1));
    else
        add_stroke_steps(flattener, curve, steps);
}

// `p` starts with the current point.
static void add_curve(struct flattener *flattener, enum path2d_verb verb, const struct point2 *p) {
    const struct cubic curve = verb == PATH2D_CUBIC
                                   ? (struct cubic){ { p[0], p[1], p[2], p[3] } }
                                   : (struct cubic){ { p[0], point2_mix(p[0], p[1], 2.0 / 3),
                                                       point2_mix(p[2], p[1], 2.0 / 3), p[2] } };
    flattener->splits_left = MAX_CURVE_SPLITS;
    add_curve_part(flattener, &curve);
    flattener->is_in_curve = false;
}

static void end_subpath(struct flattener *flattener, struct point2 start, struct point2 end,
                        bool is_closed) {
    if (flattener->polygon) {
        add_line(flattener, end, start);
        array_push(&flattener->polygon->ends, flattener->polygon->points.count);
        return;
    }
    struct center_line *line = flattener->line;
    if (is_closed)
        add_segment(flattener, end, start);
    if (line->segments.count == flattener->run_start) {
        const struct point2 east = { 1, 0 };
        array_push(&line->segments,
                   (struct line_segment){ start, start, east, east, east, 0, false });
        is_closed = false;
    }
    array_push(&line->runs,
               (struct line_run){ flattener->run_start, line->segments.count - flattener->run_start,
                                  is_closed });
    flattener->run_start = line->segments.count;
}

static void flatten(struct flattener *flattener, const struct path2d *path) {
    const struct point2 *next = path->points.items, *start = next;
    for (size_t i = 0; i < path->verbs.count; i++) {
        const enum path2d_verb verb = path->verbs.items[i];
        if (verb == PATH2D_MOVE)
            start = next;
        else if (verb == PATH2D_LINE)
            add_line(flattener, next[-1], next[0]);
        else if (verb != PATH2D_CLOSE)
            add_curve(flattener, verb, next - 1);
        next += path2d_verb_points(verb);
        const bool is_last = i + 1 == path->verbs.count || path->verbs.items[i + 1] == PATH2D_MOVE;
        if (is_last && verb != PATH2D_MOVE)
            end_subpath(flattener, *start, next[-1], verb == PATH2D_CLOSE);
    }
}

void flatten_fill(struct polygon2 *polygon, const struct path2d *path,
                  const struct flatten_desc *desc) {
    polygon->points.count = polygon->ends.count = 0;
    flatten(&(struct flattener){ .desc = desc, .polygon = polygon }, path);
}

void flatten_stroke(struct center_line *line, const struct path2d *path,
                    const struct flatten_desc *desc) {
    line->segments.count = line->runs.count = 0;
    flatten(&(struct flattener){ .desc = desc, .line = line }, path);
}

void polygon2_free(struct polygon2 *polygon) {
    array_free(&polygon->points);
    array_free(&polygon->ends);
}

void center_line_free(struct center_line *line) {
    array_free(&line->segments);
    array_free(&line->runs);
}
