// What slicers add to a 3MF package. They store modifiers, negative volumes and support blockers as
// ordinary meshes, and tell them from the model only in a settings file of their own.
#pragma once

#include "render/models/threemf/package.h"

// Marks those components and triangles of the root part as hidden. Unreadable settings only warn.
void threemf_hide_slicer_volumes(struct threemf_package *package);
