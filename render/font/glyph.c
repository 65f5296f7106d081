#include "render/font/glyph.h"

#include <cglm/struct/vec2.h>
#include <string.h>

// How far quadratic curves may stray from a cubic one: half a pixel at a size of 4,000.
static const float CUBIC_TOLERANCE = 1.0f / 8000;
enum { MAX_CURVE_STEPS = 64 };

// Evaluates the curve's blossom (polar form), which gives both points and subdivisions.
static vec2s curve_blossom(const struct curve *curve, float s, float t) {
    const float from = (1 - s) * (1 - t), control = s * (1 - t) + t * (1 - s), to = s * t;
    return (vec2s){ { from * curve->from.x + control * curve->control.x + to * curve->to.x,
                      from * curve->from.y + control * curve->control.y + to * curve->to.y } };
}

bool curve_is_line(const struct curve *curve) {
    const vec2s middle = glms_vec2_lerp(curve->from, curve->to, 0.5f);
    return curve->control.x == middle.x && curve->control.y == middle.y;
}

vec2s curve_point(const struct curve *curve, float t) {
    return curve_blossom(curve, t, t);
}

struct curve curve_subdivide(const struct curve *curve, float from, float to) {
    return (struct curve){ curve_point(curve, from), curve_blossom(curve, from, to),
                           curve_point(curve, to) };
}

float curve_extremum(const struct curve *curve, int axis) {
    const float out = curve->control.raw[axis] - curve->from.raw[axis];
    const float back = curve->control.raw[axis] - curve->to.raw[axis];
    return out * back > 0 ? out / (out + back) : 0;
}

static int steps_for(float wanted) {
    return (int)glm_clamp(ceilf(wanted), 1, MAX_CURVE_STEPS);
}

struct outline_reader {
    struct glyph *glyph;
    float units;
    vec2s pen;
};

static vec2s in_ems(const struct outline_reader *reader, const FT_Vector *point) {
    return (vec2s){ { (float)point->x / reader->units, (float)-point->y / reader->units } };
}

static void add_curve(struct outline_reader *reader, vec2s control, vec2s to) {
    array_push(&reader->glyph->curves, (struct curve){ reader->pen, control, to });
    reader->pen = to;
}

static int read_move(const FT_Vector *to, void *user) {
    struct outline_reader *reader = user;
    reader->pen = in_ems(reader, to);
    return 0;
}

static int read_line(const FT_Vector *to, void *user) {
    struct outline_reader *reader = user;
    const vec2s end = in_ems(reader, to);
    if (end.x != reader->pen.x || end.y != reader->pen.y)
        add_curve(reader, glms_vec2_lerp(reader->pen, end, 0.5f), end);
    return 0;
}

static int read_quadratic(const FT_Vector *control, const FT_Vector *to, void *user) {
    struct outline_reader *reader = user;
    add_curve(reader, in_ems(reader, control), in_ems(reader, to));
    return 0;
}

static int read_cubic(const FT_Vector *first, const FT_Vector *second, const FT_Vector *to,
                      void *user) {
    struct outline_reader *reader = user;
    const vec2s a = reader->pen, b = in_ems(reader, first), c = in_ems(reader, second),
                d = in_ems(reader, to);
    // A cubic is a blend of these two, and one quadratic misses it by √3/36 of its third
    // difference.
    const struct curve head = { a, b, c }, tail = { b, c, d };
    const float miss =
        0.0481f * glms_vec2_distance(glms_vec2_sub(d, a), glms_vec2_scale(glms_vec2_sub(c, b), 3));
    const int steps = steps_for(cbrtf(miss / CUBIC_TOLERANCE));
    for (int i = 1; i <= steps; i++) {
        const float t = (float)i / (float)steps, half = t - 0.5f / (float)steps;
        const vec2s end =
            i == steps ? d : glms_vec2_lerp(curve_point(&head, t), curve_point(&tail, t), t);
        const vec2s middle =
            glms_vec2_lerp(curve_point(&head, half), curve_point(&tail, half), half);
        const vec2s chord_middle = glms_vec2_lerp(reader->pen, end, 0.5f);
        add_curve(reader, glms_vec2_sub(glms_vec2_scale(middle, 2), chord_middle), end);
    }
    return 0;
}

static void read_contour(struct outline_reader *reader, const FT_Outline *outline, int first,
                         int last) {
    static const FT_Outline_Funcs steps = {
        read_move, read_line, read_quadratic, read_cubic, 0, 0
    };
    struct glyph *glyph = reader->glyph;
    __typeof__(*outline->contours) end = (short)(last - first);
    FT_Outline contour = { .n_contours = 1,
                           .n_points = (short)(end + 1),
                           .points = outline->points + first,
                           .tags = outline->tags + first,
                           .contours = &end };
    const size_t start = glyph->curves.count;
    if (FT_Outline_Decompose(&contour, &steps, reader) != 0 || glyph->curves.count < start + 2) {
        glyph->curves.count = start;
        return;
    }
    array_push(&glyph->contour_ends, glyph->curves.count);

    // p5.js starts a TrueType contour at its last point, which textToPoints() lets a scene see.
    const bool is_truetype = !(outline->flags & FT_OUTLINE_REVERSE_FILL);
    if (is_truetype && FT_CURVE_TAG(outline->tags[first]) == FT_CURVE_TAG_ON &&
        FT_CURVE_TAG(outline->tags[last]) == FT_CURVE_TAG_ON) {
        struct curve *curves = glyph->curves.items + start;
        const struct curve closing = array_last(&glyph->curves);
        memmove(curves + 1, curves, (glyph->curves.count - start - 1) * sizeof *curves);
        curves[0] = closing;
    }
}

static void find_box(struct glyph *glyph) {
    glyph->low = glyph->high = glyph->curves.items[0].from;
    array_each (curve, &glyph->curves) {
        for (int axis = 0; axis < 2; axis++) {
            const float turn = curve_point(curve, curve_extremum(curve, axis)).raw[axis];
            const float end = curve->to.raw[axis];
            glyph->low.raw[axis] = fminf(glyph->low.raw[axis], fminf(turn, end));
            glyph->high.raw[axis] = fmaxf(glyph->high.raw[axis], fmaxf(turn, end));
        }
    }
}

void glyph_read_outline(struct glyph *glyph, FT_Outline *outline, float units) {
    struct outline_reader reader = { .glyph = glyph, .units = units };
    for (int i = 0; i < outline->n_contours; i++)
        read_contour(&reader, outline, i ? outline->contours[i - 1] + 1 : 0, outline->contours[i]);
    if (glyph->curves.count)
        find_box(glyph);
}

void glyph_free(struct glyph *glyph) {
    array_free(&glyph->curves);
    array_free(&glyph->contour_ends);
    array_free(&glyph->layers);
}

void glyph_flatten(const struct glyph *glyph, size_t contour, float tolerance,
                   struct polyline *polyline) {
    const size_t *ends = glyph->contour_ends.items;
    polyline->points.count = 0;
    for (size_t i = contour ? ends[contour - 1] : 0; i < ends[contour]; i++) {
        const struct curve *curve = &glyph->curves.items[i];
        const vec2s chord_middle = glms_vec2_lerp(curve->from, curve->to, 0.5f);
        const float bulge = glms_vec2_distance(curve->control, chord_middle) / 2;
        const int steps = steps_for(sqrtf(bulge / tolerance));
        for (int step = 0; step < steps; step++)
            array_push(&polyline->points, curve_point(curve, (float)step / (float)steps));
    }
}
