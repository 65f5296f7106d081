// Where a shape lies before the camera, and what follows from that: whether it can be seen at all,
// and whether its far side can.
#pragma once

#include "render/webgl/batch/shape.h"

struct placement {
    const struct shape *shape;
    struct mesh_traits traits;
    mat4s model_view;
    bool is_sane;           // its coordinates are numbers that a device can take
    bool is_in_view;        // its bounding box, with room for the stroke, meets the view volume
    bool is_past_near;      // the near plane cuts nothing off, so the eye is outside it too
    struct margins margins; // the borders of the target that it cannot touch, with its stroke
};

struct placement placement_of(const struct canvas *canvas, const struct shape *shape);

// Whether the depth test and blending let an opaque face fully hide those behind it.
bool nearest_face_wins(const struct canvas *canvas);
// Whether back faces can be culled, given that the fill is opaque.
bool placement_hides_back(const struct placement *placement, const struct canvas *canvas);
// Whether the transform mirrors it, which turns its faces' winding round.
bool placement_is_mirrored(const struct placement *placement);
// Whether a triangle whose (b - a) x (c - a) points at the eye winds clockwise on the target.
bool placement_front_is_clockwise(const struct placement *placement, const struct canvas *canvas);
