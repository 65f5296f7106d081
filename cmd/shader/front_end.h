// A bare fragment shader, as Shadertoy or The Book of Shaders has it, as a program.
#pragma once

#include "cmd/program/program.h"

extern const struct front_end shader_front_end;
