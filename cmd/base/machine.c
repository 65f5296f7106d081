#include "cmd/base/machine.h"
#include "cmd/base/cgroup.h"
#include "raster/base/limits.h"
#include "raster/base/processors.h"
#include "raster/base/words.h"

#include <dirent.h>
#include <limits.h>
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

enum { LINE_BYTES = 256, KILOBYTE = 1024 };
enum { MIN_MARGIN_BYTES = 64 * MEGABYTE, MAX_MARGIN_BYTES = 512 * MEGABYTE };

static struct {
    double core_quota; // infinite if there is none
    double memory_bytes;
    bool has_memory_quota;
} limits;

// Reads from a file in /proc or /sys. The text is empty if there is no such file.
static char *first_line(const char *path, char line[LINE_BYTES]) {
    FILE *file = fopen(path, "re");
    if (!file || !fgets(line, LINE_BYTES, file))
        line[0] = 0;
    if (file)
        fclose(file);
    return line;
}

// Zero if there is no number at `index`.
static double number_in(const char *path, int index) {
    char line[LINE_BYTES];
    char *cursor = first_line(path, line);
    double number = 0;
    for (int i = 0; i <= index; i++)
        number = strtod(cursor, &cursor);
    return number;
}

static void read_limits(void) {
    limits.core_quota = ceil(cgroup_core_quota(""));
    const double installed = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    const double quota = cgroup_memory_room("").limit;
    limits.memory_bytes = fmin(installed, quota);
    limits.has_memory_quota = quota < installed;
}

void machine_remember_limits(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, read_limits);
}

int machine_cores(void) {
    machine_remember_limits();
    const int cores = processor_count();
    return (int)fmin(cores, limits.core_quota);
}

size_t machine_memory_bytes(void) {
    machine_remember_limits();
    return (size_t)limits.memory_bytes;
}

double machine_spare_bytes(void) {
    const double total = (double)machine_memory_bytes();
    const double margin =
        fmin(fmin(fmax(total / 16, MIN_MARGIN_BYTES), MAX_MARGIN_BYTES), total / 2);
    const double available =
        KILOBYTE * system_file_number("/proc/meminfo", "MemAvailable:", INFINITY);
    return fmin(available, limits.has_memory_quota ? cgroup_memory_room("").free : INFINITY) -
           margin;
}

long machine_oom_kill_count(void) {
    return (long)system_file_number("/proc/vmstat", "oom_kill ", 0);
}

static double statm_bytes(pid_t process, int index) {
    char path[LINE_BYTES];
    snprintf(path, sizeof path, "/proc/%d/statm", (int)process);
    return number_in(path, index) * (double)sysconf(_SC_PAGESIZE);
}

size_t process_resident_bytes(pid_t process) {
    return (size_t)statm_bytes(process, 1);
}

size_t process_private_bytes(pid_t process) {
    return (size_t)fmax(0, statm_bytes(process, 1) - statm_bytes(process, 2));
}

size_t process_bytes_below_peak(void) {
    static const char STATUS[] = "/proc/self/status";
    return KILOBYTE * (size_t)fmax(0, system_file_number(STATUS, "VmPeak:", 0) -
                                          system_file_number(STATUS, "VmSize:", 0));
}

double process_thread_seconds(const char *prefix) {
    DIR *threads = opendir("/proc/self/task");
    if (!threads)
        return 0;
    double nanoseconds = 0;
    for (const struct dirent *thread; (thread = readdir(threads));) {
        char path[PATH_MAX], name[LINE_BYTES];
        snprintf(path, sizeof path, "/proc/self/task/%s/comm", thread->d_name);
        if (!has_prefix(first_line(path, name), prefix))
            continue;
        snprintf(path, sizeof path, "/proc/self/task/%s/schedstat", thread->d_name);
        nanoseconds += number_in(path, 0);
    }
    closedir(threads);
    return nanoseconds * 1e-9;
}

static bool is_limited(int resource) {
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
}

bool process_has_address_limit(void) {
    return is_limited(RLIMIT_AS) || is_limited(RLIMIT_DATA);
}
