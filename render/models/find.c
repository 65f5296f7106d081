#include "render/models/find.h"

#include <string.h>

static char *existing_beside(struct files *files, const char *beside, const char *name) {
    char *path = path_beside(beside, name);
    if (*name && files_exist(files, path))
        return path;
    free(path);
    return NULL;
}

// Paths from Windows and macOS may be in the wrong case.
static char *find_in_any_case(struct files *files, const char *beside, const char *name) {
    char *path = existing_beside(files, beside, name);
    if (path || name[0] == '/')
        return path;
    path = path_beside(beside, "");
    for (const char *part = name; path && *part; part += strspn(part, "/")) {
        const int length = (int)strcspn(part, "/");
        char *wanted = string_format("%.*s", length, part);
        char *found = files_match_name(files, *path ? path : ".", wanted);
        char *longer = found ? string_format("%s%s%s", path, found, part[length] ? "/" : "") : NULL;
        free(found);
        free(wanted);
        free(path);
        path = longer;
        part += length;
    }
    if (path && *name && files_exist(files, path))
        return path;
    free(path);
    return NULL;
}

char *model_find_file(struct files *files, const char *beside, const char *name) {
    char *plain = string_copy(name);
    for (char *at = plain; (at = strchr(at, '\\'));)
        *at = '/';
    // Exporters often write the folder that the file was in on the artist's machine.
    char *in_textures = string_format("../textures/%s", path_name(plain));
    const bool has_name = *path_name(plain);
    const char *const guesses[] = { plain + (strncmp(plain, "./", 2) == 0 ? 2 : 0),
                                    plain[0] == '/' ? plain + strspn(plain, "/") : "",
                                    path_name(plain), has_name ? in_textures + strlen("../") : "",
                                    has_name ? in_textures : "" };
    char *path = NULL;
    for (size_t i = 0; !path && i < COUNT_OF(guesses); i++)
        path = find_in_any_case(files, beside, guesses[i]);
    free(in_textures);
    free(plain);
    return path;
}
