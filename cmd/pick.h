// Tells what kind of input a job has.
#pragma once

#include "cmd/program/program.h"

front_end_picker pick_front_end;

// Whether the input is a model, by --input-type, its name or its content.
bool pick_is_model(const struct options *options, struct files *files);
