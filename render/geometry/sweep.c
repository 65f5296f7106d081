// A line sweeps along x, and the active edges divide it into regions. Behind each region, the area
// that is not yet triangulated is bounded by two reflex chains that start at its newest corner: one
// runs to the edge below, and one to the edge above. Each new corner adds a fan of triangles to all
// that it can see of both chains, as in the triangulation of a monotone polygon.
#include "render/geometry/sweep.h"

#include <search.h>

#include "raster/base/arena.h"

enum region_side { BELOW, ABOVE };

// One corner of a chain.
struct chain_link {
    const struct flat_corner *corner;
    const struct chain_link *older;
};

struct sweep_edge {
    const struct flat_corner *from, *to; // in the order of the sweep
    bool is_forward;                     // the contour runs from `from` to `to`
};

// The area above an active edge. When that edge ends, the next on its contour takes its place.
struct sweep_region {
    struct sweep_edge edge; // first, as it is the tree's key; zero in the lowest region
    int winding;
    const struct chain_link *chains[2];
    struct sweep_region *neighbors[2];
};

// Where a region's two edges will cross, unless something comes between them first.
struct crossing {
    struct flat_corner place;
    struct sweep_region *region;
    struct sweep_edge edges[2];
    double amounts[2]; // the fraction of each edge that lies before the crossing
};

struct sweep {
    struct mesh *mesh;
    const struct flat_corner *corners;
    struct sweep_region **ending_regions; // for each corner, a region whose edge ends there
    struct sweep_region outside;
    void *tree;                       // of regions, for tsearch()
    ARRAY(struct crossing) crossings; // a binary heap, in sweep order
    struct arena arena;
    bool is_degenerate;
};

static const struct chain_link *link_add(struct sweep *sweep, const struct flat_corner *corner,
                                         const struct chain_link *older) {
    struct chain_link *link = arena_new(&sweep->arena, struct chain_link, 1);
    *link = (struct chain_link){ corner, older };
    return link;
}

// Adds a triangle for each link that `corner` can see, and gives the new chain, starting at it.
static const struct chain_link *extend_chain(struct sweep *sweep, const struct sweep_region *region,
                                             enum region_side side,
                                             const struct flat_corner *corner) {
    const struct chain_link *link = region->chains[side];
    for (; region->winding && link->older; link = link->older) {
        const struct flat_corner *low = side == BELOW ? link->older->corner : link->corner;
        const struct flat_corner *high = side == BELOW ? link->corner : link->older->corner;
        if (flat_turn(low, corner, high) <= 0)
            break;
        mesh_add_triangle(sweep->mesh, low->vertex, corner->vertex, high->vertex);
    }
    return link_add(sweep, corner, link);
}

// Handles a corner on the region's edge at `side`, where the chain starts again. The corner must
// see all of the old chain; if rounding prevents that, the triangles would leave a hole.
static void restart_chain(struct sweep *sweep, struct sweep_region *region, enum region_side side,
                          const struct flat_corner *corner) {
    const struct chain_link *rest = extend_chain(sweep, region, side, corner)->older;
    sweep->is_degenerate |= region->winding && rest->older;
    region->chains[side] = link_add(sweep, corner, NULL);
    region->chains[!side] = extend_chain(sweep, region, !side, corner);
}

// Positive above the edge's line, and negative below.
static double height_over(const struct sweep_edge *edge, const struct flat_corner *corner) {
    return flat_turn(edge->from, edge->to, corner);
}

static int sign_of(double number) {
    return (number > 0) - (number < 0);
}

// These two order edges by the end of the key that lies on the sweep line.
static int compare_starting(const void *key, const void *item) {
    const struct sweep_edge *a = key, *b = item;
    return sign_of(height_over(b, a->from == b->from ? a->to : a->from));
}

static int compare_ending(const void *key, const void *item) {
    const struct sweep_edge *a = key, *b = item;
    return sign_of(height_over(b, a->to == b->to ? a->from : a->to));
}

struct point_query {
    const struct flat_corner *corner;
    struct sweep_region **enclosing; // the last region met whose edge is below the corner
};

static int compare_query(const void *key, const void *item) {
    const struct point_query *query = key;
    const int side = sign_of(height_over(item, query->corner));
    if (side > 0)
        *query->enclosing = (struct sweep_region *)item;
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

static struct crossing crossing_in(struct sweep_region *region) {
    struct crossing crossing = { .region = region,
                                 .edges = { region->edge, region->neighbors[ABOVE]->edge } };
    for (int side = BELOW; side <= ABOVE; side++) {
        const double before = height_over(&crossing.edges[!side], crossing.edges[side].from);
        const double after = height_over(&crossing.edges[!side], crossing.edges[side].to);
        crossing.amounts[side] = before / (before - after);
    }
    // Interpolate along a vertical edge if there is one, so that the crossing has exactly its x.
    const enum region_side side = region->edge.from->x == region->edge.to->x ? BELOW : ABOVE;
    const struct flat_corner *from = crossing.edges[side].from, *to = crossing.edges[side].to;
    crossing.place.x = from->x + crossing.amounts[side] * (to->x - from->x);
    crossing.place.y = from->y + crossing.amounts[side] * (to->y - from->y);
    return crossing;
}

// Queues the crossing of the region's two edges, if any. Only adjacent edges can cross next, so
// this runs whenever one of them changes.
static void check_for_crossing(struct sweep *sweep, struct sweep_region *region) {
    if (!region->edge.from || !region->neighbors[ABOVE] ||
        region->edge.to == region->neighbors[ABOVE]->edge.to)
        return;
    const struct sweep_edge *low = &region->edge, *high = &region->neighbors[ABOVE]->edge;
    const struct flat_corner *end = flat_precedes(low->to, high->to) ? low->to : high->to;
    const double width = end == low->to ? -height_over(high, end) : height_over(low, end);
    if (width > 0)
        return;
    const struct crossing crossing = crossing_in(region);
    sweep->is_degenerate |= width == 0 || !flat_precedes(&crossing.place, end);
    crossings_push(sweep, crossing);
}

static void set_edge(struct sweep *sweep, struct sweep_region *region, struct sweep_edge edge) {
    region->edge = edge;
    region->winding = region->neighbors[BELOW]->winding + (edge.is_forward ? 1 : -1);
    sweep->ending_regions[edge.to - sweep->corners] = region;
}

static struct sweep_edge edge_from(const struct sweep *sweep, const struct flat_corner *corner,
                                   bool is_forward) {
    const uint32_t to = is_forward ? corner->next : corner->previous;
    return (struct sweep_edge){ corner, &sweep->corners[to], is_forward };
}

static void link_regions(struct sweep_region *low, struct sweep_region *high) {
    low->neighbors[ABOVE] = high;
    if (high)
        high->neighbors[BELOW] = low;
}

static struct sweep_region *insert_above(struct sweep *sweep, struct sweep_region *below,
                                         struct sweep_edge edge) {
    struct sweep_region *region = arena_new(&sweep->arena, struct sweep_region, 1);
    region->chains[BELOW] = region->chains[ABOVE] = link_add(sweep, edge.from, NULL);
    link_regions(region, below->neighbors[ABOVE]);
    link_regions(below, region);
    set_edge(sweep, region, edge);
    if (!tsearch(region, &sweep->tree, compare_starting))
        memory_exhausted();
    return region;
}

// Two edges start at the corner, and split the region that holds it.
static void visit_start_corner(struct sweep *sweep, const struct flat_corner *corner) {
    struct sweep_region *below = &sweep->outside;
    const double turn =
        flat_turn(corner, &sweep->corners[corner->next], &sweep->corners[corner->previous]);
    if (turn == 0 || tfind(&(struct point_query){ corner, &below }, &sweep->tree, compare_query)) {
        sweep->is_degenerate = true;
        return;
    }
    struct sweep_region *inner = insert_above(sweep, below, edge_from(sweep, corner, turn > 0));
    struct sweep_region *above = insert_above(sweep, inner, edge_from(sweep, corner, turn < 0));
    above->chains[ABOVE] = extend_chain(sweep, below, ABOVE, corner);
    below->chains[BELOW] = extend_chain(sweep, below, BELOW, corner);
    below->chains[ABOVE] = above->chains[BELOW];
    check_for_crossing(sweep, below);
    check_for_crossing(sweep, above);
}

// The region's two edges meet at the corner.
static void finish_region(struct sweep *sweep, struct sweep_region *region,
                          const struct flat_corner *corner) {
    restart_chain(sweep, region, BELOW, corner);
    sweep->is_degenerate |= region->winding && region->chains[ABOVE]->older->older;
    region->chains[ABOVE] = region->chains[BELOW];
    restart_chain(sweep, region->neighbors[BELOW], ABOVE, corner);
    restart_chain(sweep, region->neighbors[ABOVE], BELOW, corner);
}

// Two edges end at the corner, and the regions on either side of them merge.
static void visit_end_corner(struct sweep *sweep, struct sweep_region *region,
                             const struct flat_corner *corner) {
    struct sweep_region *inner =
        region->neighbors[BELOW]->edge.to == corner ? region->neighbors[BELOW] : region;
    struct sweep_region *below = inner->neighbors[BELOW], *above = inner->neighbors[ABOVE];
    if (!above || above->edge.to != corner || compare_ending(above, inner) <= 0 ||
        !tdelete(inner, &sweep->tree, compare_ending) ||
        !tdelete(above, &sweep->tree, compare_ending)) {
        sweep->is_degenerate = true;
        return;
    }
    finish_region(sweep, inner, corner);
    below->chains[ABOVE] = above->chains[ABOVE];
    link_regions(below, above->neighbors[ABOVE]);
    check_for_crossing(sweep, below);
}

static void visit_corner(struct sweep *sweep, const struct flat_corner *corner) {
    struct sweep_region *region = sweep->ending_regions[corner - sweep->corners];
    if (!region) {
        visit_start_corner(sweep, corner);
    } else if (flat_precedes(edge_from(sweep, corner, region->edge.is_forward).to, corner)) {
        visit_end_corner(sweep, region, corner);
    } else {
        restart_chain(sweep, region, BELOW, corner);
        restart_chain(sweep, region->neighbors[BELOW], ABOVE, corner);
        set_edge(sweep, region, edge_from(sweep, corner, region->edge.is_forward));
        check_for_crossing(sweep, region);
        check_for_crossing(sweep, region->neighbors[BELOW]);
    }
}

static bool same_edge(struct sweep_edge a, struct sweep_edge b) {
    return a.from == b.from && a.to == b.to;
}

// Swaps the two edges and adds a vertex, unless they stopped being adjacent since it was queued.
static void visit_crossing(struct sweep *sweep, struct crossing crossing) {
    struct sweep_region *region = crossing.region, *above = region->neighbors[ABOVE];
    const struct sweep_edge low = crossing.edges[BELOW], high = crossing.edges[ABOVE];
    if (!above || !same_edge(region->edge, low) || !same_edge(above->edge, high))
        return;
    const float along_low = (float)crossing.amounts[BELOW] / 2;
    const float along_high = (float)crossing.amounts[ABOVE] / 2;
    struct flat_corner *corner = arena_new(&sweep->arena, struct flat_corner, 1);
    *corner = crossing.place;
    corner->vertex = mesh_blend_vertices(
        sweep->mesh,
        (uint32_t[]){ low.from->vertex, low.to->vertex, high.from->vertex, high.to->vertex },
        (float[]){ 0.5f - along_low, along_low, 0.5f - along_high, along_high }, 4);
    finish_region(sweep, region, corner);
    set_edge(sweep, region, high);
    set_edge(sweep, above, low);
    check_for_crossing(sweep, region->neighbors[BELOW]);
    check_for_crossing(sweep, above);
}

static int compare_corners(const void *first, const void *second) {
    const struct flat_corner *const *a = first, *const *b = second;
    return flat_precedes(*b, *a) - flat_precedes(*a, *b);
}

static void leave_to_arena(void *region) {
    (void)region;
}

bool sweep_triangulate(struct mesh *mesh, const struct flat_corner *corners, size_t count) {
    struct sweep sweep = { .mesh = mesh, .corners = corners };
    sweep.ending_regions = arena_new(&sweep.arena, struct sweep_region *, count);
    const struct flat_corner **order = arena_new(&sweep.arena, const struct flat_corner *, count);
    for (size_t i = 0; i < count; i++)
        order[i] = &corners[i];
    qsort(order, count, sizeof(const struct flat_corner *), compare_corners);

    const size_t index_count = mesh->indices.count;
    for (size_t i = 0; !sweep.is_degenerate && i < count;) {
        if (sweep.crossings.count && flat_precedes(&sweep.crossings.items[0].place, order[i]))
            visit_crossing(&sweep, crossings_pop(&sweep));
        else if (i + 1 < count && !flat_precedes(order[i], order[i + 1]))
            sweep.is_degenerate = true;
        else
            visit_corner(&sweep, order[i++]);
    }
    if (sweep.is_degenerate)
        mesh->indices.count = index_count;
    tdestroy(sweep.tree, leave_to_arena);
    array_free(&sweep.crossings);
    arena_free(&sweep.arena);
    return !sweep.is_degenerate;
}
