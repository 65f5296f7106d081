#include "render/font/unicode.h"

#include <hb.h>

#include "raster/base/memory.h"

static hb_script_t script_of(uint32_t character) {
    return hb_unicode_script(hb_unicode_funcs_get_default(), character);
}

static hb_unicode_general_category_t category_of(uint32_t character) {
    return hb_unicode_general_category(hb_unicode_funcs_get_default(), character);
}

bool character_extends_cluster(uint32_t character) {
    const hb_unicode_general_category_t category = category_of(character);
    return category == HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK ||
           category == HB_UNICODE_GENERAL_CATEGORY_SPACING_MARK ||
           category == HB_UNICODE_GENERAL_CATEGORY_ENCLOSING_MARK ||
           category == HB_UNICODE_GENERAL_CATEGORY_FORMAT;
}

bool character_is_ignorable(uint32_t character) {
    const bool is_variation_selector = (character >= 0xfe00 && character <= 0xfe0f) ||
                                       (character >= 0xe0100 && character <= 0xe01ef);
    return is_variation_selector || category_of(character) == HB_UNICODE_GENERAL_CATEGORY_FORMAT;
}

bool character_is_letter(uint32_t character) {
    const hb_unicode_general_category_t category = category_of(character);
    return category >= HB_UNICODE_GENERAL_CATEGORY_LOWERCASE_LETTER &&
           category <= HB_UNICODE_GENERAL_CATEGORY_UPPERCASE_LETTER;
}

bool paragraph_is_right_to_left(const uint32_t *characters, size_t count) {
    enum { LEFT_TO_RIGHT_MARK = 0x200e, RIGHT_TO_LEFT_MARK = 0x200f };
    for (size_t i = 0; i < count; i++) {
        if (characters[i] == LEFT_TO_RIGHT_MARK || characters[i] == RIGHT_TO_LEFT_MARK)
            return characters[i] == RIGHT_TO_LEFT_MARK;
        if (character_is_letter(characters[i]))
            return hb_script_get_horizontal_direction(script_of(characters[i])) == HB_DIRECTION_RTL;
    }
    return false;
}

bool character_is_simple(uint32_t character) {
    if (character < 0x80)
        return true;
    const hb_script_t script = script_of(character);
    return (script == HB_SCRIPT_COMMON || script == HB_SCRIPT_LATIN || script == HB_SCRIPT_GREEK ||
            script == HB_SCRIPT_CYRILLIC) &&
           !character_extends_cluster(character);
}

uint32_t character_to_upper(uint32_t character) {
    if (category_of(character) != HB_UNICODE_GENERAL_CATEGORY_LOWERCASE_LETTER)
        return character;
    // A capital precedes its letter by one of three distances. towupper() would need a locale.
    uint32_t capital = character - 1;
    if (character < 0x100 || (character >= 0x3b1 && character < 0x450))
        capital = character - 0x20;
    else if (character >= 0x450 && character < 0x460)
        capital = character - 0x50;
    else if (character > 0x17e && (character < 0x460 || character > 0x52f))
        return character;
    const bool is_capital = category_of(capital) == HB_UNICODE_GENERAL_CATEGORY_UPPERCASE_LETTER;
    return is_capital ? capital : character;
}

bool cluster_is_emoji(const uint32_t *characters, size_t count) {
    // The Emoji_Presentation property, simplified to whole blocks above U+1F1E5.
    static const uint32_t ranges[][2] = {
        { 0x231a, 0x231b },   { 0x23e9, 0x23ec },   { 0x23f0, 0x23f0 },   { 0x23f3, 0x23f3 },
        { 0x25fd, 0x25fe },   { 0x2614, 0x2615 },   { 0x2648, 0x2653 },   { 0x267f, 0x267f },
        { 0x2693, 0x2693 },   { 0x26a1, 0x26a1 },   { 0x26aa, 0x26ab },   { 0x26bd, 0x26be },
        { 0x26c4, 0x26c5 },   { 0x26ce, 0x26ce },   { 0x26d4, 0x26d4 },   { 0x26ea, 0x26ea },
        { 0x26f2, 0x26f3 },   { 0x26f5, 0x26f5 },   { 0x26fa, 0x26fa },   { 0x26fd, 0x26fd },
        { 0x2705, 0x2705 },   { 0x270a, 0x270b },   { 0x2728, 0x2728 },   { 0x274c, 0x274c },
        { 0x274e, 0x274e },   { 0x2753, 0x2755 },   { 0x2757, 0x2757 },   { 0x2795, 0x2797 },
        { 0x27b0, 0x27b0 },   { 0x27bf, 0x27bf },   { 0x2b1b, 0x2b1c },   { 0x2b50, 0x2b50 },
        { 0x2b55, 0x2b55 },   { 0x1f004, 0x1f004 }, { 0x1f0cf, 0x1f0cf }, { 0x1f18e, 0x1f19a },
        { 0x1f1e6, 0x1faff },
    };
    if (count > 1 && (characters[1] == TEXT_SELECTOR || characters[1] == EMOJI_SELECTOR))
        return characters[1] == EMOJI_SELECTOR;
    for (size_t i = 0; i < count; i++)
        for (size_t range = 0; range < COUNT_OF(ranges); range++)
            if (characters[i] >= ranges[range][0] && characters[i] <= ranges[range][1])
                return true;
    return false;
}
