// Glyph outlines laid out as texels, in the form that shaders/text.frag reads.
//
// A glyph's box is cut into rows and into columns, both called bands. Each band has a linked list
// of the curves that pass through it, so that a pixel need only look at a few.
#pragma once

#include <stdint.h>

#include "render/font/glyph.h"

// The shader has the first two as well.
enum {
    ATLAS_WIDTH = 1024,
    BANDS = 32,              // each way
    MAX_GLYPH_CURVES = 8192, // ornate capitals have some hundreds
};

// A curve that never turns back across its band. Each point is two 16-bit fractions of the glyph's
// box: along the band in the low half, and across it in the high half.
struct texel {
    uint32_t from, control, to;
    uint32_t next; // the index of the band's next curve, or 0
};

struct atlas_entry {
    const struct glyph *glyph;
    uint32_t first_texel;
};

// A zeroed one is empty.
struct atlas {
    ARRAY(struct texel) texels;
    ARRAY(struct atlas_entry) entries;
};

// The index of the glyph's first texel, adding it if need be. The heads of its rows' lists come
// first, and then those of its columns'. The glyph's box must have an area.
uint32_t atlas_place(struct atlas *atlas, struct glyph *glyph);

void atlas_clear(struct atlas *atlas);
void atlas_free(struct atlas *atlas);
