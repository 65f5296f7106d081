// A font as a scene holds it: a typeface, and the installed ones that stand in for characters it
// lacks.
#pragma once

#include "raster/base/files.h"
#include "render/font/catalog.h"
#include "render/font/shaping.h"

struct font {
    struct typeface *typeface;
    char *names; // what was asked for; a file's own family
    bool bold, italic;
    bool is_from_file;
    bool is_substitute; // nothing that is installed has one of the names

    struct ranking fallbacks;
    struct typeface **opened;    // by rank; null until needed
    struct remembered *recently; // shaped texts, as libraqm is slow
};

// Reads a TrueType, OpenType or WOFF file, or the first face of a collection. Null on failure.
struct font *font_load(struct files *files, const char *path, struct error *error);
// The installed font that comes nearest. Null if there is none at all.
struct font *font_find(struct catalog *catalog, const struct font_query *query,
                       struct error *error);
void font_free(struct font *font); // null is allowed

// What font_find() finds fastest, and the same on most machines.
#define DEFAULT_FAMILY "DejaVu Sans"

// The family of the typeface itself.
const char *font_family(const struct font *font);
// Roughly, the memory that it holds.
size_t font_bytes(const struct font *font);

// Replaces the content of `shaped`, whose glyphs last as long as the font.
void font_shape(struct font *font, struct catalog *catalog, struct span span,
                struct shaped_text *shaped);
