// JavaScript sketches as a front end.
#pragma once

#include "cmd/program/program.h"

extern const struct front_end sketch_front_end;
