// Has the kernel confine a worker, on the assumption that a bad file will take it over. It can then
// open only libraries, fonts and the GPU, and gets its job's files from a broker (grants.h).
#pragma once

#include <stddef.h>

#include "raster/base/error.h"

enum sandbox_mode {
    SANDBOX_AUTO,     // with the parts that the kernel has
    SANDBOX_REQUIRED, // with all parts, or not at all
    SANDBOX_FRESH,    // the same, with a process for each job and no shader cache on disk
    SANDBOX_OFF,
};

// `name` is the value of --sandbox, or null.
bool sandbox_mode_parse(const char *name, enum sandbox_mode *mode, struct error *error);

// The names of the parts that this kernel does not offer, or null if it has all.
const char *sandbox_missing_parts(void);

struct sandbox_desc {
    enum sandbox_mode mode;
    const char *device; // as --device gives it; may be null
    // These stay open, with the standard streams. A negative one is ignored.
    const int *descriptors;
    size_t descriptor_count;
};

// Drops what the process inherited and has no use for: other descriptors, and the environment
// except for the settings of libraries. sandbox_enter() begins with it.
void sandbox_drop_inherited(const struct sandbox_desc *desc);

// Confines this process for good, leaving out the missing parts. It must have one thread. After a
// failure it is confined only in part, and must not run a job.
bool sandbox_enter(const struct sandbox_desc *desc, struct error *error);
