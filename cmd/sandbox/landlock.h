// Limits the files that this process can open, with the kernel's Landlock.
#pragma once

#include "raster/base/array.h"
#include "raster/base/error.h"

enum path_access {
    PATH_READ,   // a file, or all below a folder
    PATH_LIST,   // the names in a folder, and no file
    PATH_DEVICE, // read, write and ioctl()
    PATH_CACHE,  // make, change and remove plain files and folders
};

struct path_rule {
    char *path; // links are followed; it is ignored if it does not exist
    enum path_access access;
};

struct path_rules {
    struct path_rule *items;
    size_t count, capacity;
};

void path_rules_add(struct path_rules *rules, const char *path, enum path_access access);
void path_rules_free(struct path_rules *rules);

bool landlock_is_available(void);
// Forbids every other file and, where the kernel can, TCP and signals to other processes.
bool landlock_restrict(const struct path_rules *rules, struct error *error);
