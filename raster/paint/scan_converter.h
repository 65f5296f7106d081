// Finds the exact area of each pixel that a polygon covers.
//
// Summing the signed areas beside all edges is exact only where no two parts of a shape overlap in
// a pixel. So each row is first split into clusters of edges that overlap horizontally. Between
// clusters the winding number is known. Inside one, a sweep finds the stretches of edge that part
// the inside from the outside, and only those are summed.
#pragma once

#include "raster/paint/edge_chains.h"
#include "raster/paint/kernels.h"

// Reused from polygon to polygon. A zeroed one is ready.
struct scan_converter {
    struct edge_chains edges;
    ARRAY(struct chain_cursor) cursors;
    ARRAY(struct sorted_cursor) waiting, active, strip;
    ARRAY(struct row_edge) boundary; // of the span that is being found
    ARRAY(struct area_block) blocks;
};

void scan_converter_free(struct scan_converter *converter);

// Builds the coverage of the part of the polygon that is in `box`.
void scan_convert(const struct kernels *kernels, struct scan_converter *converter,
                  struct coverage_builder *builder, const struct polygon2 *polygon,
                  enum fill_rule rule, struct pixel_box box);
