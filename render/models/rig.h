// The private part of an animation, in glTF's terms: nodes, shapes, skins and keyframes. A reader
// fills one for a static model too, since nodes and skins also place its vertices.
//
// Start from a zeroed one on the heap. All that it points to lies in its arena. The reader checks
// every index, because posing trusts them.
#pragma once

#include "raster/base/arena.h"
#include "render/models/affine3.h"
#include "render/models/animation.h"

#define RIG_NO_PARENT SIZE_MAX

struct rig_node {
    size_t parent;         // earlier in the list, or RIG_NO_PARENT
    struct affine3 matrix; // at rest, relative to the parent
    struct trs trs;        // the same; a clip replaces the parts of it that it drives
    const float *weights;  // of morph targets, at rest; those past the count are zero
    size_t weight_count;
};

// Offsets for each vertex of a shape. Any may be null.
struct rig_target {
    const vec3s *positions, *normals, *tangents;
};

struct rig_influence {
    uint32_t joint; // in the instance's skin; only read if the weight is positive
    float weight;   // the weights of a vertex need not add up to 1
};

// Vertices in their own space, which any number of instances may share.
struct rig_shape {
    size_t vertex_count;
    const vec3s *positions;
    const vec3s *normals;  // may be null, which gives zeros unless it is faceted
    const vec4s *tangents; // may be null
    bool is_faceted;       // every three vertices are a triangle, and get its normal
    const struct rig_target *targets;
    size_t target_count;
    const struct rig_influence *influences; // a row for each vertex
    size_t influences_per_vertex;
};

struct rig_joint {
    size_t node;
    struct affine3 inverse_bind;
};

// A shape at a node. The mesh has the vertices of all instances, in order.
struct rig_instance {
    const struct rig_shape *shape;
    size_t node;
    const struct affine3 *offset;   // applied before the node's transform; may be null
    const struct rig_joint *joints; // its skin, which takes the place of the node's transform
    size_t joint_count;

    // These are set by rig_place().
    size_t first_vertex;
    bool is_mirrored; // the reader must reverse its triangles
    float scale;      // the geometric mean of its scales along the axes
};

enum rig_property { RIG_TRANSLATION, RIG_ROTATION, RIG_SCALE, RIG_WEIGHTS };
enum rig_interpolation { RIG_LINEAR, RIG_STEP, RIG_CUBIC };

struct rig_channel {
    size_t node;
    enum rig_property property;
    enum rig_interpolation interpolation;
    size_t key_count;    // at least 1
    size_t width;        // numbers in a value: 3, or 4 for a rotation, or one for each morph target
    const float *times;  // in seconds, rising
    const float *values; // a value for each key; if cubic, an in-tangent, a value, an out-tangent
};

struct rig_clip {
    struct clip clip;
    const struct rig_channel *channels;
    size_t channel_count;
};

struct animation {
    struct arena arena;
    ARRAY(struct rig_node) nodes;
    ARRAY(struct rig_instance) instances;
    ARRAY(struct rig_clip) clips;
    double origin[3]; // subtracted from every position; set by rig_place()
};

// Adds the positions, normals and any tangents of all instances, at rest, to a mesh that has none.
// The reader has held their number to MAX_VERTICES. `recenters` moves the model to the origin
// before anything is rounded to floats.
bool rig_place(struct animation *rig, struct mesh *mesh, bool recenters, struct error *error);
