// --edition: one program rendered with many seeds, on all cores.
#pragma once

#include "cmd/worker/worker.h"

// It stops at the first piece that fails, except that --check goes through them all.
bool edition_run(const struct worker_desc *worker, struct console *console, struct error *error);
