// Imports a file with assimp, working around what some of its versions get wrong.
#pragma once

#include "render/models/assimp/library.h"

// As assimp_import(), but it may change `content`.
const struct aiScene *assimp_import_mended(const struct model_source *source,
                                           enum model_format format, struct buffer *content,
                                           struct error *error);
