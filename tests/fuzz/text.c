// Any bytes as a text: decoding, fallback, shaping, wrapping and the measures.
// seeds: tests/scenes/text/*.txt docs/text.md
#include "render/font/measures.h"
#include "render/font/text_run.h"
#include "tests/fuzz/fonts.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void measure_as_canvas(struct fonts *fonts, const struct text_block *block,
                              unsigned choices) {
    struct canvas_text_style style = CANVAS_TEXT_STYLE_DEFAULT;
    style.font.is_small_caps = choices & 1;
    style.font.weight = choices & 2 ? FONT_WEIGHT_BOLD : FONT_WEIGHT_NORMAL;
    style.is_right_to_left = choices & 4;
    style.letter_spacing = choices & 8;
    struct text_run run = { 0 };
    if (text_run_set(&run, fonts_selector(fonts), &style, block->text, block->length,
                     &(struct error){ 0 }))
        text_run_metrics(&run, &style);
    text_run_free(&run);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    struct fonts *fonts = shared_fonts();
    if (size == 0)
        return 0;

    const unsigned choices = data[0];
    const struct text_style style = { .size = 12,
                                      .wrap = choices & 1 ? TEXT_WRAP_CHAR : TEXT_WRAP_WORD,
                                      .anchor = (enum text_anchor)(choices >> 1 & 3) };
    const struct text_block block = { .text = (const char *)data + 1,
                                      .length = size - 1,
                                      .width = (choices >> 4) * 20,
                                      .has_width = choices & 8,
                                      .is_2d = choices & 16 };
    measure_as_canvas(fonts, &block, choices);
    struct layout layout = { 0 };
    struct outline_points samples = { 0 };
    struct error error = { 0 };
    if (layout_text(&layout, fonts, &style, &block, &error) && layout_bounds(&layout).width < 100)
        layout_sample(&layout, (struct sampling){ 0.5, 0.1 }, &samples, &error);
    array_free(&samples.points);
    layout_free(&layout);
    return 0;
}
