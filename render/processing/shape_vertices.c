#include "render/processing/shape_vertices.h"

#include <cglm/struct/mat3.h>
#include <cglm/struct/mat4.h>
#include <cglm/struct/vec2.h>

#include "raster/base/limits.h"
#include "render/geometry/normals.h"
#include "render/webgl/shading/p5_uniforms.h"

enum { MIN_SIDES = 20, MAX_SIDES = 200, PIXELS_A_SIDE = 10 };
enum { SEGMENT_VERTICES = 4 };

int p3d_sides(float size) {
    return (int)fminf(fmaxf(2 * (float)M_PI * size / PIXELS_A_SIDE, MIN_SIDES), MAX_SIDES);
}

float p3d_stroke_scale(const mat4s *transform) {
    const float volume = fabsf(glms_mat3_det(glms_mat4_pick3(*transform)));
    return fabsf(volume - 1) > 1e-5F ? cbrtf(volume) : 1; // less is a rotation's rounding
}

static bool is_zero(vec4s vector) {
    return vector.x == 0 && vector.y == 0 && vector.z == 0;
}

// What the triangles of one fill share.
struct fill {
    const struct mesh *mesh;
    const struct p3d_appearance *look;
    uint32_t first; // its first vertex
    bool is_mirrored;
    const struct mesh_attribute *tints, *ambients; // or null
};

// A geometry's attributes are the scene's, whatever their names.
static const struct mesh_attribute *own_values(const struct shape *shape, const char *name) {
    return shape->geometry ? NULL : mesh_find_attribute(shape->mesh, name);
}

static vec4s color_at(const struct mesh_attribute *colors, uint32_t number) {
    const float *rgba = colors->values.items + 4 * (size_t)number;
    return (vec4s){ { rgba[0], rgba[1], rgba[2], rgba[3] } };
}

static void add_fill_vertices(struct p3d_vertices *to, const struct shape *shape) {
    const struct mesh *mesh = shape->mesh;
    const mat3s turn = normal_matrix(&shape->model);
    struct p3d_vertex *vertices = array_extend(&to->vertices, mesh->positions.count);
    for (size_t i = 0; i < mesh->positions.count; i++) {
        const vec3s normal = mesh->normals.count ? mesh->normals.items[i] : (vec3s){ 0 };
        const vec2s uv = mesh->uvs.count ? mesh->uvs.items[i] : glms_vec2_zero();
        const vec4s aside = glms_vec4(unit_or_zero(glms_mat3_mulv(turn, normal)), 0);
        vertices[i] = (struct p3d_vertex){ to->places.items[i], .aside = aside, .uv = uv };
    }
}

static vec3s front_of(const struct p3d_vertex *vertices, const uint32_t corners[3]) {
    const vec3s a = vertices[corners[0]].position;
    return glms_vec3_cross(glms_vec3_sub(vertices[corners[1]].position, a),
                           glms_vec3_sub(vertices[corners[2]].position, a));
}

static bool is_hidden(const struct fill *fill, const struct p3d_vertex *vertices,
                      const uint32_t corners[3]) {
    if (fill->look->hidden_faces == P3D_HIDE_NONE)
        return false;
    const vec3s front = front_of(vertices, corners);
    const float away = fill->look->hidden_faces == P3D_HIDE_FROM_EYE
                           ? glms_vec3_dot(front, vertices[corners[0]].position)
                           : -front.z;
    return fill->is_mirrored ? away < 0 : away > 0;
}

// Whether the triangle is wound against its normals. Corners that were given none get its own.
static bool settle_normals(const struct fill *fill, struct p3d_vertex *vertices,
                           const uint32_t corners[3]) {
    const vec3s front = front_of(vertices, corners);
    float agreement = 0;
    for (int i = 0; i < 3; i++) {
        const struct mesh *mesh = fill->mesh;
        vec4s *normal = &vertices[corners[i]].aside;
        if (mesh->normals.count && !is_zero(glms_vec4(mesh->normals.items[corners[i]], 0)))
            agreement += glms_vec3_dot(front, glms_vec3(*normal));
        else if (!is_zero(glms_vec4(front, 0)))
            *normal = glms_vec4(unit_or_zero(front), 0);
    }
    return agreement < 0;
}

// A textured vertex takes the tint, but its ambient colour still follows the fill.
static void paint_vertex(const struct fill *fill, const struct mesh_part *part, uint32_t number,
                         struct p3d_vertex *vertex, struct p3d_run *run) {
    const struct style *style = fill->look->style;
    const bool has_own = part->has_colors && fill->mesh->colors.count && !fill->look->ignores_fills;
    const vec4s color = has_own ? fill->mesh->colors.items[number] : style->fill;
    vertex->kind = (float)run->kinds;
    vertex->color = color;
    if (run->texture)
        vertex->color = fill->tints ? color_at(fill->tints, number) : style->tint;
    vertex->ambient = glms_vec3(style->material.has_ambient ? style->material.ambient : color);
    if (fill->ambients) {
        const vec4s own = color_at(fill->ambients, number);
        vertex->ambient = glms_vec3(glms_vec4_add(own, glms_vec4_scale(color, 1 - own.a)));
    }
    run->is_translucent |= vertex->color.a < 1;
}

static void add_part(struct p3d_vertices *to, const struct fill *fill, const struct mesh_part *part,
                     struct p3d_run run) {
    struct p3d_vertex *vertices = to->vertices.items + fill->first;
    for (size_t i = 0; i + 2 < part->index_count; i += 3) {
        const uint32_t *corners = fill->mesh->indices.items + part->first_index + i;
        if (is_hidden(fill, vertices, corners))
            continue;
        const bool is_backwards = fill->mesh->is_closed && fill->mesh->normals.count
                                      ? fill->is_mirrored
                                      : settle_normals(fill, vertices, corners);
        for (int k = 0; k < 3; k++)
            if (vertices[corners[k]].kind == 0)
                paint_vertex(fill, part, corners[k], &vertices[corners[k]], &run);
        p3d_add_triangle(to, fill->first + corners[0], fill->first + corners[is_backwards ? 2 : 1],
                         fill->first + corners[is_backwards ? 1 : 2]);
    }
    p3d_vertices_end_run(to, run);
}

static struct p3d_finish finish_of(const struct shape *shape, const struct material *material) {
    return (struct p3d_finish){ material->specular, material->emissive, material->shininess,
                                .varies = own_values(shape, P3D_SPECULARS) ||
                                          own_values(shape, P3D_EMISSIVES) ||
                                          own_values(shape, P3D_SHININESSES) };
}

// For the vertices that come next.
static bool add_extras(struct p3d_vertices *to, const struct shape *shape, struct p3d_finish finish,
                       struct error *error) {
    const size_t first = to->vertices.count, count = shape->mesh->positions.count;
    const struct mesh_attribute parts[] = {
        { P3D_SPECULARS, 4, { finish.specular.raw, .count = 4 } },
        { P3D_EMISSIVES, 4, { finish.emissive.raw, .count = 4 } },
        { P3D_SHININESSES, 1, { &finish.shininess, .count = 1 } },
    };
    for (size_t i = 0; finish.varies && i < COUNT_OF(parts); i++) {
        const struct mesh_attribute *own = own_values(shape, parts[i].name);
        if (!p3d_extras_add(&to->extras, own ? own : &parts[i], first, count, error))
            return false;
    }
    array_each (attribute, &shape->mesh->attributes)
        if (!p3d_is_look(attribute->name) &&
            !p3d_extras_add(&to->extras, attribute, first, count, error))
            return false;
    return true;
}

static bool add_fill(struct p3d_vertices *to, const struct shape *shape,
                     const struct p3d_appearance *look, struct renderer *renderer,
                     struct error *error) {
    const struct p3d_finish finish = finish_of(shape, &look->style->material);
    const struct fill fill = { shape->mesh,
                               look,
                               (uint32_t)to->vertices.count,
                               glms_mat3_det(glms_mat4_pick3(shape->model)) < 0,
                               own_values(shape, P3D_TINTS),
                               own_values(shape, P3D_AMBIENTS) };
    if (shape->mesh->attributes.count && !add_extras(to, shape, finish, error))
        return false;
    add_fill_vertices(to, shape);
    for (size_t i = 0; i < mesh_part_count(shape->mesh); i++) {
        const struct mesh_part part = mesh_part_at(shape->mesh, i);
        struct p3d_run run = {
            .finish = finish,
            .texture = look->texture,
            .wrapping = look->wrapping,
        };
        if (part.has_texture && !run.texture) {
            run.texture = geometry_texture(shape->geometry, renderer, part.texture);
            run.wrapping = mesh_part_wrapping(&part);
        }
        run.kinds = run.texture ? P3D_TEXTURED_FILL : P3D_FILL;
        run.is_translucent = run.texture != NULL;
        if (part.primitive == PRIMITIVE_TRIANGLES)
            add_part(to, &fill, &part, run);
        else
            warn(error, "under Processing's conventions only a mesh's TRIANGLES are drawn");
    }
    return true;
}

// What the strokes or points of one shape share.
struct pen {
    const struct mesh *mesh;
    const struct p3d_appearance *look;
    const struct mesh_attribute *weights; // or null
    struct p3d_run run;
};

static float weight_at(const struct pen *pen, uint32_t number) {
    return fmaxf(
        pen->weights ? pen->weights->values.items[number] : pen->look->style->stroke_weight, 0);
}

// With half its width in aside.w.
static struct p3d_vertex stroke_vertex(const struct p3d_vertices *to, struct pen *pen,
                                       uint32_t number) {
    const struct mesh *mesh = pen->mesh;
    const vec4s color =
        mesh->stroke_colors.count ? mesh->stroke_colors.items[number] : pen->look->style->stroke;
    const vec4s aside = { .w = weight_at(pen, number) * pen->look->stroke_scale / 2 };
    pen->run.is_translucent |= color.a < 1;
    return (struct p3d_vertex){ to->places.items[number], (float)pen->run.kinds, .color = color,
                                .aside = aside };
}

// Gives the number of the first of its four vertices.
static uint32_t add_segment(struct p3d_vertices *to, struct p3d_vertex from,
                            struct p3d_vertex end) {
    const uint32_t first = (uint32_t)to->vertices.count;
    const vec3s onward = glms_vec3_sub(end.position, from.position);
    struct p3d_vertex *corners = array_extend(&to->vertices, SEGMENT_VERTICES);
    from.aside = glms_vec4(onward, from.aside.w);
    end.aside = glms_vec4(glms_vec3_negate(onward), end.aside.w);
    corners[0] = corners[1] = from;
    corners[2] = corners[3] = end;
    corners[1].aside.w = -from.aside.w;
    corners[2].aside.w = -end.aside.w;
    p3d_add_triangle(to, first, first + 1, first + 2);
    p3d_add_triangle(to, first + 2, first + 1, first + 3);
    return first;
}

// Bevels both sides between two segments, given by their first vertices.
static void add_join(struct p3d_vertices *to, uint32_t before, uint32_t after) {
    const uint32_t hub = (uint32_t)to->vertices.count;
    struct p3d_vertex corner = to->vertices.items[after];
    corner.aside = glms_vec4_zero();
    array_push(&to->vertices, corner);
    p3d_add_triangle(to, hub, before + 2, after);
    p3d_add_triangle(to, hub, before + 3, after + 1);
}

// Strokes the edges from `edge` on that each start where the last ends, and gives the one after.
static const struct edge *add_chain(struct p3d_vertices *to, struct pen *pen,
                                    const struct edge *edge) {
    const struct mesh *mesh = pen->mesh;
    const vec3s *positions = mesh->positions.items, start = positions[edge->from];
    const struct edge *end = mesh->edges.items + mesh->edges.count;
    const bool has_joins =
        weight_at(pen, edge->from) * pen->look->stroke_scale >= pen->look->thinnest_joined;
    const uint32_t first = (uint32_t)to->vertices.count;
    uint32_t last = first;
    do {
        if (glms_vec3_eqv(positions[edge->from], positions[edge->to]))
            continue;
        const uint32_t segment =
            add_segment(to, stroke_vertex(to, pen, edge->from), stroke_vertex(to, pen, edge->to));
        if (has_joins && segment != first)
            add_join(to, last, segment);
        last = segment;
    } while (++edge < end && edge->from == edge[-1].to);
    if (has_joins && last != first && glms_vec3_eqv(start, positions[edge[-1].to]))
        add_join(to, last, first);
    return edge;
}

static void add_stroke(struct p3d_vertices *to, struct pen *pen) {
    const struct edge *edge = pen->mesh->edges.items, *end = edge + pen->mesh->edges.count;
    pen->run.kinds = P3D_LINE;
    while (edge < end)
        edge = add_chain(to, pen, edge);
    p3d_vertices_end_run(to, pen->run);
}

// The rim of a point whose radius is 1.
struct rim {
    uint32_t sides;
    vec2s corners[MAX_SIDES];
};

static void find_rim(struct rim *rim, enum stroke_cap cap, float weight) {
    static const vec2s square[] = { { { -1, -1 } }, { { 1, -1 } }, { { 1, 1 } }, { { -1, 1 } } };
    const uint32_t sides = cap == CAP_ROUND ? (uint32_t)p3d_sides(weight) : 4;
    if (sides == rim->sides)
        return;
    rim->sides = sides;
    const double cosine = cos(2 * M_PI / sides), sine = sin(2 * M_PI / sides);
    double x = 1, y = 0;
    for (uint32_t i = 0; i < sides; i++) {
        rim->corners[i] = cap == CAP_ROUND ? (vec2s){ { (float)x, (float)y } } : square[i];
        const double turned_x = x * cosine - y * sine;
        y = x * sine + y * cosine;
        x = turned_x;
    }
}

static void add_points(struct p3d_vertices *to, struct pen *pen) {
    struct rim rim;
    rim.sides = 0;
    pen->run.kinds = P3D_POINT;
    for (uint32_t number = 0; number < pen->mesh->positions.count; number++) {
        const uint32_t hub = (uint32_t)to->vertices.count;
        struct p3d_vertex vertex = stroke_vertex(to, pen, number);
        const float radius = vertex.aside.w;
        find_rim(&rim, pen->look->style->cap, weight_at(pen, number));
        array_push(&to->vertices, vertex);
        for (uint32_t i = 0; i < rim.sides; i++) {
            vertex.aside.x = radius * rim.corners[i].x;
            vertex.aside.y = radius * rim.corners[i].y;
            array_push(&to->vertices, vertex);
            p3d_add_triangle(to, hub, hub + 1 + i, hub + 1 + (i + 1) % rim.sides);
        }
    }
    p3d_vertices_end_run(to, pen->run);
}

static size_t max_vertices(const struct shape *shape, const struct pen *pen) {
    const struct mesh *mesh = shape->mesh;
    const struct style *style = pen->look->style;
    const int round = pen->weights ? MAX_SIDES : p3d_sides(style->stroke_weight);
    if (shape->is_points)
        return mesh->positions.count * (size_t)((style->cap == CAP_ROUND ? round : 4) + 1);
    return mesh->positions.count +
           (shape->strokes ? mesh->edges.count * (SEGMENT_VERTICES + 1) : 0);
}

bool p3d_vertices_add(struct p3d_vertices *to, const struct shape *shape,
                      const struct p3d_appearance *look, struct renderer *renderer,
                      struct error *error) {
    const struct mesh *mesh = shape->mesh;
    struct pen pen = { mesh, look, .weights = own_values(shape, P3D_WEIGHTS) };
    const bool has_width = pen.weights || look->style->stroke_weight > 0;
    if (to->vertices.count + max_vertices(shape, &pen) > MAX_VERTICES)
        return fail(error, ERROR_LIMIT, "the shape has over %d vertices, its strokes included",
                    MAX_VERTICES);
    to->places.count = 0;
    array_each (position, &mesh->positions)
        array_push(&to->places, glms_mat4_mulv3(shape->model, *position, 1));
    if (shape->fills && mesh->indices.count && !add_fill(to, shape, look, renderer, error))
        return false;
    if (has_width && shape->is_points)
        add_points(to, &pen);
    else if (has_width && shape->strokes && mesh->edges.count)
        add_stroke(to, &pen);
    return true;
}
