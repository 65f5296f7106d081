#include "render/font/typeface.h"

#include <hb-ft.h>
#include <hb-ot.h>
#include FT_TRUETYPE_TABLES_H

static const double SYNTHETIC_SLANT = 0.25;      // as browsers have it
static const double SYNTHETIC_WEIGHT = 1.0 / 28; // added to the stems, in ems
enum { FACE_BYTES = 256 * 1024, SUBUNITS = 64 }; // a face's tables; FreeType's 26.6 fixed point

// HarfBuzz would turn to the old kerning table when the default script has none; p5.js does not.
static bool has_default_kerning(hb_face_t *face) {
    unsigned script = 0;
    hb_ot_layout_table_select_script(face, HB_OT_TAG_GPOS, 0, NULL, &script, NULL);
    return !hb_ot_layout_has_positioning(face) ||
           hb_ot_layout_language_find_feature(face, HB_OT_TAG_GPOS, script,
                                              HB_OT_LAYOUT_DEFAULT_LANGUAGE_INDEX,
                                              HB_TAG('k', 'e', 'r', 'n'), NULL);
}

static uint32_t big_endian(const char *bytes, size_t size) {
    uint32_t number = 0;
    for (size_t i = 0; i < size; i++)
        number = number << 8 | (uint8_t)bytes[i];
    return number;
}

// FreeType quietly leaves out a table that runs past the end of a TrueType or OpenType file.
static bool is_cut_off(const struct buffer *content) {
    enum { HEADER_BYTES = 12, ENTRY_BYTES = 16 };
    const uint32_t kind = content->length >= HEADER_BYTES ? big_endian(content->data, 4) : 0;
    if (kind != 0x10000 && kind != HB_TAG('O', 'T', 'T', 'O'))
        return false;
    const size_t directory_end =
        HEADER_BYTES + ENTRY_BYTES * (size_t)big_endian(content->data + 4, 2);
    if (directory_end > content->length)
        return true;
    for (size_t entry = HEADER_BYTES; entry < directory_end; entry += ENTRY_BYTES) {
        const char *offset = content->data + entry + 8, *length = offset + 4;
        if ((uint64_t)big_endian(offset, 4) + big_endian(length, 4) > content->length)
            return true;
    }
    return false;
}

static void read_metrics(struct typeface *typeface) {
    FT_Face face = typeface->face;
    const TT_HoriHeader *header = FT_Get_Sfnt_Table(face, FT_SFNT_HHEA);
    typeface->units = SUBUNITS * face->units_per_EM;
    typeface->ascent = (double)header->Ascender / face->units_per_EM;
    typeface->descent = (double)abs(header->Descender) / face->units_per_EM;

    const TT_OS2 *os2 = FT_Get_Sfnt_Table(face, FT_SFNT_OS2);
    const double above = os2 ? os2->sTypoAscender : header->Ascender;
    const double below = abs(os2 ? os2->sTypoDescender : header->Descender);
    typeface->em_ascent = above > 0 ? above / (above + below) : 1;
}

// Why the face cannot be used, or null.
static const char *open_face(struct typeface *typeface, const struct typeface_desc *desc) {
    if (is_cut_off(&desc->content))
        return "the font is cut off";
    if (FT_Init_FreeType(&typeface->library) != 0)
        memory_exhausted();
    const FT_Error status =
        desc->content.data
            ? FT_New_Memory_Face(typeface->library, (const FT_Byte *)desc->content.data,
                                 (FT_Long)desc->content.length, desc->index, &typeface->face)
            : FT_New_Face(typeface->library, desc->path, desc->index, &typeface->face);
    FT_Face face = typeface->face;
    if (status == FT_Err_Unknown_File_Format || (status == 0 && !FT_IS_SFNT(face)))
        return "it is not a TrueType, OpenType or WOFF font";
    if (status != 0)
        return "the font is damaged or cut off";
    if (!FT_IS_SCALABLE(face))
        return "it has no outlines; fonts of bitmaps cannot be drawn";
    // One pixel per font unit, so that nothing is rounded.
    if (face->num_glyphs < 1 || !FT_Get_Sfnt_Table(face, FT_SFNT_HHEA) ||
        FT_Set_Pixel_Sizes(face, 0, face->units_per_EM) != 0)
        return "the font is damaged";
    return NULL;
}

struct typeface *typeface_open(const struct typeface_desc *desc, struct error *error) {
    struct typeface *typeface = memory_zeroed(1, sizeof *typeface);
    typeface->content = desc->content;
    const char *problem = open_face(typeface, desc);
    if (problem) {
        error_set(error, ERROR_INPUT, "cannot load '%s': %s", desc->path, problem);
        typeface_close(typeface);
        return NULL;
    }
    FT_Face face = typeface->face;
    read_metrics(typeface);
    typeface->has_synthetic_bold = desc->bold && !(face->style_flags & FT_STYLE_FLAG_BOLD);
    typeface->has_synthetic_italic = desc->italic && !(face->style_flags & FT_STYLE_FLAG_ITALIC);
    typeface->glyphs = memory_zeroed((size_t)face->num_glyphs, sizeof(struct glyph *));
    typeface->hb_font = hb_ft_font_create_referenced(face);
    typeface->has_default_kerning = has_default_kerning(hb_font_get_face(typeface->hb_font));
    return typeface;
}

void typeface_close(struct typeface *typeface) {
    if (!typeface)
        return;
    for (long i = 0; typeface->glyphs && i < typeface->face->num_glyphs; i++) {
        if (typeface->glyphs[i])
            glyph_free(typeface->glyphs[i]);
        free(typeface->glyphs[i]);
    }
    free(typeface->glyphs);
    hb_font_destroy(typeface->hb_font);
    FT_Done_FreeType(typeface->library); // and the face with it
    buffer_free(&typeface->content);
    free(typeface);
}

bool typeface_has(const struct typeface *typeface, uint32_t character) {
    hb_codepoint_t index = 0;
    return hb_font_get_nominal_glyph(typeface->hb_font, character, &index);
}

static void read_outline(const struct typeface *typeface, struct glyph *glyph) {
    FT_Face face = typeface->face;
    if (FT_Load_Glyph(face, glyph->index, FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP) != 0 ||
        face->glyph->format != FT_GLYPH_FORMAT_OUTLINE)
        return;
    FT_Outline *outline = &face->glyph->outline;
    if (typeface->has_synthetic_bold)
        FT_Outline_EmboldenXY(outline, (FT_Pos)(SYNTHETIC_WEIGHT * typeface->units), 0);
    if (typeface->has_synthetic_italic) {
        const FT_Fixed one = 0x10000, slant = (FT_Fixed)(SYNTHETIC_SLANT * 0x10000);
        FT_Outline_Transform(outline, &(FT_Matrix){ .xx = one, .xy = slant, .yy = one });
    }
    glyph_read_outline(glyph, outline, (float)typeface->units);
}

struct glyph *typeface_glyph(struct typeface *typeface, unsigned index) {
    if (index >= typeface->face->num_glyphs)
        index = 0;
    if (!typeface->glyphs[index]) {
        struct glyph *glyph = typeface->glyphs[index] = memory_zeroed(1, sizeof *glyph);
        glyph->index = index;
        read_outline(typeface, glyph);
        typeface->glyph_bytes += sizeof *glyph + glyph->curves.capacity * sizeof(struct curve);
    }
    return typeface->glyphs[index];
}

size_t typeface_bytes(const struct typeface *typeface) {
    return FACE_BYTES + typeface->content.length + typeface->glyph_bytes;
}
