#include "render/font/text_run.h"

#include "raster/base/utf8.h"

static const double HANGING_FRACTION = 0.8; // of the ascent
static const double SMALL_CAPS_SCALE = 0.7;
// Chromium measures the ink of larger glyphs unhinted at the smaller size, and scales the result.
static const double MAX_MEASURED_SIZE = 256, LARGE_MEASURING_SIZE = 64;

// Chromium truncates a size to hundredths, and its font engine then to 64ths of a pixel.
static double used_size(double size) {
    return floor(floorf((float)size * 100) / 100.0 * 64) / 64;
}

struct font_extents font_extents_at(const struct typeface *typeface, double size) {
    const double ascent = typeface->ascent * size, descent = typeface->descent * size;
    const double em_ascent = round(typeface->em_ascent * size * 64) / 64;
    // Tiny fonts are not rounded, or all their baselines would coincide.
    const bool is_tiny = ascent < 3;
    return (struct font_extents){ is_tiny ? ascent : round(ascent),
                                  is_tiny ? descent : round(descent),
                                  round(typeface->line_gap * size), em_ascent,
                                  round(size * 64) / 64 - em_ascent };
}

// The distance from the anchor down to the alphabetic baseline.
static double baseline_offset(const struct font_extents *extents, enum canvas_baseline baseline) {
    switch (baseline) {
    case CANVAS_BASELINE_TOP: return extents->em_ascent;
    case CANVAS_BASELINE_HANGING: return HANGING_FRACTION * extents->ascent;
    case CANVAS_BASELINE_MIDDLE: return (extents->em_ascent - extents->em_descent) / 2;
    case CANVAS_BASELINE_IDEOGRAPHIC: return -extents->descent;
    case CANVAS_BASELINE_BOTTOM: return -extents->em_descent;
    default: return 0;
    }
}

// The fraction of the width that lies to the left of the anchor.
static double align_factor(const struct canvas_text_style *style) {
    switch (style->align) {
    case CANVAS_ALIGN_START: return style->is_right_to_left;
    case CANVAS_ALIGN_END: return !style->is_right_to_left;
    case CANVAS_ALIGN_RIGHT: return 1;
    case CANVAS_ALIGN_CENTER: return 0.5;
    default: return 0;
    }
}

// The extra advance after a cluster that starts with `character`.
static double spacing_after(const struct canvas_text_style *style, uint32_t character) {
    if (style->letter_spacing == 0 && style->word_spacing == 0)
        return 0;
    const bool is_space = character == ' ' || character == 0xa0;
    return (character_is_ignorable(character) ? 0 : style->letter_spacing) +
           (is_space ? style->word_spacing : 0);
}

// Appends the glyphs of `run->shaped`, which was shaped from the characters from `first` on.
static void append_shaped(struct text_run *run, const struct canvas_text_style *style,
                          const uint32_t *characters, size_t first, double size) {
    array_each (shaped, &run->shaped.glyphs) {
        const size_t cluster = first + shaped->cluster;
        const bool ends_cluster =
            shaped == &array_last(&run->shaped.glyphs) || shaped[1].cluster != shaped->cluster;
        const double advance =
            shaped->advance * size + (ends_cluster ? spacing_after(style, characters[cluster]) : 0);
        array_push(&run->glyphs,
                   (struct run_glyph){ shaped->glyph, run->width + shaped->x_offset * size,
                                       shaped->y_offset * size, size, advance, cluster });
        run->width += advance;
    }
}

// Sets lower-case letters as scaled capitals, shaping each stretch of one size alone.
static void append_small_caps(struct text_run *run, struct font_selector *selector,
                              struct typeface_source *source, const struct canvas_text_style *style,
                              struct text_span span) {
    run->capitals.count = 0;
    uint32_t *capitals = array_extend(&run->capitals, span.count);
    for (size_t i = 0; i < span.count; i++)
        capitals[i] = character_to_upper(span.characters[i]);
    for (size_t start = 0, end = 0; start < span.count; start = end) {
        const bool is_small = capitals[start] != span.characters[start];
        while (end < span.count && ((capitals[end] != span.characters[end]) == is_small ||
                                    character_extends_cluster(capitals[end])))
            end++;
        const struct text_span part = { capitals + start, end - start, false, span.rules };
        const double size = style->font.size;
        font_selector_shape(selector, source, part, &run->shaped);
        append_shaped(run, style, capitals, start,
                      is_small ? round(size * SMALL_CAPS_SCALE) : used_size(size));
    }
}

static void warn_of_missing_glyph(const struct text_run *run, const uint32_t *characters,
                                  struct error *error) {
    array_each (placed, &run->glyphs)
        if (placed->glyph->index == 0 && characters[placed->cluster] > ' ') {
            warn_missing_character(characters[placed->cluster], error);
            return;
        }
}

bool text_run_set_characters(struct text_run *run, struct font_selector *selector,
                             const struct canvas_text_style *style, const uint32_t *characters,
                             size_t count, struct error *error) {
    struct typeface_source *source = font_selector_select(selector, &style->font, error);
    if (!source)
        return false;
    run->glyphs.count = 0;
    run->width = 0;
    run->primary = source->primary;
    const struct shaping_rules rules = { .is_browser = true,
                                         .disables_kerning = style->kerning == CANVAS_KERNING_NONE,
                                         .disables_ligatures = style->letter_spacing != 0,
                                         .kerns_spaces = style->kerning == CANVAS_KERNING_NORMAL };
    const struct text_span span = { characters, count, style->is_right_to_left, rules };
    if (style->font.is_small_caps && !style->is_right_to_left) {
        append_small_caps(run, selector, source, style, span);
    } else {
        font_selector_shape(selector, source, span, &run->shaped);
        append_shaped(run, style, characters, 0, used_size(style->font.size));
    }

    const struct font_extents extents = font_extents_at(run->primary, style->font.size);
    const double x = -align_factor(style) * run->width;
    const double y = baseline_offset(&extents, style->baseline);
    array_each (placed, &run->glyphs) {
        placed->x += x;
        placed->y += y;
    }
    warn_of_missing_glyph(run, characters, error);
    return true;
}

bool text_run_set(struct text_run *run, struct font_selector *selector,
                  const struct canvas_text_style *style, const char *text, size_t length,
                  struct error *error) {
    if (!text_length_is_allowed(length, error))
        return false;
    run->characters.count = 0;
    for (const char *at = text, *end = text + length; at < end;) {
        const uint32_t character = utf8_next(&at, end);
        array_push(&run->characters, character >= '\t' && character <= '\r' ? ' ' : character);
    }
    return text_run_set_characters(run, selector, style, run->characters.items,
                                   run->characters.count, error);
}

void text_run_free(struct text_run *run) {
    array_free(&run->glyphs);
    array_free(&run->characters);
    array_free(&run->capitals);
    array_free(&run->shaped.glyphs);
}

struct ink_box {
    double left, top, right, bottom;
};

// Chromium rounds each glyph's box outwards to whole pixels before it positions the glyph.
static void add_ink(struct ink_box *box, const struct glyph *glyph,
                    const struct run_glyph *placed) {
    if (glyph->low.x == glyph->high.x)
        return;
    const double size = placed->size > MAX_MEASURED_SIZE ? LARGE_MEASURING_SIZE : placed->size;
    const double scale = placed->size / size;
    if (placed->size <= MAX_MEASURED_SIZE)
        glyph = typeface_hint(glyph, size);
    const double slack = 1.0 / 128; // its outlines are rounded to 64ths of a pixel
    box->left = fmin(box->left, placed->x + floor(glyph->low.x * size + slack) * scale);
    box->top = fmin(box->top, placed->y + floor(glyph->low.y * size + slack) * scale);
    box->right = fmax(box->right, placed->x + ceil(glyph->high.x * size - slack) * scale);
    box->bottom = fmax(box->bottom, placed->y + ceil(glyph->high.y * size - slack) * scale);
}

struct text_metrics text_run_metrics(const struct text_run *run,
                                     const struct canvas_text_style *style) {
    const struct font_extents extents = font_extents_at(run->primary, style->font.size);
    const double baseline = baseline_offset(&extents, style->baseline);
    struct ink_box ink = { INFINITY, INFINITY, -INFINITY, -INFINITY };
    array_each (placed, &run->glyphs) {
        if (placed->size == 0)
            continue;
        add_ink(&ink, placed->glyph, placed);
        array_each (layer, &placed->glyph->layers)
            add_ink(&ink, layer->glyph, placed);
    }
    if (ink.left > ink.right) {
        const double left = -align_factor(style) * run->width;
        ink = (struct ink_box){ left, baseline, left, baseline };
    }
    return (struct text_metrics){
        .width = run->width,
        .actual_left = -ink.left,
        .actual_right = ink.right,
        .actual_ascent = -ink.top,
        .actual_descent = ink.bottom,
        .font_ascent = extents.ascent - baseline,
        .font_descent = extents.descent + baseline,
        .em_ascent = extents.em_ascent - baseline,
        .em_descent = extents.em_descent + baseline,
        .hanging_baseline = HANGING_FRACTION * extents.ascent - baseline,
        .alphabetic_baseline = -baseline,
        .ideographic_baseline = -extents.descent - baseline,
    };
}
