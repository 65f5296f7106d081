// Gets a 3MF file ready for assimp, which reads only the main part (slicers keep their meshes in
// others), knows no colour groups, and follows a component into itself for ever.
#pragma once

#include "render/geometry/models/model.h"

// Checks the file, and rewrites `content` as an archive with all its objects in one part.
bool threemf_prepare(const struct model_source *source, struct buffer *content,
                     struct error *error);
