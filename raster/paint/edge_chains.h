// Cuts a polygon to a box, and splits its outline into chains that only go down.
#pragma once

#include "raster/paint/flatten.h"

struct chain_vertex {
    float x, y;
    float slope; // the change of x with y, from here to the next vertex; 0 along a level edge
};

// A level edge stays in the chain before it, so chains meet end to end.
struct edge_chain {
    uint32_t first, last; // indices of vertices, from the top
    int winding;          // 1 if the outline went down it, -1 if it went up
};

// Reused from polygon to polygon. A zeroed one is ready.
struct edge_chains {
    ARRAY(struct chain_vertex) vertices;
    ARRAY(struct edge_chain) chains;
    ARRAY(struct point2) contour;
};

// Replaces what `edges` holds. What lies outside the box is moved onto its border, which keeps the
// winding number of every point inside.
void edge_chains_build(struct edge_chains *edges, const struct polygon2 *polygon,
                       struct pixel_box box);
void edge_chains_free(struct edge_chains *edges);
