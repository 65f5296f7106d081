#include "render/font/text_lines.h"

#include "raster/base/utf8.h"

// The arguments that every step needs.
struct line_breaker {
    struct text_lines *lines;
    struct text_measurer *measurer;
    const struct text_style *style;
    const struct text_block *block;
    bool has_dropped_text;
};

// Leaves '\n' for every kind of line end, two spaces for a tab, and no other control character.
// In 2D mode a carriage return reaches the canvas, which draws it as a space.
static void decode(struct text_lines *lines, const struct text_block *block) {
    lines->characters.count = 0;
    for (const char *at = block->text, *end = at + block->length; at < end;) {
        const uint32_t character = utf8_next(&at, end);
        if (character == '\t') {
            array_push(&lines->characters, ' ');
            array_push(&lines->characters, ' ');
        } else if (character == '\r' && block->is_2d) {
            array_push(&lines->characters, ' ');
        } else if (character == '\n' || (character == '\r' && (at == end || *at != '\n')) ||
                   character == 0x2028 || character == 0x2029) {
            array_push(&lines->characters, '\n');
        } else if (character >= ' ' && (character < 0x7f || character > 0x9f)) {
            array_push(&lines->characters, character);
        }
    }
    array_push(&lines->characters, '\n');
}

// Sets the advance of each character, giving all of a cluster's to its first and NaN to the rest.
static void measure_characters(const struct line_breaker *breaker, struct text_span paragraph) {
    breaker->lines->advances.count = 0;
    double *advances = array_extend(&breaker->lines->advances, paragraph.count);
    for (size_t i = 0; i < paragraph.count; i++)
        advances[i] = NAN;
    breaker->measurer->measure(breaker->measurer, paragraph, advances);
}

// The end of the word, with its space, or of the cluster that starts at `start`. Adds its width.
static size_t take_unit(const struct line_breaker *breaker, struct text_span paragraph,
                        size_t start, double *width) {
    const double *advances = breaker->lines->advances.items;
    const bool by_word = breaker->style->wrap == TEXT_WRAP_WORD;
    size_t end = start;
    do {
        *width += isnan(advances[end]) ? 0 : advances[end];
        end++;
    } while (end < paragraph.count &&
             (by_word ? paragraph.characters[end - 1] != ' ' : isnan(advances[end])));
    return end;
}

static struct text_span trimmed(struct text_span span, size_t start, size_t end) {
    while (start < end && span.characters[start] == ' ')
        start++;
    while (start < end && span.characters[end - 1] == ' ')
        end--;
    span.characters += start;
    span.count = end - start;
    return span;
}

static void add_line(struct text_lines *lines, struct text_span span) {
    array_push(&lines->lines, (struct anchored_line){ .span = span });
}

// The paragraph is followed by its line end, which stands in for the space that p5.js counts after
// the last word. When p5.js's 2D mode wraps by character, it drops a character that is too wide for
// an empty line, and the final line of every paragraph but the last.
static void wrap(struct line_breaker *breaker, struct text_span paragraph, bool is_last) {
    const bool by_word = breaker->style->wrap == TEXT_WRAP_WORD;
    const bool drops_text = breaker->block->is_2d && !by_word;
    paragraph.count += by_word;
    measure_characters(breaker, paragraph);
    size_t line_start = 0;
    double line_width = 0;
    for (size_t start = 0, end = 0; start < paragraph.count; start = end) {
        double width = 0;
        end = take_unit(breaker, paragraph, start, &width);
        const bool overflows = line_width + width > breaker->block->width;
        if (overflows && start > line_start) {
            add_line(breaker->lines, trimmed(paragraph, line_start, start));
            line_start = start;
            line_width = 0;
        } else if (overflows && drops_text) {
            breaker->has_dropped_text = true;
            line_start = end;
            continue;
        }
        line_width += width;
    }
    const struct text_span rest = trimmed(paragraph, line_start, paragraph.count);
    if (is_last || !drops_text)
        add_line(breaker->lines, rest);
    else
        breaker->has_dropped_text |= rest.count > 0;
}

static void break_paragraphs(struct line_breaker *breaker) {
    struct text_lines *lines = breaker->lines;
    const uint32_t *start = lines->characters.items;
    lines->lines.count = 0;
    array_each (character, &lines->characters) {
        if (*character != '\n')
            continue;
        *character = ' ';
        struct text_span paragraph = { start, .count = (size_t)(character - start) };
        paragraph.is_right_to_left = paragraph_is_right_to_left(start, paragraph.count);
        if (breaker->block->has_width)
            wrap(breaker, paragraph, character == &array_last(&lines->characters));
        else
            add_line(lines, paragraph);
        start = character + 1;
    }
}

// Whether a line anchored at `y` is drawn. `factor` is 0, 0.5 or 1 from top to bottom alignment.
static bool is_in_box(const struct line_breaker *breaker, double y, double factor) {
    const struct text_block *block = breaker->block;
    const double ascent = breaker->measurer->ascent;
    if (block->has_height) {
        const bool is_above = block->is_2d && y < block->y + factor * ascent;
        return !is_above && (factor == 1 || y < block->y + block->height - (1 - factor) * ascent);
    }
    if (!block->is_2d || !block->has_width || factor == 0)
        return y < INFINITY;
    // With no height, p5.js makes one up: the size times the leading, centred on the anchor.
    const double reach = breaker->style->size * text_style_leading(breaker->style) / 2;
    return y >= block->y - reach && y < block->y + reach;
}

static void anchor_lines(const struct line_breaker *breaker) {
    const struct text_block *block = breaker->block;
    const struct text_style *style = breaker->style;
    struct anchored_line *lines = breaker->lines->lines.items;
    const size_t count = breaker->lines->lines.count;
    const double leading = text_style_leading(style);
    const double factor =
        style->anchor == TEXT_ANCHOR_CENTER ? 0.5 : style->anchor == TEXT_ANCHOR_BOTTOM;
    const double height = block->has_height ? block->height : 0;
    const double top = block->y + factor * (height - (double)(count - 1) * leading);
    const double x =
        block->x + (block->has_width ? text_align_factor(style->align) * block->width : 0);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        const double y = top + (double)i * leading;
        if (is_in_box(breaker, y, factor))
            lines[kept++] = (struct anchored_line){ lines[i].span, x, y };
    }
    breaker->lines->lines.count = kept;
}

bool text_length_is_allowed(size_t length, struct error *error) {
    return length <= MAX_LAID_OUT_BYTES ||
           fail(error, ERROR_LIMIT, "the text is over the limit of %d bytes to set at once",
                MAX_LAID_OUT_BYTES);
}

bool text_lines_break(struct text_lines *lines, struct text_measurer *measurer,
                      const struct text_style *style, const struct text_block *block,
                      struct error *error) {
    if (!text_length_is_allowed(block->length, error))
        return false;
    struct line_breaker breaker = { lines, measurer, style, block, false };
    decode(lines, block);
    break_paragraphs(&breaker);
    anchor_lines(&breaker);
    if (breaker.has_dropped_text)
        warn(error, "as in p5.js, textWrap(CHAR) loses the line before each line break, and "
                    "characters that are wider than the box");
    return true;
}

void text_lines_free(struct text_lines *lines) {
    array_free(&lines->lines);
    array_free(&lines->characters);
    array_free(&lines->advances);
}
