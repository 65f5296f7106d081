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

// The tightest limits that have been found so far.
struct limits {
    struct memory_room memory;
    double cores;
};

// Where one version keeps the limits on one resource.
struct hierarchy {
    const char *file_system, *controller; // version 2 names no controller
    void (*tighten)(struct limits *limits, const char *group_folder);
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

static void tighten_memory(struct memory_room *room, const char *folder, double limit,
                           const char *anonymous_key, const char *shared_key) {
    static const double NO_LIMIT = 0x1p62; // version 1 writes a number near 2^63 for none
    if (limit >= NO_LIMIT)
        return;
    const double used = number_in(folder, "memory.stat", anonymous_key, 0) +
                        number_in(folder, "memory.stat", shared_key, 0);
    room->limit = fmin(room->limit, limit);
    room->free = fmin(room->free, fmax(0, limit - used));
}

static void tighten_memory_v1(struct limits *limits, const char *folder) {
    // The second also covers the groups above those that a container can see.
    const double limit =
        fmin(number_in(folder, "memory.limit_in_bytes", "", INFINITY),
             number_in(folder, "memory.stat", "hierarchical_memory_limit ", INFINITY));
    tighten_memory(&limits->memory, folder, limit, "total_rss ", "total_shmem ");
}

static void tighten_memory_v2(struct limits *limits, const char *folder) {
    const double limit = number_in(folder, "memory.max", "", INFINITY);
    tighten_memory(&limits->memory, folder, limit, "anon ", "shmem ");
}

static void tighten_cores(struct limits *limits, double quota, double period) {
    if (quota > 0 && period > 0)
        limits->cores = fmin(limits->cores, quota / period);
}

static void tighten_cores_v1(struct limits *limits, const char *folder) {
    tighten_cores(limits, number_in(folder, "cpu.cfs_quota_us", "", 0),
                  number_in(folder, "cpu.cfs_period_us", "", 0));
}

// The file holds the quota, or "max" for none, and then the period.
static void tighten_cores_v2(struct limits *limits, const char *folder) {
    FILE *file = open_below(folder, "/cpu.max");
    if (!file)
        return;
    char line[LINE_BYTES], *rest;
    if (fgets(line, sizeof line, file)) {
        const double quota = strtod(line, &rest);
        tighten_cores(limits, quota, strtod(rest, NULL));
    }
    fclose(file);
}

// A line of mountinfo has the group that is mounted in its fourth field and the mount point in its
// fifth. After " - " come the file system, the source and the options.
static void visit_mount(struct limits *limits, const char *top, char *line,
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
        hierarchy->tighten(limits, folder);
    }
    free(folder);
}

static struct limits read_limits(const char *top, const struct hierarchy *hierarchies,
                                 size_t count) {
    struct limits limits = { { INFINITY, INFINITY }, INFINITY };
    for (size_t i = 0; i < count; i++) {
        char *group = find_group(top, &hierarchies[i]);
        FILE *mounts = group ? open_below(top, "/proc/self/mountinfo") : NULL;
        for (char line[LINE_BYTES]; mounts && fgets(line, sizeof line, mounts);)
            visit_mount(&limits, top, line, &hierarchies[i], group);
        if (mounts)
            fclose(mounts);
        free(group);
    }
    return limits;
}

struct memory_room cgroup_memory_room(const char *top) {
    static const struct hierarchy MEMORY[] = { { "cgroup", "memory", tighten_memory_v1 },
                                               { "cgroup2", "", tighten_memory_v2 } };
    return read_limits(top, MEMORY, COUNT_OF(MEMORY)).memory;
}

double cgroup_core_quota(const char *top) {
    static const struct hierarchy CPU[] = { { "cgroup", "cpu", tighten_cores_v1 },
                                            { "cgroup2", "", tighten_cores_v2 } };
    return read_limits(top, CPU, COUNT_OF(CPU)).cores;
}
