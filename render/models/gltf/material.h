// Reads the materials that a glTF's primitives use into the mesh.
#pragma once

#include "render/models/gltf/images.h"

// What a material needs of a primitive's attributes.
struct material_needs {
    size_t texcoords[MAX_UV_SETS]; // the n of the TEXCOORD_n that goes into each of the mesh's sets
    bool is_used[MAX_UV_SETS];
    bool has_normal_map;
};

// Set `gltf` and `mesh`; the rest starts zeroed.
struct gltf_materials {
    struct gltf *gltf;
    struct mesh *mesh;
    struct known_material *known; // by the file's index
    ARRAY(struct texture_use) uses;
};

// Sets the material of a part, reading it on first use. A null reference gives it none.
bool gltf_use_material(struct gltf_materials *materials, const json_t *reference,
                       struct mesh_part *part, struct material_needs *needs);

// Loads the textures of all the materials that were used. Until then, no map is set.
bool gltf_finish_materials(struct gltf_materials *materials);
void gltf_materials_free(struct gltf_materials *materials);
