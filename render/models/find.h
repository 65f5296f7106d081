// Finds the files that a model names. Its paths were often written on another system.
#pragma once

#include "raster/base/files.h"

// The path of the file that the model file `beside` calls `name`, or null. The caller frees it.
char *model_find_file(struct files *files, const char *beside, const char *name);
