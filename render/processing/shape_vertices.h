// Turns a shape into the triangles that Processing draws for its fill, strokes and points.
#pragma once

#include "render/processing/vertices.h"

// Which faces of a closed mesh in eye space to leave out: those turned away from the eye, which an
// orthographic view has infinitely far along z.
enum p3d_hiding { P3D_HIDE_NONE, P3D_HIDE_FROM_EYE, P3D_HIDE_ALONG_Z };

// The style in which a shape's vertices are added.
struct p3d_appearance {
    const struct style *style;
    struct image_source *texture;
    struct wrapping wrapping;
    bool ignores_fills; // the mesh's own fill colours
    float stroke_scale; // from a weight to pixels
    float thinnest_joined;
    enum p3d_hiding hidden_faces;
};

// Its positions go through the shape's `model`. A normal of zero becomes its triangle's.
bool p3d_vertices_add(struct p3d_vertices *to, const struct shape *shape,
                      const struct p3d_appearance *look, struct renderer *renderer,
                      struct error *error);

// The factor by which a transform scales a stroke's weight.
float p3d_stroke_scale(const mat4s *transform);

// How many sides Processing gives to a round shape of this size in pixels.
int p3d_sides(float size);
