// --watch: renders again whenever a file that the render asked for changes.
#pragma once

#include "cmd/worker/supervisor.h"

// It carries on after mistakes in the program, and ends only by a signal or a wrong command line.
bool watch_run(struct supervisor *supervisor, struct error *error);
