#include "cmd/sketch/rows/fonts.h"

#include <string.h>

#include "cmd/commands/text.h"
#include "cmd/sketch/bridge/natives.h"
#include "cmd/sketch/rows/fields.h"
#include "raster/base/limits.h"
#include "render/font/font_selector.h"
#include "render/font/layout.h"

#include FT_MULTIPLE_MASTERS_H

static void close_font(void *font) {
    font_free(font);
}

static js_value describe_axes(struct js *js, const struct typeface *typeface) {
    const js_value axes = js_array(js);
    FT_MM_Var *variations = NULL;
    if (FT_Get_MM_Var(typeface->face, &variations) != 0)
        return axes;
    for (FT_UInt i = 0; i < variations->num_axis; i++) {
        const FT_Var_Axis *axis = &variations->axis[i];
        char tag[4];
        hb_tag_to_string((hb_tag_t)axis->tag, tag);
        const js_value item = js_object(js);
        js_set(js, item, "tag", js_string_of(js, tag, sizeof tag));
        js_set_number(js, item, "min", (double)axis->minimum / 0x10000);
        js_set_number(js, item, "max", (double)axis->maximum / 0x10000);
        js_set_number(js, item, "usual", (double)axis->def / 0x10000);
        js_set_item(js, axes, i, item);
    }
    FT_Done_MM_Var(typeface->library, variations);
    return axes;
}

bool native_open_font(struct js_call *native) {
    static const struct js_handle_type owner_type = { close_font };
    struct js *js = native->js;
    struct call call;
    if (!native_begin(native, &call))
        return false;
    const struct js_bytes file = js_to_bytes(js, js_argument(native, 0));
    struct typeface_desc desc = { .path = js_string_argument(native, 1) };
    if (file.size > MAX_FONT_BYTES)
        return fail(native->error, ERROR_LIMIT, "'%s' is over %d MB", desc.path,
                    MAX_FONT_BYTES / MEGABYTE);
    css_axes_parse(&desc.axes, js_string_argument(native, 2));
    buffer_add(&desc.content, file.data, file.size);
    struct font *font = font_open(&desc, native->error);
    if (!font)
        return false;

    font->uses_browser_rules = js_to_boolean(js, js_argument(native, 3));

    FT_Face face = font->typeface->face;
    const js_value opened = js_object(js);
    js_set(js, opened, "owner", js_handle(js, &owner_type, font, font_bytes(font)));
    js_set(js, opened, "family", js_string(js, font_family(font)));
    js_set(js, opened, "style", js_string(js, face->style_name));
    js_set(js, opened, "postScriptName", js_string(js, FT_Get_Postscript_Name(face)));
    js_set(js, opened, "axes", describe_axes(js, font->typeface));
    js_set_number(js, opened, "unitsPerEm", face->units_per_EM);
    js_set_number(js, opened, "ascender", face->ascender);
    js_set_number(js, opened, "descender", face->descender);
    if (!call_give_font(&call, font, 0) || !native_finish(native, &call))
        return false;
    js_set(js, opened, "handle", native->result);
    return js_return(native, opened);
}

static js_value describe_glyph(struct js *js, const struct placed_glyph *placed) {
    const struct glyph *glyph = placed->glyph;
    const js_value item = js_object(js), ends = js_array(js);
    js_set_number(js, item, "index", glyph->index);
    js_set_number(js, item, "x", placed->x);
    js_set_number(js, item, "y", placed->y);
    js_set_number(js, item, "advance", placed->advance);
    const struct js_bytes curves = { glyph->curves.items,
                                     glyph->curves.count * sizeof(struct curve), JS_FLOAT32 };
    js_set(js, item, "curves", js_copy_bytes(js, curves));
    for (size_t i = 0; i < glyph->contour_ends.count; i++)
        js_set_item(js, ends, i, js_number(js, (double)glyph->contour_ends.items[i]));
    js_set(js, item, "ends", ends);
    return item;
}

bool native_shape_text(struct js_call *native) {
    struct call call;
    const struct object *object =
        native_begin(native, &call) ? native_object(native, 0, &font_type) : NULL;
    if (!object)
        return false;
    const struct text_style style = { ((const struct font_object *)object)->font, .size = 1 };
    const char *text = js_string_argument(native, 1);
    const struct text_block block = { .text = text, .length = strlen(text) };
    struct layout layout = { 0 };
    const bool is_laid_out =
        layout_text(&layout, renderer_fonts(call.stage->renderer), &style, &block, native->error);
    native->result = js_array(native->js);
    for (size_t i = 0; is_laid_out && i < layout.glyphs.count; i++)
        js_set_item(native->js, native->result, i,
                    describe_glyph(native->js, &layout.glyphs.items[i]));
    layout_free(&layout);
    return is_laid_out;
}

// As in CSS, a descriptor that is missing or invalid keeps its default.
static void read_descriptors(struct js *js, js_value given, struct font_face_desc *desc) {
    char *weight = js_to_string(js, js_get(js, given, "weight"));
    char *style = js_to_string(js, js_get(js, given, "style"));
    char *settings = js_to_string(js, js_get(js, given, "variationSettings"));
    css_weight_range_parse(desc->weights, weight);
    css_axes_parse(&desc->axes, settings);
    desc->is_italic = strstr(style, "italic") || strstr(style, "oblique");
    free(weight);
    free(style);
    free(settings);
}

bool native_add_font_face(struct js_call *native) {
    struct call call;
    if (!native_begin(native, &call))
        return false;
    const struct js_bytes file = js_to_bytes(native->js, js_argument(native, 0));
    struct font_face_desc desc = { .bytes = file.data,
                                   .length = file.size,
                                   .path = js_string_argument(native, 1),
                                   .family = js_string_argument(native, 2) };
    read_descriptors(native->js, js_argument(native, 3), &desc);
    return font_selector_add_face(fonts_selector(renderer_fonts(call.stage->renderer)), &desc,
                                  native->error);
}
