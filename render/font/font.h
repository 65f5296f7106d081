// A font that a scene has chosen: a primary typeface, and fallbacks for the characters it lacks.
#pragma once

#include "raster/base/files.h"
#include "render/font/catalog.h"
#include "render/font/line_shaper.h"

struct font {
    struct typeface_source source; // for shape_line()
    struct typeface *typeface;
    char *names; // the names that were requested, or the family name in the file
    bool bold, italic;
    bool is_from_file;
    bool uses_browser_rules; // shapes as p5.js 2 does, and not as version 1
    bool is_substitute;      // none of the names is installed

    struct face_list fallbacks;
    struct typeface **fallback_typefaces; // parallel to `fallbacks`; opened on first use
    struct catalog *catalog;              // of the latest font_shape()
    struct shape_cache shapes;
};

// Reads a TrueType, OpenType or WOFF file, or the first face of a collection. Null on failure.
struct font *font_load(struct files *files, const char *path, struct error *error);
// The same for a typeface that is described.
struct font *font_open(const struct typeface_desc *desc, struct error *error);
// Opens the closest installed font. Returns null only if no font is installed.
struct font *font_find(struct catalog *catalog, const struct font_query *query,
                       struct error *error);
void font_free(struct font *font); // null is allowed

// font_find() opens this family without starting fontconfig.
#define DEFAULT_FAMILY "DejaVu Sans"

// The family name of the primary typeface.
const char *font_family(const struct font *font);
// An estimate of the memory that the font holds.
size_t font_bytes(const struct font *font);

// Shapes one line, replacing the content of `shaped`. The font owns the glyphs.
void font_shape(struct font *font, struct catalog *catalog, struct text_span span,
                struct shaped_text *shaped);
