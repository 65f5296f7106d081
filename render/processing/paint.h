// Draws Processing's vertices, each run with the shader that suits it, in as few calls as can be.
#pragma once

#include "render/processing/lights.h"
#include "render/processing/vertices.h"
#include "render/webgl/shading/shader_values.h"

// The state of a draw call that is not vertex data.
struct p3d_view {
    mat4s projection, model_view;
    struct shader *fill_shader, *line_shader, *point_shader; // null for the default
    const struct p3d_lights *lights;
    bool has_perspective_strokes; // their widths shrink with distance
    bool lifts_strokes;           // a little towards the eye, so that fills do not cover them
    bool sorts_by_depth;          // the faces of a batch
};

// Draws in the renderer's current pass.
bool p3d_paint(struct renderer *renderer, struct p3d_vertices *vertices,
               const struct p3d_view *view, struct error *error);

// The type of shader that a fill needs.
enum shader_type p3d_fill_type(bool is_lit, bool is_textured);
// Whether a fill shader can draw a fill that needs `type`. If not, the default shader draws it.
bool p3d_shader_suits(const struct shader *shader, enum shader_type type);
