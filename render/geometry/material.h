// A physically based material, as glTF and its extensions describe one. Colours are in linear
// light, and each factor multiplies its map.
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include <cglm/types-struct.h>

enum { MAX_UV_SETS = 2 };

// How a model's texture continues outside the coordinates 0 to 1.
enum mesh_wrap { MESH_WRAP_REPEAT, MESH_WRAP_CLAMP, MESH_WRAP_MIRROR };

enum map_filter { MAP_FILTER_LINEAR, MAP_FILTER_NEAREST };
enum map_mipmaps { MAP_MIPMAPS_LINEAR, MAP_MIPMAPS_NEAREST, MAP_MIPMAPS_NONE };

// A zeroed sampler repeats and is trilinear.
struct map_sampler {
    enum map_filter mag_filter, min_filter;
    enum map_mipmaps mipmaps;
    enum mesh_wrap wrap_u, wrap_v;
};

struct material_map {
    bool is_set;
    size_t texture; // in the mesh's `textures`, with its alpha as the file has it
    struct map_sampler sampler;
    int uv_set;      // below MAX_UV_SETS
    mat3s transform; // multiplies (u, v, 1)
};

// Each map, with the channels that are read from it.
enum map_kind {
    MAP_BASE_COLOR,          // sRGB, and alpha
    MAP_METALLIC_ROUGHNESS,  // blue is metallic, green is roughness
    MAP_NORMAL,              // in tangent space, green towards the top of the image
    MAP_OCCLUSION,           // red
    MAP_EMISSIVE,            // sRGB
    MAP_TRANSMISSION,        // red
    MAP_THICKNESS,           // green
    MAP_SPECULAR,            // alpha
    MAP_SPECULAR_COLOR,      // sRGB
    MAP_SPECULAR_GLOSSINESS, // sRGB times `specular_color`; alpha times 1 - `roughness`
    MAP_CLEARCOAT,           // red
    MAP_CLEARCOAT_ROUGHNESS, // green
    MAP_CLEARCOAT_NORMAL,    // as MAP_NORMAL
    MAP_SHEEN_COLOR,         // sRGB
    MAP_SHEEN_ROUGHNESS,     // alpha
    MAP_KIND_COUNT,
};

enum alpha_mode { ALPHA_MODE_OPAQUE, ALPHA_MODE_MASK, ALPHA_MODE_BLEND };

struct pbr_material {
    vec4s base_color;
    float metallic, roughness;
    vec3s emissive; // times its strength, so it may be over 1
    float normal_scale, occlusion_strength;

    enum alpha_mode alpha_mode;
    float alpha_cutoff; // a mask hides what is below this
    bool is_double_sided, is_unlit;

    float ior;
    float specular;
    vec3s specular_color;
    // The older workflow: `base_color` is the diffuse colour, `specular_color` the reflectance at
    // normal incidence, and `roughness` 1 - glossiness. `metallic` is not read.
    bool is_specular_glossiness;

    float transmission;
    float thickness;            // 0 for a thin wall; see `scale` in struct mesh_part
    float attenuation_distance; // in the model's units; 0 if the volume absorbs nothing
    vec3s attenuation_color;

    float clearcoat, clearcoat_roughness, clearcoat_normal_scale;
    vec3s sheen_color;
    float sheen_roughness;

    struct material_map maps[MAP_KIND_COUNT];
};

// glTF's defaults: a white, rough metal, with no maps and with identity transforms.
struct pbr_material pbr_material_default(void);
