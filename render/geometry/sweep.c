// A line sweeps along x. The edges that it cuts divide it into gaps, and behind each gap lies a
// ragged front that is not yet triangles: two concave chains from its newest corner, one to the
// edge below and one to the edge above. Each new corner cuts off all that it sees of both.
#include "render/geometry/sweep.h"

#include <search.h>

#include "raster/base/arena.h"

enum side { BELOW, ABOVE };

// One corner of a chain.
struct link {
    const struct flat_corner *corner;
    const struct link *older;
};

// An edge under the sweep line, with the gap above it. It moves on from edge to edge along its
// contour until that turns back.
struct gap {
    const struct flat_corner *from, *to; // null for the gap below all edges
    bool is_forward;                     // the contour runs from `from` to `to`
    int winding;
    const struct link *chains[2];
    struct gap *neighbors[2];
};

struct sweep {
    struct mesh *mesh;
    const struct flat_corner *corners;
    struct gap **arrivals; // for each corner, a gap whose edge ends there
    struct gap outside;
    void *tree; // of gaps, for tsearch()
    struct arena arena;
};

static const struct link *link_add(struct sweep *sweep, const struct flat_corner *corner,
                                   const struct link *older) {
    struct link *link = arena_new(&sweep->arena, struct link, 1);
    *link = (struct link){ corner, older };
    return link;
}

// Cuts off the triangles that `corner` sees of a chain, and gives the rest with `corner` in front.
static const struct link *advance(struct sweep *sweep, const struct gap *gap, enum side side,
                                  const struct flat_corner *corner) {
    const struct link *link = gap->chains[side];
    for (; gap->winding && link->older; link = link->older) {
        const struct flat_corner *low = side == BELOW ? link->older->corner : link->corner;
        const struct flat_corner *high = side == BELOW ? link->corner : link->older->corner;
        if (flat_turn(low, corner, high) <= 0)
            break;
        mesh_add_triangle(sweep->mesh, low->vertex, corner->vertex, high->vertex);
    }
    return link_add(sweep, corner, link);
}

// The corner lies on the edge at that side of the gap, so the chain there starts afresh.
static void touch(struct sweep *sweep, struct gap *gap, enum side side,
                  const struct flat_corner *corner) {
    advance(sweep, gap, side, corner);
    gap->chains[side] = link_add(sweep, corner, NULL);
    gap->chains[!side] = advance(sweep, gap, !side, corner);
}

// Positive if a's edge is above b's, where both are under the sweep line and have not crossed.
static double height_over(const struct gap *a, const struct gap *b) {
    if (flat_precedes(a->from, b->from))
        return -height_over(b, a);
    return flat_turn(b->from, b->to, a->from == b->from ? a->to : a->from);
}

static int compare_gaps(const void *a, const void *b) {
    const double height = a == b ? 0 : height_over(a, b);
    return (height > 0) - (height < 0);
}

struct probe {
    const struct flat_corner *corner;
    struct gap **holder; // the last gap met whose edge is below the corner
};

static int compare_probe(const void *key, const void *item) {
    const struct probe *probe = key;
    struct gap *gap = (struct gap *)item;
    const double height = flat_turn(gap->from, gap->to, probe->corner);
    if (height > 0)
        *probe->holder = gap;
    return (height > 0) - (height < 0);
}

// Whether the gap's two edges stay apart until one of them ends. The first crossing of a polygon
// is always between such neighbours.
static bool stays_open(const struct gap *low) {
    const struct gap *high = low->neighbors[ABOVE];
    if (!low->from || !high || low->to == high->to)
        return true;
    return flat_precedes(low->to, high->to) ? flat_turn(high->from, high->to, low->to) < 0
                                            : flat_turn(low->from, low->to, high->to) > 0;
}

static void follow_edge(struct sweep *sweep, struct gap *gap, const struct flat_corner *from) {
    const uint32_t to = gap->is_forward ? from->next : from->previous;
    gap->from = from;
    gap->to = &sweep->corners[to];
    sweep->arrivals[to] = gap;
}

static void join(struct gap *low, struct gap *high) {
    low->neighbors[ABOVE] = high;
    if (high)
        high->neighbors[BELOW] = low;
}

static struct gap *insert_above(struct sweep *sweep, struct gap *below,
                                const struct flat_corner *corner, bool is_forward) {
    struct gap *gap = arena_new(&sweep->arena, struct gap, 1);
    gap->is_forward = is_forward;
    gap->winding = below->winding + (is_forward ? 1 : -1);
    gap->chains[BELOW] = gap->chains[ABOVE] = link_add(sweep, corner, NULL);
    follow_edge(sweep, gap, corner);
    join(gap, below->neighbors[ABOVE]);
    join(below, gap);
    if (!tsearch(gap, &sweep->tree, compare_gaps))
        memory_exhausted();
    return gap;
}

// Two edges start at the corner, and split the gap that holds it.
static bool open_gap(struct sweep *sweep, const struct flat_corner *corner) {
    struct gap *below = &sweep->outside;
    const double turn =
        flat_turn(corner, &sweep->corners[corner->next], &sweep->corners[corner->previous]);
    if (turn == 0 || tfind(&(struct probe){ corner, &below }, &sweep->tree, compare_probe))
        return false;
    struct gap *inner = insert_above(sweep, below, corner, turn > 0);
    struct gap *above = insert_above(sweep, inner, corner, turn < 0);
    above->chains[ABOVE] = advance(sweep, below, ABOVE, corner);
    below->chains[BELOW] = advance(sweep, below, BELOW, corner);
    below->chains[ABOVE] = above->chains[BELOW];
    return stays_open(below) && stays_open(above);
}

// Two edges end at the corner, and the gaps on either side of them merge.
static bool close_gap(struct sweep *sweep, struct gap *gap, const struct flat_corner *corner) {
    struct gap *inner = gap->neighbors[BELOW]->to == corner ? gap->neighbors[BELOW] : gap;
    struct gap *below = inner->neighbors[BELOW], *above = inner->neighbors[ABOVE];
    if (!above || above->to != corner || height_over(above, inner) <= 0)
        return false;
    touch(sweep, inner, BELOW, corner);
    touch(sweep, below, ABOVE, corner);
    touch(sweep, above, BELOW, corner);
    below->chains[ABOVE] = above->chains[ABOVE];
    join(below, above->neighbors[ABOVE]);
    return tdelete(inner, &sweep->tree, compare_gaps) &&
           tdelete(above, &sweep->tree, compare_gaps) && stays_open(below);
}

static bool visit(struct sweep *sweep, const struct flat_corner *corner) {
    struct gap *gap = sweep->arrivals[corner - sweep->corners];
    if (!gap)
        return open_gap(sweep, corner);
    if (flat_precedes(&sweep->corners[gap->is_forward ? corner->next : corner->previous], corner))
        return close_gap(sweep, gap, corner);
    touch(sweep, gap, BELOW, corner);
    touch(sweep, gap->neighbors[BELOW], ABOVE, corner);
    follow_edge(sweep, gap, corner);
    return stays_open(gap) && stays_open(gap->neighbors[BELOW]);
}

static int compare_corners(const void *first, const void *second) {
    const struct flat_corner *const *a = first, *const *b = second;
    return flat_precedes(*b, *a) - flat_precedes(*a, *b);
}

static void leave_to_arena(void *gap) {
    (void)gap;
}

bool sweep_triangulate(struct mesh *mesh, const struct flat_corner *corners, size_t count) {
    struct sweep sweep = { .mesh = mesh, .corners = corners };
    sweep.arrivals = arena_new(&sweep.arena, struct gap *, count);
    const struct flat_corner **order = arena_new(&sweep.arena, const struct flat_corner *, count);
    for (size_t i = 0; i < count; i++)
        order[i] = &corners[i];
    qsort(order, count, sizeof(const struct flat_corner *), compare_corners);

    const size_t index_count = mesh->indices.count;
    bool is_simple = true;
    for (size_t i = 0; is_simple && i < count; i++)
        is_simple = (i == 0 || flat_precedes(order[i - 1], order[i])) && visit(&sweep, order[i]);
    if (!is_simple)
        mesh->indices.count = index_count;
    tdestroy(sweep.tree, leave_to_arena);
    arena_free(&sweep.arena);
    return is_simple;
}
