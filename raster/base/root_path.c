#include "raster/base/root_path.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "raster/base/buffer.h"
#include "raster/base/memory.h"

enum { MAX_LINKS = 40 }; // the kernel follows no more

struct root_walk {
    const char *root; // null to take every name as it is written
    struct buffer at; // absolute; empty for "/"
    int link_count;   // followed so far
};

bool path_is_below(const char *path, const char *root) {
    const size_t length = strcmp(root, "/") == 0 ? 0 : strlen(root);
    return strncmp(path, root, length) == 0 && path[length] == '/';
}

static bool is_within(const char *path, const char *folder) {
    return strcmp(path, folder) == 0 || path_is_below(path, folder);
}

// Every process has links to its folders, which would show that its number is in use.
static bool is_of_a_process(const char *path) {
    return path_is_below(path, "/proc") && isdigit((unsigned char)path[strlen("/proc/")]);
}

// The root may be reached through links, as where /home is one.
static void follow_towards_root(struct root_walk *walk) {
    struct stat status;
    if (is_of_a_process(walk->at.data) || lstat(walk->at.data, &status) != 0 ||
        !S_ISLNK(status.st_mode))
        return;
    char *real = realpath(walk->at.data, NULL);
    if (real && (is_within(real, walk->root) || path_is_below(walk->root, real))) {
        buffer_truncate(&walk->at, 0);
        buffer_add_text(&walk->at, strcmp(real, "/") == 0 ? "" : real);
    }
    free(real);
}

static bool follow(struct root_walk *walk, const char *path);

// `name` runs on to the end of the path. Inside the root, this does as the kernel does.
static bool enter(struct root_walk *walk, const char *name, size_t length) {
    const size_t parent_length = walk->at.length;
    buffer_add_text(&walk->at, "/");
    buffer_add(&walk->at, name, length);
    if (!walk->root)
        return true;
    if (!path_is_below(walk->at.data, walk->root)) {
        follow_towards_root(walk);
        return true;
    }
    struct stat status;
    if (lstat(walk->at.data, &status) != 0)
        return false;
    const bool needs_folder = name[length] == '/';
    if (!S_ISLNK(status.st_mode))
        return !needs_folder || S_ISDIR(status.st_mode);

    char *target = memory_zeroed(PATH_MAX + 1, 1);
    const ssize_t target_length = readlink(walk->at.data, target, PATH_MAX - 1);
    if (target_length > 0 && needs_folder)
        target[target_length] = '/';
    buffer_truncate(&walk->at, parent_length);
    const bool is_found =
        target_length > 0 && walk->link_count++ < MAX_LINKS && follow(walk, target);
    free(target);
    return is_found;
}

static bool follow(struct root_walk *walk, const char *path) {
    if (path[0] == '/')
        buffer_truncate(&walk->at, 0);
    while (*(path += strspn(path, "/"))) {
        const size_t length = strcspn(path, "/");
        const char *last_slash = strrchr(walk->at.data, '/');
        if (length > 2 || strspn(path, ".") != length) {
            if (!enter(walk, path, length))
                return false;
        } else if (length == 2 && last_slash) {
            buffer_truncate(&walk->at, (size_t)(last_slash - walk->at.data));
        }
        path += length;
    }
    return true;
}

// Null if a name inside the root is missing.
static char *walk_path(const char *root, const char *path) {
    struct root_walk walk = { .root = root };
    char *current = path[0] == '/' ? string_copy("/") : getcwd(NULL, 0);
    buffer_add_text(&walk.at, current && strcmp(current, "/") != 0 ? current : "");
    if (!current || !*path || strlen(path) >= PATH_MAX || !follow(&walk, path))
        buffer_free(&walk.at);
    else if (!walk.at.length)
        buffer_add_text(&walk.at, "/");
    free(current);
    return walk.at.data;
}

char *root_resolve(const char *root, const char *path) {
    char *real = walk_path(root, path);
    if (real && is_within(real, root))
        return real;
    free(real);
    return NULL;
}

char *path_absolute(const char *path) {
    char *cancelled = walk_path(NULL, path);
    return cancelled ? cancelled : string_copy(path);
}
