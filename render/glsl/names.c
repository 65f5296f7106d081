#include "render/glsl/names.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

#include "raster/base/memory.h"

struct entry {
    const char *name;
    void *meaning;
};

static int compare(const void *a, const void *b) {
    return strcmp(((const struct entry *)a)->name, ((const struct entry *)b)->name);
}

static struct entry *find(const struct glsl_names *names, const char *name) {
    struct entry **node =
        (struct entry **)tfind(&(struct entry){ .name = name }, &names->tree, compare);
    return node ? *node : NULL;
}

void *glsl_names_get(const struct glsl_names *names, const char *name) {
    const struct entry *entry = find(names, name);
    return entry ? entry->meaning : NULL;
}

void glsl_names_set(struct glsl_names *names, const char *name, void *meaning) {
    struct entry *entry = find(names, name);
    if (!entry) {
        entry = memory_copy(&(struct entry){ .name = name }, sizeof *entry);
        if (!tsearch(entry, &names->tree, compare))
            memory_exhausted();
    }
    entry->meaning = meaning;
}

void glsl_names_free(struct glsl_names *names) {
    tdestroy(names->tree, free);
    names->tree = NULL;
}
