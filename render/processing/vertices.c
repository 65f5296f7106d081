#include "render/processing/vertices.h"

#include <cglm/struct/mat3.h>
#include <cglm/struct/mat4.h>
#include <cglm/struct/vec2.h>

#include "raster/base/limits.h"
#include "render/geometry/normals.h"
#include "render/uniforms.h"

enum { FEWEST_SIDES = 20, MOST_SIDES = 200, PIXELS_A_SIDE = 10 };
enum { SEGMENT_VERTICES = 4 };

int p3d_sides(float size) {
    return (int)fminf(fmaxf(2 * (float)M_PI * size / PIXELS_A_SIDE, FEWEST_SIDES), MOST_SIDES);
}

static bool finishes_equal(const struct p3d_finish *a, const struct p3d_finish *b) {
    return glms_vec4_eqv(a->specular, b->specular) && glms_vec4_eqv(a->emissive, b->emissive) &&
           a->shininess == b->shininess;
}

bool p3d_run_merge(struct p3d_run *run, const struct p3d_run *next) {
    if (run->kinds & P3D_ANY_FILL && next->kinds & P3D_ANY_FILL &&
        !finishes_equal(&run->finish, &next->finish))
        return false;
    if (run->texture && next->texture &&
        (run->texture != next->texture || run->wrapping.x != next->wrapping.x ||
         run->wrapping.y != next->wrapping.y))
        return false;
    if (next->kinds & P3D_ANY_FILL)
        run->finish = next->finish;
    if (next->texture) {
        run->texture = next->texture;
        run->wrapping = next->wrapping;
    }
    run->kinds |= next->kinds;
    run->is_translucent |= next->is_translucent;
    run->index_count += next->index_count;
    return true;
}

// Makes a run of the indices since the last one.
static void end_run(struct p3d_vertices *to, struct p3d_run run) {
    struct p3d_run *last = to->runs.count ? &array_last(&to->runs) : NULL;
    run.first_index = last ? last->first_index + last->index_count : 0;
    run.index_count = to->indices.count - run.first_index;
    if (run.index_count && !(last && last->kinds == run.kinds && p3d_run_merge(last, &run)))
        array_push(&to->runs, run);
}

static void add_triangle(struct p3d_vertices *to, uint32_t a, uint32_t b, uint32_t c) {
    uint32_t *corners = array_extend(&to->indices, 3);
    corners[0] = a;
    corners[1] = b;
    corners[2] = c;
}

static bool is_zero(vec4s vector) {
    return vector.x == 0 && vector.y == 0 && vector.z == 0;
}

// What the triangles of one fill share.
struct fill {
    const struct mesh *mesh;
    const struct p3d_look *look;
    uint32_t first; // its first vertex
    bool is_mirrored;
};

static void add_fill_vertices(struct p3d_vertices *to, const struct shape *shape) {
    const struct mesh *mesh = shape->mesh;
    const mat3s turn = normal_matrix(&shape->model);
    struct p3d_vertex *vertices = array_extend(&to->vertices, mesh->positions.count);
    for (size_t i = 0; i < mesh->positions.count; i++) {
        const vec3s normal = mesh->normals.count ? mesh->normals.items[i] : (vec3s){ 0 };
        vertices[i] = (struct p3d_vertex){
            .position = to->places.items[i],
            .aside = glms_vec4(unit_or_zero(glms_mat3_mulv(turn, normal)), 0),
            .uv = mesh->uvs.count ? mesh->uvs.items[i] : (vec2s){ 0 },
        };
    }
}

// Whether the triangle is wound against its normals. Corners that were given none get its own.
static bool settle_normals(const struct fill *fill, struct p3d_vertex *vertices,
                           const uint32_t corners[3]) {
    const vec3s a = vertices[corners[0]].position;
    const vec3s front = glms_vec3_cross(glms_vec3_sub(vertices[corners[1]].position, a),
                                        glms_vec3_sub(vertices[corners[2]].position, a));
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
    vertex->color = run->texture ? style->tint : color;
    vertex->ambient = glms_vec3(style->material.has_ambient ? style->material.ambient : color);
    run->is_translucent |= vertex->color.a < 1;
}

static void add_part(struct p3d_vertices *to, const struct fill *fill, const struct mesh_part *part,
                     struct p3d_run run) {
    struct p3d_vertex *vertices = to->vertices.items + fill->first;
    for (size_t i = 0; i + 2 < part->index_count; i += 3) {
        const uint32_t *corners = fill->mesh->indices.items + part->first_index + i;
        const bool is_backwards = fill->mesh->is_closed && fill->mesh->normals.count
                                      ? fill->is_mirrored
                                      : settle_normals(fill, vertices, corners);
        for (int k = 0; k < 3; k++)
            if (vertices[corners[k]].kind == 0)
                paint_vertex(fill, part, corners[k], &vertices[corners[k]], &run);
        add_triangle(to, fill->first + corners[0], fill->first + corners[is_backwards ? 2 : 1],
                     fill->first + corners[is_backwards ? 1 : 2]);
    }
    end_run(to, run);
}

static void add_fill(struct p3d_vertices *to, const struct shape *shape,
                     const struct p3d_look *look, struct renderer *renderer, struct error *error) {
    const struct material *material = &look->style->material;
    const struct fill fill = { shape->mesh, look, (uint32_t)to->vertices.count,
                               glms_mat3_det(glms_mat4_pick3(shape->model)) < 0 };
    add_fill_vertices(to, shape);
    for (size_t i = 0; i < mesh_part_count(shape->mesh); i++) {
        const struct mesh_part part = mesh_part_at(shape->mesh, i);
        struct p3d_run run = {
            .finish = { material->specular, material->emissive, material->shininess },
            .texture = look->texture,
            .wrapping = look->wrapping,
        };
        if (part.has_texture && !run.texture) {
            run.texture = geometry_picture(shape->geometry, renderer, part.texture);
            run.wrapping = (struct wrapping){ WRAP_REPEAT, WRAP_REPEAT };
        }
        run.kinds = run.texture ? P3D_TEXTURED_FILL : P3D_FILL;
        run.is_translucent = run.texture != NULL;
        if (part.primitive == PRIMITIVE_TRIANGLES)
            add_part(to, &fill, &part, run);
        else
            warn(error, "under Processing's conventions only a mesh's TRIANGLES are drawn");
    }
}

static struct p3d_vertex stroke_vertex(const struct p3d_vertices *to, const struct mesh *mesh,
                                       const struct p3d_look *look, uint32_t number,
                                       struct p3d_run *run) {
    const vec4s color =
        mesh->stroke_colors.count ? mesh->stroke_colors.items[number] : look->style->stroke;
    run->is_translucent |= color.a < 1;
    return (struct p3d_vertex){ to->places.items[number], (float)run->kinds, .color = color };
}

// Gives the number of the first of its four vertices.
static uint32_t add_segment(struct p3d_vertices *to, struct p3d_vertex from, struct p3d_vertex end,
                            float width) {
    const uint32_t first = (uint32_t)to->vertices.count;
    const vec3s onward = glms_vec3_sub(end.position, from.position);
    struct p3d_vertex *corners = array_extend(&to->vertices, SEGMENT_VERTICES);
    from.aside = glms_vec4(onward, width / 2);
    end.aside = glms_vec4(glms_vec3_negate(onward), width / 2);
    corners[0] = corners[1] = from;
    corners[2] = corners[3] = end;
    corners[1].aside.w = corners[2].aside.w = -width / 2;
    add_triangle(to, first, first + 1, first + 2);
    add_triangle(to, first + 2, first + 1, first + 3);
    return first;
}

// Bevels both sides between two segments, given by their first vertices.
static void add_join(struct p3d_vertices *to, uint32_t before, uint32_t after) {
    const uint32_t hub = (uint32_t)to->vertices.count;
    struct p3d_vertex corner = to->vertices.items[after];
    corner.aside = glms_vec4_zero();
    array_push(&to->vertices, corner);
    add_triangle(to, hub, before + 2, after);
    add_triangle(to, hub, before + 3, after + 1);
}

// Strokes the edges from `edge` on that each start where the last ends, and gives the one after.
static const struct edge *add_chain(struct p3d_vertices *to, const struct mesh *mesh,
                                    const struct edge *edge, const struct p3d_look *look,
                                    struct p3d_run *run) {
    const vec3s *positions = mesh->positions.items, start = positions[edge->from];
    const struct edge *end = mesh->edges.items + mesh->edges.count;
    const uint32_t first = (uint32_t)to->vertices.count;
    uint32_t last = first;
    do {
        if (glms_vec3_eqv(positions[edge->from], positions[edge->to]))
            continue;
        const uint32_t segment = add_segment(to, stroke_vertex(to, mesh, look, edge->from, run),
                                             stroke_vertex(to, mesh, look, edge->to, run),
                                             look->width);
        if (look->has_joins && segment != first)
            add_join(to, last, segment);
        last = segment;
    } while (++edge < end && edge->from == edge[-1].to);
    if (look->has_joins && last != first && glms_vec3_eqv(start, positions[edge[-1].to]))
        add_join(to, last, first);
    return edge;
}

static void add_stroke(struct p3d_vertices *to, const struct mesh *mesh,
                       const struct p3d_look *look) {
    struct p3d_run run = { .kinds = P3D_LINE };
    for (const struct edge *edge = mesh->edges.items; edge < mesh->edges.items + mesh->edges.count;)
        edge = add_chain(to, mesh, edge, look, &run);
    end_run(to, run);
}

static uint32_t point_sides(const struct style *style) {
    return style->cap == CAP_ROUND ? (uint32_t)p3d_sides(style->stroke_weight) : 4;
}

static void find_rim(vec2s *rim, const struct p3d_look *look) {
    static const vec2s square[] = { { { -1, -1 } }, { { 1, -1 } }, { { 1, 1 } }, { { -1, 1 } } };
    const uint32_t sides = point_sides(look->style);
    const double cosine = cos(2 * M_PI / sides), sine = sin(2 * M_PI / sides);
    double x = look->width / 2, y = 0;
    for (uint32_t i = 0; i < sides; i++) {
        rim[i] = look->style->cap == CAP_ROUND ? (vec2s){ { (float)x, (float)y } }
                                               : glms_vec2_scale(square[i], look->width / 2);
        const double turned_x = x * cosine - y * sine;
        y = x * sine + y * cosine;
        x = turned_x;
    }
}

static void add_points(struct p3d_vertices *to, const struct mesh *mesh,
                       const struct p3d_look *look) {
    const uint32_t sides = point_sides(look->style);
    struct p3d_run run = { .kinds = P3D_POINT };
    vec2s rim[MOST_SIDES];
    find_rim(rim, look);
    for (uint32_t number = 0; number < mesh->positions.count; number++) {
        const uint32_t hub = (uint32_t)to->vertices.count;
        struct p3d_vertex vertex = stroke_vertex(to, mesh, look, number, &run);
        array_push(&to->vertices, vertex);
        for (uint32_t i = 0; i < sides; i++) {
            vertex.aside = (vec4s){ .x = rim[i].x, .y = rim[i].y };
            array_push(&to->vertices, vertex);
            add_triangle(to, hub, hub + 1 + i, hub + 1 + (i + 1) % sides);
        }
    }
    end_run(to, run);
}

static size_t most_vertices(const struct shape *shape, const struct style *style) {
    const struct mesh *mesh = shape->mesh;
    if (shape->is_points)
        return mesh->positions.count * (point_sides(style) + 1);
    return mesh->positions.count +
           (shape->strokes ? mesh->edges.count * (SEGMENT_VERTICES + 1) : 0);
}

bool p3d_vertices_add(struct p3d_vertices *to, const struct shape *shape,
                      const struct p3d_look *look, struct renderer *renderer, struct error *error) {
    const struct mesh *mesh = shape->mesh;
    if (to->vertices.count + most_vertices(shape, look->style) > MAX_VERTICES)
        return fail(error, ERROR_LIMIT, "the shape has over %d vertices, its strokes included",
                    MAX_VERTICES);
    to->places.count = 0;
    array_each (position, &mesh->positions)
        array_push(&to->places, glms_mat4_mulv3(shape->model, *position, 1));
    if (shape->fills && mesh->indices.count)
        add_fill(to, shape, look, renderer, error);
    if (look->width > 0 && shape->is_points)
        add_points(to, mesh, look);
    else if (shape->strokes && look->width > 0 && mesh->edges.count)
        add_stroke(to, mesh, look);
    return true;
}

void p3d_vertices_upload(struct p3d_vertices *vertices) {
    if (vertices->is_uploaded)
        return;
    gpu_buffer_write(&vertices->vertex_buffer, vertices->vertices.items,
                     vertices->vertices.count * sizeof(struct p3d_vertex));
    gpu_buffer_write(&vertices->index_buffer, vertices->indices.items,
                     vertices->indices.count * sizeof(uint32_t));
    vertices->is_uploaded = true;
}

void p3d_vertices_clear(struct p3d_vertices *vertices) {
    vertices->vertices.count = vertices->indices.count = vertices->runs.count = 0;
    vertices->is_uploaded = false;
}

void p3d_vertices_free(struct p3d_vertices *vertices) {
    array_free(&vertices->vertices);
    array_free(&vertices->indices);
    array_free(&vertices->runs);
    array_free(&vertices->places);
    gpu_buffer_destroy(&vertices->vertex_buffer);
    gpu_buffer_destroy(&vertices->index_buffer);
}
