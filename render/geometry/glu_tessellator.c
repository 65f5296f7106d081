#include "render/geometry/glu_tessellator.h"

#include <math.h>

#include <GL/glu.h>

struct glu_output {
    struct mesh *mesh;
    GLenum error_code;
};

// GLU identifies a vertex by a pointer that must not be null, so it gets the index plus one.
static void *handle_of(uint32_t vertex) {
    return (void *)((uintptr_t)vertex + 1); // NOLINT(performance-no-int-to-ptr)
}

static uint32_t vertex_of(const void *handle) {
    return (uint32_t)((uintptr_t)handle - 1);
}

static void on_vertex(void *handle, void *context) {
    const struct glu_output *output = context;
    array_push(&output->mesh->indices, vertex_of(handle));
}

static void on_combine(const GLdouble place[3], void *handles[4], const GLfloat weights[4],
                       void **result, void *context) {
    (void)place;
    const struct glu_output *output = context;
    uint32_t vertices[4];
    size_t count = 0;
    for (; count < 4 && handles[count]; count++)
        vertices[count] = vertex_of(handles[count]);
    // Coincident corners need no new vertex, and zero-length edges give NaN weights.
    const bool is_new = count == 4 && isfinite(weights[0] + weights[1] + weights[2] + weights[3]);
    *result =
        is_new ? handle_of(mesh_blend_vertices(output->mesh, vertices, weights, 4)) : handles[0];
}

static void on_error(GLenum error_code, void *context) {
    struct glu_output *output = context;
    output->error_code = error_code;
}

// Asking for edge flags makes GLU give plain triangles, never fans or strips.
static void on_edge_flag(GLboolean flag) {
    (void)flag;
}

bool glu_triangulate(struct mesh *mesh, const struct flat_corner *corners, size_t count,
                     struct error *error) {
    GLUtesselator *glu = gluNewTess();
    if (!glu)
        memory_exhausted();
    gluTessCallback(glu, GLU_TESS_VERTEX_DATA, (_GLUfuncptr)on_vertex);
    gluTessCallback(glu, GLU_TESS_COMBINE_DATA, (_GLUfuncptr)on_combine);
    gluTessCallback(glu, GLU_TESS_ERROR_DATA, (_GLUfuncptr)on_error);
    gluTessCallback(glu, GLU_TESS_EDGE_FLAG, (_GLUfuncptr)on_edge_flag);
    gluTessProperty(glu, GLU_TESS_WINDING_RULE, GLU_TESS_WINDING_NONZERO);
    gluTessNormal(glu, 0, 0, 1);

    struct glu_output output = { .mesh = mesh };
    gluTessBeginPolygon(glu, &output);
    for (size_t i = 0; i < count; i++) {
        const struct flat_corner *corner = &corners[i];
        if (corner->previous > i)
            gluTessBeginContour(glu);
        gluTessVertex(glu, (GLdouble[]){ corner->x, corner->y, 0 }, handle_of(corner->vertex));
        if (corner->next < i)
            gluTessEndContour(glu);
    }
    gluTessEndPolygon(glu);
    gluDeleteTess(glu);
    if (output.error_code == GLU_OUT_OF_MEMORY)
        memory_exhausted();
    return !output.error_code ||
           fail(error, ERROR_INPUT, "cannot fill the shape: %s", gluErrorString(output.error_code));
}
