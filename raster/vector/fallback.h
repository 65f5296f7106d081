// Decides what a vector file can hold, and replaces the other marks by pictures.
#pragma once

#include "raster/vector/replay.h"

enum document_kind { DOCUMENT_SVG, DOCUMENT_PDF };

// A new layer that looks the same. Each of its marks is free of effects, and is drawn over what
// came before, or with one of CSS's blend modes, or is an eraser that the format can hold. Layers
// within it are left for another call.
struct vector_layer fallback_apply(struct replayer *replayer, const struct vector_layer *layer,
                                   enum document_kind kind);

// Whether it is one of CSS's blend modes, which both formats have.
bool composite_is_blend_mode(enum composite composite);
