#include "raster/write/links.h"

#include <fnmatch.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

#include "raster/base/files.h"
#include "raster/base/words.h"

enum { MAX_LINKS = 40 }; // the kernel follows no more

struct path_walk {
    const char *root; // canonical, or null
    struct buffer at; // canonical; empty for "/"
    int link_count;   // followed so far
    int descriptor;   // that the last name stands for, or -1
    char *first_exit; // the first link that led out of the root, or null
};

static bool is_in_root(const struct path_walk *walk) {
    return walk->root &&
           (strcmp(walk->at.data, walk->root) == 0 || path_is_below(walk->at.data, walk->root));
}

static int descriptor_named(const char *path) {
    char *pattern = string_format("/proc/@(%d|self)/?(task/+([0-9])/)fd/+([0-9])", (int)getpid());
    const bool is_descriptor = fnmatch(pattern, path, FNM_EXTMATCH) == 0;
    free(pattern);
    const long number = is_descriptor ? strtol(path_name(path), NULL, 10) : -1;
    return number <= INT_MAX ? (int)number : -1;
}

static void follow(struct path_walk *walk, const char *path);

static void enter(struct path_walk *walk, const char *name, size_t length) {
    const bool was_in_root = is_in_root(walk);
    const size_t parent_length = walk->at.length;
    buffer_format(&walk->at, "/%.*s", (int)length, name);
    char *link = string_copy(walk->at.data), *target = memory_zeroed(PATH_MAX, 1);
    walk->descriptor = -1;
    // A path too long for readlink() could hide a link.
    bool has_left = walk->at.length >= PATH_MAX;
    if (readlink(link, target, PATH_MAX - 1) > 0 && walk->link_count++ < MAX_LINKS) {
        buffer_truncate(&walk->at, parent_length);
        follow(walk, target);
        has_left = !is_in_root(walk);
    }
    if (walk->descriptor < 0 && has_prefix(link, "/proc/"))
        walk->descriptor = descriptor_named(link);
    if (was_in_root && has_left && !walk->first_exit)
        walk->first_exit = string_copy(link);
    free(target);
    free(link);
}

static void follow(struct path_walk *walk, const char *path) {
    if (path[0] == '/')
        buffer_truncate(&walk->at, 0);
    while (*(path += strspn(path, "/"))) {
        const size_t length = strcspn(path, "/");
        if (length > 2 || strspn(path, ".") != length)
            enter(walk, path, length);
        else if (length == 2 && walk->at.length)
            buffer_truncate(&walk->at, (size_t)(path_name(walk->at.data) - walk->at.data) - 1);
        path += length;
    }
}

// The caller frees `first_exit`.
static struct path_walk walk_path(const char *path, const char *root) {
    struct path_walk walk = { .root = root, .descriptor = -1 };
    char *current = getcwd(NULL, 0);
    buffer_add_text(&walk.at, current && strcmp(current, "/") != 0 ? current : "");
    follow(&walk, path);
    buffer_free(&walk.at);
    free(current);
    return walk;
}

bool links_stay_inside(const char *path, const char *root, struct error *error) {
    struct files files = { 0 };
    bool stays = files_set_root(&files, root, error);
    char *link = stays ? walk_path(path, files.root).first_exit : NULL;
    if (link)
        stays = fail(error, ERROR_INPUT, "cannot write '%s': the link '%s' leads outside the root",
                     path, path_name(link));
    free(link);
    files_free(&files);
    return stays;
}

int links_descriptor(const char *path) {
    const struct path_walk walk = walk_path(path, NULL);
    free(walk.first_exit);
    return walk.descriptor;
}
