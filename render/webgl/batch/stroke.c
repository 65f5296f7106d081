// Adds a shape's stroke, or its points, to the batch as quads for the vertex shader to widen.
#include "render/webgl/batch/batch.h"

#include <cglm/struct/vec3.h>
#include <cglm/struct/vec4.h>

#include "render/gl/device.h"
#include "render/webgl/shading/p5_uniforms.h"

// In pixels. Up to this width a round corner is smaller than the spacing of the samples. It is left
// out where other edges cover most of it, and where the line hardly turns.
static const float THIN_WIDTH = 1.5F;
// Points from this size up are round.
static const float ROUND_POINT_SIZE = 1.5F;

struct pen {
    struct batch *batch;
    const struct style *style;
    const vec3s *positions; // in eye space
    const vec4s *colors;    // null for the style's
    float weight;
    bool picks_samples;
    bool is_web;       // three or more edges meet at most corners, as on a solid or a strip
    float thin_beyond; // the clip w past which it is thin
    vec2s w_from_z;    // w = x * z + y
};

struct corner {
    uint32_t vertex;
    float side;
    vec3s second;
};

static vec4s color_at(const struct pen *pen, uint32_t vertex) {
    return pen->colors ? pen->colors[vertex] : pen->style->stroke;
}

static vec3s step_between(const struct pen *pen, uint32_t from, uint32_t to) {
    return glms_vec3_sub(pen->positions[to], pen->positions[from]);
}

static bool is_thin(const struct pen *pen, uint32_t vertex) {
    return pen->w_from_z.x * pen->positions[vertex].z + pen->w_from_z.y >= pen->thin_beyond;
}

static inline void add_quad(const struct pen *pen, unsigned roles, vec3s tangent,
                            const struct corner corners[4]) {
    static const uint32_t order[] = { 0, 1, 2, 0, 2, 3 };
    struct batch *batch = pen->batch;
    uint32_t *indices = array_extend(&batch->indices, COUNT_OF(order));
    for (size_t i = 0; i < COUNT_OF(order); i++)
        indices[i] = (uint32_t)batch->vertices.count + order[i];
    struct batch_vertex *vertices = array_extend(&batch->vertices, 4);
    for (int i = 0; i < 4; i++) {
        vertices[i] = (struct batch_vertex){
            .position = pen->positions[corners[i].vertex],
            .side = corners[i].side,
            .color = color_at(pen, corners[i].vertex),
            .first = tangent,
            .weight = pen->weight,
            .second = corners[i].second,
            .roles = (float)roles,
        };
    }
    batch->roles |= roles;
    batch->is_translucent |= vertices[0].color.a < 1 || vertices[2].color.a < 1;
}

static bool is_shaded(const struct pen *pen, uint32_t from, uint32_t to) {
    return pen->colors && !glms_vec4_eqv(pen->colors[from], pen->colors[to]);
}

static bool comes_before(vec3s a, vec3s b) {
    return a.x != b.x ? a.x < b.x : a.y < b.y;
}

// It reaches `overhang` half weights beyond both ends, to stand in for their caps.
static inline void add_segment(const struct pen *pen, uint32_t from, uint32_t to, float overhang,
                               unsigned roles) {
    if (comes_before(pen->positions[to], pen->positions[from])) { // so that repeats look alike
        const uint32_t first = to;
        to = from;
        from = first;
    }
    const vec3s start = { { -overhang, 1, 0 } }, end = { { overhang, 1, 0 } };
    add_quad(pen, roles | ROLE_STROKE | (is_shaded(pen, from, to) ? ROLE_SHADED : 0),
             step_between(pen, from, to),
             (struct corner[]){
                 { from, 1, start }, { from, -1, start }, { to, -1, end }, { to, 1, end } });
    repeats_note_segment(pen->batch);
}

static void add_cap(const struct pen *pen, uint32_t at, uint32_t other) {
    const enum stroke_cap cap = pen->style->cap;
    if (cap == CAP_SQUARE || (cap == CAP_ROUND && pen->is_web && is_thin(pen, at)))
        return;
    const vec3s near = { 0 }, far = { .x = 1 };
    add_quad(
        pen, ROLE_STROKE | (cap == CAP_ROUND ? ROLE_CUT : 0), step_between(pen, other, at),
        (struct corner[]){ { at, 1, near }, { at, -1, near }, { at, -1, far }, { at, 1, far } });
}

// A line and its two caps are one quad, unless depth or colour would be stretched over the caps.
static void add_lone_segment(const struct pen *pen, uint32_t from, uint32_t to) {
    const enum stroke_cap cap = pen->style->cap;
    const bool is_even =
        pen->positions[from].z == pen->positions[to].z && !is_shaded(pen, from, to);
    if (is_even && (cap == CAP_PROJECT || (cap == CAP_ROUND && pen->picks_samples))) {
        add_segment(pen, from, to, 1, cap == CAP_ROUND ? ROLE_CAPPED : 0);
    } else {
        add_segment(pen, from, to, 0, 0);
        add_cap(pen, from, to);
        add_cap(pen, to, from);
    }
}

static bool hardly_turns(vec3s before, vec3s onward) {
    static const float MIN_COSINE = 0.99F; // 8 degrees: a thin wedge is then 1/25 of a pixel
    return glms_vec3_dot(before, onward) >
           MIN_COSINE * sqrtf(glms_vec3_norm2(before) * glms_vec3_norm2(onward));
}

static void add_join(const struct pen *pen, const struct piece *piece) {
    static const unsigned roles[] = {
        [JOIN_ROUND] = ROLE_CUT, [JOIN_BEVEL] = ROLE_CUT | ROLE_BEVEL
    };
    const enum stroke_join join = pen->style->join;
    const uint32_t at = piece->at;
    const vec3s before = step_between(pen, piece->other, at);
    const vec3s onward = step_between(pen, at, piece->next);
    if (is_thin(pen, at) && ((pen->is_web && join != JOIN_MITER) || hardly_turns(before, onward)))
        return;
    add_quad(pen, ROLE_STROKE | ROLE_JOIN | roles[join], before,
             (struct corner[]){
                 { at, 0, onward }, { at, 1, onward }, { at, 2, onward }, { at, 3, onward } });
}

static struct pen pen_for(const struct canvas *canvas, struct batch *batch,
                          const struct mesh *mesh) {
    const struct camera *camera = &canvas->state.camera;
    const struct target *target = canvas->state.target;
    struct pen pen = {
        .batch = batch,
        .style = &canvas->state.style,
        .positions = batch->eye_positions.items,
        .colors = mesh->stroke_colors.count ? mesh->stroke_colors.items : NULL,
        .weight = stroke_weight(canvas),
        .picks_samples = batch_picks_samples(canvas),
        .is_web = mesh->is_closed || 2 * mesh->edges.count > 3 * mesh->positions.count,
        .w_from_z = { { camera->projection.m23, camera->projection.m33 } },
    };
    if (camera->has_pixel_strokes)
        pen.thin_beyond = pen.weight * target->desc.density <= THIN_WIDTH ? -INFINITY : INFINITY;
    else
        pen.thin_beyond = pen.weight * pixels_per_unit(target, camera) / THIN_WIDTH;
    return pen;
}

// The edges at the back of an opaque solid are drawn too: strokes are pulled towards the eye, so
// their ends show at the silhouette.
bool batch_add_stroke(struct canvas *canvas, const struct placement *placement,
                      struct error *error) {
    const struct shape *shape = placement->shape;
    struct batch *batch = batch_open(canvas, placement, ROLE_STROKE, error);
    if (!batch)
        return false;
    if (batch_takes_as_disc(canvas, placement) && batch_add_rim(batch, canvas, placement))
        return true;
    batch_place_vertices(batch, placement);
    if (!shape->geometry)
        outline_trace(&canvas->scratch_outline, shape->mesh);
    const struct outline *outline =
        shape->geometry ? geometry_outline(shape->geometry) : &canvas->scratch_outline;
    const struct pen pen = pen_for(canvas, batch, shape->mesh);
    const bool is_simple = pen.style->has_simple_strokes;
    array_each (piece, &outline->pieces) {
        if (piece->kind == PIECE_SEGMENT || (piece->kind == PIECE_LONE && is_simple))
            add_segment(&pen, piece->at, piece->other, 0, 0);
        else if (piece->kind == PIECE_LONE)
            add_lone_segment(&pen, piece->at, piece->other);
        else if (piece->kind == PIECE_JOIN && !is_simple)
            add_join(&pen, piece);
        else if (!is_simple)
            add_cap(&pen, piece->at, piece->other);
    }
    return true;
}

bool batch_add_points(struct canvas *canvas, const struct placement *placement,
                      struct error *error) {
    const struct mesh *mesh = placement->shape->mesh;
    struct batch *batch = batch_open(canvas, placement, ROLE_POINT, error);
    if (!batch)
        return false;
    batch_place_vertices(batch, placement);
    const struct target_desc *target = &canvas->state.target->desc;
    struct pen pen = pen_for(canvas, batch, mesh);
    pen.weight = fmaxf(pen.weight, 1 / target->density); // a sprite is at least a pixel wide
    const float size = pen.weight * target->density;
    const bool is_round = size >= ROUND_POINT_SIZE;
    // p5.js draws sprites, and with multisampling Mesa's software device puts the coordinates of
    // those half a pixel off. These quads follow suit, as do points under a scene's own shader.
    const bool is_shifted = target->samples > 1 && canvas->renderer->device->is_software;
    const vec3s shift = glms_vec3_broadcast(is_shifted ? 1 / size : 0);
    for (uint32_t at = 0; at < mesh->positions.count; at++)
        add_quad(&pen, ROLE_POINT | (is_round ? ROLE_CUT : 0), shift,
                 (struct corner[]){ { at, 0, { { -1, -1, 0 } } },
                                    { at, 0, { { 1, -1, 0 } } },
                                    { at, 0, { { 1, 1, 0 } } },
                                    { at, 0, { { -1, 1, 0 } } } });
    return true;
}
