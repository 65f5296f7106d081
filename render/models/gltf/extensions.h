// Which of a glTF's extensions are drawn, which are left out, and which stop it from being read.
#pragma once

#include "render/models/gltf/document.h"

// Fails on one that is required and unknown, and records those that are not drawn.
bool gltf_check_extensions(const struct gltf *gltf);

// Records the extensions of one object that are not drawn, since not every file lists them all.
void gltf_note_extensions(const struct gltf *gltf, const json_t *object);
