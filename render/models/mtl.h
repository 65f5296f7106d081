// The materials of an OBJ file, from its MTL libraries: each has a colour, a texture or both.
#pragma once

#include "render/models/model.h"
#include "render/models/textures.h"

struct mtl_material {
    char *name;
    size_t order; // of two materials with one name, the later wins
    const char *mtl_path;
    bool has_color;
    vec4s color;
    char *texture; // null for none
    vec3s texture_scale, texture_offset;

    bool is_ready; // it has been used, so `part` is set
    struct mesh_part part;
};

// Set up `textures`; the rest starts zeroed.
struct mtl_materials {
    struct textures textures;
    ARRAY(struct mtl_material) all;
    ARRAY(char *) libraries;
    size_t missing_libraries;
    bool is_sorted;
};

// Reads the libraries that one `mtllib` line of the file `obj_path` names. A missing one only
// warns.
bool mtl_load(struct mtl_materials *materials, const char *obj_path, const char *names);

// Finds a material and loads its texture. Gives null, with a warning, for an unknown one.
bool mtl_use(struct mtl_materials *materials, const char *name, const struct mtl_material **found);

void mtl_free(struct mtl_materials *materials);
