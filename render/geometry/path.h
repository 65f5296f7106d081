// beginShape() to endShape(): vertices and curves in, a mesh with its fill and edges out.
#pragma once

#include "raster/base/error.h"
#include "render/geometry/cubic.h"
#include "render/geometry/spans.h"

enum path_kind {
    PATH_POLYGON, // no kind, or TESS
    PATH_POINTS,
    PATH_LINES,
    PATH_TRIANGLES,
    PATH_TRIANGLE_STRIP,
    PATH_TRIANGLE_FAN,
    PATH_QUADS,
    PATH_QUAD_STRIP,
};

// The attributes that a vertex takes from the current style.
struct vertex_attributes {
    vec3s normal;
    vec2s uv;
    vec4s fill, stroke;
};

// The value that vertexProperty() has given to the vertices that follow.
struct vertex_property {
    char *name;
    int size;
    vec4s value;
};

struct path {
    enum path_kind kind;
    // As in p5.js 1's WEBGL mode, curves stop a step short or overshoot, and a polygon of three
    // vertices is always closed.
    bool has_p5_quirks;
    struct mesh mesh;
    vec3s current_point; // where the next curve starts
    ARRAY(size_t) contour_ends;
    ARRAY(uint32_t) corners; // working memory for the tessellator: the contours that have an area
    ARRAY(size_t) corner_ends;
    vec3s spline[4]; // the latest curve vertices, the newest last
    int spline_count;
    ARRAY(struct vertex_property) properties;

    // The rest is for p5.js 2, whose mesh holds control points until path_flatten().
    float curve_density; // straight pieces for each unit of a curve's length; else 0
    ARRAY(struct vertex_mark) marks;
    bool is_between_contours;
    struct spans spans;
    ARRAY(bool) closed_contours; // if not empty, it decides in place of path_finish()'s `closes`
};

void path_begin(struct path *path, enum path_kind kind);
void path_free(struct path *path);

void path_vertex(struct path *path, vec3s position, const struct vertex_attributes *look);
// These add a Bezier curve of `detail` steps from the last vertex, which must exist. The vertex
// attributes are interpolated along it.
void path_cubic(struct path *path, const vec3s controls[3], int detail,
                const struct vertex_attributes *look);
void path_quadratic(struct path *path, vec3s control, vec3s end, int detail,
                    const struct vertex_attributes *look);
// Adds the next control point of a Catmull-Rom spline.
void path_spline(struct path *path, vec3s point, float tightness, int detail,
                 const struct vertex_attributes *look);
// Ends the current contour, which may be empty.
void path_break(struct path *path);
void path_set_property(struct path *path, const char *name, const float *values, int size);

// Replaces the mesh's vertices by those along the spans, and divides them into contours.
bool path_flatten(struct path *path, struct error *error);
// Makes each of its points a line that is too short to see, so that only the caps show.
void path_stretch_points(struct path *path);
// The other end of such a line.
vec3s point_stretched(vec3s point);

// Adds the mesh's edges and, if `fills` is set, its triangles.
bool path_finish(struct path *path, bool closes, bool fills, struct error *error);
