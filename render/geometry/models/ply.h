// Gets a PLY file ready for assimp, which would make up the rest of a cut-off file, trips over some
// line ends, and passes over edges, the texture and the colours of faces.
#pragma once

#include "render/geometry/models/model.h"
#include "render/geometry/models/paint.h"

struct ply_notes {
    ARRAY(uint32_t) edge_ends; // in pairs
    char *texture;             // null for none
};

// Checks that the body holds all that the header promises, and rewrites `content` in a plain form.
// The caller frees the zeroed `notes` and `paint` whatever the result.
bool ply_prepare(struct ply_notes *notes, struct paint *paint, const struct model_source *source,
                 struct buffer *content, struct error *error);
void ply_notes_free(struct ply_notes *notes);
