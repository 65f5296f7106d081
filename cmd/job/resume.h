// --resume: warnings about the frames that are in the folder already.
#pragma once

#include "cmd/base/console.h"
#include "cmd/job/provenance.h"
#include "raster/output/output.h"

// Warns about kept frames that another render drew, and about frames past the end of this one.
void resume_review(const struct output *output, const struct output_desc *desc,
                   const struct provenance *provenance, struct console *console,
                   struct error *error);
