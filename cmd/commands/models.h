// Reading a model ahead of the scene that will ask for it.
#pragma once

#include "cmd/base/assets.h"

struct model;

// Puts the model in the cache with the options of the built-in scene. It needs no device, so one
// can be starting meanwhile. Null on failure.
const struct model *model_preload(struct assets *assets, struct files *files, const char *path,
                                  struct error *error);
