// Reads a glTF's animations into the rig.
#pragma once

#include "render/models/gltf/document.h"
#include "render/models/rig.h"

// `places` is from gltf_read_nodes().
bool gltf_read_clips(struct gltf *gltf, const size_t *places, struct animation *rig);
