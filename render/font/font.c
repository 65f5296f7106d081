#include "render/font/font.h"

#include <string.h>

#include "raster/base/limits.h"

// Where Debian keeps the default. Looking there first spares most scenes starting fontconfig.
#define DEFAULT_FOLDER "/usr/share/fonts/truetype/dejavu/"

struct font *font_load(struct files *files, const char *path, struct error *error) {
    struct typeface_desc desc = { .path = path };
    if (!files_read(files, path, MAX_FONT_BYTES, &desc.content, error)) {
        buffer_free(&desc.content);
        return NULL;
    }
    return font_open(&desc, error);
}

struct font *font_open(const struct typeface_desc *desc, struct error *error) {
    struct typeface *typeface = typeface_open(desc, error);
    if (!typeface)
        return NULL;
    struct font *font = memory_zeroed(1, sizeof *font);
    font->typeface = typeface;
    font->names = string_copy(font_family(font));
    font->bold = typeface->face->style_flags & FT_STYLE_FLAG_BOLD;
    font->italic = typeface->face->style_flags & FT_STYLE_FLAG_ITALIC;
    font->is_from_file = true;
    return font;
}

// Returns null for an unusable file. That is not an error, because the next match is tried.
static struct typeface *open_installed(const struct font *font, const char *path, int index) {
    const struct typeface_desc desc = {
        .path = path, .index = index, .bold = font->bold, .italic = font->italic
    };
    return typeface_open(&desc, &(struct error){ 0 });
}

static struct typeface *open_ranked(const struct font *font, int rank) {
    const struct installed_face face = face_list_face(&font->fallbacks, rank);
    return open_installed(font, face.path, face.index);
}

// Returns whether one of the font's names is installed or generic.
static bool rank_fallbacks(struct font *font, struct catalog *catalog) {
    const struct font_query query = { font->names, font->bold, font->italic };
    const bool is_known = catalog_sort(catalog, &query, &font->fallbacks);
    font->fallback_typefaces =
        memory_zeroed((size_t)face_list_count(&font->fallbacks) + 1, sizeof(struct typeface *));
    return is_known;
}

struct font *font_find(struct catalog *catalog, const struct font_query *query,
                       struct error *error) {
    struct font *font = memory_zeroed(1, sizeof *font);
    font->names = string_copy(query->names);
    font->bold = query->bold;
    font->italic = query->italic;
    if (strcmp(query->names, DEFAULT_FAMILY) == 0 && !query->italic)
        font->typeface = open_installed(font,
                                        query->bold ? DEFAULT_FOLDER "DejaVuSans-Bold.ttf"
                                                    : DEFAULT_FOLDER "DejaVuSans.ttf",
                                        0);
    if (!font->typeface)
        font->is_substitute = !rank_fallbacks(font, catalog);
    for (int rank = 0; !font->typeface && rank < face_list_count(&font->fallbacks); rank++)
        font->typeface = open_ranked(font, rank);
    if (font->typeface)
        return font;
    error_set(error, ERROR_SYSTEM,
              "no font is installed; install the package fonts-dejavu-core, or use loadFont()");
    font_free(font);
    return NULL;
}

void font_free(struct font *font) {
    if (!font)
        return;
    shape_cache_free(&font->shapes);
    for (int rank = 0; rank < face_list_count(&font->fallbacks); rank++)
        typeface_close(font->fallback_typefaces[rank]);
    free(font->fallback_typefaces);
    face_list_free(&font->fallbacks);
    typeface_close(font->typeface);
    free(font->names);
    free(font);
}

const char *font_family(const struct font *font) {
    const char *family = font->typeface->face->family_name;
    return family ? family : "";
}

size_t font_bytes(const struct font *font) {
    size_t bytes = typeface_bytes(font->typeface);
    for (int rank = 0; rank < face_list_count(&font->fallbacks); rank++)
        bytes +=
            font->fallback_typefaces[rank] ? typeface_bytes(font->fallback_typefaces[rank]) : 0;
    return bytes + font->shapes.bytes;
}

static bool fallback_covers(const struct font *font, int rank, const uint32_t *characters,
                            size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!face_list_has(&font->fallbacks, rank, characters[i]) &&
            !character_is_ignorable(characters[i]))
            return false;
    return true;
}

static struct typeface *find_typeface(struct typeface_source *source, const uint32_t *characters,
                                      size_t count) {
    struct font *font = (struct font *)source;
    if (typeface_covers(font->typeface, characters, count))
        return font->typeface;
    if (!font->fallback_typefaces)
        rank_fallbacks(font, font->catalog);
    for (int rank = 0; rank < face_list_count(&font->fallbacks); rank++) {
        if (!fallback_covers(font, rank, characters, count))
            continue;
        if (!font->fallback_typefaces[rank])
            font->fallback_typefaces[rank] = open_ranked(font, rank);
        if (font->fallback_typefaces[rank])
            return font->fallback_typefaces[rank];
    }
    return NULL;
}

void font_shape(struct font *font, struct catalog *catalog, struct text_span span,
                struct shaped_text *shaped) {
    font->source = (struct typeface_source){ font->typeface, find_typeface };
    font->catalog = catalog;
    span.rules.is_browser |= font->uses_browser_rules;
    shape_line(&font->shapes, &font->source, span, shaped);
}
