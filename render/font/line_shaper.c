#include "render/font/line_shaper.h"

#include <string.h>

#include "raster/base/limits.h"

enum {
    CACHE_ENTRIES = 4096,
    MAX_CACHE_BYTES = 8 * MEGABYTE,
    // Longer lines are shaped in chunks: libraqm's time and memory grow faster than its text.
    MAX_CHUNK_CHARACTERS = 1024,
    ZERO_WIDTH_JOINER = 0x200d,
};

struct shape_cache_entry {
    const struct typeface_source *source;
    uint32_t *characters; // owned
    struct text_span span;
    struct shaped_text shaped;
};

static size_t entry_bytes(const struct shape_cache_entry *entry) {
    return entry->span.count * sizeof *entry->characters +
           entry->shaped.glyphs.capacity * sizeof(struct shaped_glyph);
}

void shape_cache_free(struct shape_cache *cache) {
    for (size_t i = 0; cache->entries && i < CACHE_ENTRIES; i++) {
        free(cache->entries[i].characters);
        array_free(&cache->entries[i].shaped.glyphs);
    }
    free(cache->entries);
    *cache = (struct shape_cache){ 0 };
}

static bool is_regional_indicator(uint32_t character) {
    return character >= 0x1f1e6 && character <= 0x1f1ff;
}

// Whether the character at `index` continues an emoji sequence that began at `start`.
static bool continues_emoji(const uint32_t *characters, size_t start, size_t index) {
    const uint32_t character = characters[index];
    const bool is_skin_tone = character >= 0x1f3fb && character <= 0x1f3ff;
    const bool is_joined = characters[index - 1] == ZERO_WIDTH_JOINER && character >= 0x2190;
    const bool ends_flag = index == start + 1 && is_regional_indicator(characters[start]) &&
                           is_regional_indicator(character);
    return is_skin_tone || is_joined || ends_flag;
}

static size_t cluster_end(struct text_span span, size_t start) {
    size_t end = start + 1;
    while (end < span.count &&
           (character_extends_cluster(span.characters[end]) ||
            (span.rules.is_browser && continues_emoji(span.characters, start, end))))
        end++;
    return end;
}

// A letter and its marks must share a typeface, so that the marks can be positioned.
static void choose_typefaces(struct typeface_source *source, struct text_span span,
                             struct typeface **typefaces) {
    for (size_t start = 0, end = 0; start < span.count; start = end) {
        end = cluster_end(span, start);
        struct typeface *chosen = source->find(source, span.characters + start, end - start);
        if (!chosen)
            chosen = source->find(source, span.characters + start, 1);
        for (size_t i = start; i < end; i++)
            typefaces[i] = chosen ? chosen : source->primary;
    }
}

static bool spans_equal(struct text_span a, struct text_span b) {
    return a.count == b.count && a.is_right_to_left == b.is_right_to_left &&
           memcmp(&a.rules, &b.rules, sizeof a.rules) == 0 &&
           memcmp(a.characters, b.characters, a.count * sizeof *a.characters) == 0;
}

static struct shape_cache_entry *
entry_for(struct shape_cache *cache, const struct typeface_source *source, struct text_span span) {
    if (cache->bytes > MAX_CACHE_BYTES)
        shape_cache_free(cache);
    if (!cache->entries) {
        cache->entries = memory_zeroed(CACHE_ENTRIES, sizeof *cache->entries);
        cache->bytes = CACHE_ENTRIES * sizeof *cache->entries;
    }
    uint32_t hash = (2 * source->primary->id + span.rules.disables_kerning) << 21;
    for (size_t i = 0; i < span.count; i++)
        hash = (hash ^ span.characters[i]) * 2654435761U;
    return &cache->entries[(hash >> 20) % CACHE_ENTRIES];
}

static const struct shaped_text *shape_chunk(struct shape_cache *cache,
                                             struct typeface_source *source, struct text_span span,
                                             bool is_simple) {
    struct shape_cache_entry *entry = entry_for(cache, source, span);
    if (entry->source == source && spans_equal(entry->span, span))
        return &entry->shaped;

    cache->bytes -= entry_bytes(entry);
    free(entry->characters);
    entry->source = source;
    entry->span = span;
    entry->span.characters = entry->characters =
        memory_copy(span.characters, span.count * sizeof *span.characters);
    entry->shaped.glyphs.count = 0;
    if (is_simple) {
        shape_simple(span, source->primary, &entry->shaped);
    } else {
        struct typeface *typefaces[MAX_CHUNK_CHARACTERS];
        choose_typefaces(source, span, typefaces);
        shape_complex(span, typefaces, &entry->shaped);
    }
    cache->bytes += entry_bytes(entry);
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

void shape_line(struct shape_cache *cache, struct typeface_source *source, struct text_span span,
                struct shaped_text *shaped) {
    shaped->glyphs.count = 0;
    const bool is_simple = span_is_simple(span, source->primary);
    if (is_simple && span.count > MAX_CHUNK_CHARACTERS) {
        shape_simple(span, source->primary, shaped);
        return;
    }
    // Right-to-left text needs its chunks in reverse order, so reverse each and then the whole.
    struct text_span chunk = span;
    for (size_t start = 0; start < span.count; start += chunk.count) {
        chunk.characters = span.characters + start;
        chunk.count = chunk_length(chunk.characters, span.count - start);
        const size_t first = shaped->glyphs.count;
        const struct shaped_text *part = shape_chunk(cache, source, chunk, is_simple);
        array_each (glyph, &part->glyphs) {
            array_push(&shaped->glyphs, *glyph);
            array_last(&shaped->glyphs).cluster += start;
        }
        if (span.is_right_to_left && shaped->glyphs.count)
            reverse(shaped->glyphs.items + first, shaped->glyphs.count - first);
    }
    if (span.is_right_to_left)
        reverse(shaped->glyphs.items, shaped->glyphs.count);
}
