// `p5render inspect`: lists a shader's attributes and uniforms, and what sets each.
#pragma once

#include <stdio.h>

#include "raster/base/error.h"
#include "raster/base/files.h"

// `paths` are a vertex and a fragment shader, or a fragment shader alone. `device` is --device.
bool inspect_shader(const char *const *paths, size_t path_count, struct files *files,
                    const char *device, FILE *out, struct error *error);
