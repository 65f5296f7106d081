#include "raster/movie/encoder_threads.h"

#include <glob.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <unistd.h>

#define TASKS "/proc/self/task/"

void encoder_threads_begin(struct encoder_threads *threads) {
    snprintf(threads->name, sizeof threads->name, "encode %x", (unsigned)gettid());
    prctl(PR_GET_NAME, threads->parent_name);
    prctl(PR_SET_NAME, threads->name);
}

void encoder_threads_end(const struct encoder_threads *threads) {
    prctl(PR_SET_NAME, threads->parent_name);
}

// A thread's stat file is one line: its number, (its name), its state and ten more numbers, and
// then its ticks in user mode and in the kernel.
static double ticks_if_named(const char *path, const char *name) {
    enum { FIELDS_BEFORE_TICKS = 12 };
    char line[512];
    FILE *file = fopen(path, "re");
    char *at = file && fgets(line, sizeof line, file) ? strchr(line, '(') : NULL;
    if (file)
        fclose(file);
    if (!at || strncmp(at + 1, name, strlen(name)) != 0 || at[1 + strlen(name)] != ')')
        return 0;
    at += 1 + strlen(name);
    for (int i = 0; at && i < FIELDS_BEFORE_TICKS; i++)
        at = strchr(at + 1, ' ');
    const double user = at ? strtod(at, &at) : 0;
    return at ? user + strtod(at, NULL) : 0;
}

static void record(struct encoder_threads *threads, struct thread_time thread) {
    array_each (known, &threads->seen) {
        if (known->id == thread.id) {
            *known = thread;
            return;
        }
    }
    array_push(&threads->seen, thread);
}

double encoder_threads_seconds(struct encoder_threads *threads) {
    glob_t found = { 0 };
    const bool has_proc = glob(TASKS "*/stat", GLOB_NOSORT, NULL, &found) == 0;
    for (size_t i = 0; has_proc && i < found.gl_pathc; i++) {
        const struct thread_time thread = { strtol(found.gl_pathv[i] + strlen(TASKS), NULL, 10),
                                            ticks_if_named(found.gl_pathv[i], threads->name) };
        if (thread.ticks > 0)
            record(threads, thread);
    }
    globfree(&found);
    double ticks = 0;
    array_each (thread, &threads->seen)
        ticks += thread->ticks;
    return ticks / (double)sysconf(_SC_CLK_TCK);
}
