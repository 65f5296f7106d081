// Finds the marks of a layer that can still be seen.
#pragma once

#include "raster/vector/mark.h"

// A new layer that looks the same. It lacks the marks that lie under an opaque rectangle, have
// faded away under translucent backgrounds, or are drawn again later in an opaque paint.
struct vector_layer visible_marks(const struct vector_layer *layer);
