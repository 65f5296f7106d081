// The methods of a geometry that deal in vertex attributes, for its table of members.
#pragma once

#include "cmd/scene/command.h"

bool run_mesh_set(struct call *call);
bool run_mesh_property(struct call *call);
