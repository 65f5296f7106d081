#include "render/font/measures.h"

#include <cglm/struct/vec2.h>
#include <string.h>

static const float SAMPLING_TOLERANCE = 1e-5f; // in ems

double layout_width(const struct layout *layout) {
    double width = 0;
    array_each (line, &layout->lines)
        width = fmax(width, line->width);
    return width;
}

struct extent {
    double low, high;
};

static void extend(struct extent *extent, double a, double b) {
    *extent = (struct extent){ fmin(extent->low, fmin(a, b)), fmax(extent->high, fmax(a, b)) };
}

struct text_bounds layout_bounds(const struct layout *layout) {
    const struct extent nothing = { INFINITY, -INFINITY };
    const double size = layout->size;
    struct extent across = nothing, down = nothing;
    double bearing = INFINITY;
    array_each (line, &layout->lines) {
        struct extent ink = nothing;
        for (size_t i = line->first; i < line->first + line->count; i++) {
            const struct placed_glyph *placed = &layout->glyphs.items[i];
            const vec2s low = placed->glyph->low, high = placed->glyph->high;
            extend(&ink, placed->x + low.x * size,
                   placed->x + (placed->glyph->curves.count ? high.x * size : placed->advance));
            extend(&down, placed->y + low.y * size, placed->y + high.y * size);
        }
        if (!line->count)
            continue;
        const double shift = layout->align_factor * (line->x + line->width - ink.high);
        extend(&across, ink.low + shift, ink.high + shift);
        bearing = fmin(bearing, ink.low - line->x);
    }
    if (!layout->glyphs.count)
        return (struct text_bounds){ 0 };
    return (struct text_bounds){ across.low, down.low, across.high - across.low,
                                 down.high - down.low, bearing };
}

// p5.js adds half turns to the direction, differently in each quadrant.
static double angle_of(vec2s direction) {
    if (direction.x == 0 || direction.y == 0)
        return direction.x == 0 ? 90 : 180;
    const double degrees = atan2f(direction.y, direction.x) * 180 / M_PI;
    if (direction.y > 0)
        return degrees + (direction.x > 0 ? 360 : 0);
    return degrees + (direction.x > 0 ? 180 : 360);
}

static bool sample_contour(const struct polyline *contour, const struct placed_glyph *placed,
                           double size, double spacing, struct outline_points *samples) {
    const vec2s *corners = contour->points.items;
    double next = 0; // how far along the present side the next point lies
    for (size_t i = 0; i < contour->points.count; i++) {
        const vec2s side = glms_vec2_sub(corners[(i + 1) % contour->points.count], corners[i]);
        const double length = glms_vec2_norm(side) * fabs(size);
        while (next < length) {
            if (samples->points.count == MAX_OUTLINE_POINTS)
                return false;
            const double t = next / length;
            array_push(&samples->points,
                       (struct outline_point){ placed->x + (corners[i].x + t * side.x) * size,
                                               placed->y + (corners[i].y + t * side.y) * size,
                                               angle_of(side) });
            next += spacing;
        }
        next -= length;
    }
    return true;
}

static double bend_at(struct outline_point a, struct outline_point b, struct outline_point c) {
    const double in_x = b.x - a.x, in_y = b.y - a.y, out_x = c.x - b.x, out_y = c.y - b.y;
    return fabs(atan2(in_x * out_y - in_y * out_x, in_x * out_x + in_y * out_y));
}

// Works backwards round the contour, so each point is judged against the next that was kept.
// Returns how many are left.
static size_t simplify(struct outline_point *points, size_t count, double threshold) {
    const struct outline_point first = points[0];
    size_t kept = count; // those from here on
    for (size_t i = count; i-- > 0;) {
        const bool can_drop = i + 1 + (count - kept) > 3;
        const struct outline_point after = kept < count ? points[kept] : first;
        if (!can_drop || bend_at(points[(i + count - 1) % count], points[i], after) >= threshold)
            points[--kept] = points[i];
    }
    memmove(points, points + kept, (count - kept) * sizeof *points);
    return count - kept;
}

bool layout_sample(const struct layout *layout, struct sampling sampling,
                   struct outline_points *samples, struct error *error) {
    struct polyline contour = { 0 };
    bool fits = true;
    array_each (placed, &layout->glyphs) {
        for (size_t i = 0; fits && i < placed->glyph->contour_ends.count; i++) {
            const size_t first = samples->points.count;
            glyph_flatten(placed->glyph, i, SAMPLING_TOLERANCE, &contour);
            fits = sample_contour(&contour, placed, layout->size, 1 / sampling.density, samples);
            const size_t count = samples->points.count - first;
            if (count)
                samples->points.count =
                    first + simplify(samples->points.items + first, count, sampling.threshold);
        }
    }
    array_free(&contour.points);
    return fits || fail(error, ERROR_LIMIT,
                        "the outline has over the limit of %d points; lower sampleFactor",
                        MAX_OUTLINE_POINTS);
}
