// The textures of materials' maps. Uploading is most of a thumbnail's drawing time, so the mip
// levels that are finer than the picture needs are left out.
#pragma once

#include "render/webgl/pbr/model_draw.h"

// The finest level that this draw needs of each of the mesh's textures. The caller frees it.
int *maps_first_levels(const struct model_draw *draw);

// The map's texture, uploaded on first use, and valid until the next call.
struct texture *map_texture(const struct model_draw *draw, const struct material_map *map,
                            enum map_kind kind);
// A white texture that stands in for a map which a material lacks.
struct texture map_placeholder_create(bool is_srgb);
bool map_is_srgb(enum map_kind kind);
