// Removes the pictures that --diff wrote in an earlier run, of frames that no longer differ.
#pragma once

#include "cmd/job/frame_result.h"
#include "cmd/options/options.h"

// For the supervisor to call after a job, since a confined worker cannot remove a file.
void remove_stale_diffs(const struct options *options, const struct frame_results *results);
