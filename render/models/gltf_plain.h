// Rewrites a glTF's accessors in the one form that assimp reads correctly: floats, with linear
// interpolation in place of splines, and with every default written out.
#pragma once

#include "render/models/gltf_document.h"

bool gltf_make_plain(struct gltf *gltf);
