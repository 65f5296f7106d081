#include "render/glsl/names.h"

#include <search.h>
#include <stdlib.h>
#include <string.h>

#include "raster/base/memory.h"

struct name_entry {
    const char *name;
    void *value;
};

static int compare(const void *a, const void *b) {
    return strcmp(((const struct name_entry *)a)->name, ((const struct name_entry *)b)->name);
}

static struct name_entry *find(const struct glsl_names *names, const char *name) {
    struct name_entry **node =
        (struct name_entry **)tfind(&(struct name_entry){ .name = name }, &names->tree, compare);
    return node ? *node : NULL;
}

void *glsl_names_get(const struct glsl_names *names, const char *name) {
    const struct name_entry *entry = find(names, name);
    return entry ? entry->value : NULL;
}

void glsl_names_set(struct glsl_names *names, const char *name, void *value) {
    struct name_entry *entry = find(names, name);
    if (!entry) {
        entry = memory_copy(&(struct name_entry){ .name = name }, sizeof *entry);
        if (!tsearch(entry, &names->tree, compare))
            memory_exhausted();
    }
    entry->value = value;
}

void glsl_names_free(struct glsl_names *names) {
    tdestroy(names->tree, free);
    names->tree = NULL;
}
