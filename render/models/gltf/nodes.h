// Reads a glTF's nodes into the rig, parents first.
#pragma once

#include "render/models/gltf/document.h"
#include "render/models/rig.h"

// Fails unless they form trees. Gives the rig's index for each of the file's nodes, in the
// document's arena, or null.
const size_t *gltf_read_nodes(struct gltf *gltf, struct animation *rig);

// Sets the weights of morph targets from the "weights" of a node or a mesh, if it has any.
bool gltf_read_weights(struct gltf *gltf, const json_t *holder, struct rig_node *node);
