// Gets a 3MF file ready for assimp, which reads only the main part (slicers keep their meshes in
// others), knows no colour groups, gives an object one colour, and follows a component into itself
// for ever.
#pragma once

#include "render/geometry/models/model.h"
#include "render/geometry/models/paint.h"

// Checks the file, and rewrites `content` as an archive with all its objects in one part. The
// caller frees the zeroed `paint` whatever the result.
bool threemf_prepare(struct paint *paint, const struct model_source *source, struct buffer *content,
                     struct error *error);
