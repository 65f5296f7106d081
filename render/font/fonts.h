// A cache of the fonts that one renderer has opened. It is not thread-safe, and may outlive a job.
#pragma once

#include "raster/base/error.h"
#include "render/font/text_style.h"

enum {
    MAX_NAMED_FONTS = 1024,     // different names and styles in one scene
    MAX_FONT_NAME_BYTES = 1024, // of a whole list of names
};

struct catalog;
struct font_selector;
struct fonts;

// Opens no file and starts no library until text is used.
struct fonts *fonts_create(void);
void fonts_destroy(struct fonts *fonts); // null is allowed

// Forgets registered faces, and empties the cache if it has grown large. Call it between jobs, when
// no style holds a font.
void fonts_trim(struct fonts *fonts);

// Returns the installed font with one of `names` (see struct font_query), or else warns and returns
// the closest. The font is valid until fonts_trim(). Returns null on failure.
struct font *fonts_find(struct fonts *fonts, const char *names, struct error *error);

// The same for textFont() on a 2D canvas, but with no warning: there only the font's `names` count,
// and the font selector reports those that are missing.
struct font *fonts_find_for_2d(struct fonts *fonts, const char *names, struct error *error);

// Returns the style's font with bold and italic applied, or null on failure.
struct font *fonts_for_style(struct fonts *fonts, const struct text_style *style,
                             struct error *error);

struct catalog *fonts_catalog(struct fonts *fonts);
// The fonts of 2D canvases. The selector is valid until fonts_trim().
struct font_selector *fonts_selector(struct fonts *fonts);
