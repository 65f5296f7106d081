// A model's animation: its nodes, skins and morph targets, and the clips that drive them.
// It is immutable, so many meshes may be posed from one.
#pragma once

#include "render/geometry/mesh.h"

struct animation;

struct clip {
    const char *name; // its number, if the file gives it none
    double duration;  // in seconds
};

// All three take null.
void animation_free(struct animation *animation);
size_t animation_bytes(const struct animation *animation);
size_t animation_clip_count(const struct animation *animation);

struct clip animation_clip(const struct animation *animation, size_t index);

// Rewrites the positions, normals and tangents of the mesh that was loaded with the animation, or
// of a copy. Outside the clip's length, time loops. Fails if a vertex moves past MAX_COORDINATE.
bool animation_pose(const struct animation *animation, size_t clip, double seconds,
                    struct mesh *mesh, struct error *error);
