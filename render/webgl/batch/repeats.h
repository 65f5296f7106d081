// Finds the stroke segments that a batch draws twice, as neighbouring triangles and strips do along
// the edges that they share. If all in between is opaque, the first of the two cannot show.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "raster/base/array.h"

struct batch;

enum { REPEAT_SLOTS = 1 << 14 }; // a collision only costs a repeat that goes unnoticed

struct repeats {
    // By hash, where the latest segment's indices end, counted over all batches so far. So the
    // slots of earlier batches go stale without being cleared.
    uint64_t latest_end[REPEAT_SLOTS];
    uint64_t batch_start;
    ARRAY(size_t) hidden; // the first index of each segment that is drawn again later
};

// Call it after adding a segment's quad.
void repeats_note_segment(struct batch *batch);
// Before a batch is drawn: takes out the hidden segments, if `may_drop`, and starts afresh.
void repeats_finish(struct batch *batch, bool may_drop);
