// Resolves paths against a root folder without revealing what lies outside it.
#pragma once

#include <stdbool.h>

// Whether `path` lies inside the folder `root`. Both are canonical.
bool path_is_below(const char *path, const char *root);

// The canonical form of `path` if it exists and is the canonical `root` or lies inside it, or else
// null. The caller frees it. Outside the root, "name/.." cancels whether or not the name exists,
// and only links that lead towards the root are followed.
char *root_resolve(const char *root, const char *path);

// `path` from the top, with each "name/.." cancelled and no link followed. The caller frees it.
char *path_absolute(const char *path);
