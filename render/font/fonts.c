#include "render/font/fonts.h"

#include <string.h>

#include "raster/base/limits.h"
#include "render/font/font.h"
#include "render/font/font_selector.h"

enum { MAX_KEPT_BYTES = 16 * MEGABYTE }; // from one job to the next

struct fonts {
    struct catalog catalog;
    ARRAY(struct font *) found;
    struct font_selector *selector; // null until needed
};

struct fonts *fonts_create(void) {
    return memory_zeroed(1, sizeof(struct fonts));
}

static void close_all(struct fonts *fonts) {
    array_each (font, &fonts->found)
        font_free(*font);
    array_free(&fonts->found);
}

void fonts_destroy(struct fonts *fonts) {
    if (!fonts)
        return;
    close_all(fonts);
    font_selector_destroy(fonts->selector);
    catalog_free(&fonts->catalog);
    free(fonts);
}

void fonts_trim(struct fonts *fonts) {
    font_selector_destroy(fonts->selector);
    fonts->selector = NULL;
    size_t bytes = 0;
    array_each (font, &fonts->found)
        bytes += font_bytes(*font);
    if (bytes > MAX_KEPT_BYTES)
        close_all(fonts);
}

static struct font *font_for(struct fonts *fonts, const struct font_query *query,
                             struct error *error) {
    array_each (font, &fonts->found)
        if ((*font)->bold == query->bold && (*font)->italic == query->italic &&
            strcmp((*font)->names, query->names) == 0)
            return *font;
    if (fonts->found.count == MAX_NAMED_FONTS) {
        error_set(error, ERROR_LIMIT, "the scene names more than the limit of %d fonts",
                  MAX_NAMED_FONTS);
        return NULL;
    }
    struct font *font = font_find(&fonts->catalog, query, error);
    if (font)
        array_push(&fonts->found, font);
    return font;
}

struct font *fonts_find_for_2d(struct fonts *fonts, const char *names, struct error *error) {
    if (strlen(names) > MAX_FONT_NAME_BYTES) {
        error_set(error, ERROR_LIMIT, "the font's name is over the limit of %d bytes",
                  MAX_FONT_NAME_BYTES);
        return NULL;
    }
    return font_for(fonts, &(struct font_query){ .names = names }, error);
}

struct font *fonts_find(struct fonts *fonts, const char *names, struct error *error) {
    struct font *font = fonts_find_for_2d(fonts, names, error);
    if (font && font->is_substitute)
        warn(error, "no font named '%s' is installed; using '%s'", names, font_family(font));
    return font;
}

struct font *fonts_for_style(struct fonts *fonts, const struct text_style *style,
                             struct error *error) {
    const bool is_styled = style->bold || style->italic;
    if (style->font && style->font->is_from_file && is_styled)
        warn(error, "textStyle() does not change a font from a file; load its bold or italic file");
    if (style->font && (style->font->is_from_file || !is_styled))
        return style->font;
    const char *names = style->font ? style->font->names : DEFAULT_FAMILY;
    return font_for(fonts, &(struct font_query){ names, style->bold, style->italic }, error);
}

struct catalog *fonts_catalog(struct fonts *fonts) {
    return &fonts->catalog;
}

struct font_selector *fonts_selector(struct fonts *fonts) {
    if (!fonts->selector)
        fonts->selector = font_selector_create(&fonts->catalog);
    return fonts->selector;
}
