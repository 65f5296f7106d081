// One face of one font file, open in FreeType and HarfBuzz, and the glyphs read from it so far.
#pragma once

#include <hb.h>

#include "raster/base/buffer.h"
#include "raster/base/error.h"
#include "render/font/css_font.h"
#include "render/font/glyph.h"

struct typeface {
    uint32_t id; // never reused in a process, so it can key caches
    FT_Library library;
    FT_Face face;
    hb_font_t *hb_font;
    struct buffer content; // the file, unless it is an installed one or is borrowed

    double units;             // FreeType and HarfBuzz units per em
    double ascent, descent;   // in ems; both are positive
    double line_gap;          // in ems
    double em_ascent;         // the fraction of the em box above the baseline
    bool has_default_kerning; // the default script has kerning, which is all that p5.js reads
    bool has_synthetic_bold, has_synthetic_italic; // for a style that the family lacks
    float outset;                                  // as in struct typeface_desc
    bool allows_color;
    int weights[2]; // the range of its weight axis, or 400 twice
    bool has_optical_sizes;

    struct glyph **glyphs; // by index; null until asked for
    size_t glyph_bytes;

    FT_Size hinting_size;        // null until a glyph is hinted
    struct hinted_glyph *hinted; // a cache of the latest
};

struct typeface_desc {
    const char *path;
    struct buffer content; // the file's bytes, which it takes over; without them it opens `path`
    long index;            // in a collection
    bool bold, italic;     // synthesised if the face is not
    float outset;          // moves every edge outwards, in ems, as a browser's synthetic bold does
    bool borrows_content;  // the caller keeps `content`, for as long as the typeface is open
    bool allows_color;     // reads colour layers and bitmaps, and accepts a font with no outlines

    // For a variable font. Zero keeps an axis at its default, and `axes` overrides the others.
    float weight, stretch, optical_size;
    struct font_axes axes;
};

// Null on failure.
struct typeface *typeface_open(const struct typeface_desc *desc, struct error *error);
void typeface_close(struct typeface *typeface); // null is allowed

bool typeface_has(const struct typeface *typeface, uint32_t character);
// Whether it has all the characters that need a glyph.
bool typeface_covers(const struct typeface *typeface, const uint32_t *characters, size_t count);

// The typeface owns the glyph. A damaged glyph has no outline.
struct glyph *typeface_glyph(struct typeface *typeface, unsigned index);

// Returns the glyph with its heights fitted to the pixel grid at `size` pixels per em, as browsers
// on Linux draw it. Its coordinates are still in ems. It is valid until the next call.
const struct glyph *typeface_hint(const struct glyph *glyph, double size);

struct glyph_image {
    uint8_t *pixels; // premultiplied RGBA, top row first; the caller frees them
    int width, height;
};

// Decodes the bitmap of a glyph that `is_image`. Returns false if it is damaged.
bool typeface_read_image(const struct glyph *glyph, struct glyph_image *image);

// An estimate of the memory that the typeface holds.
size_t typeface_bytes(const struct typeface *typeface);
