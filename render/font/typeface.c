#include "render/font/typeface.h"

#include <hb-ft.h>
#include <hb-ot.h>
#include <math.h>
#include <stdatomic.h>
#include <string.h>
#include FT_COLOR_H
#include FT_MULTIPLE_MASTERS_H
#include FT_SIZES_H
#include FT_TRUETYPE_TABLES_H

#include "render/font/unicode.h"

static const double SYNTHETIC_SLANT = 0.25;      // as browsers have it
static const double SYNTHETIC_WEIGHT = 1.0 / 28; // added to the stems, in ems
enum { FACE_BYTES = 256 * 1024, SUBUNITS = 64 }; // a face's tables; FreeType's 26.6 fixed point
enum { MAX_GLYPH_LAYERS = 1024 };                // detailed emoji have about a hundred
enum { HINTED_GLYPHS = 512 };

struct hinted_glyph {
    FT_F26Dot6 size; // 0 in an empty entry
    struct glyph glyph;
};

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
    const double em = ((const TT_Header *)FT_Get_Sfnt_Table(face, FT_SFNT_HEAD))->Units_Per_EM;
    typeface->units = SUBUNITS * (FT_IS_SCALABLE(face) ? em : face->size->metrics.y_ppem);
    typeface->ascent = header->Ascender / em;
    typeface->descent = abs(header->Descender) / em;
    typeface->line_gap = header->Line_Gap / em;

    const TT_OS2 *os2 = FT_Get_Sfnt_Table(face, FT_SFNT_OS2);
    const double above = os2 ? os2->sTypoAscender : header->Ascender;
    const double below = abs(os2 ? os2->sTypoDescender : header->Descender);
    typeface->em_ascent = above > 0 ? above / (above + below) : 1;
}

static double axis_value(const struct typeface_desc *desc, FT_ULong tag) {
    for (int i = desc->axes.count; i-- > 0;)
        if (desc->axes.items[i].tag == tag)
            return desc->axes.items[i].value;
    float value = 0;
    switch (tag) {
    case HB_TAG('w', 'g', 'h', 't'): value = desc->weight; break;
    case HB_TAG('w', 'd', 't', 'h'): value = desc->stretch; break;
    case HB_TAG('o', 'p', 's', 'z'): value = desc->optical_size; break;
    default: break;
    }
    return value > 0 ? value : NAN;
}

// Reads a variable font's axes, and sets those that `desc` gives a value.
static void set_axes(struct typeface *typeface, const struct typeface_desc *desc) {
    typeface->weights[0] = typeface->weights[1] = FONT_WEIGHT_NORMAL;
    FT_MM_Var *variations = NULL;
    if (FT_Get_MM_Var(typeface->face, &variations) != 0)
        return;
    FT_Fixed *coordinates = memory_zeroed(variations->num_axis + 1, sizeof *coordinates);
    FT_Get_Var_Design_Coordinates(typeface->face, variations->num_axis, coordinates);
    bool is_changed = false;
    for (unsigned i = 0; i < variations->num_axis; i++) {
        const FT_Var_Axis *axis = &variations->axis[i];
        typeface->has_optical_sizes |= axis->tag == HB_TAG('o', 'p', 's', 'z');
        if (axis->tag == HB_TAG('w', 'g', 'h', 't')) {
            typeface->weights[0] = (int)(axis->minimum / 0x10000);
            typeface->weights[1] = (int)(axis->maximum / 0x10000);
        }
        const double value = axis_value(desc, axis->tag) * 0x10000;
        if (isnan(value))
            continue;
        coordinates[i] = (FT_Fixed)fmin(fmax(value, (double)axis->minimum), (double)axis->maximum);
        is_changed = true;
    }
    if (is_changed)
        FT_Set_Var_Design_Coordinates(typeface->face, variations->num_axis, coordinates);
    free(coordinates);
    FT_Done_MM_Var(typeface->library, variations);
}

// An outline font gets one pixel per font unit, so that nothing is rounded. A bitmap font gets its
// largest size.
static bool set_size(FT_Face face) {
    const TT_Header *head = FT_Get_Sfnt_Table(face, FT_SFNT_HEAD);
    if (!head || !head->Units_Per_EM)
        return false;
    if (FT_IS_SCALABLE(face))
        return FT_Set_Pixel_Sizes(face, 0, face->units_per_EM) == 0;
    int largest = 0;
    for (int i = 1; i < face->num_fixed_sizes; i++)
        if (face->available_sizes[i].y_ppem > face->available_sizes[largest].y_ppem)
            largest = i;
    return FT_Select_Size(face, largest) == 0 && face->size->metrics.y_ppem > 0;
}

// Why the face cannot be used, or null.
static const char *open_face(struct typeface *typeface, const struct typeface_desc *desc) {
    if (is_cut_off(&desc->content))
        return "the font is cut off";
#ifndef FT_CONFIG_OPTION_USE_BROTLI
    if (desc->content.length >= 4 && memcmp(desc->content.data, "wOF2", 4) == 0)
        return "this machine's FreeType was built without Brotli, which WOFF2 needs";
#endif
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
    if (!FT_IS_SCALABLE(face) && !(desc->allows_color && FT_HAS_COLOR(face)))
        return "it has no outlines; fonts of bitmaps cannot be drawn";
    set_axes(typeface, desc);
    if (face->num_glyphs < 1 || !FT_Get_Sfnt_Table(face, FT_SFNT_HHEA) || !set_size(face))
        return "the font is damaged";
    return NULL;
}

struct typeface *typeface_open(const struct typeface_desc *desc, struct error *error) {
    struct typeface *typeface = memory_zeroed(1, sizeof *typeface);
    static atomic_uint last_id;
    typeface->id = ++last_id;
    if (!desc->borrows_content)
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
    typeface->outset = desc->outset;
    typeface->allows_color = desc->allows_color && FT_HAS_COLOR(face);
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
    for (int i = 0; typeface->hinted && i < HINTED_GLYPHS; i++)
        glyph_free(&typeface->hinted[i].glyph);
    free(typeface->hinted);
    hb_font_destroy(typeface->hb_font);
    FT_Done_FreeType(typeface->library); // and the face with it
    buffer_free(&typeface->content);
    free(typeface);
}

bool typeface_has(const struct typeface *typeface, uint32_t character) {
    hb_codepoint_t index = 0;
    return hb_font_get_nominal_glyph(typeface->hb_font, character, &index);
}

bool typeface_covers(const struct typeface *typeface, const uint32_t *characters, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!typeface_has(typeface, characters[i]) && !character_is_ignorable(characters[i]))
            return false;
    return true;
}

// `units` is the number of FreeType units per em at the active size.
static void read_outline(const struct typeface *typeface, struct glyph *glyph, FT_Int32 hinting,
                         double units) {
    FT_Face face = typeface->face;
    if (FT_Load_Glyph(face, glyph->index, hinting | FT_LOAD_NO_BITMAP) != 0 ||
        face->glyph->format != FT_GLYPH_FORMAT_OUTLINE)
        return;
    FT_Outline *outline = &face->glyph->outline;
    if (typeface->has_synthetic_bold)
        FT_Outline_EmboldenXY(outline, (FT_Pos)(SYNTHETIC_WEIGHT * units), 0);
    if (typeface->outset > 0) {
        // FreeType grows an outline up and to the right, so it is moved back by half.
        const FT_Pos outset = (FT_Pos)(typeface->outset * units);
        FT_Outline_Embolden(outline, 2 * outset);
        FT_Outline_Translate(outline, -outset, -outset);
    }
    if (typeface->has_synthetic_italic) {
        const FT_Fixed one = 0x10000, slant = (FT_Fixed)(SYNTHETIC_SLANT * 0x10000);
        FT_Outline_Transform(outline, &(FT_Matrix){ .xx = one, .xy = slant, .yy = one });
    }
    glyph_read_outline(glyph, outline, (float)units);
}

// Hinting has an FT_Size of its own, because HarfBuzz reads its advances from the usual one.
static void read_hinted_outline(struct typeface *typeface, struct glyph *glyph, FT_F26Dot6 size) {
    FT_Face face = typeface->face;
    FT_Size usual = face->size;
    if (!typeface->hinting_size && FT_New_Size(face, &typeface->hinting_size) != 0)
        return;
    FT_Activate_Size(typeface->hinting_size);
    if (FT_Set_Char_Size(face, 0, size, 72, 72) == 0)
        read_outline(typeface, glyph, FT_LOAD_TARGET_LIGHT, (double)size);
    FT_Activate_Size(usual);
}

const struct glyph *typeface_hint(const struct glyph *glyph, double size) {
    struct typeface *typeface = glyph->typeface;
    // Chromium does not hint slanted outlines, and FreeType has no size below one pixel.
    if (!glyph->curves.count || typeface->has_synthetic_italic || !(size >= 1))
        return glyph;
    if (!typeface->hinted)
        typeface->hinted = memory_zeroed(HINTED_GLYPHS, sizeof *typeface->hinted);
    const FT_F26Dot6 fixed_size = lrint(size * SUBUNITS);
    const uint32_t slot = glyph->index + ((uint32_t)fixed_size * 2654435761U >> 16);
    struct hinted_glyph *entry = &typeface->hinted[slot % HINTED_GLYPHS];
    if (entry->size != fixed_size || entry->glyph.index != glyph->index) {
        glyph_free(&entry->glyph);
        *entry = (struct hinted_glyph){ fixed_size, { typeface, .index = glyph->index } };
        read_hinted_outline(typeface, &entry->glyph, fixed_size);
    }
    return entry->glyph.curves.count ? &entry->glyph : glyph;
}

static bool load_image(FT_Face face, unsigned index) {
    const FT_Bitmap *bitmap = &face->glyph->bitmap;
    return FT_Load_Glyph(face, index, FT_LOAD_COLOR) == 0 &&
           face->glyph->format == FT_GLYPH_FORMAT_BITMAP &&
           bitmap->pixel_mode == FT_PIXEL_MODE_BGRA && bitmap->width > 0 && bitmap->rows > 0;
}

static void read_image_box(const struct typeface *typeface, struct glyph *glyph) {
    glyph->is_image = load_image(typeface->face, glyph->index);
    if (!glyph->is_image)
        return;
    const FT_GlyphSlotRec *slot = typeface->face->glyph;
    const float pixel = (float)(SUBUNITS / typeface->units);
    glyph->low = (vec2s){ { (float)slot->bitmap_left * pixel, (float)-slot->bitmap_top * pixel } };
    glyph->high = (vec2s){ { glyph->low.x + (float)slot->bitmap.width * pixel,
                             glyph->low.y + (float)slot->bitmap.rows * pixel } };
}

bool typeface_read_image(const struct glyph *glyph, struct glyph_image *image) {
    if (!load_image(glyph->typeface->face, glyph->index))
        return false;
    const FT_Bitmap *bitmap = &glyph->typeface->face->glyph->bitmap;
    *image = (struct glyph_image){ memory_zeroed(bitmap->rows, 4 * (size_t)bitmap->width),
                                   (int)bitmap->width, (int)bitmap->rows };
    uint8_t *to = image->pixels;
    for (int y = 0; y < image->height; y++) {
        const uint8_t *from = bitmap->buffer + (ptrdiff_t)y * bitmap->pitch;
        for (int x = 0; x < image->width; x++, from += 4, to += 4)
            memcpy(to, (const uint8_t[]){ from[2], from[1], from[0], from[3] }, 4);
    }
    return true;
}

// Returns the glyph without looking for colour layers, so that layers cannot recurse.
static struct glyph *base_glyph(struct typeface *typeface, unsigned index) {
    if (index >= typeface->face->num_glyphs)
        index = 0;
    if (!typeface->glyphs[index]) {
        struct glyph *glyph = typeface->glyphs[index] = memory_zeroed(1, sizeof *glyph);
        glyph->typeface = typeface;
        glyph->index = index;
        if (FT_IS_SCALABLE(typeface->face))
            read_outline(typeface, glyph, FT_LOAD_NO_HINTING, typeface->units);
        else
            read_image_box(typeface, glyph);
        typeface->glyph_bytes += sizeof *glyph + glyph->curves.capacity * sizeof(struct curve);
    }
    return typeface->glyphs[index];
}

static void read_layers(struct typeface *typeface, struct glyph *glyph) {
    FT_Face face = typeface->face;
    FT_Palette_Data palettes;
    FT_Color *palette = NULL;
    if (FT_Palette_Data_Get(face, &palettes) != 0 || FT_Palette_Select(face, 0, &palette) != 0)
        return;
    FT_LayerIterator iterator = { 0 };
    FT_UInt index = 0, entry = 0;
    while (glyph->layers.count < MAX_GLYPH_LAYERS &&
           FT_Get_Color_Glyph_Layer(face, glyph->index, &index, &entry, &iterator)) {
        struct glyph_layer layer = { base_glyph(typeface, index),
                                     .uses_text_color = entry >= palettes.num_palette_entries };
        if (!layer.uses_text_color)
            layer.color = (uint32_t)palette[entry].red << 24 | palette[entry].green << 16 |
                          palette[entry].blue << 8 | palette[entry].alpha;
        array_push(&glyph->layers, layer);
    }
}

struct glyph *typeface_glyph(struct typeface *typeface, unsigned index) {
    struct glyph *glyph = base_glyph(typeface, index);
    if (typeface->allows_color && !glyph->layers.count)
        read_layers(typeface, glyph);
    return glyph;
}

size_t typeface_bytes(const struct typeface *typeface) {
    return FACE_BYTES + typeface->content.length + typeface->glyph_bytes;
}
