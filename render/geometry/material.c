#include "render/geometry/material.h"

#include <cglm/struct/mat3.h>

struct pbr_material pbr_material_default(void) {
    struct pbr_material material = { .base_color = { { 1, 1, 1, 1 } },
                                     .metallic = 1,
                                     .roughness = 1,
                                     .normal_scale = 1,
                                     .occlusion_strength = 1,
                                     .alpha_cutoff = 0.5f,
                                     .ior = 1.5f,
                                     .specular = 1,
                                     .specular_color = { { 1, 1, 1 } },
                                     .attenuation_color = { { 1, 1, 1 } },
                                     .clearcoat_normal_scale = 1 };
    for (int kind = 0; kind < MAP_KIND_COUNT; kind++)
        material.maps[kind].transform = glms_mat3_identity();
    return material;
}
