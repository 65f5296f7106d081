// One line of text as an HTML canvas sets and measures it.
#pragma once

#include "render/font/font_selector.h"
#include "render/font/layout.h"

enum canvas_align {
    CANVAS_ALIGN_START,
    CANVAS_ALIGN_END,
    CANVAS_ALIGN_LEFT,
    CANVAS_ALIGN_RIGHT,
    CANVAS_ALIGN_CENTER
};
enum canvas_baseline {
    CANVAS_BASELINE_ALPHABETIC,
    CANVAS_BASELINE_TOP,
    CANVAS_BASELINE_HANGING,
    CANVAS_BASELINE_MIDDLE,
    CANVAS_BASELINE_IDEOGRAPHIC,
    CANVAS_BASELINE_BOTTOM,
};
enum canvas_kerning { CANVAS_KERNING_AUTO, CANVAS_KERNING_NORMAL, CANVAS_KERNING_NONE };

// The text properties of a CanvasRenderingContext2D. A plain value, which may be copied freely.
struct canvas_text_style {
    struct css_font font;
    enum canvas_align align;
    enum canvas_baseline baseline;
    enum canvas_kerning kerning;
    bool is_right_to_left;
    double letter_spacing, word_spacing; // in pixels
};

#define CANVAS_TEXT_STYLE_DEFAULT ((struct canvas_text_style){ .font = CSS_FONT_DEFAULT })

// Lengths are in pixels. A position is relative to the anchor, with alignment and baseline applied.
struct run_glyph {
    const struct glyph *glyph;
    double x, y;
    double size; // smaller than the font's for a small capital
    double advance;
    size_t cluster;
};

// A zeroed run is empty. Reusing a run avoids allocations. Its glyphs are valid until the selector
// is next used.
struct text_run {
    ARRAY(struct run_glyph) glyphs;
    double width;
    const struct typeface *primary;

    // Scratch.
    ARRAY(uint32_t) characters, capitals;
    struct shaped_text shaped;
};

// Each replaces the content of `run`. UTF-8 text has its tabs and line breaks turned into spaces.
bool text_run_set(struct text_run *run, struct font_selector *selector,
                  const struct canvas_text_style *style, const char *text, size_t length,
                  struct error *error);
bool text_run_set_characters(struct text_run *run, struct font_selector *selector,
                             const struct canvas_text_style *style, const uint32_t *characters,
                             size_t count, struct error *error);
void text_run_free(struct text_run *run);

// The fields of TextMetrics. The baselines are distances upwards from the anchor.
struct text_metrics {
    double width;
    double actual_left, actual_right, actual_ascent, actual_descent;
    double font_ascent, font_descent;
    double em_ascent, em_descent;
    double hanging_baseline, alphabetic_baseline, ideographic_baseline;
};

// What measureText() gives. `style` is the one that the run was set in.
struct text_metrics text_run_metrics(const struct text_run *run,
                                     const struct canvas_text_style *style);

// A typeface's vertical metrics at a size, in pixels, rounded as Chromium rounds them.
struct font_extents {
    double ascent, descent, line_gap;
    double em_ascent, em_descent;
};

struct font_extents font_extents_at(const struct typeface *typeface, double size);
