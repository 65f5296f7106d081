#include "render/geometry/path.h"

#include <string.h>

#include <cglm/struct/vec2.h>
#include <cglm/struct/vec3.h>
#include <cglm/struct/vec4.h>

#include "raster/base/limits.h"
#include "render/geometry/tessellate.h"

void path_begin(struct path *path, enum path_kind kind) {
    mesh_clear(&path->mesh);
    path->kind = kind;
    path->contour_ends.count = 0;
    path->spline_count = 0;
    path->marks.count = path->closed_contours.count = 0;
    path->is_between_contours = false;
}

void path_free(struct path *path) {
    mesh_free(&path->mesh);
    array_free(&path->contour_ends);
    array_free(&path->corners);
    array_free(&path->corner_ends);
    array_each (property, &path->properties)
        free(property->name);
    array_free(&path->properties);
    array_free(&path->marks);
    array_free(&path->spans.list);
    array_free(&path->closed_contours);
}

void path_set_property(struct path *path, const char *name, const float *values, int size) {
    struct vertex_property *property = NULL;
    array_each (known, &path->properties)
        if (strcmp(known->name, name) == 0)
            property = known;
    if (!property) {
        property = array_extend(&path->properties, 1);
        property->name = string_copy(name);
    }
    property->size = size;
    property->value = (vec4s){ 0 };
    memcpy(property->value.raw, values, (size_t)size * sizeof *values);
}

// Sets the attribute of the newest vertex. Earlier vertices that lack it get zero.
static void add_property(struct mesh *mesh, const struct vertex_property *property) {
    struct mesh_attribute *attribute = mesh_find_attribute(mesh, property->name);
    if (!attribute) {
        attribute = array_extend(&mesh->attributes, 1);
        *attribute =
            (struct mesh_attribute){ .name = string_copy(property->name), .size = property->size };
    }
    while (attribute->values.count < (mesh->positions.count - 1) * (size_t)attribute->size)
        array_push(&attribute->values, 0);
    for (int i = 0; i < attribute->size; i++)
        array_push(&attribute->values, property->value.raw[i]);
}

void path_vertex(struct path *path, vec3s position, const struct vertex_attributes *look) {
    path->current_point = position;
    struct mesh *mesh = &path->mesh;
    array_push(&mesh->positions, position);
    array_push(&mesh->normals, look->normal);
    array_push(&mesh->uvs, look->uv);
    array_push(&mesh->colors, look->fill);
    array_push(&mesh->stroke_colors, look->stroke);
    array_each (property, &path->properties)
        add_property(mesh, property);
}

struct cubic {
    double axes[3][4]; // the four controls' x, then y, then z
};

static struct cubic cubic_of(vec3s a, vec3s b, vec3s c, vec3s d) {
    return (
        struct cubic){ { { a.x, b.x, c.x, d.x }, { a.y, b.y, c.y, d.y }, { a.z, b.z, c.z, d.z } } };
}

// p5.js adds up steps of 1 / detail while the sum is below 1, so the rounding of that sum decides
// whether it leaves out the end or goes a step past it.
static int last_p5_step(int detail) {
    double sum = 0;
    for (int step = 0; step < detail; step++)
        sum += 1.0 / detail;
    return sum < 1 ? detail + 1 : detail - 1;
}

static void add_cubic(struct path *path, const struct cubic *cubic, int detail,
                      const struct vertex_attributes *look) {
    const bool is_first = path->mesh.positions.count == 0;
    const vec4s fill = is_first ? look->fill : array_last(&path->mesh.colors);
    const vec4s stroke = is_first ? look->stroke : array_last(&path->mesh.stroke_colors);
    const int last_step = path->has_p5_quirks ? last_p5_step(detail) : detail;
    for (int step = 1; step <= last_step; step++) {
        const double t = (double)step / detail;
        struct vertex_attributes blended = *look;
        blended.fill = glms_vec4_lerp(fill, look->fill, (float)t);
        blended.stroke = glms_vec4_lerp(stroke, look->stroke, (float)t);
        vec3s position;
        for (int axis = 0; axis < 3; axis++)
            position.raw[axis] = (float)bezier_point(cubic->axes[axis], t);
        path_vertex(path, position, &blended);
    }
    for (int axis = 0; axis < 3; axis++)
        path->current_point.raw[axis] = (float)bezier_point(cubic->axes[axis], 1);
}

void path_cubic(struct path *path, const vec3s controls[3], int detail,
                const struct vertex_attributes *look) {
    const struct cubic cubic = cubic_of(path->current_point, controls[0], controls[1], controls[2]);
    add_cubic(path, &cubic, detail, look);
}

void path_quadratic(struct path *path, vec3s control, vec3s end, int detail,
                    const struct vertex_attributes *look) {
    const vec3s start = path->current_point;
    const vec3s controls[] = { glms_vec3_lerp(start, control, 2.0F / 3),
                               glms_vec3_lerp(end, control, 2.0F / 3), end };
    path_cubic(path, controls, detail, look);
}

void path_spline(struct path *path, vec3s point, float tightness, int detail,
                 const struct vertex_attributes *look) {
    vec3s *points = path->spline;
    memmove(points, points + 1, 3 * sizeof *points);
    points[3] = point;
    if (++path->spline_count < 4)
        return;
    if (path->spline_count == 4 && !path->has_p5_quirks)
        path_vertex(path, points[1], look);
    const struct cubic through = cubic_of(points[0], points[1], points[2], points[3]);
    struct cubic cubic;
    for (int axis = 0; axis < 3; axis++)
        spline_to_bezier(cubic.axes[axis], through.axes[axis], tightness);
    add_cubic(path, &cubic, detail, look);
}

void path_break(struct path *path) {
    array_push(&path->contour_ends, path->mesh.positions.count);
    path->spline_count = 0;
}

static bool flatten_curve(struct path *path, const struct path_span *span, struct error *error) {
    const double steps = span_steps(span, &path->mesh, path->curve_density);
    if (!(steps + (double)path->mesh.positions.count <= MAX_VERTICES))
        return fail(error, ERROR_LIMIT, "the shape's curves have over %d vertices", MAX_VERTICES);
    vec3s controls[4];
    span_controls(span, &path->mesh, controls);
    const struct cubic cubic = cubic_of(controls[0], controls[1], controls[2], controls[3]);
    for (int step = 1; step <= steps; step++) {
        float weights[4];
        span_weights(span, step / steps, weights);
        mesh_blend_vertices(&path->mesh, span->vertices, weights, 4);
        // Weights that add up to 1 only roughly would lift a flat curve out of its plane.
        for (int axis = 0; axis < 3; axis++)
            array_last(&path->mesh.positions).raw[axis] =
                (float)bezier_point(cubic.axes[axis], step / steps);
    }
    return true;
}

bool path_flatten(struct path *path, struct error *error) {
    struct mesh *mesh = &path->mesh;
    const size_t control_count = mesh->positions.count;
    size_t first = 0; // of the current contour
    array_each (span, &path->spans.list) {
        if (span->kind == SPAN_MOVE) {
            first = mesh->positions.count;
            if (first > control_count)
                array_push(&path->contour_ends, first - control_count);
            array_push(&path->closed_contours, false);
        }
        if (span->kind == SPAN_MOVE || span->kind == SPAN_LINE) {
            mesh_copy_vertex(mesh, span->vertices[0]);
        } else if (span->kind == SPAN_CLOSE) {
            array_last(&path->closed_contours) = true;
            const size_t last = mesh->positions.count - 1;
            if (last > first &&
                glms_vec3_eqv(mesh->positions.items[last], mesh->positions.items[first]))
                mesh_remove_vertices(mesh, last, 1);
        } else if (!flatten_curve(path, span, error)) {
            return false;
        }
    }
    mesh_remove_vertices(mesh, 0, control_count);
    return true;
}

vec3s point_stretched(vec3s point) {
    point.x += 1e-3F + 1e-5F * fabsf(point.x);
    return point;
}

void path_stretch_points(struct path *path) {
    struct mesh *mesh = &path->mesh;
    const uint32_t count = (uint32_t)mesh->positions.count;
    for (uint32_t i = 0; i < count; i++) {
        mesh_copy_vertex(mesh, i);
        mesh_copy_vertex(mesh, i);
        array_last(&mesh->positions) = point_stretched(mesh->positions.items[i]);
    }
    mesh_remove_vertices(mesh, 0, count);
    path->kind = PATH_LINES;
}

static void add_chain(struct mesh *mesh, uint32_t a, uint32_t b, uint32_t c) {
    mesh_add_edge(mesh, a, b);
    mesh_add_edge(mesh, b, c);
}

static void connect_strip(struct mesh *mesh, uint32_t count, bool is_of_quads) {
    if (is_of_quads)
        count -= count % 2;
    for (uint32_t i = 0; i + 2 < count; i++) {
        mesh_add_triangle(mesh, i + i % 2, i + 1 - i % 2, i + 2);
        if (!is_of_quads || i % 2 == 0)
            mesh_add_edge(mesh, i, i + 1);
        mesh_add_edge(mesh, i, i + 2);
    }
    if (count >= 2)
        mesh_add_edge(mesh, count - 2, count - 1);
}

static void connect_fan(struct mesh *mesh, uint32_t count) {
    for (uint32_t i = 1; i + 1 < count; i++) {
        mesh_add_triangle(mesh, 0, i, i + 1);
        add_chain(mesh, 0, i, i + 1);
    }
    if (count >= 2)
        mesh_add_edge(mesh, 0, count - 1);
}

static void connect_by_kind(struct mesh *mesh, enum path_kind kind) {
    const uint32_t count = (uint32_t)mesh->positions.count;
    switch (kind) {
    case PATH_LINES:
        for (uint32_t i = 0; i + 1 < count; i += 2)
            mesh_add_edge(mesh, i, i + 1);
        break;
    case PATH_TRIANGLES:
        for (uint32_t i = 0; i + 2 < count; i += 3)
            mesh_add_triangle(mesh, i, i + 1, i + 2);
        mesh_outline_triangles(mesh);
        break;
    case PATH_QUADS:
        for (uint32_t i = 0; i + 3 < count; i += 4) {
            mesh_add_triangle(mesh, i, i + 1, i + 2);
            mesh_add_triangle(mesh, i, i + 2, i + 3);
            add_chain(mesh, i, i + 1, i + 2);
            add_chain(mesh, i, i + 3, i + 2);
        }
        break;
    case PATH_TRIANGLE_STRIP:
    case PATH_QUAD_STRIP: connect_strip(mesh, count, kind == PATH_QUAD_STRIP); break;
    case PATH_TRIANGLE_FAN: connect_fan(mesh, count); break;
    case PATH_POINTS:
    case PATH_POLYGON: break;
    }
}

static bool is_closed(const struct path *path, size_t contour, bool closes_outline) {
    if (path->closed_contours.count)
        return path->closed_contours.items[contour];
    return closes_outline || contour > 0 ||
           (path->has_p5_quirks && path->mesh.positions.count == 3);
}

static bool connect_polygon(struct path *path, bool closes, bool fills, struct error *error) {
    path_break(path);
    path->corners.count = path->corner_ends.count = 0;
    uint32_t first = 0;
    array_each (contour_end, &path->contour_ends) {
        const uint32_t end = (uint32_t)*contour_end;
        for (uint32_t i = first; i + 1 < end; i++)
            mesh_add_edge(&path->mesh, i, i + 1);
        if (end - first >= 3) {
            if (is_closed(path, (size_t)(contour_end - path->contour_ends.items), closes))
                mesh_add_edge(&path->mesh, end - 1, first);
            for (uint32_t i = first; i < end; i++)
                array_push(&path->corners, i);
            array_push(&path->corner_ends, path->corners.count);
        }
        first = end;
    }
    const struct polygon polygon = { path->corners.items, path->corner_ends.items,
                                     path->corner_ends.count };
    return !fills || polygon.contour_count == 0 || tessellate(&path->mesh, &polygon, error);
}

bool path_finish(struct path *path, bool closes, bool fills, struct error *error) {
    if (path->kind == PATH_POLYGON)
        return connect_polygon(path, closes, fills, error);
    struct mesh *mesh = &path->mesh;
    connect_by_kind(mesh, path->kind);
    if (closes && mesh->edges.count)
        mesh_add_edge(mesh, (uint32_t)mesh->positions.count - 1, 0);
    return true;
}
