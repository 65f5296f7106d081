// The inside of an animation: assimp's scene, with an index to it. Every imported model has one
// while it loads, since even a still model's vertices are placed by its nodes and skins.
#pragma once

#include <assimp/scene.h>
#include <jansson.h>

#include "render/models/animation.h"

struct rig_node {
    const struct aiNode *source;
    const struct rig_node *parent; // earlier in the list; null for the root
    bool is_mirrored;
};

// One of the scene's meshes at one node, and the run of vertices that it becomes.
struct rig_piece {
    const struct aiMesh *source;
    size_t node;
    size_t first_vertex, vertex_count;
    // It moves and has no normals, so each triangle has its own corners and is lit flat.
    bool is_faceted;
};

struct animation {
    const struct aiScene *scene;
    json_t *steps; // see gltf.h
    ARRAY(struct rig_node) nodes;
    const struct rig_node **by_name;
    ARRAY(struct rig_piece) pieces;
    size_t vertex_count;
};

// Takes over the scene, and shares `steps`, which may be null. Stops listing pieces once they are
// past MAX_VERTICES.
struct animation *rig_create(const struct aiScene *scene, json_t *steps);

// The place in `nodes` of the node of that name, or nodes.count.
size_t rig_find_node(const struct animation *rig, const struct aiString *name);

// The source mesh's vertex that a piece's vertex comes from.
static inline size_t rig_source_vertex(const struct rig_piece *piece, size_t vertex) {
    return piece->is_faceted ? piece->source->mFaces[vertex / 3].mIndices[vertex % 3] : vertex;
}

// For animation_pose(): where the file puts things when no clip plays.
#define REST_POSE SIZE_MAX
