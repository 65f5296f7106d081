#include "render/glsl/source.h"

#include <string.h>

#include "raster/base/embedded.h"

const struct glsl_origin glsl_unknown_origin = { 0 };

struct glsl_source glsl_builtin(const char *name) {
    static const char folder[] = "shaders/";
    const size_t skipped = strlen(folder);
    for (const struct embedded_file *file = embedded_files; file->path; file++)
        if (strncmp(file->path, folder, skipped) == 0 && strcmp(file->path + skipped, name) == 0)
            return (struct glsl_source){ file->path + skipped, file->text, .is_builtin = true };
    return (struct glsl_source){ .path = name };
}
