#include "cmd/base/cgroup.h"

#include <limits.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "raster/base/memory.h"
#include "raster/base/root_path.h"
#include "raster/base/words.h"

enum { LINE_BYTES = 2 * PATH_MAX };

// What differs between the two versions. The keys are those of memory.stat.
struct hierarchy {
    const char *file_system, *controller; // version 2 names no controller
    const char *limit_file, *anonymous_key, *shared_key;
};

static const struct hierarchy HIERARCHIES[] = {
    { "cgroup", "memory", "memory.limit_in_bytes", "total_rss ", "total_shmem " },
    { "cgroup2", "", "memory.max", "anon ", "shmem " },
};

double system_file_number(const char *path, const char *key, double fallback) {
    FILE *file = fopen(path, "re");
    if (!file)
        return fallback;
    double number = fallback;
    for (char line[LINE_BYTES], *end; fgets(line, sizeof line, file);) {
        if (!has_prefix(line, key))
            continue;
        const double value = strtod(line + strlen(key), &end);
        number = end > line + strlen(key) ? value : fallback;
        break;
    }
    fclose(file);
    return number;
}

static double number_in(const char *folder, const char *name, const char *key, double fallback) {
    char *path = string_format("%s/%s", folder, name);
    const double number = system_file_number(path, key, fallback);
    free(path);
    return number;
}

static FILE *open_below(const char *top, const char *path) {
    char *whole = string_format("%s%s", top, path);
    FILE *file = fopen(whole, "re");
    free(whole);
    return file;
}

// Cuts up `list`, which has commas between its words.
static bool list_has(char *list, const char *word) {
    while (list)
        if (strcmp(strsep(&list, ","), word) == 0)
            return true;
    return false;
}

// A line of /proc/self/cgroup is "number:controllers:group". Null if there is none.
static char *find_group(const char *top, const struct hierarchy *hierarchy) {
    FILE *file = open_below(top, "/proc/self/cgroup");
    char *group = NULL;
    for (char line[LINE_BYTES]; file && !group && fgets(line, sizeof line, file);) {
        char *rest = line;
        strsep(&rest, ":");
        if (list_has(strsep(&rest, ":"), hierarchy->controller) && rest)
            group = string_copy(strsep(&rest, "\n"));
    }
    if (file)
        fclose(file);
    return group;
}

static void tighten(struct memory_room *room, const char *folder,
                    const struct hierarchy *hierarchy) {
    static const double NO_LIMIT = 0x1p62; // version 1 writes a number near 2^63 for none
    // In version 1, this key also covers the groups above those that a container can see.
    double limit = number_in(folder, hierarchy->limit_file, "", INFINITY);
    if (*hierarchy->controller)
        limit =
            fmin(limit, number_in(folder, "memory.stat", "hierarchical_memory_limit ", INFINITY));
    if (limit >= NO_LIMIT)
        return;
    const double used = number_in(folder, "memory.stat", hierarchy->anonymous_key, 0) +
                        number_in(folder, "memory.stat", hierarchy->shared_key, 0);
    room->limit = fmin(room->limit, limit);
    room->free = fmin(room->free, fmax(0, limit - used));
}

// A line of mountinfo has the group that is mounted in its fourth field and the mount point in its
// fifth. After " - " come the file system, the source and the options.
static void visit_mount(struct memory_room *room, const char *top, char *line,
                        const struct hierarchy *hierarchy, const char *group) {
    char mounted[PATH_MAX], point[PATH_MAX], file_system[NAME_MAX + 1], options[NAME_MAX + 1];
    const char *tail = strstr(line, " - ");
    if (!tail || sscanf(line, "%*s %*s %*s %4095s %4095s", mounted, point) != 2 ||
        sscanf(tail, " - %255s %*s %255s", file_system, options) != 2 ||
        strcmp(file_system, hierarchy->file_system) != 0 ||
        (*hierarchy->controller && !list_has(options, hierarchy->controller)) ||
        (strcmp(group, mounted) != 0 && !path_is_below(group, mounted)))
        return;
    const char *below = group + (strcmp(mounted, "/") == 0 ? 0 : strlen(mounted));
    char *folder = string_format("%s%s%s/", top, point, strcmp(below, "/") == 0 ? "" : below);
    const char *mount_end = folder + strlen(top) + strlen(point);
    for (char *slash; (slash = strrchr(mount_end, '/'));) {
        *slash = '\0';
        tighten(room, folder, hierarchy);
    }
    free(folder);
}

struct memory_room cgroup_memory_room(const char *top) {
    struct memory_room room = { INFINITY, INFINITY };
    for (size_t i = 0; i < COUNT_OF(HIERARCHIES); i++) {
        char *group = find_group(top, &HIERARCHIES[i]);
        FILE *mounts = group ? open_below(top, "/proc/self/mountinfo") : NULL;
        for (char line[LINE_BYTES]; mounts && fgets(line, sizeof line, mounts);)
            visit_mount(&room, top, line, &HIERARCHIES[i], group);
        if (mounts)
            fclose(mounts);
        free(group);
    }
    return room;
}
