// The scene language as a front end. It also runs a model, inside the built-in scene.
#pragma once

#include "cmd/program/program.h"

extern const struct front_end scene_front_end;
