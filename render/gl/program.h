// Gets linked programs from GLSL sources, through the device's cache.
#pragma once

#include "render/gl/device.h"
#include "render/gl/program_inputs.h"
#include "render/glsl/source.h"

// The program of the built-in files shaders/VERTEX and shaders/FRAGMENT, as in
// program_builtin(device, "fill.vert", "fill.frag", "#define TEXTURE\n", error). They are GLSL ES
// 3.00 with or without a #version line, and need no precision lines. A repeated call costs a hash
// of the three strings. The program is valid until programs_trim(). Returns null on failure.
struct program *program_builtin(struct device *device, const char *vertex, const char *fragment,
                                const char *defines, struct error *error);

// The program of a user's sources. Equal sources share one program, and so its uniforms' values.
// It is valid until program_release(). Returns null on failure, with the place in the user's file.
struct program *program_acquire(struct device *device, const struct program_desc *desc,
                                struct error *error);
void program_release(struct program *program);

// Shrinks the cache to its limit. Call it between jobs.
void programs_trim(struct device *device);

// Makes the program current. The functions above do not change the current program.
void program_use(struct device *device, const struct program *program);
