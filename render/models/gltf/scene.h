// Lists what a glTF's default scene shows, as instances in the rig.
#pragma once

#include "render/models/gltf/material.h"
#include "render/models/rig.h"

// The shape of each instance is that of a struct gltf_primitive. `places` is from
// gltf_read_nodes().
bool gltf_read_scene(struct gltf *gltf, struct gltf_materials *materials, const size_t *places,
                     struct animation *rig);
