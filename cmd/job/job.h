// One piece of work that needs a device or writes a file, from its options to its report.
#pragma once

#include "cmd/base/console.h"
#include "cmd/job/report.h"
#include "cmd/program/program.h"

// The code above the jobs that they call, which main.c supplies.
struct job_handlers {
    front_end_picker *pick_front_end;
    // Runs an action that only prints, but needs a device: `inspect` or `devices`.
    bool (*run_tool)(const struct options *options, struct files *files, struct error *error);
    // Whether the input is a model, by --input-type, its content or its name.
    bool (*is_model)(const struct options *options, struct files *files);
    // Gives a line of JSON for the caller to free, or null.
    char *(*inspect_model)(struct assets *assets, struct files *files, const char *path,
                           struct error *error);
};

// Warnings go to the console as they come, each once. The error is left for the caller to show.
struct report job_run(const struct options *options, const struct job_handlers *handlers,
                      struct thread_context *context, struct console *console);
