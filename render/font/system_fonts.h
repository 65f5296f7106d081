// Which installed face a CSS family name or a missing character leads to in Chromium on Linux.
#pragma once

#include "render/font/catalog.h"
#include "render/font/css_font.h"

// Zero it and set `catalog`.
struct system_fonts {
    struct catalog *catalog;
    struct face_list fallbacks[2][2]; // by bold and italic
    struct face_list emoji;
    struct face_list match; // holds the latest result of system_fonts_match()
    char path[128];         // or this does
};

void system_fonts_free(struct system_fonts *fonts);

// These return a face with a null path if there is none. A face is valid until the next call.

// The family's face that is nearest to the font's weight, style and stretch.
struct installed_face system_fonts_match(struct system_fonts *fonts,
                                         const struct css_family *family,
                                         const struct css_font *font);
// The preferred face among those that have all the characters.
struct installed_face system_fonts_fallback(struct system_fonts *fonts, const struct css_font *font,
                                            const uint32_t *characters, size_t count);
// The colour emoji face.
struct installed_face system_fonts_emoji(struct system_fonts *fonts);
