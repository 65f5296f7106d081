// Fonts, shaping and layout, with no device. Widths and points are those that p5.js 1.11 gives.
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include <cmocka.h>
#undef fail

#include "raster/base/limits.h"
#include "render/font/measures.h"

#define SANS_FILE "tests/conformance/assets/DejaVuSans.ttf"

struct fixture {
    struct fonts *fonts;
    struct text_style style;
    struct layout layout;
    struct error error;
};

static int set_up(void **state) {
    struct fixture *fixture = *state = memory_zeroed(1, sizeof *fixture);
    fixture->fonts = fonts_create();
    fixture->style = (struct text_style){ .size = 100 };
    return 0;
}

static int tear_down(void **state) {
    struct fixture *fixture = *state;
    layout_free(&fixture->layout);
    fonts_destroy(fixture->fonts);
    free(fixture);
    return 0;
}

static const struct layout *set_block(struct fixture *fixture, struct text_block block) {
    block.length = strlen(block.text);
    assert_true(
        layout_text(&fixture->layout, fixture->fonts, &fixture->style, &block, &fixture->error));
    return &fixture->layout;
}

static const struct layout *set(struct fixture *fixture, const char *text) {
    return set_block(fixture, (struct text_block){ .text = text });
}

static double width_of(struct fixture *fixture, const char *text) {
    return layout_width(set(fixture, text));
}

// The glyph that is `place` from the left.
static const struct glyph *glyph_at(struct fixture *fixture, const char *text, size_t place) {
    assert_true(place < set(fixture, text)->glyphs.count);
    return fixture->layout.glyphs.items[place].glyph;
}

static struct font *use_font(struct fixture *fixture, const char *names) {
    fixture->style.font = fonts_find(fixture->fonts, names, &fixture->error);
    assert_non_null(fixture->style.font);
    return fixture->style.font;
}

static void kerning_and_ligatures_come_only_from_the_default_script(void **state) {
    assert_float_equal(width_of(*state, "AVA"), 205.224609375, 1e-4);
    assert_float_equal(width_of(*state, "office"), 275.87890625, 1e-4);
    use_font(*state, "DejaVu Serif");
    assert_float_equal(width_of(*state, "AVA"), 204.8828125, 1e-4);
    assert_float_equal(width_of(*state, "office"), 278.41796875, 1e-4);
    use_font(*state, "Noto Sans");
    assert_float_equal(width_of(*state, "AVA"), 179.8, 1e-4);
    assert_float_equal(width_of(*state, "To 1/2"), 286.7, 1e-4);
}

static void latin_keeps_its_width_beside_other_scripts(void **state) {
    const double apart = width_of(*state, "AVA office ") + width_of(*state, "שלום");
    assert_float_equal(width_of(*state, "AVA office שלום"), apart, 1e-4);
}

static void no_latin_letter_is_lost_or_doubled_in_a_mixed_line(void **state) {
    assert_float_equal(width_of(*state, "fi\u0325"), width_of(*state, "fi"), 0.1);
    assert_float_equal(width_of(*state, "\u202eabc"), width_of(*state, "abc"), 1e-4);
    assert_ptr_equal(glyph_at(*state, "\u202eabc", 3), glyph_at(*state, "a", 0));
}

static void plain_text_in_the_default_font_does_not_start_fontconfig(void **state) {
    struct fixture *fixture = *state;
    set(fixture, "Åé ßΩ 42%");
    assert_null(fonts_catalog(fixture->fonts)->config);
    set(fixture, "क");
    assert_non_null(fonts_catalog(fixture->fonts)->config);
}

static void hebrew_runs_from_the_right_and_numbers_in_it_do_not(void **state) {
    const char *seen[] = { "1", "2", " ", "ב", "א" };
    for (size_t i = 0; i < COUNT_OF(seen); i++)
        assert_ptr_equal(glyph_at(*state, "אב 12", i), glyph_at(*state, seen[i], 0));
}

static void arabic_letters_join(void **state) {
    // Unicode has the final, medial and initial forms of beh as characters of their own.
    const char *seen[] = { "\uFE90", "\uFE92", "\uFE91" };
    for (size_t i = 0; i < COUNT_OF(seen); i++)
        assert_ptr_equal(glyph_at(*state, "ببب", i), glyph_at(*state, seen[i], 0));
}

static void devanagari_falls_back_and_is_reordered(void **state) {
    const struct glyph *ka = glyph_at(*state, "क", 0);
    assert_int_not_equal(ka->index, 0);
    assert_ptr_equal(glyph_at(*state, "कि", 1), ka);
    assert_int_equal(set(*state, "क्ष")->glyphs.count, 1);
}

static void a_wrapped_line_keeps_the_direction_of_its_paragraph(void **state) {
    const struct glyph *mark = glyph_at(*state, "!", 0);
    const struct layout *layout = set_block(
        *state, (struct text_block){ .text = "אבג abc!", .width = 200, .has_width = true });
    assert_int_equal(layout->lines.count, 2);
    assert_ptr_equal(layout->glyphs.items[layout->lines.items[1].first].glyph, mark);
}

static void a_very_long_line_still_runs_from_the_right(void **state) {
    struct buffer text = { 0 };
    buffer_add_text(&text, "א");
    for (int i = 0; i < 1500; i++)
        buffer_add_text(&text, "ב ");
    buffer_add_text(&text, "ג");
    assert_ptr_equal(glyph_at(*state, text.data, 0), glyph_at(*state, "ג", 0));
    assert_ptr_equal(glyph_at(*state, text.data, 3001), glyph_at(*state, "א", 0));
    buffer_free(&text);
}

static void wrapping_by_character_keeps_a_letter_with_its_marks(void **state) {
    struct fixture *fixture = *state;
    fixture->style.wrap = TEXT_WRAP_CHAR;
    const struct layout *layout = set_block(
        fixture, (struct text_block){ .text = "किx\u0301y\nz", .width = 1, .has_width = true });
    const size_t counts[] = { 2, 2, 1, 1 };
    assert_int_equal(layout->lines.count, COUNT_OF(counts));
    for (size_t i = 0; i < COUNT_OF(counts); i++)
        assert_int_equal(layout->lines.items[i].count, counts[i]);
}

static void fonts_are_found_by_any_of_their_names(void **state) {
    const char *bold_serifs[] = { "DejaVu Serif Bold", "DejaVuSerif-Bold" };
    for (size_t i = 0; i < COUNT_OF(bold_serifs); i++) {
        const struct font *font = use_font(*state, bold_serifs[i]);
        assert_string_equal(FT_Get_Postscript_Name(font->typeface->face), "DejaVuSerif-Bold");
        assert_false(font->is_substitute);
    }
    assert_string_equal(font_family(use_font(*state, "'No Such', \"dejavu serif\", monospace")),
                        "DejaVu Serif");
    assert_true(FT_IS_FIXED_WIDTH(use_font(*state, "monospace")->typeface->face));
    assert_true(use_font(*state, "No Such")->is_substitute);
}

static void the_name_of_a_face_carries_its_family_weight_and_slant(void **state) {
    const char *faces[] = { "LiberationMono-Italic", "LiberationSerif-BoldItalic",
                            "LiberationSans-Bold", "DejaVuSansMono" };
    for (size_t i = 0; i < COUNT_OF(faces); i++)
        assert_string_equal(FT_Get_Postscript_Name(use_font(*state, faces[i])->typeface->face),
                            faces[i]);
}

static void a_style_that_is_not_installed_is_imitated(void **state) {
    struct fixture *fixture = *state;
    use_font(fixture, "Noto Sans Ogham"); // it has one face, and the first letter is upright
    const struct glyph *regular = glyph_at(fixture, "ᚁ", 0);
    fixture->style.bold = true;
    const struct glyph *bold = glyph_at(fixture, "ᚁ", 0);
    assert_float_equal((bold->high.x - bold->low.x), (regular->high.x - regular->low.x + 0.036),
                       0.01);
    fixture->style = (struct text_style){ .font = fixture->style.font, .italic = true };
    assert_true(glyph_at(fixture, "ᚁ", 0)->high.x > regular->high.x + 0.03);
}

static void cubic_outlines_are_followed_closely(void **state) {
    (void)state;
    // Out along (t, t³) to (1, 1), and straight back. FreeType's y goes up.
    FT_Vector points[] = { { 0, 0 }, { 1000, 0 }, { 2000, 0 }, { 3000, 3000 } };
    FT_Outline outline = { .n_contours = 1, .n_points = 4, .points = points };
    __typeof__(*outline.tags) tags[] = { FT_CURVE_TAG_ON, FT_CURVE_TAG_CUBIC, FT_CURVE_TAG_CUBIC,
                                         FT_CURVE_TAG_ON };
    __typeof__(*outline.contours) last = 3;
    outline.tags = tags;
    outline.contours = &last;
    outline.flags = FT_OUTLINE_REVERSE_FILL;
    struct glyph glyph = { 0 };
    glyph_read_outline(&glyph, &outline, 3000);
    assert_in_range(glyph.curves.count, 3, 10);
    for (size_t i = 0; i + 1 < glyph.curves.count; i++) {
        const vec2s point = curve_point(&glyph.curves.items[i], 0.25f);
        assert_float_equal(-point.y, (point.x * point.x * point.x), 2e-4);
    }
    glyph_free(&glyph);
}

static uint32_t read_word(const char *at) {
    const uint8_t *bytes = (const uint8_t *)at;
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

static void add_words(struct buffer *out, const uint32_t *words, size_t count) {
    for (size_t i = 0; i < 4 * count; i++)
        *buffer_extend(out, 1) = (char)(words[i / 4] >> (24 - i % 4 * 8));
}

// The same tables as a collection of one, or as a WOFF file that does not compress them.
static struct buffer repack(const struct buffer *font, bool as_woff) {
    const uint32_t count = read_word(font->data + 4) >> 16, directory = 12 + 16 * count;
    const uint32_t shift = as_woff ? 32 + 4 * count : 16, size = (uint32_t)font->length;
    const uint32_t woff[11] = { 0x774f4646, 0x10000, size + shift, count << 16, size };
    const uint32_t collection[] = { 0x74746366, 0x10000, 1, 16, 0x10000, count << 16, 0 };
    struct buffer out = { 0 };
    add_words(&out, as_woff ? woff : collection, as_woff ? COUNT_OF(woff) : COUNT_OF(collection));
    for (const char *entry = font->data + 12; entry < font->data + directory; entry += 16) {
        const uint32_t tag = read_word(entry), sum = read_word(entry + 4);
        const uint32_t offset = read_word(entry + 8) + shift, length = read_word(entry + 12);
        if (as_woff)
            add_words(&out, (uint32_t[]){ tag, offset, length, length, sum }, 5);
        else
            add_words(&out, (uint32_t[]){ tag, sum, offset, length }, 4);
    }
    buffer_add(&out, font->data + directory, size - directory);
    return out;
}

static struct font *load_bytes(struct fixture *fixture, const char *bytes, size_t length) {
    char *path = string_format("%s/font", getenv("TMPDIR") ? getenv("TMPDIR") : "/tmp");
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, length, file), length);
    assert_int_equal(fclose(file), 0);
    struct files files = { 0 };
    struct font *font = font_load(&files, path, &fixture->error);
    files_free(&files);
    free(path);
    return font;
}

static struct buffer read_sans(struct fixture *fixture) {
    struct files files = { 0 };
    struct buffer content = { 0 };
    assert_true(files_read(&files, SANS_FILE, MAX_FONT_BYTES, &content, &fixture->error));
    files_free(&files);
    return content;
}

static void woff_files_and_collections_are_read(void **state) {
    struct fixture *fixture = *state;
    struct buffer sans = read_sans(fixture);
    for (int as_woff = 0; as_woff < 2; as_woff++) {
        struct buffer packed = repack(&sans, as_woff);
        fixture->style.font = load_bytes(fixture, packed.data, packed.length);
        assert_non_null(fixture->style.font);
        assert_float_equal(width_of(fixture, "AVA"), 205.224609375, 1e-4);
        assert_int_equal(glyph_at(fixture, "B", 0)->contour_ends.count, 3);
        font_free(fixture->style.font);
        buffer_free(&packed);
    }
    buffer_free(&sans);
}

static void a_font_that_is_cut_off_is_refused(void **state) {
    struct fixture *fixture = *state;
    struct buffer sans = read_sans(fixture);
    for (size_t tenths = 0; tenths < 10; tenths++) {
        assert_null(load_bytes(fixture, sans.data, sans.length * tenths / 10));
        assert_int_equal(fixture->error.kind, ERROR_INPUT);
    }
    buffer_free(&sans);
}

static void trimming_keeps_a_few_fonts_but_not_many(void **state) {
    struct fixture *fixture = *state;
    use_font(fixture, "serif")->is_substitute = true; // a mark by which to know it again
    fonts_trim(fixture->fonts);
    assert_true(use_font(fixture, "serif")->is_substitute);
    for (int i = 0; i < 70; i++) {
        char names[32];
        snprintf(names, sizeof names, "serif, %d", i);
        use_font(fixture, names);
    }
    fonts_trim(fixture->fonts);
    assert_false(use_font(fixture, "serif")->is_substitute);
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(kerning_and_ligatures_come_only_from_the_default_script),
        TEST(latin_keeps_its_width_beside_other_scripts),
        TEST(no_latin_letter_is_lost_or_doubled_in_a_mixed_line),
        TEST(plain_text_in_the_default_font_does_not_start_fontconfig),
        TEST(hebrew_runs_from_the_right_and_numbers_in_it_do_not),
        TEST(arabic_letters_join),
        TEST(devanagari_falls_back_and_is_reordered),
        TEST(a_wrapped_line_keeps_the_direction_of_its_paragraph),
        TEST(a_very_long_line_still_runs_from_the_right),
        TEST(wrapping_by_character_keeps_a_letter_with_its_marks),
        TEST(fonts_are_found_by_any_of_their_names),
        TEST(the_name_of_a_face_carries_its_family_weight_and_slant),
        TEST(a_style_that_is_not_installed_is_imitated),
        TEST(cubic_outlines_are_followed_closely),
        TEST(woff_files_and_collections_are_read),
        TEST(a_font_that_is_cut_off_is_refused),
        TEST(trimming_keeps_a_few_fonts_but_not_many),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
