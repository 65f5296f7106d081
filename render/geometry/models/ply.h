// Gets a PLY file ready for assimp, which would make up the rest of a cut-off file, trips over some
// line ends, and passes over edges.
#pragma once

#include "render/geometry/models/model.h"

struct ply_edges {
    ARRAY(uint32_t) ends; // in pairs
};

// Checks that the body holds all that the header promises, and rewrites `content` in a plain form.
// The caller frees the zeroed `edges` whatever the result.
bool ply_prepare(struct ply_edges *edges, const struct model_source *source, struct buffer *content,
                 struct error *error);
