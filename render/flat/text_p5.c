#include "render/flat/text_p5.h"

#include <stdio.h>
#include <string.h>

#include "render/font/measures.h"

// p5.js measures the descent on a line of the page, whose own 16-pixel font reaches this far down.
static const double PAGE_DESCENT = 4;

static bool is_loaded(const struct text_style *style) {
    return style->font && style->font->is_from_file;
}

// p5.js puts quotes around a name that has white space, even if it is a list.
static bool parse_name(struct css_font *font, const char *name) {
    if (!strpbrk(name, " \t\n\r\f"))
        return css_font_parse_families(font, name);
    char quoted[MAX_FONT_NAME_BYTES + 3];
    snprintf(quoted, sizeof quoted, "\"%s\"", name);
    return css_font_parse_families(font, quoted);
}

static struct css_font plain_font(const struct text_style *style) {
    struct css_font font = CSS_FONT_DEFAULT;
    font.size = fmin(fmax(style->size, 0), MAX_CSS_FONT_SIZE);
    return font;
}

void flat_text_apply_style(struct canvas_text_style *canvas, const struct text_style *p5) {
    static const enum canvas_align aligns[] = { [TEXT_ALIGN_LEFT] = CANVAS_ALIGN_LEFT,
                                                [TEXT_ALIGN_CENTER] = CANVAS_ALIGN_CENTER,
                                                [TEXT_ALIGN_RIGHT] = CANVAS_ALIGN_RIGHT };
    static const enum canvas_baseline baselines[] = {
        [TEXT_ANCHOR_BASELINE] = CANVAS_BASELINE_ALPHABETIC,
        [TEXT_ANCHOR_TOP] = CANVAS_BASELINE_TOP,
        [TEXT_ANCHOR_CENTER] = CANVAS_BASELINE_MIDDLE,
        [TEXT_ANCHOR_BOTTOM] = CANVAS_BASELINE_BOTTOM,
    };
    canvas->align = aligns[p5->align];
    canvas->baseline = baselines[p5->anchor];

    struct css_font font = plain_font(p5);
    font.weight = p5->bold ? FONT_WEIGHT_BOLD : FONT_WEIGHT_NORMAL;
    font.is_italic = p5->italic;
    font.axes = canvas->font.axes;
    // The canvas ignores a font whose size or name is not valid CSS.
    if (p5->size >= 0 && (!p5->font || is_loaded(p5) || parse_name(&font, p5->font->names)))
        canvas->font = font;
}

bool flat_text_extents(struct text_painter *painter, const struct text_style *p5,
                       struct text_extents *extents, struct error *error) {
    if (is_loaded(p5)) {
        const struct typeface *typeface = p5->font->typeface;
        *extents =
            (struct text_extents){ typeface->ascent * p5->size, typeface->descent * p5->size };
        return true;
    }
    // Here p5.js uses the name as a font-family list, unquoted, and ignores the style.
    struct css_font font = plain_font(p5);
    if (p5->font && !css_font_parse_families(&font, p5->font->names))
        css_font_parse_families(&font, "serif");
    const struct typeface_source *source =
        font_selector_select(fonts_selector(painter->fonts), &font, error);
    if (!source)
        return false;
    const struct font_extents line = font_extents_at(source->primary, font.size);
    extents->ascent = round(line.ascent);
    extents->descent = fmax(round(line.descent) + ceil(line.line_gap / 2), PAGE_DESCENT);
    return true;
}

struct canvas_measurer {
    struct text_measurer measurer;
    struct text_painter *painter;
    const struct canvas_text_style *style;
};

static bool set_run(struct text_painter *painter, const struct canvas_text_style *style,
                    struct text_span span, struct error *error) {
    return text_run_set_characters(&painter->run, fonts_selector(painter->fonts), style,
                                   span.characters, span.count, error);
}

static void measure(struct text_measurer *measurer, struct text_span span, double *advances) {
    const struct canvas_measurer *self = (const struct canvas_measurer *)measurer;
    // A failure or a warning comes again when the lines are drawn.
    if (!set_run(self->painter, self->style, span, &(struct error){ 0 }))
        return;
    array_each (placed, &self->painter->run.glyphs)
        add_advance(&advances[placed->cluster], placed->advance);
}

static bool break_lines(struct text_painter *painter, struct flat_text_style style,
                        const struct text_block *block, struct error *error) {
    struct text_extents extents = { 0 };
    if (block->has_height && !flat_text_extents(painter, style.p5, &extents, error))
        return false;
    // Selecting the font here lets its one warning reach the listener.
    if (block->has_width &&
        !font_selector_select(fonts_selector(painter->fonts), &style.canvas->font, error))
        return false;
    struct canvas_measurer measurer = { { extents.ascent, measure }, painter, style.canvas };
    return text_lines_break(&painter->lines, &measurer.measurer, style.p5, block, error);
}

static bool draw_by_canvas(struct text_painter *painter, const struct text_target *target,
                           struct flat_text_style style, const struct text_block *block,
                           struct error *error) {
    struct canvas_text_style in_box;
    if (block->has_width && style.canvas->baseline == CANVAS_BASELINE_ALPHABETIC) {
        in_box = *style.canvas;
        in_box.baseline = CANVAS_BASELINE_TOP;
        style.canvas = &in_box;
    }
    if (!break_lines(painter, style, block, error))
        return false;
    array_each (line, &painter->lines.lines) {
        if (!set_run(painter, style.canvas, line->span, error))
            return false;
        text_painter_draw_run(painter, target, (struct point2){ line->x, line->y }, 1);
    }
    return true;
}

static bool draw_as_outlines(struct text_painter *painter, const struct text_target *target,
                             const struct text_style *style, const struct text_block *block,
                             struct error *error) {
    const struct layout *layout = &painter->layout;
    if (!layout_text(&painter->layout, painter->fonts, style, block, error))
        return false;
    array_each (line, &layout->lines) {
        path2d_clear(&painter->path);
        for (size_t i = line->first; i < line->first + line->count; i++) {
            const struct placed_glyph *placed = &layout->glyphs.items[i];
            path2d_add_glyph(&painter->path, placed->glyph, (struct point2){ placed->x, placed->y },
                             layout->size);
        }
        text_painter_draw_path(painter, target);
    }
    return true;
}

bool flat_text_draw(struct text_painter *painter, const struct text_target *target,
                    struct flat_text_style style, struct text_block block, bool is_centered,
                    struct error *error) {
    if (!target->fill && !target->stroke && !target->path)
        return true;
    block.is_2d = true;
    block.aligns_to_em = false;
    if (block.has_width && is_centered) {
        block.x -= block.width / 2;
        block.y -= block.has_height ? block.height / 2 : 0;
    }
    return is_loaded(style.p5) ? draw_as_outlines(painter, target, style.p5, &block, error)
                               : draw_by_canvas(painter, target, style, &block, error);
}

bool flat_text_width(struct text_painter *painter, struct flat_text_style style, const char *text,
                     size_t length, double *width, struct error *error) {
    const struct text_block block = { .text = text, .length = length, .is_2d = true };
    if (is_loaded(style.p5)) {
        if (!layout_text(&painter->layout, painter->fonts, style.p5, &block, error))
            return false;
        *width = layout_width(&painter->layout);
        return true;
    }
    if (!break_lines(painter, style, &block, error))
        return false;
    *width = 0;
    array_each (line, &painter->lines.lines) {
        if (!set_run(painter, style.canvas, line->span, error))
            return false;
        *width = fmax(*width, painter->run.width);
    }
    return true;
}
