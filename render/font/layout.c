#include "render/font/layout.h"

#include <math.h>

#include "raster/base/utf8.h"

// The arguments that every step of the layout needs.
struct layout_context {
    struct layout *layout;
    struct font *font;
    struct catalog *catalog;
    const struct text_style *style;
    const struct text_block *block;
};

// Leaves '\n' for every kind of line end, two spaces for a tab, and no other control character.
static void decode(struct layout *layout, const char *text, size_t length) {
    layout->characters.count = 0;
    for (const char *at = text, *end = text + length; at < end;) {
        const uint32_t character = utf8_next(&at, end);
        if (character == '\t') {
            array_push(&layout->characters, ' ');
            array_push(&layout->characters, ' ');
        } else if (character == '\n' || (character == '\r' && (at == end || *at != '\n')) ||
                   character == 0x2028 || character == 0x2029) {
            array_push(&layout->characters, '\n');
        } else if (character >= ' ' && (character < 0x7f || character > 0x9f)) {
            array_push(&layout->characters, character);
        }
    }
    array_push(&layout->characters, '\n');
}

// Sets the advance of each character, giving all of a cluster's to its first and NaN to the rest.
static void measure_characters(const struct layout_context *context, struct text_span paragraph) {
    struct layout *layout = context->layout;
    layout->advances.count = 0;
    double *advances = array_extend(&layout->advances, paragraph.count);
    for (size_t i = 0; i < paragraph.count; i++)
        advances[i] = NAN;
    font_shape(context->font, context->catalog, paragraph, &layout->shaped);
    array_each (glyph, &layout->shaped.glyphs) {
        double *advance = &advances[glyph->cluster];
        *advance = (isnan(*advance) ? 0 : *advance) + glyph->advance * layout->size;
    }
}

// The end of the word, with its space, or of the cluster that starts at `start`. Adds its width.
static size_t take_unit(const struct layout_context *context, struct text_span paragraph,
                        size_t start, double *width) {
    const double *advances = context->layout->advances.items;
    const bool by_word = context->style->wrap == TEXT_WRAP_WORD;
    size_t end = start;
    do {
        *width += isnan(advances[end]) ? 0 : advances[end];
        end++;
    } while (end < paragraph.count &&
             (by_word ? paragraph.characters[end - 1] != ' ' : isnan(advances[end])));
    return end;
}

static void add_trimmed(struct layout *layout, struct text_span paragraph, size_t start,
                        size_t end) {
    while (start < end && paragraph.characters[start] == ' ')
        start++;
    while (start < end && paragraph.characters[end - 1] == ' ')
        end--;
    array_push(&layout->spans, (struct text_span){ paragraph.characters + start, end - start,
                                                   paragraph.is_right_to_left });
}

// The paragraph is followed by its line end, which stands in for the space that p5.js counts after
// the last word.
static void wrap(const struct layout_context *context, struct text_span paragraph) {
    paragraph.count += context->style->wrap == TEXT_WRAP_WORD;
    measure_characters(context, paragraph);
    size_t line_start = 0;
    double line_width = 0;
    for (size_t start = 0, end = 0; start < paragraph.count; start = end) {
        double width = 0;
        end = take_unit(context, paragraph, start, &width);
        if (line_width + width > context->block->width && start > line_start) {
            add_trimmed(context->layout, paragraph, line_start, start);
            line_start = start;
            line_width = 0;
        }
        line_width += width;
    }
    add_trimmed(context->layout, paragraph, line_start, paragraph.count);
}

static void break_lines(const struct layout_context *context) {
    struct layout *layout = context->layout;
    uint32_t *start = layout->characters.items;
    layout->spans.count = 0;
    array_each (character, &layout->characters) {
        if (*character != '\n')
            continue;
        *character = ' ';
        const size_t count = (size_t)(character - start);
        const struct text_span paragraph = { start, count,
                                             paragraph_is_right_to_left(start, count) };
        if (context->block->has_width)
            wrap(context, paragraph);
        else
            array_push(&layout->spans, paragraph);
        start = character + 1;
    }
}

static void place_line(const struct layout_context *context, struct text_span span, double x,
                       double baseline) {
    struct layout *layout = context->layout;
    font_shape(context->font, context->catalog, span, &layout->shaped);
    double ems = 0;
    array_each (glyph, &layout->shaped.glyphs)
        ems += glyph->advance;
    const double size = layout->size, left = x - layout->align_factor * ems * size;
    array_push(&layout->lines, (struct text_line){ layout->glyphs.count,
                                                   layout->shaped.glyphs.count, left, ems * size });
    double pen = 0;
    array_each (glyph, &layout->shaped.glyphs) {
        array_push(&layout->glyphs, (struct placed_glyph){
                                        glyph->glyph, left + (pen + glyph->x_offset) * size,
                                        baseline + glyph->y_offset * size, glyph->advance * size });
        pen += glyph->advance;
        if (glyph->glyph->index == 0 && !layout->missing)
            layout->missing = span.characters[glyph->cluster];
    }
}

// The distance from a line's anchor down to its baseline, in ems.
static double baseline_offset(const struct layout_context *context, enum text_anchor anchor) {
    const struct typeface *typeface = context->font->typeface;
    const bool to_em = context->block->aligns_to_em;
    switch (anchor) {
    case TEXT_ANCHOR_TOP: return to_em ? typeface->em_ascent : typeface->ascent;
    case TEXT_ANCHOR_CENTER: return to_em ? typeface->em_ascent - 0.5 : typeface->ascent / 2;
    case TEXT_ANCHOR_BOTTOM: return to_em ? typeface->em_ascent - 1 : -typeface->descent;
    default: return 0;
    }
}

static void place_lines(const struct layout_context *context) {
    const struct layout *layout = context->layout;
    const struct text_block *block = context->block;
    enum text_anchor anchor = context->style->anchor;
    if (block->has_width && anchor == TEXT_ANCHOR_BASELINE)
        anchor = TEXT_ANCHOR_TOP;

    const double leading = text_style_leading(context->style);
    const double factor = anchor == TEXT_ANCHOR_CENTER ? 0.5 : anchor == TEXT_ANCHOR_BOTTOM;
    const double height = block->has_height ? block->height : 0;
    const double top = block->y + factor * (height - (double)(layout->spans.count - 1) * leading);
    const double x = block->x + (block->has_width ? layout->align_factor * block->width : 0);
    const double max_y =
        block->has_height && anchor != TEXT_ANCHOR_BOTTOM
            ? block->y + height - (1 - factor) * context->font->typeface->ascent * layout->size
            : INFINITY;
    for (size_t i = 0; i < layout->spans.count; i++) {
        const double y = top + (double)i * leading;
        if (y < max_y)
            place_line(context, layout->spans.items[i], x,
                       y + baseline_offset(context, anchor) * layout->size);
    }
}

bool layout_text(struct layout *layout, struct fonts *fonts, const struct text_style *style,
                 const struct text_block *block, struct error *error) {
    if (block->length > MAX_LAID_OUT_BYTES)
        return fail(error, ERROR_LIMIT, "the text is over the limit of %d bytes to set at once",
                    MAX_LAID_OUT_BYTES);
    const struct layout_context context = { layout, fonts_for_style(fonts, style, error),
                                            fonts_catalog(fonts), style, block };
    if (!context.font)
        return false;
    layout->size = style->size;
    layout->align_factor =
        style->align == TEXT_ALIGN_CENTER ? 0.5 : style->align == TEXT_ALIGN_RIGHT;
    layout->glyphs.count = layout->lines.count = layout->missing = 0;
    decode(layout, block->text, block->length);
    break_lines(&context);
    place_lines(&context);
    if (layout->missing)
        warn(error,
             "no installed font has an outline for U+%04X, so it and any others that they lack are "
             "drawn as boxes; Debian's fonts-noto-core and fonts-noto-cjk cover most scripts",
             (unsigned)layout->missing);
    return true;
}

void layout_free(struct layout *layout) {
    array_free(&layout->glyphs);
    array_free(&layout->lines);
    array_free(&layout->characters);
    array_free(&layout->spans);
    array_free(&layout->advances);
    array_free(&layout->shaped.glyphs);
}
