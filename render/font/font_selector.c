#include "render/font/font_selector.h"

#include <math.h>
#include <string.h>

#include "raster/base/limits.h"
#include "render/font/system_fonts.h"

enum {
    // An animated weight opens a typeface for each frame. Past these limits, all are closed.
    MAX_OPEN_TYPEFACES = 256,
    MAX_CASCADES = 256,
    MAX_OPEN_BYTES = 128 * MEGABYTE,
    MAX_MISSING_NAMES = 100, // that get a warning
    MIN_BOLD_WEIGHT = 600,
};

struct registered_face {
    char *family;
    struct buffer content;
    int weights[2];
    bool is_italic;
    struct font_axes axes;
};

struct open_typeface {
    char *path;                // null for a registered face
    struct typeface_desc desc; // what it was opened with
    struct typeface *typeface; // null if the file is unusable
};

// The typefaces of one font, in order of preference.
struct cascade {
    struct typeface_source source;
    struct font_selector *selector;
    struct css_font font;
    bool depends_on_size;    // through a synthetic bold or an optical size axis
    const char *next_family; // families are resolved only when earlier ones lack a character
    ARRAY(struct typeface *) typefaces;
};

struct font_selector {
    struct system_fonts system;
    ARRAY(struct registered_face) faces;
    size_t registered_bytes;
    ARRAY(struct open_typeface) open;
    ARRAY(struct cascade *) cascades;
    struct shape_cache shapes;
    ARRAY(char *) missing_names;
};

struct font_selector *font_selector_create(struct catalog *catalog) {
    struct font_selector *selector = memory_zeroed(1, sizeof *selector);
    selector->system.catalog = catalog;
    return selector;
}

static void drop_cascades(struct font_selector *selector) {
    shape_cache_free(&selector->shapes);
    array_each (cascade, &selector->cascades) {
        array_free(&(*cascade)->typefaces);
        free(*cascade);
    }
    array_free(&selector->cascades);
}

static void close_typefaces(struct font_selector *selector) {
    drop_cascades(selector);
    array_each (open, &selector->open) {
        typeface_close(open->typeface);
        free(open->path);
    }
    array_free(&selector->open);
}

void font_selector_destroy(struct font_selector *selector) {
    if (!selector)
        return;
    close_typefaces(selector);
    array_each (face, &selector->faces) {
        free(face->family);
        buffer_free(&face->content);
    }
    array_free(&selector->faces);
    array_each (name, &selector->missing_names)
        free(*name);
    array_free(&selector->missing_names);
    system_fonts_free(&selector->system);
    free(selector);
}

bool font_selector_add_face(struct font_selector *selector, const struct font_face_desc *desc,
                            struct error *error) {
    if (selector->faces.count == MAX_REGISTERED_FACES ||
        desc->length > MAX_REGISTERED_BYTES - selector->registered_bytes)
        return fail(error, ERROR_LIMIT,
                    "cannot load '%s': the fonts are over the limit of %d files or %d MB",
                    desc->path, MAX_REGISTERED_FACES, MAX_REGISTERED_BYTES / MEGABYTE);
    struct registered_face face = { .weights = { desc->weights[0], desc->weights[1] },
                                    .is_italic = desc->is_italic,
                                    .axes = desc->axes };
    buffer_add(&face.content, desc->length ? desc->bytes : "", desc->length);
    const struct typeface_desc trial = {
        .path = desc->path, .content = face.content, .borrows_content = true, .allows_color = true
    };
    struct typeface *typeface = typeface_open(&trial, error);
    if (!typeface) {
        buffer_free(&face.content);
        return false;
    }
    if (!face.weights[0])
        memcpy(face.weights, typeface->weights, sizeof face.weights);
    typeface_close(typeface);
    face.family = string_copy(desc->family);
    array_push(&selector->faces, face);
    selector->registered_bytes += desc->length;
    drop_cascades(selector);
    return true;
}

static bool axes_equal(const struct font_axes *a, const struct font_axes *b) {
    bool is_equal = a->count == b->count;
    for (int i = 0; is_equal && i < a->count; i++)
        is_equal = a->items[i].tag == b->items[i].tag && a->items[i].value == b->items[i].value;
    return is_equal;
}

static bool is_same_file(const struct open_typeface *open, const struct typeface_desc *desc) {
    return open->desc.content.data == desc->content.data && open->desc.index == desc->index &&
           (!open->path || strcmp(open->path, desc->path) == 0);
}

// Returns null for an unusable file.
static struct typeface *open_shared(struct font_selector *selector,
                                    const struct typeface_desc *desc) {
    array_each (open, &selector->open)
        if (is_same_file(open, desc) && open->desc.italic == desc->italic &&
            open->desc.outset == desc->outset && open->desc.weight == desc->weight &&
            open->desc.stretch == desc->stretch && open->desc.optical_size == desc->optical_size &&
            axes_equal(&open->desc.axes, &desc->axes))
            return open->typeface;
    const struct open_typeface open = { desc->content.data ? NULL : string_copy(desc->path), *desc,
                                        typeface_open(desc, &(struct error){ 0 }) };
    array_push(&selector->open, open);
    return open.typeface;
}

// How far a synthetic bold moves each edge, in ems. Small text gets relatively more.
static float bold_outset(double size) {
    const double t = (fmin(fmax(round(size), 9), 36) - 9) / (36 - 9);
    return (float)((1 - t) / 48 + t / 64);
}

// Opens a file at the cascade's style. `weight` is the nearest that the face serves.
static struct typeface *open_styled(struct cascade *cascade, struct typeface_desc desc,
                                    int weight) {
    const struct css_font *font = &cascade->font;
    const struct font_axes face_axes = desc.axes;
    desc.axes = (struct font_axes){ 0 };
    desc.allows_color = desc.borrows_content = true;
    const struct typeface *plain = open_shared(cascade->selector, &desc);
    if (!plain)
        return NULL;
    const bool is_bold_face = plain->face->style_flags & FT_STYLE_FLAG_BOLD;
    const bool has_weights = plain->weights[0] < plain->weights[1];
    const bool is_bold = weight >= MIN_BOLD_WEIGHT && (desc.content.data || has_weights);
    if (font->weight >= MIN_BOLD_WEIGHT && !is_bold && !is_bold_face)
        desc.outset = bold_outset(font->size);
    if (FT_HAS_MULTIPLE_MASTERS(plain->face)) {
        desc.weight = (float)weight;
        desc.stretch = font->stretch;
        desc.optical_size = plain->has_optical_sizes ? (float)font->size : 0;
        desc.axes = font->axes.count ? font->axes : face_axes;
    }
    cascade->depends_on_size |= desc.outset > 0 || plain->has_optical_sizes;
    return open_shared(cascade->selector, &desc);
}

static struct typeface *open_installed(struct cascade *cascade, struct installed_face face) {
    const struct typeface_desc desc = { .path = face.path,
                                        .index = face.index,
                                        .italic = cascade->font.is_italic };
    return face.path ? open_styled(cascade, desc, cascade->font.weight) : NULL;
}

static int nearest_weight(const struct registered_face *face, int weight) {
    return (int)fmin(fmax(weight, face->weights[0]), face->weights[1]);
}

// Lower is better. CSS matches the style first. Then it looks for heavier faces if the weight is
// over 500, and otherwise for lighter ones, but from 400 it first tries those up to 500.
static int mismatch(const struct registered_face *face, const struct css_font *font) {
    const int wanted = font->weight, nearest = nearest_weight(face, wanted);
    int tier = wanted > 500 ? nearest < wanted : nearest > wanted;
    if (wanted >= 400 && wanted <= 500)
        tier = nearest > 500 ? 2 : nearest < wanted;
    return 3000 * (face->is_italic != font->is_italic) + 1000 * tier + abs(nearest - wanted);
}

// Returns whether the family is registered. Of equal faces, the last one registered comes first.
static bool add_registered(struct cascade *cascade, const char *family) {
    const struct font_selector *selector = cascade->selector;
    const struct css_font *font = &cascade->font;
    int best = INT_MAX;
    array_each (face, &selector->faces)
        if (strcasecmp(face->family, family) == 0 && mismatch(face, font) < best)
            best = mismatch(face, font);
    for (size_t i = selector->faces.count; i-- > 0;) {
        const struct registered_face *face = &selector->faces.items[i];
        if (strcasecmp(face->family, family) != 0 || mismatch(face, font) != best)
            continue;
        const struct typeface_desc desc = { .path = "",
                                            .content = face->content,
                                            .italic = font->is_italic && !face->is_italic,
                                            .axes = face->axes };
        struct typeface *typeface = open_styled(cascade, desc, nearest_weight(face, font->weight));
        if (typeface)
            array_push(&cascade->typefaces, typeface);
    }
    return best < INT_MAX;
}

static bool add_family(struct cascade *cascade, const struct css_family *family) {
    const size_t count = cascade->typefaces.count;
    if (family->is_generic || !add_registered(cascade, family->name)) {
        struct system_fonts *system = &cascade->selector->system;
        struct typeface *typeface =
            open_installed(cascade, system_fonts_match(system, family, &cascade->font));
        if (typeface)
            array_push(&cascade->typefaces, typeface);
    }
    return cascade->typefaces.count > count;
}

// Resolves one more family. The browser's default font ends every list. Returns false after that.
static bool extend_cascade(struct cascade *cascade) {
    if (!cascade->next_family)
        return false;
    struct css_family family;
    if (!css_family_next(&cascade->next_family, &family)) {
        cascade->next_family = NULL;
        family = (struct css_family){ "serif", .is_generic = true };
    }
    add_family(cascade, &family);
    return true;
}

static struct typeface *find_in_families(struct cascade *cascade, const uint32_t *characters,
                                         size_t count) {
    size_t i = 0;
    do {
        for (; i < cascade->typefaces.count; i++)
            if (typeface_covers(cascade->typefaces.items[i], characters, count))
                return cascade->typefaces.items[i];
    } while (extend_cascade(cascade));
    return NULL;
}

static struct typeface *find_typeface(struct typeface_source *source, const uint32_t *characters,
                                      size_t count) {
    struct cascade *cascade = (struct cascade *)source;
    struct system_fonts *system = &cascade->selector->system;
    struct typeface *listed = find_in_families(cascade, characters, count);
    // A listed font wins, unless a variation selector asks for colour and it has none.
    const bool demands_color = count > 1 && characters[1] == EMOJI_SELECTOR;
    if (listed && (!demands_color || FT_HAS_COLOR(listed->face)))
        return listed;
    struct typeface *emoji = cluster_is_emoji(characters, count)
                                 ? open_installed(cascade, system_fonts_emoji(system))
                                 : NULL;
    if (emoji && typeface_covers(emoji, characters, count))
        return emoji;
    return listed ? listed
                  : open_installed(
                        cascade, system_fonts_fallback(system, &cascade->font, characters, count));
}

static void warn_missing(struct font_selector *selector, const char *name,
                         const struct typeface *used, struct error *error) {
    array_each (known, &selector->missing_names)
        if (strcasecmp(*known, name) == 0)
            return;
    if (selector->missing_names.count == MAX_MISSING_NAMES)
        return;
    array_push(&selector->missing_names, string_copy(name));
    warn(error, "no font named '%s' is installed; using '%s'", name,
         used->face->family_name ? used->face->family_name : "");
}

static bool find_primary(struct cascade *cascade, struct error *error) {
    while (!cascade->typefaces.count && extend_cascade(cascade)) {
    }
    struct typeface *primary = cascade->typefaces.count ? cascade->typefaces.items[0]
                                                        : find_typeface(&cascade->source, U"a", 1);
    if (!primary)
        return fail(
            error, ERROR_SYSTEM,
            "no font is installed; install the package fonts-liberation, or use loadFont()");
    cascade->source.primary = primary;
    // The scan stops at the family that was found, or at the end if none was.
    struct css_family family;
    for (const char *at = cascade->font.families;
         css_family_next(&at, &family) && at != cascade->next_family;)
        if (!family.is_generic)
            warn_missing(cascade->selector, family.name, primary, error);
    return true;
}

static bool cascade_serves(const struct cascade *cascade, const struct css_font *font) {
    const struct css_font *own = &cascade->font;
    return own->weight == font->weight && own->is_italic == font->is_italic &&
           own->stretch == font->stretch &&
           (!cascade->depends_on_size || own->size == font->size) &&
           strcmp(own->families, font->families) == 0 && axes_equal(&own->axes, &font->axes);
}

static bool is_full(const struct font_selector *selector) {
    size_t bytes = 0;
    array_each (open, &selector->open)
        bytes += open->typeface ? typeface_bytes(open->typeface) : 0;
    return bytes > MAX_OPEN_BYTES || selector->open.count > MAX_OPEN_TYPEFACES ||
           selector->cascades.count > MAX_CASCADES;
}

struct typeface_source *font_selector_select(struct font_selector *selector,
                                             const struct css_font *font, struct error *error) {
    array_each (cascade, &selector->cascades)
        if (cascade_serves(*cascade, font)) {
            (*cascade)->font.size = font->size; // for fallbacks that are opened later
            return &(*cascade)->source;
        }
    if (is_full(selector))
        close_typefaces(selector);
    struct cascade *cascade = memory_zeroed(1, sizeof *cascade);
    *cascade = (struct cascade){ { .find = find_typeface }, selector, .font = *font };
    cascade->next_family = cascade->font.families;
    if (!find_primary(cascade, error)) {
        free(cascade);
        return NULL;
    }
    array_push(&selector->cascades, cascade);
    return &cascade->source;
}

void font_selector_shape(struct font_selector *selector, struct typeface_source *source,
                         struct text_span span, struct shaped_text *shaped) {
    shape_line(&selector->shapes, source, span, shaped);
}
