// What moves a loaded model: its nodes, skins and morph targets, and the clips that drive them.
#pragma once

#include "render/geometry/mesh.h"

struct animation;

// Both take null.
void animation_free(struct animation *animation);
size_t animation_bytes(const struct animation *animation);
