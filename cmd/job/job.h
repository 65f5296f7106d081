// One piece of work that needs a device or writes a file, from its options to its report.
#pragma once

#include "cmd/base/console.h"
#include "cmd/job/report.h"
#include "cmd/program/program.h"

// Warnings go to the console as they come, each once. The error is left for the caller to show.
struct report job_run(const struct options *options, front_end_picker *pick_front_end,
                      struct thread_context *context, struct console *console);
