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

struct sweep_edge {
    const struct flat_corner *from, *to; // in the order of the sweep
    bool is_forward;                     // the contour runs that way too
};

// The gap above an edge. It moves on from edge to edge until the contour turns back.
struct gap {
    struct sweep_edge edge; // first, for the tree; zeroed in the gap below all edges
    int winding;
    const struct link *chains[2];
    struct gap *neighbors[2];
};

// Where a gap's two edges will cross, unless something comes between them first.
struct crossing {
    struct flat_corner place;
    struct gap *gap;
    struct sweep_edge edges[2];
    double amounts[2]; // how far along each
};

struct sweep {
    struct mesh *mesh;
    const struct flat_corner *corners;
    struct gap **arrivals; // for each corner, a gap whose edge ends there
    struct gap outside;
    void *tree;                       // of gaps, for tsearch()
    ARRAY(struct crossing) crossings; // a heap, with the nearest first
    struct arena arena;
    bool is_stuck;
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

// The corner lies on the edge at that side of the gap, so the chain there starts afresh. It must
// see all of the old one; if rounding has spoilt that, the triangles would not add up.
static void touch(struct sweep *sweep, struct gap *gap, enum side side,
                  const struct flat_corner *corner) {
    const struct link *rest = advance(sweep, gap, side, corner)->older;
    sweep->is_stuck |= gap->winding && rest->older;
    gap->chains[side] = link_add(sweep, corner, NULL);
    gap->chains[!side] = advance(sweep, gap, !side, corner);
}

// Positive above the edge's line, and negative below.
static double height_over(const struct sweep_edge *edge, const struct flat_corner *corner) {
    return flat_turn(edge->from, edge->to, corner);
}

static int sign_of(double number) {
    return (number > 0) - (number < 0);
}

// The tree is searched by the end of an edge that lies on the sweep line.
static int compare_starting(const void *key, const void *item) {
    const struct sweep_edge *a = key, *b = item;
    return sign_of(height_over(b, a->from == b->from ? a->to : a->from));
}

static int compare_ending(const void *key, const void *item) {
    const struct sweep_edge *a = key, *b = item;
    return sign_of(height_over(b, a->to == b->to ? a->from : a->to));
}

struct probe {
    const struct flat_corner *corner;
    struct gap **holder; // the last gap met whose edge is below the corner
};

static int compare_probe(const void *key, const void *item) {
    const struct probe *probe = key;
    const int side = sign_of(height_over(item, probe->corner));
    if (side > 0)
        *probe->holder = (struct gap *)item;
    return side;
}

static void crossings_push(struct sweep *sweep, struct crossing crossing) {
    size_t at = sweep->crossings.count;
    array_push(&sweep->crossings, crossing);
    struct crossing *heap = sweep->crossings.items;
    for (; at && flat_precedes(&crossing.place, &heap[(at - 1) / 2].place); at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = crossing;
}

static struct crossing crossings_pop(struct sweep *sweep) {
    struct crossing *heap = sweep->crossings.items;
    const size_t count = --sweep->crossings.count;
    const struct crossing first = heap[0], last = heap[count];
    size_t at = 0;
    for (size_t child = 1; child < count; at = child, child = 2 * at + 1) {
        child += child + 1 < count && flat_precedes(&heap[child + 1].place, &heap[child].place);
        if (!flat_precedes(&heap[child].place, &last.place))
            break;
        heap[at] = heap[child];
    }
    heap[at] = last;
    return first;
}

static struct crossing crossing_in(struct gap *gap) {
    struct crossing crossing = { .gap = gap, .edges = { gap->edge, gap->neighbors[ABOVE]->edge } };
    for (int side = BELOW; side <= ABOVE; side++) {
        const double before = height_over(&crossing.edges[!side], crossing.edges[side].from);
        const double after = height_over(&crossing.edges[!side], crossing.edges[side].to);
        crossing.amounts[side] = before / (before - after);
    }
    // Measured along an upright edge, the place has exactly that edge's x.
    const enum side side = gap->edge.from->x == gap->edge.to->x ? BELOW : ABOVE;
    const struct flat_corner *from = crossing.edges[side].from, *to = crossing.edges[side].to;
    crossing.place.x = from->x + crossing.amounts[side] * (to->x - from->x);
    crossing.place.y = from->y + crossing.amounts[side] * (to->y - from->y);
    return crossing;
}

// Call it whenever a gap gets another edge: only such neighbours can be the next to cross.
static void watch(struct sweep *sweep, struct gap *gap) {
    if (!gap->edge.from || !gap->neighbors[ABOVE] || gap->edge.to == gap->neighbors[ABOVE]->edge.to)
        return;
    const struct sweep_edge *low = &gap->edge, *high = &gap->neighbors[ABOVE]->edge;
    const struct flat_corner *end = flat_precedes(low->to, high->to) ? low->to : high->to;
    const double width = end == low->to ? -height_over(high, end) : height_over(low, end);
    if (width > 0)
        return;
    const struct crossing crossing = crossing_in(gap);
    sweep->is_stuck |= width == 0 || !flat_precedes(&crossing.place, end);
    crossings_push(sweep, crossing);
}

static void set_edge(struct sweep *sweep, struct gap *gap, struct sweep_edge edge) {
    gap->edge = edge;
    gap->winding = gap->neighbors[BELOW]->winding + (edge.is_forward ? 1 : -1);
    sweep->arrivals[edge.to - sweep->corners] = gap;
}

static struct sweep_edge edge_from(const struct sweep *sweep, const struct flat_corner *corner,
                                   bool is_forward) {
    const uint32_t to = is_forward ? corner->next : corner->previous;
    return (struct sweep_edge){ corner, &sweep->corners[to], is_forward };
}

static void join(struct gap *low, struct gap *high) {
    low->neighbors[ABOVE] = high;
    if (high)
        high->neighbors[BELOW] = low;
}

static struct gap *insert_above(struct sweep *sweep, struct gap *below, struct sweep_edge edge) {
    struct gap *gap = arena_new(&sweep->arena, struct gap, 1);
    gap->chains[BELOW] = gap->chains[ABOVE] = link_add(sweep, edge.from, NULL);
    join(gap, below->neighbors[ABOVE]);
    join(below, gap);
    set_edge(sweep, gap, edge);
    if (!tsearch(gap, &sweep->tree, compare_starting))
        memory_exhausted();
    return gap;
}

// Two edges start at the corner, and split the gap that holds it.
static void open_gap(struct sweep *sweep, const struct flat_corner *corner) {
    struct gap *below = &sweep->outside;
    const double turn =
        flat_turn(corner, &sweep->corners[corner->next], &sweep->corners[corner->previous]);
    if (turn == 0 || tfind(&(struct probe){ corner, &below }, &sweep->tree, compare_probe)) {
        sweep->is_stuck = true;
        return;
    }
    struct gap *inner = insert_above(sweep, below, edge_from(sweep, corner, turn > 0));
    struct gap *above = insert_above(sweep, inner, edge_from(sweep, corner, turn < 0));
    above->chains[ABOVE] = advance(sweep, below, ABOVE, corner);
    below->chains[BELOW] = advance(sweep, below, BELOW, corner);
    below->chains[ABOVE] = above->chains[BELOW];
    watch(sweep, below);
    watch(sweep, above);
}

// The gap's two edges meet at the corner.
static void pinch(struct sweep *sweep, struct gap *gap, const struct flat_corner *corner) {
    touch(sweep, gap, BELOW, corner);
    sweep->is_stuck |= gap->winding && gap->chains[ABOVE]->older->older;
    gap->chains[ABOVE] = gap->chains[BELOW];
    touch(sweep, gap->neighbors[BELOW], ABOVE, corner);
    touch(sweep, gap->neighbors[ABOVE], BELOW, corner);
}

// Two edges end at the corner, and the gaps on either side of them merge.
static void close_gap(struct sweep *sweep, struct gap *gap, const struct flat_corner *corner) {
    struct gap *inner = gap->neighbors[BELOW]->edge.to == corner ? gap->neighbors[BELOW] : gap;
    struct gap *below = inner->neighbors[BELOW], *above = inner->neighbors[ABOVE];
    if (!above || above->edge.to != corner || compare_ending(above, inner) <= 0 ||
        !tdelete(inner, &sweep->tree, compare_ending) ||
        !tdelete(above, &sweep->tree, compare_ending)) {
        sweep->is_stuck = true;
        return;
    }
    pinch(sweep, inner, corner);
    below->chains[ABOVE] = above->chains[ABOVE];
    join(below, above->neighbors[ABOVE]);
    watch(sweep, below);
}

static void visit_corner(struct sweep *sweep, const struct flat_corner *corner) {
    struct gap *gap = sweep->arrivals[corner - sweep->corners];
    if (!gap) {
        open_gap(sweep, corner);
    } else if (flat_precedes(edge_from(sweep, corner, gap->edge.is_forward).to, corner)) {
        close_gap(sweep, gap, corner);
    } else {
        touch(sweep, gap, BELOW, corner);
        touch(sweep, gap->neighbors[BELOW], ABOVE, corner);
        set_edge(sweep, gap, edge_from(sweep, corner, gap->edge.is_forward));
        watch(sweep, gap);
        watch(sweep, gap->neighbors[BELOW]);
    }
}

static bool same_edge(struct sweep_edge a, struct sweep_edge b) {
    return a.from == b.from && a.to == b.to;
}

// The two edges change places, at a new vertex.
static void visit_crossing(struct sweep *sweep, struct crossing crossing) {
    struct gap *gap = crossing.gap, *above = gap->neighbors[ABOVE];
    const struct sweep_edge low = crossing.edges[BELOW], high = crossing.edges[ABOVE];
    if (!above || !same_edge(gap->edge, low) || !same_edge(above->edge, high))
        return;
    const float along_low = (float)crossing.amounts[BELOW] / 2;
    const float along_high = (float)crossing.amounts[ABOVE] / 2;
    struct flat_corner *corner = arena_new(&sweep->arena, struct flat_corner, 1);
    *corner = crossing.place;
    corner->vertex = mesh_blend_vertices(
        sweep->mesh,
        (uint32_t[]){ low.from->vertex, low.to->vertex, high.from->vertex, high.to->vertex },
        (float[]){ 0.5f - along_low, along_low, 0.5f - along_high, along_high }, 4);
    pinch(sweep, gap, corner);
    set_edge(sweep, gap, high);
    set_edge(sweep, above, low);
    watch(sweep, gap->neighbors[BELOW]);
    watch(sweep, above);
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
    for (size_t i = 0; !sweep.is_stuck && i < count;) {
        if (sweep.crossings.count && flat_precedes(&sweep.crossings.items[0].place, order[i]))
            visit_crossing(&sweep, crossings_pop(&sweep));
        else if (i + 1 < count && !flat_precedes(order[i], order[i + 1]))
            sweep.is_stuck = true;
        else
            visit_corner(&sweep, order[i++]);
    }
    if (sweep.is_stuck)
        mesh->indices.count = index_count;
    tdestroy(sweep.tree, leave_to_arena);
    array_free(&sweep.crossings);
    arena_free(&sweep.arena);
    return !sweep.is_stuck;
}
