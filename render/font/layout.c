#include "render/font/layout.h"

// The arguments that every step of the layout needs.
struct layout_context {
    struct text_measurer measurer;
    struct layout *layout;
    struct font *font;
    struct catalog *catalog;
    const struct text_block *block;
};

static void measure(struct text_measurer *measurer, struct text_span span, double *advances) {
    const struct layout_context *context = (const struct layout_context *)measurer;
    struct layout *layout = context->layout;
    font_shape(context->font, context->catalog, span, &layout->shaped);
    array_each (glyph, &layout->shaped.glyphs)
        add_advance(&advances[glyph->cluster], glyph->advance * layout->size);
}

static void place_line(const struct layout_context *context, struct text_span span, double x,
                       double baseline) {
    struct layout *layout = context->layout;
    font_shape(context->font, context->catalog, span, &layout->shaped);
    double ems = 0;
    array_each (glyph, &layout->shaped.glyphs)
        ems += glyph->advance;
    // p5.js's 2D mode measures a line with kerning and ligatures, but draws it without them.
    if (context->block->is_2d) {
        span.rules.disables_kerning = span.rules.disables_ligatures = true;
        font_shape(context->font, context->catalog, span, &layout->shaped);
    }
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

void warn_missing_character(uint32_t character, struct error *error) {
    warn(error,
         "no installed font has an outline for U+%04X, so it and any others that they lack are "
         "drawn as boxes; Debian's fonts-noto-core and fonts-noto-cjk cover most scripts",
         (unsigned)character);
}

bool layout_text(struct layout *layout, struct fonts *fonts, const struct text_style *style,
                 const struct text_block *block, struct error *error) {
    struct font *font = fonts_for_style(fonts, style, error);
    if (!font)
        return false;
    struct layout_context context = {
        { font->typeface->ascent * style->size, measure }, layout, font, fonts_catalog(fonts), block
    };
    layout->size = style->size;
    layout->align_factor = text_align_factor(style->align);
    layout->glyphs.count = layout->lines.count = layout->missing = 0;
    if (!text_lines_break(&layout->broken, &context.measurer, style, block, error))
        return false;

    // A box turns BASELINE into TOP, except for a loaded font in 2D mode.
    const bool hangs = block->has_width && !block->is_2d && style->anchor == TEXT_ANCHOR_BASELINE;
    const double offset = baseline_offset(&context, hangs ? TEXT_ANCHOR_TOP : style->anchor);
    array_each (line, &layout->broken.lines)
        place_line(&context, line->span, line->x, line->y + offset * layout->size);
    if (layout->missing)
        warn_missing_character(layout->missing, error);
    return true;
}

void layout_free(struct layout *layout) {
    array_free(&layout->glyphs);
    array_free(&layout->lines);
    text_lines_free(&layout->broken);
    array_free(&layout->shaped.glyphs);
}
