// The two blurred maps of a picture by which imageLight() lights a surface.
#pragma once

#include "render/core/image_source.h"

struct program;

// Makes picture->environment unless it is there. It flushes, so call it before
// renderer_begin_pass().
bool environment_prepare(struct image_source *picture, struct error *error);
void environment_bind(struct image_source *picture, const struct program *program);
