// The private part of an animation: assimp's scene, with its nodes and mesh instances listed. Every
// glTF model has one while it loads, since nodes and skins also place a static model's vertices.
#pragma once

#include <assimp/scene.h>
#include <jansson.h>

#include "render/models/animation.h"

struct rig_node {
    const struct aiNode *source;
    const struct rig_node *parent; // earlier in the list; null for the root
    bool is_mirrored;
};

// One of the scene's meshes at one node, and its range in the output mesh's vertices.
struct rig_instance {
    const struct aiMesh *source;
    size_t node;
    size_t first_vertex, vertex_count;
    // It is animated and has no normals, so each triangle has its own vertices and is flat-shaded.
    bool is_faceted;
};

struct animation {
    const struct aiScene *scene;
    json_t *steps; // the channels with STEP interpolation, for gltf_is_stepped()
    ARRAY(struct rig_node) nodes;
    const struct rig_node **by_name;
    ARRAY(struct rig_instance) instances;
    size_t vertex_count;
};

// Takes ownership of the scene, and a reference to `steps`, which may be null. Stops listing
// instances once their vertices pass MAX_VERTICES.
struct animation *rig_create(const struct aiScene *scene, json_t *steps);

// The index in `nodes` of the node of that name, or nodes.count.
size_t rig_find_node(const struct animation *rig, const struct aiString *name);

// The source mesh's vertex that an instance's vertex comes from.
static inline size_t rig_source_vertex(const struct rig_instance *instance, size_t vertex) {
    return instance->is_faceted ? instance->source->mFaces[vertex / 3].mIndices[vertex % 3]
                                : vertex;
}

// For animation_pose(): the pose in which no clip plays.
#define REST_POSE SIZE_MAX
