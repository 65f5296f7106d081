#include "raster/paint/stroker.h"

#include "raster/paint/dash.h"

// A segment that turns further than this from its chord is near a cusp.
static const double MIN_SMOOTH_COSINE = 0.85;
// A longer mitre needs a corner sharper than single precision can describe.
static const double MAX_MITER = 1e4;

// The sides of the centre line. The near one is clockwise from its direction.
enum side { SIDE_NEAR = 1, SIDE_FAR = -1 };

struct outliner {
    struct stroker *stroker;
    struct polygon2 *outline;
    const struct pen *pen;
    const struct affine *transform;
    double radius;     // half the pen's width
    double arc_step;   // the angle of one chord of a round join or cap
    double arc_cosine; // of that angle
};

// How the stroke's edges leave or reach one end of a segment.
struct segment_end {
    struct point2 direction;
    double room; // how much of a straight segment an inner corner may cut off
};

void stroker_free(struct stroker *stroker) {
    center_line_free(&stroker->line);
    center_line_free(&stroker->dashes);
    array_free(&stroker->far_side);
}

double pen_reach(const struct pen *pen) {
    const double cap = pen->cap == PEN_CAP_SQUARE ? M_SQRT2 : 1;
    const double join = pen->join == PEN_JOIN_MITER ? confined(pen->miter_limit, 1, MAX_MITER) : 1;
    return pen->width / 2 * greater(cap, join);
}

const struct center_line *stroker_center_line(struct stroker *stroker, const struct path2d *path,
                                              const struct pen *pen,
                                              const struct flatten_desc *desc) {
    flatten_stroke(&stroker->line, path, desc);
    stroker->density = 1;
    if (dash_period(pen) == 0)
        return &stroker->line;
    if (dash_center_line(&stroker->dashes, &stroker->line, pen, desc))
        return &stroker->dashes;
    stroker->density = dash_density(pen);
    return &stroker->line;
}

// Adds the point that is `offset` radii from `center`.
static inline void add_point(struct outliner *outliner, enum side side, struct point2 center,
                             struct point2 offset) {
    const struct point2 point =
        affine_apply(outliner->transform, point2_step(center, offset, outliner->radius));
    if (side == SIDE_NEAR)
        array_push(&outliner->outline->points, point);
    else
        array_push(&outliner->stroker->far_side, point);
}

static struct point2 normal_of(struct point2 direction, enum side side) {
    return point2_scale(point2_perpendicular(direction), side);
}

// Adds the points strictly between two normals, going forwards round the outside of a corner.
static void add_arc(struct outliner *outliner, enum side side, struct point2 center,
                    struct point2 from, struct point2 to) {
    const double cosine = point2_dot(from, to);
    if (cosine >= outliner->arc_cosine)
        return;
    const double angle = acos(greater(cosine, -1));
    const int steps = 1 + (int)(angle / outliner->arc_step);
    const double step_cosine = cos(angle / steps), step_sine = sin(angle / steps) * -side;
    for (int i = 1; i < steps; i++) {
        from = point2_step(point2_scale(from, step_cosine), point2_perpendicular(from), step_sine);
        add_point(outliner, side, center, from);
    }
}

// Where the edges on one side of two segments meet, in radii from their corner.
static struct point2 miter_offset(struct point2 in, struct point2 out, enum side side) {
    return point2_scale(normal_of(point2_step(in, out, 1), side), 1 / (1 + point2_dot(in, out)));
}

static void add_outer_join(struct outliner *outliner, enum side side, struct point2 corner,
                           struct point2 in, struct point2 out, enum pen_join join) {
    const double limit = confined(outliner->pen->miter_limit, 0, MAX_MITER);
    add_point(outliner, side, corner, normal_of(in, side));
    if (join == PEN_JOIN_MITER && (1 + point2_dot(in, out)) * limit * limit >= 2)
        add_point(outliner, side, corner, miter_offset(in, out, side));
    else if (join == PEN_JOIN_ROUND)
        add_arc(outliner, side, corner, normal_of(in, side), normal_of(out, side));
    add_point(outliner, side, corner, normal_of(out, side));
}

// Going by way of the corner is always right. Where the edges cross, stopping there is quicker to
// fill.
static void add_inner_join(struct outliner *outliner, enum side side, struct point2 corner,
                           struct segment_end in, struct segment_end out) {
    const double sine = fabs(point2_cross(in.direction, out.direction));
    const double cosine = point2_dot(in.direction, out.direction);
    if (outliner->radius * sine < lesser(in.room, out.room) * lesser(1 + cosine, 1)) {
        add_point(outliner, side, corner, miter_offset(in.direction, out.direction, side));
        return;
    }
    add_point(outliner, side, corner, normal_of(in.direction, side));
    add_point(outliner, side, corner, (struct point2){ 0, 0 });
    add_point(outliner, side, corner, normal_of(out.direction, side));
}

static void add_join(struct outliner *outliner, struct point2 corner, struct segment_end in,
                     struct segment_end out, enum pen_join join) {
    const double sine = point2_cross(in.direction, out.direction);
    if (fabs(sine) < 1e-6 && point2_dot(in.direction, out.direction) > 0) {
        add_point(outliner, SIDE_NEAR, corner, normal_of(out.direction, SIDE_NEAR));
        add_point(outliner, SIDE_FAR, corner, normal_of(out.direction, SIDE_FAR));
        return;
    }
    add_inner_join(outliner, sine > 0 ? SIDE_NEAR : SIDE_FAR, corner, in, out);
    add_outer_join(outliner, sine > 0 ? SIDE_FAR : SIDE_NEAR, corner, in.direction, out.direction,
                   join);
}

// Whether the edges can follow the curve's own normals, which they cannot where it bends more
// tightly than the pen is wide: the inner edge would run backwards.
static bool follows_normals(const struct outliner *outliner, const struct line_segment *segment) {
    const double turn = point2_cross(segment->direction, segment->end_direction) -
                        point2_cross(segment->direction, segment->start_direction);
    return outliner->radius * fabs(turn) <= segment->length &&
           point2_dot(segment->start_direction, segment->direction) > MIN_SMOOTH_COSINE &&
           point2_dot(segment->end_direction, segment->direction) > MIN_SMOOTH_COSINE;
}

static struct segment_end end_of(const struct line_segment *segment, struct point2 direction) {
    const bool is_straight = point2_equal(segment->start_direction, segment->end_direction);
    return (struct segment_end){ direction, is_straight ? segment->length / 2 : 0 };
}

// Where the edges cannot follow the normals, they follow the chord, and the pen turns on the spot
// at each end.
static void add_segment(struct outliner *outliner, const struct line_segment *segment) {
    if (follows_normals(outliner, segment))
        return;
    const struct segment_end chord = { segment->direction, 0 };
    add_join(outliner, segment->from, (struct segment_end){ segment->start_direction, 0 }, chord,
             PEN_JOIN_ROUND);
    add_join(outliner, segment->to, chord, (struct segment_end){ segment->end_direction, 0 },
             PEN_JOIN_ROUND);
}

static void join_segments(struct outliner *outliner, const struct line_segment *in,
                          const struct line_segment *out) {
    add_join(outliner, out->from, end_of(in, in->end_direction), end_of(out, out->start_direction),
             out->is_smooth ? PEN_JOIN_ROUND : outliner->pen->join);
}

// Goes from the near side to the far side, round an end that points in `direction`.
static void add_cap(struct outliner *outliner, struct point2 end, struct point2 direction) {
    const struct point2 near = normal_of(direction, SIDE_NEAR), far = point2_scale(near, -1);
    add_point(outliner, SIDE_NEAR, end, near);
    if (outliner->pen->cap == PEN_CAP_ROUND) {
        add_arc(outliner, SIDE_NEAR, end, near, far);
    } else if (outliner->pen->cap == PEN_CAP_SQUARE) {
        add_point(outliner, SIDE_NEAR, end, point2_step(near, direction, 1));
        add_point(outliner, SIDE_NEAR, end, point2_step(far, direction, 1));
    }
    add_point(outliner, SIDE_NEAR, end, far);
}

static void add_run(struct outliner *outliner, const struct line_segment *segments,
                    const struct line_run *run) {
    struct polygon2 *outline = outliner->outline;
    struct stroker *stroker = outliner->stroker;
    const struct line_segment *last = &segments[run->count - 1];
    if (run->is_closed)
        join_segments(outliner, last, segments);
    else
        add_cap(outliner, segments->from, point2_scale(segments->start_direction, -1));
    for (size_t i = 0; i < run->count; i++) {
        if (i > 0)
            join_segments(outliner, &segments[i - 1], &segments[i]);
        add_segment(outliner, &segments[i]);
    }
    if (run->is_closed)
        array_push(&outline->ends, outline->points.count);
    else
        add_cap(outliner, last->to, last->end_direction);
    while (stroker->far_side.count)
        array_push(&outline->points, stroker->far_side.items[--stroker->far_side.count]);
    array_push(&outline->ends, outline->points.count);
}

void stroker_outline(struct stroker *stroker, struct polygon2 *outline, const struct path2d *path,
                     const struct pen *pen, const struct affine *transform, struct box2 view) {
    const double scale = affine_max_scale(transform), half_width = pen->width / 2 * scale;
    // The tolerance grows with a pen far wider than any surface, to bound the number of points.
    const struct flatten_desc desc = { *transform, box2_grow(view, pen_reach(pen) * scale + 1),
                                       greater(FLATTEN_TOLERANCE, half_width * 1e-4), half_width };
    const struct center_line *line = stroker_center_line(stroker, path, pen, &desc);
    const double arc_step = lesser(sqrt(8 * desc.tolerance / half_width), M_PI / 4);
    struct outliner outliner = { .stroker = stroker,
                                 .outline = outline,
                                 .pen = pen,
                                 .transform = transform,
                                 .radius = pen->width / 2,
                                 .arc_step = arc_step,
                                 .arc_cosine = cos(arc_step) };
    outline->points.count = outline->ends.count = 0;
    array_each (run, &line->runs)
        add_run(&outliner, line->segments.items + run->first, run);
}
