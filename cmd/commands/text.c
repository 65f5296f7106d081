#include "cmd/commands/text.h"

#include <ctype.h>
#include <string.h>

#include "cmd/commands/arguments.h"
#include "cmd/commands/subjects.h"
#include "render/font/measures.h"
#include "render/text.h"

struct font_asset {
    struct asset asset;
    struct font *font;
};

static bool load_font_asset(struct asset *asset, const struct asset_request *request,
                            struct error *error) {
    return (((struct font_asset *)asset)->font = font_load(request->files, request->path, error));
}

static size_t font_asset_bytes(const struct asset *asset) {
    return font_bytes(((const struct font_asset *)asset)->font);
}

static void destroy_font_asset(struct asset *asset) {
    font_free(((struct font_asset *)asset)->font);
}

static struct fonts *fonts_of(const struct call *call) {
    return renderer_fonts(call->stage->renderer);
}

// Each of these two reads the first argument, and gives null on failure.

static struct font *font_from_file(const struct call *call) {
    static const struct asset_kind kind = { sizeof(struct font_asset), load_font_asset,
                                            font_asset_bytes, destroy_font_asset };
    const struct asset *asset = call_asset(call, 0, &kind, 0);
    return asset ? ((const struct font_asset *)asset)->font : NULL;
}

// A name that ends like a font file's is a path.
static struct font *font_from_name(const struct call *call) {
    static const char *const endings[] = { "ttf", "otf", "ttc", "otc", "woff", "woff2" };
    const char *name = "";
    if (!call_text(call, 0, &name))
        return NULL;
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (strcasecmp(path_ending(name), endings[i]) == 0)
            return font_from_file(call);
    return (canvas_is_flat(call_canvas(call)) ? fonts_find_for_2d : fonts_find)(fonts_of(call),
                                                                                name, call->error);
}

bool call_give_font(struct call *call, struct font *font, double size) {
    if (!font)
        return false;
    struct font_object *object = (struct font_object *)call_new_object(call, &font_type);
    object->font = font;
    object->size = size;
    return true;
}

static bool run_load_font(struct call *call) {
    const char *path = "";
    if (call_text(call, 0, &path) && strcasecmp(path_ending(path), "vlw") == 0)
        return fail(call->error, ERROR_INPUT,
                    "'%s' is one of Processing's bitmap fonts; use createFont() with the name or "
                    "file of the font that it was made from",
                    path);
    return call_give_font(call, font_from_file(call), 0);
}

static bool run_create_font(struct call *call) {
    double size = 0;
    return call_finite(call, 1, &size) && call_give_font(call, font_from_name(call), size);
}

// Call it at the end of a row that sets the text style if it has arguments, and else gives it.
static bool apply_text_style(const struct call *call) {
    if (call->count > 0)
        canvas_text_style_changed(call_canvas(call));
    return true;
}

static bool run_text_font(struct call *call) {
    struct text_style *style = &call_style(call)->text;
    if (call->count == 0)
        return call_give_font(
            call,
            style->font ? style->font : fonts_find(fonts_of(call), DEFAULT_FAMILY, call->error), 0);
    const struct font_object *given =
        (struct font_object *)value_as(call_value(call, 0), &font_type);
    if (!given && !call_is(call, 0, VALUE_TEXT))
        return call_wrong(call, 0, "a font or a font's name");
    struct font *font = given ? given->font : font_from_name(call);
    double size = given && given->size > 0 ? given->size : style->size;
    if (!font || !call_finite(call, 1, &size))
        return false;
    style->font = font;
    style->size = size;
    return apply_text_style(call);
}

static bool run_text_size(struct call *call) {
    struct text_style *style = &call_style(call)->text;
    return call_finite(call, 0, &style->size) && apply_text_style(call) &&
           call_give_number(call, style->size);
}

static bool run_text_leading(struct call *call) {
    struct text_style *style = &call_style(call)->text;
    if (!call_finite(call, 0, &style->leading))
        return false;
    style->has_leading |= call->count > 0;
    return apply_text_style(call) && call_give_number(call, text_style_leading(style));
}

enum { STYLE_BOLD = 1, STYLE_ITALIC = 2 };

// Each table is in the order of its values.
static const struct choice styles[] = {
    { "NORMAL", 0 },
    { "BOLD", STYLE_BOLD },
    { "ITALIC", STYLE_ITALIC },
    { "BOLDITALIC", STYLE_BOLD | STYLE_ITALIC },
    { 0 },
};
static const struct choice aligns[] = { { "LEFT", TEXT_ALIGN_LEFT },
                                        { "CENTER", TEXT_ALIGN_CENTER },
                                        { "RIGHT", TEXT_ALIGN_RIGHT },
                                        { 0 } };
static const struct choice anchors[] = {
    { "BASELINE", TEXT_ANCHOR_BASELINE },
    { "TOP", TEXT_ANCHOR_TOP },
    { "CENTER", TEXT_ANCHOR_CENTER },
    { "BOTTOM", TEXT_ANCHOR_BOTTOM },
    { 0 },
};
static const struct choice wraps[] = { { "WORD", TEXT_WRAP_WORD },
                                       { "CHAR", TEXT_WRAP_CHAR },
                                       { 0 } };

static struct value word(const struct call *call, const char *text) {
    return value_text(call->arena, text, strlen(text));
}

// What the constant of that name is worth.
static struct value constant(const struct call *call, struct choice choice) {
    const size_t length = strlen(choice.name);
    char *lower = arena_text(call->arena, choice.name, length);
    for (size_t i = 0; i < length; i++)
        lower[i] = (char)tolower(lower[i]);
    return word(call, lower);
}

static bool run_text_style(struct call *call) {
    struct text_style *style = &call_style(call)->text;
    int chosen = style->bold * STYLE_BOLD + style->italic * STYLE_ITALIC;
    if (!call_choice(call, 0, styles, &chosen))
        return false;
    style->bold = chosen & STYLE_BOLD;
    style->italic = chosen & STYLE_ITALIC;
    return apply_text_style(call) && call_give(call, constant(call, styles[chosen]));
}

static bool run_text_wrap(struct call *call) {
    struct text_style *style = &call_style(call)->text;
    int chosen = (int)style->wrap;
    if (!call_choice(call, 0, wraps, &chosen))
        return false;
    style->wrap = (enum text_wrap)chosen;
    return call_give(call, constant(call, wraps[chosen]));
}

static struct value record_of(const struct call *call, const struct value *names,
                              const struct value *values, size_t count) {
    struct field *fields = arena_new(call->arena, struct field, count);
    for (size_t i = 0; i < count; i++)
        fields[i] = (struct field){ names[i].text, values[i] };
    return value_record(call->arena, fields, count);
}

static bool run_text_align(struct call *call) {
    struct text_style *style = &call_style(call)->text;
    if (call->count == 0) {
        const struct value names[] = { word(call, "horizontal"), word(call, "vertical") };
        const struct value values[] = { constant(call, aligns[style->align]),
                                        constant(call, anchors[style->anchor]) };
        return call_give(call, record_of(call, names, values, COUNT_OF(names)));
    }
    int align = 0, anchor = call->stage->is_processing ? TEXT_ANCHOR_BASELINE : (int)style->anchor;
    if (!call_choice(call, 0, aligns, &align) || !call_choice(call, 1, anchors, &anchor))
        return false;
    style->align = (enum text_align)align;
    style->anchor = (enum text_anchor)anchor;
    return apply_text_style(call);
}

// Reads "text, [x, y]". The first may be any value, and lives as long as the call's result.
static bool call_text_block(const struct call *call, struct text_block *block) {
    struct value value = call_value(call, 0);
    if (value.kind != VALUE_TEXT) {
        struct buffer written = { 0 };
        buffer_add_text(&written, "");
        value_write(&written, value);
        value = value_text(call->arena, written.data, written.length);
        buffer_free(&written);
    }
    *block = (struct text_block){ .text = value.text->bytes, .length = value.text->length };
    return call_spend(call, block->length) && call_finite(call, 1, &block->x) &&
           call_finite(call, 2, &block->y);
}

static bool run_text(struct call *call) {
    struct canvas *canvas = call_canvas(call);
    struct text_block block;
    float z = 0; // of Processing's text(text, x, y, z)
    if (!call_text_block(call, &block))
        return false;
    if (call_is(call, 0, VALUE_NOTHING)) {
        warn(call->error, "text() was given nothing to draw");
        return true;
    }
    if (call->stage->is_processing && call->count == 4)
        return call_float(call, 3, &z) && draw_text_at_depth(canvas, block, z, call->error);
    block.has_width = call->count > 3;
    block.has_height = call->count > 4;
    return call_finite(call, 3, &block.width) && call_finite(call, 4, &block.height) &&
           draw_text(canvas, block, call->error);
}

static bool run_text_width(struct call *call) {
    struct text_block block;
    double width = 0;
    return call_text_block(call, &block) &&
           measure_text_width(call_canvas(call), &block, &width, call->error) &&
           call_give_number(call, width);
}

static bool run_text_extent(struct call *call) {
    double extent = 0;
    return measure_text_extent(call_canvas(call), call->command->variant, &extent, call->error) &&
           call_give_number(call, extent);
}

// For a font's methods, which take "text, x, y, [size]" and the canvas's alignment and leading.
static bool lay_out_in_font(const struct call *call, struct layout *layout) {
    const struct text_style *current = &call_style(call)->text;
    struct text_style style = { .font = call_self(call, struct font_object)->font,
                                .size = current->size,
                                .leading = text_style_leading(current),
                                .has_leading = true,
                                .align = current->align,
                                .anchor = current->anchor };
    struct text_block block;
    return call_text_block(call, &block) && call_finite(call, 3, &style.size) &&
           layout_text(layout, fonts_of(call), &style, &block, call->error);
}

static bool give_bounds(struct call *call, struct text_bounds bounds) {
    const struct value names[] = { word(call, "x"), word(call, "y"), word(call, "w"),
                                   word(call, "h"), word(call, "advance") };
    const struct value values[] = { value_number(bounds.x), value_number(bounds.y),
                                    value_number(bounds.width), value_number(bounds.height),
                                    value_number(bounds.bearing) };
    return call_give(call, record_of(call, names, values, COUNT_OF(names)));
}

static bool run_text_bounds(struct call *call) {
    struct layout layout = { 0 };
    const bool measured =
        lay_out_in_font(call, &layout) && give_bounds(call, layout_bounds(&layout));
    layout_free(&layout);
    return measured;
}

static bool call_sampling(const struct call *call, int index, struct sampling *sampling) {
    static const char *const names[] = { "sampleFactor", "simplifyThreshold", NULL };
    struct call options;
    if (!call_options(call, index, names, &options) ||
        !call_finite(&options, 0, &sampling->density) ||
        !call_finite(&options, 1, &sampling->threshold))
        return false;
    return sampling->density > 0 || call_wrong(&options, 0, "a number above 0");
}

static bool give_points(struct call *call, const struct outline_points *samples) {
    const struct value names[] = { word(call, "x"), word(call, "y"), word(call, "alpha") };
    struct value *item = call_new_list(call, samples->points.count);
    if (!item)
        return false;
    array_each (point, &samples->points) {
        const struct value values[] = { value_number(point->x), value_number(point->y),
                                        value_number(point->angle) };
        *item++ = record_of(call, names, values, COUNT_OF(names));
    }
    return true;
}

static bool run_text_to_points(struct call *call) {
    struct sampling sampling = { .density = 0.1 };
    struct layout layout = { 0 };
    struct outline_points samples = { 0 };
    const bool sampled = call_sampling(call, 4, &sampling) && lay_out_in_font(call, &layout) &&
                         layout_sample(&layout, sampling, &samples, call->error) &&
                         give_points(call, &samples);
    array_free(&samples.points);
    layout_free(&layout);
    return sampled;
}

static bool run_text_mode(struct call *call) {
    static const struct choice modes[] = { { "MODEL", 0 }, { "SHAPE", 0 }, { 0 } };
    return call_choice(call, 0, modes, &(int){ 0 });
}

static void write_font(const struct object *object, struct buffer *out) {
    buffer_add_text(out, font_family(((const struct font_object *)object)->font));
}

static const struct command font_members[] = {
    { "textBounds", .usage = "text, x, y, [size]",
      .about = "The box around a text's ink, as { x, y, w, h }.", .run = run_text_bounds },
    { "textToPoints", .usage = "text, x, y, [size], [options]",
      .about =
          "Points { x, y, alpha } along a text's outline. The options are sampleFactor (points "
          "for each unit, 0.1) and simplifyThreshold (the least bend kept, in radians).",
      .run = run_text_to_points },
    { "font", .refusal = "it is an object of opentype.js; use textBounds() or textToPoints()" },
    { 0 },
};

const struct object_type font_type = { .name = "a font",
                                       .size = sizeof(struct font_object),
                                       .members = font_members,
                                       .write = write_font };

static const struct command commands[] = {
    { "text", .usage = "text, x, y, [width], [height]",
      .about = "Draws text in the fill colour, wrapped if a width is given. After size(), a lone "
               "fourth argument is z.",
      .run = run_text },
    { "loadFont", .usage = "path", .about = "Reads a TrueType, OpenType or WOFF font.",
      .run = run_load_font, .is_loader = true },
    { "createFont", .usage = "name, [size], [smooth], [characters]",
      .about = "An installed font or a font file, with the size that textFont() will give it.",
      .run = run_create_font, .is_loader = true },
    { "textFont", .usage = "[font], [size]",
      .about = "Sets the font: a loaded one, or the name of an installed one. Or gives it.",
      .run = run_text_font },
    { "textSize", .usage = "[size]", .about = "Sets or gives the size of text; 12 at first.",
      .run = run_text_size },
    { "textLeading", .usage = "[leading]",
      .about = "Sets or gives the distance between lines; 1.25 times the size at first.",
      .run = run_text_leading },
    { "textAlign", .usage = "[horizontal], [vertical]",
      .about = "Sets or gives the alignment: LEFT, CENTER or RIGHT, and BASELINE, TOP, CENTER or "
               "BOTTOM.",
      .run = run_text_align },
    { "textStyle", .usage = "[style]",
      .about = "Sets or gives the style of an installed font: NORMAL, BOLD, ITALIC or BOLDITALIC.",
      .run = run_text_style },
    { "textWrap", .usage = "[style]", .about = "Sets or gives where lines may break: WORD or CHAR.",
      .run = run_text_wrap },
    { "textMode", .usage = "mode",
      .about = "Takes Processing's MODEL or SHAPE; text is drawn from its outlines in both.",
      .run = run_text_mode },
    { "textWidth", .usage = "text", .about = "The width of a text's longest line.",
      .run = run_text_width },
    { "textAscent", .usage = "", .about = "How far the font reaches above the baseline.",
      .run = run_text_extent, .variant = TEXT_ASCENT },
    { "textDescent", .usage = "", .about = "How far the font reaches below the baseline.",
      .run = run_text_extent, .variant = TEXT_DESCENT },
    { 0 },
};

const struct subject text_subject = {
    .title = "Text",
    .commands = commands,
    .types = (const struct object_type *const[]){ &font_type, NULL },
    .words = (const char *const[]){ "MODEL", "SHAPE", NULL },
};
