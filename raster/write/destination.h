// One output file, which appears whole or not at all; or a pipe or device, which is written to.
#pragma once

#include <stdint.h>
#include <sys/types.h>

#include "raster/base/error.h"

// A zeroed one is closed.
struct destination {
    char *name;          // as the user gave it; null while closed
    char *path;          // the file's final path, links followed; null for a pipe or device
    char *temporary;     // its path until it is committed, if it has one
    int descriptor;      // a file's can also seek and read
    double seconds;      // processor time spent on it; closing does not reset this
    bool keeps_checksum; // set it after opening, for a pipe, which cannot be read back
    uint32_t checksum;   // the CRC-32 of all that was written since
    int handle;          // the broker's number for the file, in a confined process
    bool never_waits;    // set it before opening, to fail with ENXIO on a named pipe with no reader
};

// "-" is standard output. Makes missing folders.
bool destination_open(struct destination *destination, const char *path, struct error *error);
bool destination_write(struct destination *destination, const void *bytes, size_t length,
                       struct error *error);
// Gives the file its name, and closes it.
bool destination_commit(struct destination *destination, struct error *error);
// Drops a file that was not committed.
void destination_close(struct destination *destination);

// All those steps at once: the file is written whole or not at all.
bool destination_save(const char *path, const void *bytes, size_t length, struct error *error);

// Opens for reading the plain file that an earlier run wrote at `path`, or gives -1.
int destination_open_existing(const char *path);

// Returns an empty file in memory for the caller to close, or -1. The next destination_open() of
// DESTINATION_SCRATCH on this thread writes to it.
#define DESTINATION_SCRATCH "<memory>"
int destination_make_scratch(struct error *error);

// Fails with what errno says, naming the destination.
bool destination_fail(const struct destination *destination, struct error *error);

// Cleans up after a `process` that died while writing to `path`. It can have left a temporary file
// only on a file system that has no unnamed files, such as NFS.
void destination_remove_leftovers(const char *path, pid_t process);
