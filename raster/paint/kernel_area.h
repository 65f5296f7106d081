// The kernel that turns the edges of a shape in one row into levels of coverage.
#pragma once

#include "raster/paint/kernels.h"
#include "raster/paint/lanes.h"

// The signed area between the edge and the right side of the pixels that start at `x`.
LANEWISE floats area_right_of(const struct row_edge *edge, floats x) {
    const float width = edge->width + 1e-6f, rate = 1 / width;
    const floats offset = x - edge->left;
    // The shares of the edge that lie left of each pixel, and left of the next.
    const floats before = lanes_clamp(offset * rate, 0, 1);
    const floats within = lanes_clamp((offset + 1) * rate, 0, 1);
    const floats middle = (before + within) * (width / 2);
    return (before + (within - before) * (offset + 1 - middle)) * edge->height;
}

LANEWISE void store_levels(uint8_t *levels, floats coverage) {
    store_bytes(levels, (words)to_ints(lanes_clamp(coverage, 0, 1) * 255 + 0.5f));
}

// An edge adds areas to the blocks that it crosses, and its whole height to all later ones.
KERNEL void sum_long_row(uint8_t *levels, int count, const struct row_edge *edges,
                         size_t edge_count, float start, struct area_block *blocks) {
    const int last_block = (count - 1) / LEVEL_BLOCK;
    for (const struct row_edge *edge = edges; edge < edges + edge_count; edge++) {
        const int last = lesser_int((int)(edge->left + edge->width) / LEVEL_BLOCK, last_block);
        for (int block = (int)edge->left / LEVEL_BLOCK; block <= last; block++) {
            for (int i = 0; i < LEVEL_BLOCK; i += LANES) {
                const floats x = to_floats(LANE_NUMBERS + block * LEVEL_BLOCK + i);
                float *areas = blocks[block].areas + i;
                store_floats(areas, load_floats(areas) + area_right_of(edge, x));
            }
        }
        blocks[last].carry += edge->height;
    }
    for (int block = 0; block <= last_block; block++, levels += LEVEL_BLOCK) {
        for (int i = 0; i < LEVEL_BLOCK; i += LANES) {
            store_levels(levels + i, load_floats(blocks[block].areas + i) + start);
            store_floats(blocks[block].areas + i, all_floats(0));
        }
        start += blocks[block].carry;
        blocks[block].carry = 0;
    }
}

KERNEL void sum_areas(uint8_t *levels, int count, const struct row_edge *edges, size_t edge_count,
                      float start, struct area_block *blocks) {
    if (count > LEVEL_BLOCK) {
        sum_long_row(levels, count, edges, edge_count, start, blocks);
        return;
    }
    for (int i = 0; i < LEVEL_BLOCK; i += LANES) {
        floats sum = all_floats(start);
        for (size_t j = 0; j < edge_count; j++)
            sum += area_right_of(&edges[j], to_floats(LANE_NUMBERS + i));
        store_levels(levels + i, sum);
    }
}
