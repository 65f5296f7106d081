// A sound file, decoded whole.
#pragma once

#include "raster/base/array.h"
#include "raster/base/error.h"

// At SOUND_RATE. A zeroed one is empty.
struct recording {
    int channel_count; // 1 or 2
    ARRAY(float) channels[2];
    bool is_cut_off;
};

// Leaves the descriptor open. Free the recording whatever the result.
bool recording_decode(struct recording *recording, int descriptor, struct error *error);
void recording_free(struct recording *recording);
