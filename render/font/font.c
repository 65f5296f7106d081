#include "render/font/font.h"

#include <string.h>

#include "raster/base/limits.h"

// Where Debian keeps the default. Looking there first spares most scenes starting fontconfig.
#define DEFAULT_FOLDER "/usr/share/fonts/truetype/dejavu/"

enum {
    REMEMBERED_TEXTS = 1024,
    // Longer lines are shaped piece by piece: libraqm's time and memory grow faster than its text.
    MAX_PIECE_CHARACTERS = 1024,
};

struct remembered {
    uint32_t *characters;
    size_t count;
    bool is_right_to_left;
    struct shaped_text shaped;
};

struct font *font_load(struct files *files, const char *path, struct error *error) {
    struct typeface_desc desc = { .path = path };
    if (!files_read(files, path, MAX_FONT_BYTES, &desc.content, error)) {
        buffer_free(&desc.content);
        return NULL;
    }
    struct typeface *typeface = typeface_open(&desc, error);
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

// Null if it cannot be used, which is no error while there are others.
static struct typeface *open_installed(const struct font *font, const char *path, int index) {
    const struct typeface_desc desc = {
        .path = path, .index = index, .bold = font->bold, .italic = font->italic
    };
    return typeface_open(&desc, &(struct error){ 0 });
}

static struct typeface *open_ranked(const struct font *font, int rank) {
    const struct installed_face face = ranking_face(&font->fallbacks, rank);
    return open_installed(font, face.path, face.index);
}

// Returns whether one of the font's names is known.
static bool rank_fallbacks(struct font *font, struct catalog *catalog) {
    const struct font_query query = { font->names, font->bold, font->italic };
    const bool is_known = catalog_rank(catalog, &query, &font->fallbacks);
    font->opened =
        memory_zeroed((size_t)ranking_count(&font->fallbacks) + 1, sizeof(struct typeface *));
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
    for (int rank = 0; !font->typeface && rank < ranking_count(&font->fallbacks); rank++)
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
    for (int i = 0; font->recently && i < REMEMBERED_TEXTS; i++) {
        free(font->recently[i].characters);
        array_free(&font->recently[i].shaped.glyphs);
    }
    free(font->recently);
    for (int rank = 0; rank < ranking_count(&font->fallbacks); rank++)
        typeface_close(font->opened[rank]);
    free(font->opened);
    ranking_free(&font->fallbacks);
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
    for (int rank = 0; rank < ranking_count(&font->fallbacks); rank++)
        bytes += font->opened[rank] ? typeface_bytes(font->opened[rank]) : 0;
    for (int i = 0; font->recently && i < REMEMBERED_TEXTS; i++)
        bytes += font->recently[i].shaped.glyphs.capacity * sizeof(struct shaped_glyph);
    return bytes;
}

enum { OWN_TYPEFACE = -1 }; // as a rank

static bool has_all(const struct font *font, int rank, const uint32_t *characters, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const bool has = rank == OWN_TYPEFACE ? typeface_has(font->typeface, characters[i])
                                              : ranking_has(&font->fallbacks, rank, characters[i]);
        if (!has && !character_is_invisible(characters[i]))
            return false;
    }
    return true;
}

// The best typeface that has all the characters, or null.
static struct typeface *typeface_with(struct font *font, struct catalog *catalog,
                                      const uint32_t *characters, size_t count) {
    if (has_all(font, OWN_TYPEFACE, characters, count))
        return font->typeface;
    if (!font->opened)
        rank_fallbacks(font, catalog);
    for (int rank = 0; rank < ranking_count(&font->fallbacks); rank++) {
        if (!has_all(font, rank, characters, count))
            continue;
        if (!font->opened[rank])
            font->opened[rank] = open_ranked(font, rank);
        if (font->opened[rank])
            return font->opened[rank];
    }
    return NULL;
}

// A letter and its marks share a typeface, or they could not be fitted together.
static void choose_typefaces(struct font *font, struct catalog *catalog, struct span span,
                             struct typeface **typefaces) {
    for (size_t start = 0, end = 0; start < span.count; start = end) {
        for (end++; end < span.count && character_is_attached(span.characters[end]);)
            end++;
        struct typeface *chosen =
            typeface_with(font, catalog, span.characters + start, end - start);
        if (!chosen)
            chosen = typeface_with(font, catalog, span.characters + start, 1);
        for (size_t i = start; i < end; i++)
            typefaces[i] = chosen ? chosen : font->typeface;
    }
}

static const struct shaped_text *shape_piece(struct font *font, struct catalog *catalog,
                                             struct span span) {
    if (!font->recently)
        font->recently = memory_zeroed(REMEMBERED_TEXTS, sizeof *font->recently);
    uint32_t hash = 0;
    for (size_t i = 0; i < span.count; i++)
        hash = (hash ^ span.characters[i]) * 2654435761U;
    struct remembered *entry = &font->recently[(hash >> 16) % REMEMBERED_TEXTS];

    const size_t size = span.count * sizeof *span.characters;
    if (entry->characters && entry->count == span.count &&
        entry->is_right_to_left == span.is_right_to_left &&
        memcmp(entry->characters, span.characters, size) == 0)
        return &entry->shaped;

    free(entry->characters);
    entry->characters = memory_copy(span.characters, size);
    entry->count = span.count;
    entry->is_right_to_left = span.is_right_to_left;
    entry->shaped.glyphs.count = 0;
    struct typeface *typefaces[MAX_PIECE_CHARACTERS];
    choose_typefaces(font, catalog, span, typefaces);
    shape_mixed(span, typefaces, &entry->shaped);
    return &entry->shaped;
}

// How many characters to shape at once: all, or else up to a space if there is one.
static size_t piece_length(const uint32_t *characters, size_t count) {
    if (count <= MAX_PIECE_CHARACTERS)
        return count;
    for (size_t length = MAX_PIECE_CHARACTERS; length > MAX_PIECE_CHARACTERS / 2; length--)
        if (characters[length - 1] == ' ')
            return length;
    return MAX_PIECE_CHARACTERS;
}

static void reverse(struct shaped_glyph *glyphs, size_t count) {
    for (size_t i = 0; i < count / 2; i++) {
        const struct shaped_glyph kept = glyphs[i];
        glyphs[i] = glyphs[count - 1 - i];
        glyphs[count - 1 - i] = kept;
    }
}

void font_shape(struct font *font, struct catalog *catalog, struct span span,
                struct shaped_text *shaped) {
    shaped->glyphs.count = 0;
    if (span_is_plain(span, font->typeface)) {
        shape_plain(span, font->typeface, shaped);
        return;
    }
    // From the right, the last piece comes first: each is turned round, and then the whole.
    struct span piece = span;
    for (size_t start = 0; start < span.count; start += piece.count) {
        piece.characters = span.characters + start;
        piece.count = piece_length(piece.characters, span.count - start);
        const size_t first = shaped->glyphs.count;
        const struct shaped_text *part = shape_piece(font, catalog, piece);
        array_each (glyph, &part->glyphs) {
            array_push(&shaped->glyphs, *glyph);
            array_last(&shaped->glyphs).cluster += start;
        }
        if (span.is_right_to_left)
            reverse(shaped->glyphs.items + first, shaped->glyphs.count - first);
    }
    if (span.is_right_to_left)
        reverse(shaped->glyphs.items, shaped->glyphs.count);
}
