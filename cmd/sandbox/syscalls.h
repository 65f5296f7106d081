// Limits this process to the system calls that drawing needs, with a seccomp filter.
#pragma once

#include "raster/base/error.h"

bool syscalls_can_be_filtered(void);
// Any other call fails from then on. That rules out sockets, new processes and programs, tracing,
// signals to others, and the changes to files that Landlock does not see, such as chmod().
bool syscalls_restrict(struct error *error);
