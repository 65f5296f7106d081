// One face of one font file, open in FreeType and HarfBuzz, and the glyphs read from it so far.
#pragma once

#include <hb.h>

#include "raster/base/buffer.h"
#include "raster/base/error.h"
#include "render/font/glyph.h"

struct typeface {
    FT_Library library;
    FT_Face face;
    hb_font_t *hb_font;
    struct buffer content; // the file, unless it is an installed one

    double units;             // FreeType and HarfBuzz units per em
    double ascent, descent;   // in ems; both are positive
    double em_ascent;         // the fraction of the em box above the baseline
    bool has_default_kerning; // the default script has kerning, which is all that p5.js reads
    bool has_synthetic_bold, has_synthetic_italic; // for a style that the family lacks

    struct glyph **glyphs; // by index; null until asked for
    size_t glyph_bytes;
};

struct typeface_desc {
    const char *path;
    struct buffer content; // the file's bytes, which it takes over; without them it opens `path`
    long index;            // in a collection
    bool bold, italic;     // synthesised if the face is not
};

// Null on failure.
struct typeface *typeface_open(const struct typeface_desc *desc, struct error *error);
void typeface_close(struct typeface *typeface); // null is allowed

bool typeface_has(const struct typeface *typeface, uint32_t character);

// The typeface owns the glyph. A damaged glyph has no outline.
struct glyph *typeface_glyph(struct typeface *typeface, unsigned index);

// An estimate of the memory that the typeface holds.
size_t typeface_bytes(const struct typeface *typeface);
