#include "cmd/base/machine.h"

#include <dirent.h>
#include <limits.h>
#include <math.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

enum { LINE_BYTES = 256 };

// Reads from a file in /proc or /sys. The text is empty if there is no such file.
static char *first_line(const char *path, char line[LINE_BYTES]) {
    FILE *file = fopen(path, "re");
    if (!file || !fgets(line, LINE_BYTES, file))
        line[0] = 0;
    if (file)
        fclose(file);
    return line;
}

// Zero if there is no number at `index`, as where a quota says "max".
static double number_in(const char *path, int index) {
    char line[LINE_BYTES];
    char *cursor = first_line(path, line);
    double number = 0;
    for (int i = 0; i <= index; i++)
        number = strtod(cursor, &cursor);
    return number;
}

int machine_cores(void) {
    static const char QUOTA[] = "/sys/fs/cgroup/cpu.max";
    cpu_set_t allowed;
    const int cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
    const double period = number_in(QUOTA, 1);
    const double quota = period > 0 ? ceil(number_in(QUOTA, 0) / period) : cores;
    return quota >= 1 && quota < cores ? (int)quota : cores;
}

size_t machine_memory_bytes(void) {
    const double installed = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    const double quota = number_in("/sys/fs/cgroup/memory.max", 0);
    return (size_t)(quota > 0 && quota < installed ? quota : installed);
}

size_t process_resident_bytes(pid_t process) {
    char path[LINE_BYTES];
    snprintf(path, sizeof path, "/proc/%d/statm", (int)process);
    return (size_t)number_in(path, 1) * (size_t)sysconf(_SC_PAGESIZE);
}

double process_thread_seconds(const char *prefix) {
    DIR *threads = opendir("/proc/self/task");
    if (!threads)
        return 0;
    double nanoseconds = 0;
    for (const struct dirent *thread; (thread = readdir(threads));) {
        char path[PATH_MAX], name[LINE_BYTES];
        snprintf(path, sizeof path, "/proc/self/task/%s/comm", thread->d_name);
        if (strncmp(first_line(path, name), prefix, strlen(prefix)) != 0)
            continue;
        snprintf(path, sizeof path, "/proc/self/task/%s/schedstat", thread->d_name);
        nanoseconds += number_in(path, 0);
    }
    closedir(threads);
    return nanoseconds * 1e-9;
}

bool process_has_address_limit(void) {
    struct rlimit limit;
    return getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
}
