// Shaders as values of a scene, for the commands of either dialect that make or take one.
#pragma once

#include "cmd/api/call.h"
#include "render/shader.h"

// Null if it is no shader.
struct shader *value_to_shader(struct value value);
// For an argument that must be one. Null on failure.
struct shader *call_shader(const struct call *call, int index);
// Returns false if `shader` is null, so that it can take what shader_create() gives.
bool call_give_shader(struct call *call, struct shader *shader);

// The GLSL of the file that an argument names. It is good until the call returns.
bool call_shader_file(const struct call *call, int index, struct glsl_source *source);
// The same for an argument that is the GLSL itself.
bool call_shader_text(const struct call *call, int index, struct glsl_source *source);
