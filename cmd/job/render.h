// A render: from a program to its output, or to a verdict on its reference.
#pragma once

#include "cmd/base/console.h"
#include "cmd/job/report.h"
#include "cmd/program/program.h"

// It reads through the report's `files`, and fails into the report's `error`.
bool render_run(const struct options *options, const struct front_end *front_end,
                struct thread_context *context, struct console *console, struct report *report);
