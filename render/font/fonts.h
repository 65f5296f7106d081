// The installed fonts that one renderer has opened. It is for one thread, and may outlive a job.
#pragma once

#include "raster/base/error.h"
#include "render/font/text_style.h"

enum {
    MAX_NAMED_FONTS = 1024,     // different names and styles in one scene
    MAX_FONT_NAME_BYTES = 1024, // of a whole list of names
};

struct catalog;
struct fonts;

// Opens no file and starts no library until text is used.
struct fonts *fonts_create(void);
void fonts_destroy(struct fonts *fonts); // null is allowed

// Call between jobs, when no style holds a font: it bounds the memory that is kept for the next.
void fonts_trim(struct fonts *fonts);

// The installed font with one of `names` (see struct font_query) or, with a warning, the nearest.
// It lasts until fonts_trim(). Null on failure.
struct font *fonts_find(struct fonts *fonts, const char *names, struct error *error);

// The font in which a style sets its text, with bold and italic applied. Null on failure.
struct font *fonts_for_style(struct fonts *fonts, const struct text_style *style,
                             struct error *error);

struct catalog *fonts_catalog(struct fonts *fonts);
