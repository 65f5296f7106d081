// Any bytes as a CSS font value. What is accepted must read back as itself.
#include <assert.h>
#include <string.h>

#include "render/font/css_font.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void check_round_trip(const struct css_font *font) {
    struct buffer written = { 0 };
    struct css_font again = CSS_FONT_DEFAULT;
    css_font_write(font, &written);
    const bool is_accepted = css_font_parse(&again, written.data);
    assert(is_accepted && strcmp(again.families, font->families) == 0);
    assert(again.weight == font->weight && again.is_italic == font->is_italic);
    buffer_free(&written);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    struct buffer text = { 0 };
    buffer_add(&text, data, size);
    struct css_font font = CSS_FONT_DEFAULT;
    if (css_font_parse(&font, text.data) || css_font_parse_families(&font, text.data))
        check_round_trip(&font);
    css_axes_parse(&font.axes, text.data);
    css_weight_range_parse((int[2]){ 0 }, text.data);
    css_length_parse(&(double){ 0 }, text.data, 10);
    buffer_free(&text);
    return 0;
}
