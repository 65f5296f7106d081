#include "render/geometry/outline.h"

#include <cglm/struct/vec3.h>

// A vertex's entry in `ends` is one of these, or the index of the only segment that ends there.
static const uint32_t UNTOUCHED = UINT32_MAX, JOINED = UINT32_MAX - 1;

static bool has_length(const struct mesh *mesh, struct edge edge) {
    return !glms_vec3_eqv(mesh->positions.items[edge.from], mesh->positions.items[edge.to]);
}

// Gives the end of `segment` that is not at the position of `vertex`.
static uint32_t far_end(const struct mesh *mesh, struct piece segment, uint32_t vertex) {
    return has_length(mesh, (struct edge){ segment.at, vertex }) ? segment.at : segment.other;
}

static void join(struct outline *outline, uint32_t at, uint32_t from, uint32_t to) {
    if (outline->ends.items[at] != JOINED)
        array_push(&outline->pieces, (struct piece){ PIECE_JOIN, at, from, to });
    outline->ends.items[at] = JOINED;
}

// Ends a polyline at `vertex`. If another already ends there, the two are joined.
static void end_chain(struct outline *outline, const struct mesh *mesh, uint32_t vertex,
                      uint32_t segment) {
    const uint32_t waiting = outline->ends.items[vertex];
    const struct piece *pieces = outline->pieces.items;
    if (waiting == UNTOUCHED)
        outline->ends.items[vertex] = segment;
    else if (waiting != JOINED)
        join(outline, vertex, far_end(mesh, pieces[segment], vertex),
             far_end(mesh, pieces[waiting], vertex));
}

static void add_caps(struct outline *outline, const struct mesh *mesh) {
    const uint32_t *ends = outline->ends.items;
    for (uint32_t vertex = 0; vertex < outline->ends.count; vertex++) {
        const uint32_t number = ends[vertex];
        if (number >= JOINED)
            continue;
        const struct piece segment = outline->pieces.items[number];
        if (ends[segment.at] == number && ends[segment.other] == number)
            outline->pieces.items[number].kind = PIECE_LONE;
        else
            array_push(&outline->pieces,
                       (struct piece){ PIECE_CAP, vertex, far_end(mesh, segment, vertex), 0 });
    }
}

void outline_trace(struct outline *outline, const struct mesh *mesh) {
    outline->pieces.count = outline->ends.count = 0;
    uint32_t *ends = array_extend(&outline->ends, mesh->positions.count);
    for (size_t i = 0; i < mesh->positions.count; i++)
        ends[i] = UNTOUCHED;

    uint32_t last = UNTOUCHED; // the latest segment of the chain so far
    for (size_t i = 0; i < mesh->edges.count; i++) {
        const struct edge edge = mesh->edges.items[i];
        if (has_length(mesh, edge)) {
            const uint32_t number = (uint32_t)outline->pieces.count;
            array_push(&outline->pieces, (struct piece){ PIECE_SEGMENT, edge.from, edge.to, 0 });
            if (last == UNTOUCHED)
                end_chain(outline, mesh, edge.from, number);
            else
                join(outline, edge.from, outline->pieces.items[last].at, edge.to);
            last = number;
        }
        const bool goes_on = i + 1 < mesh->edges.count && mesh->edges.items[i + 1].from == edge.to;
        if (!goes_on && last != UNTOUCHED) {
            end_chain(outline, mesh, edge.to, last);
            last = UNTOUCHED;
        }
    }
    add_caps(outline, mesh);
}

void outline_free(struct outline *outline) {
    array_free(&outline->pieces);
    array_free(&outline->ends);
}
