// The supervisor's side of the broker: the files that one job may have, going by its options. It
// may read inside its root, and write the outputs that it names. No request is trusted.
#pragma once

#include "cmd/options/options.h"
#include "raster/base/broker.h"
#include "raster/base/files.h"
#include "raster/write/destination.h"

// A zeroed one is closed.
struct grants {
    const struct options *options;
    struct files root;
    ARRAY(char *) outputs;              // names, of which some may be numbered
    ARRAY(struct destination *) opened; // by handle, less one; null where one is free
};

// `options` must outlive the grants. Fails if they have a root that cannot be used.
bool grants_open(struct grants *grants, const struct options *options, struct error *error);
// Both drop the files that were not committed.
void grants_drop_open_outputs(struct grants *grants);
void grants_close(struct grants *grants);

// Never waits. The request's texts must not be null, and the job must have a root.
bool grants_serve(struct grants *grants, const struct broker_request *request,
                  struct broker_answer *answer, struct error *error);
