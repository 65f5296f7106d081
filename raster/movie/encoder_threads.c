#include "raster/movie/encoder_threads.h"

#include <glob.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <unistd.h>

#define TASKS "/proc/self/task/"

void helpers_begin(struct helpers *helpers) {
    snprintf(helpers->name, sizeof helpers->name, "encode %x", (unsigned)gettid());
    prctl(PR_GET_NAME, helpers->own_name);
    prctl(PR_SET_NAME, helpers->name);
}

void helpers_end(const struct helpers *helpers) {
    prctl(PR_SET_NAME, helpers->own_name);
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

static void note(struct helpers *helpers, struct helper helper) {
    array_each (known, &helpers->seen) {
        if (known->id == helper.id) {
            *known = helper;
            return;
        }
    }
    array_push(&helpers->seen, helper);
}

double helpers_seconds(struct helpers *helpers) {
    glob_t found = { 0 };
    const bool has_proc = glob(TASKS "*/stat", GLOB_NOSORT, NULL, &found) == 0;
    for (size_t i = 0; has_proc && i < found.gl_pathc; i++) {
        const struct helper helper = { strtol(found.gl_pathv[i] + strlen(TASKS), NULL, 10),
                                       ticks_if_named(found.gl_pathv[i], helpers->name) };
        if (helper.ticks > 0)
            note(helpers, helper);
    }
    globfree(&found);
    double ticks = 0;
    array_each (helper, &helpers->seen)
        ticks += helper->ticks;
    return ticks / (double)sysconf(_SC_CLK_TCK);
}
