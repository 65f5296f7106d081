// The tables of commands, one for each file of this folder.
#pragma once

#include "cmd/scene/command.h"

extern const struct subject text_subject, shaders_subject, meshes_subject, models_subject;

// Its rows count only in a scene that calls size(), where they hide p5.js's of the same name.
extern const struct subject processing_subject;
