#include "render/font/system_fonts.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "raster/base/memory.h"
#include "render/font/unicode.h"

// Where Debian keeps Liberation. Looking there first spares most sketches starting fontconfig.
#define LIBERATION_FOLDER "/usr/share/fonts/truetype/liberation/"

enum { MIN_BOLD_FACE_WEIGHT = 550 }; // halfway from the regular face to the bold one

// Names that lead to a Liberation family, which has the same advances as the font that they name.
static const struct {
    const char *name, *kind;
} liberation_names[] = {
    { "sans-serif", "Sans" },
    { "Liberation Sans", "Sans" },
    { "Arial", "Sans" },
    { "Helvetica", "Sans" },
    { "Arimo", "Sans" },
    { "serif", "Serif" },
    { "Liberation Serif", "Serif" },
    { "Times New Roman", "Serif" },
    { "Times", "Serif" },
    { "Tinos", "Serif" },
    { "Liberation Mono", "Mono" },
    { "Courier New", "Mono" },
    { "Courier", "Mono" },
    { "Cousine", "Mono" },
};

static const struct {
    const char *name, *family;
    bool is_alias; // one of fontconfig's, which always gives some face
} other_names[] = {
    { "monospace", "monospace", true }, { "system-ui", "sans-serif", true },
    { "sans", "sans-serif", true },     { "cursive", "Comic Sans MS", false },
    { "fantasy", "Impact", false },     { "math", "Latin Modern Math", false },
};

void system_fonts_free(struct system_fonts *fonts) {
    for (int i = 0; i < 4; i++)
        face_list_free(&fonts->fallbacks[i / 2][i % 2]);
    face_list_free(&fonts->emoji);
    face_list_free(&fonts->match);
}

static struct installed_face first_face(const struct face_list *list) {
    return face_list_count(list) ? face_list_face(list, 0) : (struct installed_face){ 0 };
}

static struct installed_face match_family(struct system_fonts *fonts, const char *family,
                                          bool is_alias, const struct css_font *font) {
    const struct face_query query = { family, font->weight, font->stretch, font->is_italic,
                                      .accepts_substitute = is_alias };
    face_list_free(&fonts->match);
    catalog_match(fonts->catalog, &query, &fonts->match);
    return first_face(&fonts->match);
}

static struct installed_face match_liberation(struct system_fonts *fonts, const char *kind,
                                              const struct css_font *font) {
    static const char *const styles[2][2] = { { "Regular", "Italic" }, { "Bold", "BoldItalic" } };
    snprintf(fonts->path, sizeof fonts->path, LIBERATION_FOLDER "Liberation%s-%s.ttf", kind,
             styles[font->weight >= MIN_BOLD_FACE_WEIGHT][font->is_italic]);
    if (access(fonts->path, R_OK) == 0)
        return (struct installed_face){ .path = fonts->path, .family = "" };
    char family[32];
    snprintf(family, sizeof family, "Liberation %s", kind);
    return match_family(fonts, family, true, font);
}

struct installed_face system_fonts_match(struct system_fonts *fonts,
                                         const struct css_family *family,
                                         const struct css_font *font) {
    for (size_t i = 0; i < COUNT_OF(liberation_names); i++)
        if (strcasecmp(family->name, liberation_names[i].name) == 0)
            return match_liberation(fonts, liberation_names[i].kind, font);
    for (size_t i = 0; i < COUNT_OF(other_names); i++)
        if (strcasecmp(family->name, other_names[i].name) == 0)
            return match_family(fonts, other_names[i].family, other_names[i].is_alias, font);
    return match_family(fonts, family->name, false, font);
}

struct installed_face system_fonts_fallback(struct system_fonts *fonts, const struct css_font *font,
                                            const uint32_t *characters, size_t count) {
    const struct font_query query = { "sans-serif", font->weight >= MIN_BOLD_FACE_WEIGHT,
                                      font->is_italic };
    struct face_list *list = &fonts->fallbacks[query.bold][query.italic];
    if (!list->set)
        catalog_sort(fonts->catalog, &query, list);
    for (int rank = 0; rank < face_list_count(list); rank++) {
        size_t i = 0;
        while (i < count &&
               (face_list_has(list, rank, characters[i]) || character_is_ignorable(characters[i])))
            i++;
        if (i == count)
            return face_list_face(list, rank);
    }
    return (struct installed_face){ 0 };
}

struct installed_face system_fonts_emoji(struct system_fonts *fonts) {
    const struct face_query query = { "emoji", FONT_WEIGHT_NORMAL, 100, .is_color = true,
                                      .accepts_substitute = true };
    if (!fonts->emoji.set)
        catalog_match(fonts->catalog, &query, &fonts->emoji);
    return first_face(&fonts->emoji);
}
