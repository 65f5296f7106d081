// Tells what kind of input a job has.
#pragma once

#include "cmd/program/program.h"

front_end_picker pick_front_end;
