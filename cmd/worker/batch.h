// `p5render batch`: a job for each line that comes in, and a line out as each job ends.
#pragma once

#include "cmd/worker/supervisor.h"

// Fails with ERROR_DIFFERENT if any job did.
bool batch_run(const struct worker_desc *worker, struct console *console, struct error *error);
