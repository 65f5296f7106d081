#include "render/font/font.h"

#include <string.h>

#include "raster/base/limits.h"

// Where Debian keeps the default. Looking there first spares most scenes starting fontconfig.
#define DEFAULT_FOLDER "/usr/share/fonts/truetype/dejavu/"

enum {
    SHAPE_CACHE_ENTRIES = 1024,
    // Longer lines are shaped in chunks: libraqm's time and memory grow faster than its text.
    MAX_CHUNK_CHARACTERS = 1024,
};

struct shape_cache_entry {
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
    for (int i = 0; font->shape_cache && i < SHAPE_CACHE_ENTRIES; i++) {
        free(font->shape_cache[i].characters);
        array_free(&font->shape_cache[i].shaped.glyphs);
    }
    free(font->shape_cache);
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
    for (int i = 0; font->shape_cache && i < SHAPE_CACHE_ENTRIES; i++)
        bytes += font->shape_cache[i].shaped.glyphs.capacity * sizeof(struct shaped_glyph);
    return bytes;
}

enum { PRIMARY_TYPEFACE = -1 }; // an index that precedes all fallbacks

static bool has_all(const struct font *font, int rank, const uint32_t *characters, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const bool has = rank == PRIMARY_TYPEFACE
                             ? typeface_has(font->typeface, characters[i])
                             : face_list_has(&font->fallbacks, rank, characters[i]);
        if (!has && !character_is_ignorable(characters[i]))
            return false;
    }
    return true;
}

// The best typeface that has all the characters, or null.
static struct typeface *typeface_with(struct font *font, struct catalog *catalog,
                                      const uint32_t *characters, size_t count) {
    if (has_all(font, PRIMARY_TYPEFACE, characters, count))
        return font->typeface;
    if (!font->fallback_typefaces)
        rank_fallbacks(font, catalog);
    for (int rank = 0; rank < face_list_count(&font->fallbacks); rank++) {
        if (!has_all(font, rank, characters, count))
            continue;
        if (!font->fallback_typefaces[rank])
            font->fallback_typefaces[rank] = open_ranked(font, rank);
        if (font->fallback_typefaces[rank])
            return font->fallback_typefaces[rank];
    }
    return NULL;
}

// A letter and its marks must share a typeface, so that the marks can be positioned.
static void choose_typefaces(struct font *font, struct catalog *catalog, struct text_span span,
                             struct typeface **typefaces) {
    for (size_t start = 0, end = 0; start < span.count; start = end) {
        for (end++; end < span.count && character_extends_cluster(span.characters[end]);)
            end++;
        struct typeface *chosen =
            typeface_with(font, catalog, span.characters + start, end - start);
        if (!chosen)
            chosen = typeface_with(font, catalog, span.characters + start, 1);
        for (size_t i = start; i < end; i++)
            typefaces[i] = chosen ? chosen : font->typeface;
    }
}

static const struct shaped_text *shape_chunk(struct font *font, struct catalog *catalog,
                                             struct text_span span) {
    if (!font->shape_cache)
        font->shape_cache = memory_zeroed(SHAPE_CACHE_ENTRIES, sizeof *font->shape_cache);
    uint32_t hash = 0;
    for (size_t i = 0; i < span.count; i++)
        hash = (hash ^ span.characters[i]) * 2654435761U;
    struct shape_cache_entry *entry = &font->shape_cache[(hash >> 16) % SHAPE_CACHE_ENTRIES];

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
    struct typeface *typefaces[MAX_CHUNK_CHARACTERS];
    choose_typefaces(font, catalog, span, typefaces);
    shape_complex(span, typefaces, &entry->shaped);
    return &entry->shaped;
}

// How many characters to shape at once: all, or else up to a space if there is one.
static size_t chunk_length(const uint32_t *characters, size_t count) {
    if (count <= MAX_CHUNK_CHARACTERS)
        return count;
    for (size_t length = MAX_CHUNK_CHARACTERS; length > MAX_CHUNK_CHARACTERS / 2; length--)
        if (characters[length - 1] == ' ')
            return length;
    return MAX_CHUNK_CHARACTERS;
}

static void reverse(struct shaped_glyph *glyphs, size_t count) {
    for (size_t i = 0; i < count / 2; i++) {
        const struct shaped_glyph kept = glyphs[i];
        glyphs[i] = glyphs[count - 1 - i];
        glyphs[count - 1 - i] = kept;
    }
}

void font_shape(struct font *font, struct catalog *catalog, struct text_span span,
                struct shaped_text *shaped) {
    shaped->glyphs.count = 0;
    if (span_is_simple(span, font->typeface)) {
        shape_simple(span, font->typeface, shaped);
        return;
    }
    // Right-to-left text needs its chunks in reverse order, so reverse each and then the whole.
    struct text_span chunk = span;
    for (size_t start = 0; start < span.count; start += chunk.count) {
        chunk.characters = span.characters + start;
        chunk.count = chunk_length(chunk.characters, span.count - start);
        const size_t first = shaped->glyphs.count;
        const struct shaped_text *part = shape_chunk(font, catalog, chunk);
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
