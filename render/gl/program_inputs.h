// Asking a linked program what it wants to be fed.
#pragma once

#include "render/gl/program.h"

// Fills in the attributes and uniforms, and gives each sampler its unit. The program is current.
void program_list_inputs(struct program *program);
void program_free_inputs(struct program *program);
