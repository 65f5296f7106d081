// Picks the variant of shaders/pbr.frag for a part, and sets its uniforms. Compiling a variant
// takes longer than drawing a thumbnail, so the parts of a model share as few as they can.
#pragma once

#include "render/webgl/pbr/model_draw.h"

struct part_draw {
    const struct mesh_part *part;
    enum coverage coverage;
    vec4s style_color; // see pbr_style_color()
    bool has_picture;
};

// The usual maps that any lit material of the mesh has, for `common_maps`.
unsigned variant_common_maps(const struct mesh *mesh);

// Makes the program current, with all uniforms set but its samplers. Null on failure.
struct program *variant_prepare(const struct model_draw *draw, const struct part_draw *item,
                                struct error *error);
// The name of the map's sampler.
const char *variant_map_name(enum map_kind kind);
