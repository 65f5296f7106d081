// --stats: what a render did and where its time went, as one line of JSON.
#pragma once

#include "cmd/job/player.h"
#include "raster/output/output.h"

// A moment in a render, in seconds.
struct instant {
    double wall;
    double processor;  // of the whole process
    double rasterizer; // of the driver's own threads
};

struct stats {
    struct instant begun, started, drawn, finished; // the stages lie between
    int frames, lanes;
    struct output_stats output;
};

struct instant instant_now(void);

void stats_print(const struct stats *stats, const struct player *player, struct console *console);
