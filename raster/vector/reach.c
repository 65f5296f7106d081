#include "raster/vector/reach.h"

#include "raster/paint/flatten.h"
#include "raster/paint/hit_test.h"
#include "raster/paint/stroker.h"

enum { PIECE_LENGTH = 8 }; // in pixels; a segment is held against a clip in pieces of this length

static const double TOLERANCE = 0.5; // in pixels, of flattening

// The segment is in device space, and is `margin` thick on each side.
static bool segment_reaches(struct point2 from, struct point2 to, double margin, struct box2 view,
                            const struct clip_region *clip) {
    double enter, leave;
    if (!box2_cut_segment(box2_grow(view, margin), from, to, &enter, &leave))
        return false;
    if (!clip || margin > PIECE_LENGTH * PIECE_LENGTH)
        return true;
    const struct point2 start = point2_mix(from, to, enter), end = point2_mix(from, to, leave);
    const double length = point2_length(point2_subtract(end, start));
    const int count = 1 + (int)confined(length / PIECE_LENGTH, 0, view.right + view.bottom);
    for (int i = 0; i < count; i++) {
        const struct point2 ends[] = { point2_mix(start, end, (double)i / count),
                                       point2_mix(start, end, (i + 1.0) / count) };
        if (clip_region_touches(clip, box2_grow(box2_of_points(ends, 2), margin)))
            return true;
    }
    return false;
}

static bool stroke_reaches(const struct path2d *path, const struct figure *figure,
                           const struct draw_state *state, struct box2 view) {
    const struct affine *m = &state->transform;
    const struct pen *pen = figure->pen;
    const double reach = figure->kind == FIGURE_PATH ? pen_reach(pen) : pen->width;
    const double margin = reach * affine_max_scale(m) + TOLERANCE;
    struct center_line line = { 0 };
    flatten_stroke(&line, path,
                   &(struct flatten_desc){ *m, box2_grow(view, 2 * margin), TOLERANCE, 0 });
    bool reaches = false;
    for (size_t i = 0; !reaches && i < line.segments.count; i++) {
        const struct line_segment *segment = &line.segments.items[i];
        reaches = segment_reaches(affine_apply(m, segment->from), affine_apply(m, segment->to),
                                  margin, view, state->clip);
    }
    center_line_free(&line);
    return reaches;
}

// If no edge crosses the view, the fill has all of it or none.
static bool fill_reaches(const struct path2d *path, enum fill_rule rule, const struct affine *m,
                         struct box2 view) {
    struct polygon2 polygon = { 0 };
    flatten_fill(&polygon, path,
                 &(struct flatten_desc){ *m, box2_grow(view, 4 * TOLERANCE), TOLERANCE, 0 });
    const struct point2 *points = polygon.points.items;
    bool reaches = false;
    size_t first = 0;
    array_each (end, &polygon.ends) {
        for (size_t i = first; !reaches && i < *end; i++)
            reaches = segment_reaches(points[i], points[i + 1 < *end ? i + 1 : first], TOLERANCE,
                                      view, NULL);
        first = *end;
    }
    polygon2_free(&polygon);
    return reaches || hit_test_fill(path, m, rule, (struct point2){ view.left, view.top });
}

bool figure_reaches(const struct figure *figure, const struct draw_state *state, struct box2 view) {
    const bool is_plain_clip = !state->clip || clip_region_is_box(state->clip);
    if (is_plain_clip && box2_contains(view, figure_bounds(figure, &state->transform)))
        return true;
    struct path2d scratch = { 0 };
    const struct path2d *path = figure_outline(figure, &scratch);
    const bool reaches = figure->pen ? stroke_reaches(path, figure, state, view)
                                     : fill_reaches(path, figure->rule, &state->transform, view);
    path2d_free(&scratch);
    return reaches;
}
