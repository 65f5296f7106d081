// A render: from a scene or a model to its output, or to a verdict on its reference.
#pragma once

#include "cmd/job/job.h"

// It reads through the report's `files`, and fails into the report's `error`.
bool render_run(const struct options *options, struct thread_context *context,
                struct console *console, struct report *report);
