// One draw call of physically based shading, with its textures and vertex data.
#pragma once

#include "render/webgl/pbr/model_draw.h"

// Draws `count` of `indices` as `part` is drawn, or the part's own indices if they are null.
bool pbr_draw_part(const struct model_draw *draw, const struct mesh_part *part,
                   enum coverage coverage, const uint32_t *indices, size_t count,
                   struct error *error);
// Copies the target, as what glass will show from now on. Rough glass needs the mipmaps.
bool pbr_capture_backdrop(const struct model_draw *draw, bool needs_mipmaps, struct error *error);

// Whether the part's back faces are culled.
bool pbr_culls_back(const struct model_draw *draw, const struct mesh_part *part);
// The colour that a part with no material takes from the style, in sRGB.
vec4s pbr_style_color(const struct model_draw *draw, const struct mesh_part *part);
