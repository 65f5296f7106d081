// An assimp scene's nodes, skins and clips, as a rig.
#pragma once

#include <assimp/scene.h>

#include "render/models/model.h"
#include "render/models/rig.h"

struct assimp_rig {
    struct animation *rig;
    ARRAY(const struct aiMesh *) meshes; // one for each of the rig's instances
};

// Fills the zeroed `result->rig`. The caller frees `meshes` whatever the result.
bool assimp_build_rig(struct assimp_rig *result, const struct aiScene *scene,
                      const struct model_source *source, struct error *error);
