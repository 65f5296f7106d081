// Runs a command line that has --check: one input against its reference, or many against a folder.
// It also does what a confined job cannot: it removes stale diffs, and writes the report.
#pragma once

#include "cmd/worker/worker.h"

// For a folder it shows each input's error as it comes, and fails with ERROR_DIFFERENT after any.
bool check_run(const struct worker_desc *worker, struct console *console, struct error *error);
