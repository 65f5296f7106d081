#include "raster/paint/dash.h"

// With round caps, this many dashes take some tens of megabytes.
enum { MAX_DASHES = 100 * 1000 };
// In pixels. Several repeats of a shorter pattern fall in each pixel.
static const double MIN_DASH_PERIOD = 0.25;

struct dasher {
    struct center_line *dashes;
    const struct pen *pen;
    double period;
    size_t index;    // in the pattern, gone through twice; dashes are even and gaps odd
    double left;     // of that dash or gap
    bool is_drawing; // the last run is a dash that the next piece continues
    size_t work_left;
};

static double length_at(const struct pen *pen, size_t index) {
    return pen->dashes[index < pen->dash_count ? index : index - pen->dash_count];
}

static size_t pattern_count(const struct pen *pen) {
    return pen->dash_count * (1 + pen->dash_count % 2);
}

double dash_period(const struct pen *pen) {
    double period = 0;
    for (size_t i = 0; i < pattern_count(pen); i++) {
        if (length_at(pen, i) < 0)
            return 0;
        period += length_at(pen, i);
    }
    return isfinite(period) && isfinite(pen->dash_offset) ? period : 0;
}

double dash_density(const struct pen *pen) {
    const double caps = pen->cap == PEN_CAP_BUTT ? 0 : pen->width;
    double bare = 0;
    for (size_t i = 1; i < pattern_count(pen); i += 2)
        bare += greater(length_at(pen, i) - caps, 0);
    return 1 - bare / dash_period(pen);
}

static void next_interval(struct dasher *dasher) {
    dasher->index = dasher->index + 1 < pattern_count(dasher->pen) ? dasher->index + 1 : 0;
    dasher->left = length_at(dasher->pen, dasher->index);
    dasher->is_drawing = false;
    dasher->work_left -= dasher->work_left > 0;
}

// Moves along the pattern without drawing.
static void skip(struct dasher *dasher, double distance) {
    if (!(distance > 0))
        return;
    dasher->is_drawing = false;
    distance = fmod(distance, dasher->period);
    while (distance > 0 && distance >= dasher->left && dasher->work_left) {
        distance -= dasher->left;
        next_interval(dasher);
    }
    dasher->left -= distance;
}

static struct point2 direction_at(const struct line_segment *segment, double t) {
    return point2_unit(point2_mix(segment->start_direction, segment->end_direction, t),
                       segment->direction);
}

static void add_piece(struct dasher *dasher, const struct line_segment *segment, double start,
                      double end) {
    struct center_line *dashes = dasher->dashes;
    if (!dasher->is_drawing)
        array_push(&dashes->runs, (struct line_run){ .first = dashes->segments.count });
    dasher->is_drawing = true;
    struct line_segment piece = *segment;
    if (segment->length > 0) {
        const double from = start / segment->length, to = end / segment->length;
        piece.from = point2_mix(segment->from, segment->to, from);
        piece.to = point2_mix(segment->from, segment->to, to);
        piece.start_direction = direction_at(segment, from);
        piece.end_direction = direction_at(segment, to);
        piece.length = end - start;
    }
    array_push(&dashes->segments, piece);
    array_last(&dashes->runs).count++;
}

static void dash_segment(struct dasher *dasher, const struct line_segment *segment,
                         const struct flatten_desc *desc) {
    double enter, leave;
    if (!box2_cut_segment(desc->view, affine_apply(&desc->transform, segment->from),
                          affine_apply(&desc->transform, segment->to), &enter, &leave)) {
        skip(dasher, segment->length);
        return;
    }
    double at = enter * segment->length;
    const double end = leave * segment->length;
    skip(dasher, at);
    do {
        const bool is_interval_over = dasher->left <= end - at;
        const double step = is_interval_over ? dasher->left : end - at;
        if (dasher->index % 2 == 0)
            add_piece(dasher, segment, at, at + step);
        dasher->left -= step;
        if (!is_interval_over)
            break;
        at += step;
        next_interval(dasher);
    } while (at < end && dasher->work_left);
    skip(dasher, segment->length - end);
}

// Makes one dash of those that meet at the start of a closed subpath, so that it has a join there.
static void join_around_start(struct center_line *dashes, size_t first_run) {
    struct line_run *first = &dashes->runs.items[first_run], *last = &array_last(&dashes->runs);
    if (first == last) {
        first->is_closed = true;
        return;
    }
    for (size_t i = 0; i < first->count; i++) {
        const struct line_segment segment = dashes->segments.items[first->first + i];
        array_push(&dashes->segments, segment);
    }
    last->count += first->count;
    *first = *last;
    dashes->runs.count--;
}

static void dash_run(struct dasher *dasher, const struct line_segment *segments,
                     const struct line_run *run, const struct flatten_desc *desc) {
    struct center_line *dashes = dasher->dashes;
    const size_t first_run = dashes->runs.count, first_segment = dashes->segments.count;
    for (size_t i = 0; i < run->count && dasher->work_left; i++)
        dash_segment(dasher, &segments[i], desc);
    if (run->is_closed && dasher->is_drawing &&
        point2_equal(dashes->segments.items[first_segment].from, segments[0].from))
        join_around_start(dashes, first_run);
}

bool dash_center_line(struct center_line *dashes, const struct center_line *line,
                      const struct pen *pen, const struct flatten_desc *desc) {
    struct dasher start = { .dashes = dashes,
                            .pen = pen,
                            .period = dash_period(pen),
                            .left = pen->dashes[0],
                            .work_left = 2 * (size_t)MAX_DASHES };
    if (start.period * affine_max_scale(&desc->transform) < MIN_DASH_PERIOD)
        return false;
    const double phase = fmod(pen->dash_offset, start.period);
    skip(&start, phase < 0 ? phase + start.period : phase);
    dashes->segments.count = dashes->runs.count = 0;
    array_each (run, &line->runs) {
        struct dasher dasher = start;
        dash_run(&dasher, line->segments.items + run->first, run, desc);
        start.work_left = dasher.work_left;
    }
    return start.work_left > 0;
}
