#include "render/font/shaping.h"

#include <raqm.h>

bool span_is_simple(struct text_span span, const struct typeface *typeface) {
    for (size_t i = 0; i < span.count; i++)
        if (!character_is_simple(span.characters[i]) || !typeface_has(typeface, span.characters[i]))
            return false;
    return !span.is_right_to_left;
}

static void add_glyph(struct shaped_text *shaped, struct typeface *typeface, unsigned index,
                      uint32_t cluster, hb_glyph_position_t position) {
    array_push(&shaped->glyphs, (struct shaped_glyph){
                                    .glyph = typeface_glyph(typeface, index),
                                    .advance = position.x_advance / typeface->units,
                                    .x_offset = (float)(position.x_offset / typeface->units),
                                    .y_offset = (float)(-position.y_offset / typeface->units),
                                    .cluster = cluster,
                                });
}

// Straight through HarfBuzz: libraqm can neither be told the script nor keep a font's tables from
// one text to the next, which makes it slow on short labels.
static void shape_range(struct text_span span, size_t start, size_t end, struct typeface *typeface,
                        struct shaped_text *shaped) {
    hb_buffer_t *buffer = hb_buffer_create();
    hb_buffer_add_codepoints(buffer, span.characters, (int)span.count, (unsigned)start,
                             (int)(end - start));
    hb_buffer_set_direction(buffer, HB_DIRECTION_LTR);
    const struct shaping_rules rules = span.rules;
    if (rules.is_browser) {
        hb_buffer_set_language(buffer, hb_language_from_string("en", -1));
        hb_buffer_guess_segment_properties(buffer);
    } else {
        hb_buffer_set_script(buffer, HB_SCRIPT_COMMON); // the font's default, or else its Latin
    }

    const bool kerns =
        !rules.disables_kerning && (rules.is_browser || typeface->has_default_kerning);
    const bool is_contextual = rules.is_browser && !rules.disables_ligatures;
    const hb_feature_t features[] = {
        { HB_TAG('k', 'e', 'r', 'n'), kerns, 0, HB_FEATURE_GLOBAL_END },
        { HB_TAG('l', 'i', 'g', 'a'), !rules.disables_ligatures, 0, HB_FEATURE_GLOBAL_END },
        { HB_TAG('c', 'a', 'l', 't'), is_contextual, 0, HB_FEATURE_GLOBAL_END },
        { HB_TAG('c', 'l', 'i', 'g'), is_contextual, 0, HB_FEATURE_GLOBAL_END },
    };
    hb_shape(typeface->hb_font, buffer, features, COUNT_OF(features));

    unsigned count = 0;
    const hb_glyph_info_t *glyphs = hb_buffer_get_glyph_infos(buffer, &count);
    const hb_glyph_position_t *positions = hb_buffer_get_glyph_positions(buffer, NULL);
    for (unsigned i = 0; i < count; i++)
        add_glyph(shaped, typeface, glyphs[i].codepoint, glyphs[i].cluster, positions[i]);
    hb_buffer_destroy(buffer);
}

// Chromium's canvas shapes each word and each space alone, so nothing is kerned against a space.
static void shape_simple_part(struct text_span span, size_t start, size_t end,
                              struct typeface *typeface, struct shaped_text *shaped) {
    const bool by_word = span.rules.is_browser && !span.rules.kerns_spaces;
    for (size_t i = start + 1; by_word && i < end; i++)
        if (span.characters[i] == ' ' || span.characters[i - 1] == ' ') {
            shape_range(span, start, i, typeface, shaped);
            start = i;
        }
    shape_range(span, start, end, typeface, shaped);
}

void shape_simple(struct text_span span, struct typeface *typeface, struct shaped_text *shaped) {
    shape_simple_part(span, 0, span.count, typeface, shaped);
}

// The end of the simple words that start at `start`: from a letter to a letter, so that they are
// seen together and from the left, whatever surrounds them. It is `start` if there are none.
static size_t simple_words_end(struct text_span span, struct typeface *const *typefaces,
                               size_t start) {
    size_t end = start;
    for (size_t i = start; i < span.count && typefaces[i] == typefaces[start]; i++) {
        const bool has_mark =
            i + 1 < span.count && character_extends_cluster(span.characters[i + 1]);
        if (has_mark || !character_is_simple(span.characters[i]))
            break;
        if (character_is_letter(span.characters[i]))
            end = i + 1;
        else if (i == start)
            break;
    }
    return end;
}

// How many glyphs from `first` on stand for exactly the characters up to `end`. It is 0 if a
// ligature reaches past them, or if an override of the direction has scattered them.
static size_t glyphs_until(const raqm_glyph_t *glyphs, size_t count, size_t first, size_t end,
                           bool is_last) {
    bool ends_cleanly = is_last;
    size_t taken = 0;
    for (size_t i = 0; i < count; i++) {
        const bool is_inside =
            glyphs[i].cluster >= glyphs[first].cluster && glyphs[i].cluster < end;
        if (is_inside && i != first + taken++)
            return 0;
        ends_cleanly |= glyphs[i].cluster == end;
    }
    return ends_cleanly ? taken : 0;
}

// Simple words are shaped again, to keep the widths that they have in a simple line.
static void add_glyphs(const raqm_glyph_t *glyphs, size_t count, struct text_span span,
                       struct typeface *const *typefaces, struct shaped_text *shaped) {
    for (size_t i = 0; i < count; i++) {
        const raqm_glyph_t *glyph = &glyphs[i];
        const size_t start = glyph->cluster, end = simple_words_end(span, typefaces, start);
        const size_t simple =
            end > start ? glyphs_until(glyphs, count, i, end, end == span.count) : 0;
        if (simple) {
            shape_simple_part(span, start, end, typefaces[start], shaped);
            i += simple - 1;
        } else {
            add_glyph(shaped, typefaces[start], glyph->index, glyph->cluster,
                      (hb_glyph_position_t){ .x_advance = glyph->x_advance,
                                             .x_offset = glyph->x_offset,
                                             .y_offset = glyph->y_offset });
        }
    }
}

void shape_complex(struct text_span span, struct typeface *const *typefaces,
                   struct shaped_text *shaped) {
    raqm_t *raqm = raqm_create();
    if (!raqm || !raqm_set_text(raqm, span.characters, span.count))
        memory_exhausted();
    raqm_set_par_direction(raqm, span.is_right_to_left ? RAQM_DIRECTION_RTL : RAQM_DIRECTION_LTR);
    for (size_t i = 0; i < span.count; i++)
        raqm_set_freetype_face_range(raqm, typefaces[i]->face, i, 1);
    if (span.rules.disables_kerning)
        raqm_add_font_feature(raqm, "-kern", -1);

    size_t count = 0;
    const raqm_glyph_t *glyphs = raqm_layout(raqm) ? raqm_get_glyphs(raqm, &count) : NULL;
    if (glyphs)
        add_glyphs(glyphs, count, span, typefaces, shaped);
    raqm_destroy(raqm);
}
