// --watch: renders again whenever a file that the render has asked for changes. A render that is
// still running then is abandoned.
#pragma once

#include "cmd/worker/supervisor.h"

// It runs until a signal ends the process, and returns only if the first render cannot start.
bool watch_run(const struct worker_desc *worker, struct console *console, struct error *error);
