// Rewrites a glTF's numbers in the one form that assimp reads rightly: floats, joined by straight
// lines, with nothing left to a default.
#pragma once

#include "render/models/gltf_document.h"

bool gltf_make_plain(struct gltf *gltf);
