#include "raster/paint/scan_converter.h"

#include <string.h>

enum {
    // The exact sweep is quadratic in a cluster's edges. Larger clusters are sampled along lines.
    MAX_SWEPT_EDGES = 24,
    SAMPLE_LINES = 16,
    // So many edges in one cluster are a scribble, in which single edges cannot be made out.
    MIN_SCRIBBLE_EDGES = 256,
    SCRIBBLE_SAMPLE_LINES = 4,
};

// In pixels. Edges that cross by less, or in a thinner strip, change no pixel by a level.
static const float MIN_CROSSING = 1.0f / 256;

// Where a chain is in the current row.
struct chain_cursor {
    const struct chain_vertex *vertex; // the start of the edge at `top`
    const struct chain_vertex *last;
    const struct chain_vertex *next_vertex; // the start of the edge at `bottom`
    float top, bottom;                      // of its part in the row
    float top_x, bottom_x, right;
    float strip_top_x, strip_bottom_x;
    int winding;
};

struct sorted_cursor {
    float key;
    struct chain_cursor *cursor;
};

struct row_scan {
    struct scan_converter *converter;
    struct coverage_builder *builder;
    const struct kernels *kernels;
    int inside_mask; // the bits of a winding number that make a point inside
    int width;
    float y;
    float span_x; // where the span that is being found starts
    struct row_edge *boundary_end;
};

void scan_converter_free(struct scan_converter *converter) {
    edge_chains_free(&converter->edges);
    array_free(&converter->cursors);
    array_free(&converter->waiting);
    array_free(&converter->active);
    array_free(&converter->strip);
    array_free(&converter->boundary);
    array_free(&converter->blocks);
}

static inline float min_float(float a, float b) {
    return a < b ? a : b;
}

static inline float max_float(float a, float b) {
    return a > b ? a : b;
}

static int compare_cursors(const void *first, const void *second) {
    const struct sorted_cursor *a = first, *b = second;
    if (a->key != b->key)
        return a->key < b->key ? -1 : 1;
    return (a->cursor > b->cursor) - (a->cursor < b->cursor);
}

// By insertion, as the order seldom changes much; a list for which that proves slow gets qsort().
static inline void sort_cursors(struct sorted_cursor *items, size_t count) {
    size_t moves = 0;
    for (size_t i = 1; i < count; i++) {
        if (items[i - 1].key <= items[i].key)
            continue;
        const struct sorted_cursor item = items[i];
        size_t j = i;
        for (; j > 0 && items[j - 1].key > item.key; j--)
            items[j] = items[j - 1];
        items[j] = item;
        moves += i - j;
        if (moves > 64 * count) {
            qsort(items, count, sizeof *items, compare_cursors);
            return;
        }
    }
}

// Rounding must not carry it past the ends of the edge, and so out of its cluster.
static inline float edge_x(const struct chain_vertex *vertex, float y) {
    const float x = vertex->x + (y - vertex->y) * vertex->slope;
    return min_float(max_float(x, min_float(vertex->x, vertex[1].x)),
                     max_float(vertex->x, vertex[1].x));
}

static void grow_boundary(struct row_scan *scan) {
    struct scan_converter *converter = scan->converter;
    converter->boundary.count = converter->boundary.capacity;
    scan->boundary_end = array_extend(&converter->boundary, 1);
}

// `height` is negative if the shape lies to the left.
static inline void add_boundary(struct row_scan *scan, float x0, float x1, float height) {
    if (scan->boundary_end == scan->converter->boundary.items + scan->converter->boundary.capacity)
        grow_boundary(scan);
    *scan->boundary_end++ =
        (struct row_edge){ min_float(x0, x1) - scan->span_x, fabsf(x1 - x0), height };
}

// Steps the winding number over an edge. Returns 1 on the way in, -1 on the way out, or else 0.
static inline int cross_edge(const struct row_scan *scan, int *winding,
                             const struct chain_cursor *cursor) {
    const bool was_inside = *winding & scan->inside_mask;
    *winding += cursor->winding;
    return (bool)(*winding & scan->inside_mask) - was_inside;
}

// Finds a chain's part in the row that ends at `bottom`, and returns its left end.
static inline float enter_row(struct chain_cursor *cursor, float bottom) {
    const struct chain_vertex *vertex = cursor->vertex = cursor->next_vertex;
    cursor->top = cursor->bottom;
    float left = cursor->top_x = cursor->bottom_x, right = left;
    while (vertex < cursor->last && vertex[1].y <= bottom) {
        vertex++;
        left = min_float(left, vertex->x);
        right = max_float(right, vertex->x);
    }
    cursor->next_vertex = vertex;
    cursor->bottom = vertex == cursor->last ? vertex->y : bottom;
    cursor->bottom_x = vertex == cursor->last ? vertex->x : edge_x(vertex, bottom);
    cursor->right = max_float(right, cursor->bottom_x);
    return min_float(left, cursor->bottom_x);
}

// Adds the whole of a chain's part in the row.
static inline void add_chain(struct row_scan *scan, const struct chain_cursor *cursor, int sign) {
    if (sign == 0)
        return;
    float x = cursor->top_x, y = cursor->top;
    for (const struct chain_vertex *at = cursor->vertex + 1; at <= cursor->next_vertex; at++) {
        add_boundary(scan, x, at->x, (at->y - y) * (float)sign);
        x = at->x;
        y = at->y;
    }
    add_boundary(scan, x, cursor->bottom_x, (cursor->bottom - y) * (float)sign);
}

// Moves the cursor to the edge that goes on below `y`. False if the chain has none there.
static inline bool seek_edge(struct chain_cursor *cursor, float y) {
    if (y < cursor->top || y >= cursor->bottom)
        return false;
    while (cursor->vertex[1].y <= y)
        cursor->vertex++;
    return true;
}

// Sorts straight edges from left to right, and returns how far down that order holds.
static float order_strip(struct sorted_cursor *strip, size_t count, float top, float bottom) {
    for (;;) {
        for (size_t i = 0; i < count; i++) {
            struct chain_cursor *cursor = strip[i].cursor;
            cursor->strip_bottom_x = edge_x(cursor->vertex, bottom);
            strip[i].key = cursor->strip_top_x + cursor->strip_bottom_x;
        }
        sort_cursors(strip, count);
        float crossing = bottom;
        for (size_t i = 1; i < count; i++) {
            const struct chain_cursor *a = strip[i - 1].cursor, *b = strip[i].cursor;
            const float above = b->strip_top_x - a->strip_top_x;
            const float below = b->strip_bottom_x - a->strip_bottom_x;
            if (min_float(above, below) < -MIN_CROSSING && max_float(above, below) > 0)
                crossing = min_float(crossing, top + (bottom - top) * above / (above - below));
        }
        crossing = max_float(crossing, top + MIN_CROSSING);
        if (crossing >= bottom)
            return bottom;
        bottom = crossing;
    }
}

// Goes down the row in strips within which no edge ends or crosses another.
static void sweep_cluster(struct row_scan *scan, const struct sorted_cursor *cluster, size_t count,
                          int winding_before) {
    struct sorted_cursor strip[MAX_SWEPT_EDGES];
    float bottom = scan->y;
    while (bottom < scan->y + 1) {
        const float top = bottom;
        size_t present = 0;
        bottom = scan->y + 1;
        for (size_t i = 0; i < count; i++) {
            struct chain_cursor *cursor = cluster[i].cursor;
            if (seek_edge(cursor, top)) {
                bottom = min_float(bottom, cursor->vertex[1].y);
                cursor->strip_top_x = edge_x(cursor->vertex, top);
                strip[present++].cursor = cursor;
            } else if (cursor->top > top) {
                bottom = min_float(bottom, cursor->top);
            }
        }
        bottom = order_strip(strip, present, top, bottom);
        int winding = winding_before;
        for (size_t i = 0; i < present; i++) {
            const struct chain_cursor *cursor = strip[i].cursor;
            const int sign = cross_edge(scan, &winding, cursor);
            if (sign)
                add_boundary(scan, cursor->strip_top_x, cursor->strip_bottom_x,
                             (bottom - top) * (float)sign);
        }
    }
}

static void sample_cluster(struct row_scan *scan, const struct sorted_cursor *cluster, size_t count,
                           int winding_before) {
    const int lines = count < MIN_SCRIBBLE_EDGES ? SAMPLE_LINES : SCRIBBLE_SAMPLE_LINES;
    const float height = 1.0f / (float)lines;
    // The list keeps its order from line to line, absent chains included, so it sorts quickly.
    struct sorted_cursor *strip = scan->converter->strip.items;
    memcpy(strip, cluster, count * sizeof *strip);
    for (int line = 0; line < lines; line++) {
        const float y = scan->y + ((float)line + 0.5f) * height;
        for (size_t i = 0; i < count; i++)
            if (seek_edge(strip[i].cursor, y))
                strip[i].key = edge_x(strip[i].cursor->vertex, y);
        sort_cursors(strip, count);
        int winding = winding_before;
        for (size_t i = 0; i < count; i++) {
            const int sign =
                seek_edge(strip[i].cursor, y) ? cross_edge(scan, &winding, strip[i].cursor) : 0;
            if (sign)
                add_boundary(scan, strip[i].key, strip[i].key, height * (float)sign);
        }
    }
}

// Whether the chains are straight through the row and in order at both its top and its bottom, as
// the two sides of a thin stroke mostly are.
static inline bool are_parallel(const struct row_scan *scan, const struct sorted_cursor *cluster,
                                size_t count) {
    for (size_t i = 0; i < count; i++) {
        const struct chain_cursor *cursor = cluster[i].cursor;
        if (cursor->vertex != cursor->next_vertex || cursor->top != scan->y)
            return false;
        if (i > 0 && (cursor->top_x < cluster[i - 1].cursor->top_x ||
                      cursor->bottom_x < cluster[i - 1].cursor->bottom_x))
            return false;
    }
    return true;
}

// Returns the winding number to the right of the cluster.
static inline int add_cluster(struct row_scan *scan, const struct sorted_cursor *cluster,
                              size_t count, int winding) {
    if (count == 1 || are_parallel(scan, cluster, count)) {
        for (size_t i = 0; i < count; i++)
            add_chain(scan, cluster[i].cursor, cross_edge(scan, &winding, cluster[i].cursor));
        return winding;
    }
    if (count <= MAX_SWEPT_EDGES)
        sweep_cluster(scan, cluster, count, winding);
    else
        sample_cluster(scan, cluster, count, winding);
    for (size_t i = 0; i < count; i++)
        winding += cluster[i].cursor->top == scan->y ? cluster[i].cursor->winding : 0;
    return winding;
}

// Where a span of levels that starts at `left` ends, if it is whole blocks and reaches `right`.
static inline int block_end(int left, int right) {
    return left + ((right - left + LEVEL_BLOCK - 1) & -LEVEL_BLOCK);
}

// Turns the boundary that was found into levels. The span is padded to whole blocks, which vector
// code blends without overlap. Returns where it ends.
static inline int add_levels(const struct row_scan *scan, int left, int right, bool starts_inside) {
    const int end = lesser_int(block_end(left, right), scan->width);
    const struct row_edge *boundary = scan->converter->boundary.items;
    if (end > left)
        scan->kernels->sum_areas(coverage_add_levels(scan->builder, left, end - left), end - left,
                                 boundary, (size_t)(scan->boundary_end - boundary), starts_inside,
                                 scan->converter->blocks.items);
    return end;
}

static void scan_row(struct row_scan *scan, const struct sorted_cursor *active, size_t count) {
    int winding = 0;
    for (size_t i = 0; i < count;) {
        const bool starts_inside = winding & scan->inside_mask;
        const int left = (int)active[i].key;
        int right;
        scan->span_x = (float)left;
        scan->boundary_end = scan->converter->boundary.items;
        do {
            const size_t first = i;
            float reach = active[i].cursor->right;
            for (i++; i < count && active[i].key <= reach; i++)
                reach = max_float(reach, active[i].cursor->right);
            winding = add_cluster(scan, active + first, i - first, winding);
            right = (int)reach + 1;
        } while (i < count && (int)active[i].key < block_end(left, right));
        const bool ends_inside = winding & scan->inside_mask;
        const int end = add_levels(scan, left, right, starts_inside);
        if (ends_inside && i < count && (int)active[i].key > end)
            coverage_add_solid(scan->builder, end, (int)active[i].key - end);
    }
}

// Lists the chains by their tops, and makes room for everything else.
static void prepare_cursors(struct scan_converter *converter, int width) {
    const size_t count = converter->edges.chains.count, blocks = (size_t)width / LEVEL_BLOCK + 1;
    array_reserve(&converter->cursors, count);
    array_reserve(&converter->waiting, count);
    array_reserve(&converter->active, count);
    array_reserve(&converter->strip, count);
    converter->boundary.count = 0;
    array_reserve(&converter->boundary, 1);
    if (converter->blocks.count < blocks) {
        converter->blocks.count = 0;
        memset(array_extend(&converter->blocks, blocks), 0, blocks * sizeof(struct area_block));
    }
    for (size_t i = 0; i < count; i++) {
        const struct edge_chain *chain = &converter->edges.chains.items[i];
        const struct chain_vertex *top = &converter->edges.vertices.items[chain->first];
        converter->cursors.items[i] =
            (struct chain_cursor){ .next_vertex = top,
                                   .last = &converter->edges.vertices.items[chain->last],
                                   .bottom = top->y,
                                   .bottom_x = top->x,
                                   .winding = chain->winding };
        converter->waiting.items[i] =
            (struct sorted_cursor){ top->y, &converter->cursors.items[i] };
    }
    sort_cursors(converter->waiting.items, count);
}

void scan_convert(const struct kernels *kernels, struct scan_converter *converter,
                  struct coverage_builder *builder, const struct polygon2 *polygon,
                  enum fill_rule rule, struct pixel_box box) {
    edge_chains_build(&converter->edges, polygon, box);
    prepare_cursors(converter, box.right);
    const struct sorted_cursor *waiting = converter->waiting.items;
    const struct sorted_cursor *waiting_end = waiting + converter->edges.chains.count;
    struct sorted_cursor *active = converter->active.items;
    coverage_begin(builder, waiting < waiting_end ? (int)waiting->key : 0);
    struct row_scan scan = { .converter = converter,
                             .builder = builder,
                             .kernels = kernels,
                             .inside_mask = rule == FILL_EVEN_ODD ? 1 : ~0,
                             .width = box.right,
                             .y = (float)builder->top };
    for (size_t count = 0; count > 0 || waiting < waiting_end; scan.y++) {
        while (waiting < waiting_end && waiting->key < scan.y + 1)
            active[count++] = *waiting++;
        for (size_t i = 0; i < count; i++)
            active[i].key = enter_row(active[i].cursor, scan.y + 1);
        sort_cursors(active, count);
        scan_row(&scan, active, count);
        coverage_end_row(builder);
        size_t kept = 0;
        for (size_t i = 0; i < count; i++)
            if (active[i].cursor->next_vertex < active[i].cursor->last)
                active[kept++] = active[i];
        count = kept;
    }
}
