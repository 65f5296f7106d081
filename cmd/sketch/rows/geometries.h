// The arrays of a p5.Geometry, which pass as typed arrays because they may be very long.
#pragma once

#include "cmd/api/command.h"
#include "cmd/sketch/engine/js.h"

extern const struct subject sketch_geometries_subject;
// natives.meshes; their data is the bridge.
extern const struct js_function mesh_natives[];
