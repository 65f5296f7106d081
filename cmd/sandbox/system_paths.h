// The files that libraries open for themselves: other libraries, fonts, settings and the GPU.
#pragma once

#include "cmd/sandbox/landlock.h"

// `device` is as --device gives it, and `shader_cache` a folder. Either may be null.
struct path_rules system_paths_list(const char *device, const char *shader_cache);
