// One output file, which appears whole or not at all; or a pipe or device, which is written to.
#pragma once

#include <sys/types.h>

#include "raster/base/error.h"

// A zeroed one is closed.
struct destination {
    char *name;      // as the user gave it; null while closed
    char *path;      // that it will take, links followed; null for a pipe or device
    char *temporary; // its name meanwhile, if it has one
    int descriptor;  // that of a file can also seek and read
    double seconds;  // processor time spent on it, over all the files it has been
};

// "-" is standard output. Makes missing folders.
bool destination_open(struct destination *destination, const char *path, struct error *error);
bool destination_write(struct destination *destination, const void *bytes, size_t length,
                       struct error *error);
// Gives the file its name, and closes it.
bool destination_commit(struct destination *destination, struct error *error);
// Drops a file that was not committed.
void destination_close(struct destination *destination);

// Fails with what errno says, naming the destination.
bool destination_fail(const struct destination *destination, struct error *error);
