// A primitive of a glTF mesh, unpacked into a shape for the rig and the data that no pose changes.
#pragma once

#include "render/models/gltf/accessor.h"
#include "render/models/gltf/material.h"
#include "render/models/rig.h"

// All that it points to is in the document's arena.
struct gltf_primitive {
    struct rig_shape shape; // first, so that an instance leads back here
    struct indices indices; // none if there is nothing to draw
    struct mesh_part part;  // but for its range of indices
    struct numbers uvs[MAX_UV_SETS], colors;
    size_t joints_needed; // one more than the greatest joint that it uses
};

bool gltf_read_primitive(struct gltf *gltf, struct gltf_materials *materials, size_t mesh,
                         size_t index, struct gltf_primitive *primitive);
