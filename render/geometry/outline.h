// A mesh's edges as the pieces that a stroke is drawn from: segments, joins and caps. The pieces
// have no width; the stroke shader gives them that.
#pragma once

#include "render/geometry/mesh.h"

enum piece_kind {
    PIECE_SEGMENT, // from `at` to `other`
    PIECE_LONE,    // a segment that meets no other, so both its ends have caps
    PIECE_JOIN,    // at `at`, coming from `other` and going on to `next`
    PIECE_CAP,     // at `at`, facing away from `other`
};

struct piece {
    enum piece_kind kind;
    uint32_t at, other, next;
};

struct outline {
    ARRAY(struct piece) pieces; // in drawing order
    ARRAY(uint32_t) ends;       // working memory, one for each vertex
};

// Replaces what the outline held, and reuses its memory.
void outline_trace(struct outline *outline, const struct mesh *mesh);
void outline_free(struct outline *outline);
