// Sampler objects, which override a texture's own filters and wrapping on one unit.
#pragma once

#include "render/geometry/material.h"
#include "render/gl/texture.h"

// A zeroed one is "no sampler".
struct sampler {
    unsigned handle;
};

// Binds the texture to the unit, with a new sampler.
struct sampler sampler_bind(const struct texture *texture, int unit,
                            const struct map_sampler *desc);
// Its unit goes back to the state of the texture that is bound there.
void sampler_destroy(struct sampler *sampler);
