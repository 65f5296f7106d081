#include "raster/base/path.h"

#include <string.h>

#include "raster/base/memory.h"

const char *path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_ending(const char *path) {
    const char *dot = strrchr(path_name(path), '.');
    return dot ? dot + 1 : "";
}

char *path_beside(const char *beside, const char *path) {
    const int folder_length = path[0] == '/' ? 0 : (int)(path_name(beside) - beside);
    return string_format("%.*s%s", folder_length, beside, path);
}

char *path_in_folder(const char *folder, const char *name) {
    return string_format("%s%s%s", folder, *path_name(folder) ? "/" : "", name);
}
