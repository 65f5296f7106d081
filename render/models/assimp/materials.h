// The Phong materials of FBX, Collada and 3DS, as physically based ones.
#pragma once

#include <assimp/scene.h>

#include "render/models/textures.h"

// Adds the scene's material to the mesh of `textures`, and sets it on `part`. It sets none for one
// that assimp has made up.
bool assimp_add_material(const struct aiScene *scene, unsigned index, struct textures *textures,
                         struct mesh_part *part);

// A colour as these formats mean it, in linear light.
vec4s assimp_linear_color(vec4s color);
