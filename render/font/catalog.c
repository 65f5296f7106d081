#include "render/font/catalog.h"

#include <stdlib.h>
#include <string.h>

#include "raster/base/memory.h"

// CSS's generic families and Java's, which Processing sketches use, by fontconfig's names.
static const struct {
    const char *name, *family;
} generics[] = {
    { "sans-serif", "sans-serif" },    { "serif", "serif" },       { "monospace", "monospace" },
    { "cursive", "cursive" },          { "fantasy", "fantasy" },   { "system-ui", "system-ui" },
    { "ui-sans-serif", "sans-serif" }, { "ui-serif", "serif" },    { "ui-monospace", "monospace" },
    { "SansSerif", "sans-serif" },     { "Dialog", "sans-serif" }, { "Monospaced", "monospace" },
};

void catalog_free(struct catalog *catalog) {
    if (catalog->config)
        FcConfigDestroy(catalog->config);
    catalog->config = NULL;
}

static const FcChar8 *as_bytes(const char *text) {
    return (const FcChar8 *)text;
}

static const char *string_of(const FcPattern *pattern, const char *property) {
    FcChar8 *value = NULL;
    const bool found = FcPatternGetString(pattern, property, 0, &value) == FcResultMatch;
    return found ? (const char *)value : "";
}

static FcPattern *new_pattern(void) {
    FcPattern *pattern = FcPatternCreate();
    if (!pattern)
        memory_exhausted();
    FcPatternAddBool(pattern, FC_OUTLINE, FcTrue);
    return pattern;
}

// If an installed face has `name` as its `property`, adds the traits that select it to `wanted`.
static bool add_if_installed(FcConfig *config, const char *property, const char *name,
                             FcPattern *wanted) {
    FcPattern *pattern = new_pattern();
    FcPatternAddString(pattern, property, as_bytes(name));
    // An FcObjectSet cannot be read back: newer fontconfigs leave its public fields empty.
    static const char *const trait_names[] = { FC_FAMILY, FC_WEIGHT, FC_SLANT, FC_WIDTH };
    FcObjectSet *traits = FcObjectSetCreate();
    for (size_t i = 0; i < COUNT_OF(trait_names); i++)
        if (!traits || !FcObjectSetAdd(traits, trait_names[i]))
            memory_exhausted();
    FcFontSet *found = FcFontList(config, pattern, traits);
    const bool exists = found && found->nfont > 0;
    if (exists && strcmp(property, FC_FAMILY) == 0) {
        FcPatternAddString(wanted, FC_FAMILY, as_bytes(name));
    } else if (exists) {
        FcValue value;
        for (size_t i = 0; i < COUNT_OF(trait_names); i++)
            if (FcPatternGet(found->fonts[0], trait_names[i], 0, &value) == FcResultMatch)
                FcPatternAdd(wanted, trait_names[i], value, FcTrue);
    }
    if (found)
        FcFontSetDestroy(found);
    FcObjectSetDestroy(traits);
    FcPatternDestroy(pattern);
    return exists;
}

// Returns whether the name is installed or generic.
static bool add_name(FcConfig *config, const char *name, FcPattern *wanted) {
    for (size_t i = 0; i < COUNT_OF(generics); i++)
        if (strcasecmp(name, generics[i].name) == 0)
            return FcPatternAddString(wanted, FC_FAMILY, as_bytes(generics[i].family));
    if (add_if_installed(config, FC_FAMILY, name, wanted) ||
        add_if_installed(config, FC_FULLNAME, name, wanted) ||
        add_if_installed(config, FC_POSTSCRIPT_NAME, name, wanted))
        return true;
    // Fontconfig may still have an alias for it, as it does for Helvetica and Courier.
    FcPatternAddString(wanted, FC_FAMILY, as_bytes(name));
    return false;
}

static char *unquoted(char *name) {
    static const char padding[] = " \t'\"";
    name += strspn(name, padding);
    for (size_t length = strlen(name); length && strchr(padding, name[length - 1]); length--)
        name[length - 1] = '\0';
    return name;
}

static bool add_first_installed(FcConfig *config, const char *names, FcPattern *wanted) {
    char *copy = string_copy(names), *rest = copy;
    bool is_known = false;
    while (rest && !is_known)
        is_known = add_name(config, unquoted(strsep(&rest, ",")), wanted);
    free(copy);
    return is_known;
}

static bool start_fontconfig(struct catalog *catalog) {
    if (!catalog->config)
        catalog->config = FcInitLoadConfigAndFonts();
    return catalog->config;
}

bool catalog_sort(struct catalog *catalog, const struct font_query *query, struct face_list *list) {
    if (!start_fontconfig(catalog))
        return false;

    FcPattern *wanted = new_pattern();
    if (query->bold)
        FcPatternAddInteger(wanted, FC_WEIGHT, FC_WEIGHT_BOLD);
    if (query->italic)
        FcPatternAddInteger(wanted, FC_SLANT, FC_SLANT_ITALIC);
    FcPatternAddBool(wanted, FC_COLOR, FcFalse);
    FcPatternAddString(wanted, FC_LANG, as_bytes("en")); // so the locale cannot change it
    const bool is_known = add_first_installed(catalog->config, query->names, wanted);
    FcConfigSubstitute(catalog->config, wanted, FcMatchPattern);
    FcDefaultSubstitute(wanted);

    FcResult result;
    list->set = FcFontSort(catalog->config, wanted, FcTrue, NULL, &result);
    FcPatternDestroy(wanted);
    return is_known;
}

static bool satisfies(const FcPattern *face, const struct face_query *query) {
    FcBool is_color = FcFalse;
    FcPatternGetBool(face, FC_COLOR, 0, &is_color);
    if (query->is_color && !is_color)
        return false;
    FcChar8 *family = NULL;
    for (int i = 0; FcPatternGetString(face, FC_FAMILY, i, &family) == FcResultMatch; i++)
        if (FcStrCmpIgnoreCase(family, as_bytes(query->family)) == 0)
            return true;
    return query->accepts_substitute;
}

void catalog_match(struct catalog *catalog, const struct face_query *query,
                   struct face_list *list) {
    if (!start_fontconfig(catalog))
        return;
    FcPattern *wanted = FcPatternCreate();
    list->set = FcFontSetCreate();
    if (!wanted || !list->set)
        memory_exhausted();
    FcPatternAddString(wanted, FC_FAMILY, as_bytes(query->family));
    FcPatternAddInteger(wanted, FC_WEIGHT, FcWeightFromOpenType(query->weight));
    FcPatternAddInteger(wanted, FC_WIDTH, (int)query->stretch);
    FcPatternAddInteger(wanted, FC_SLANT, query->italic ? FC_SLANT_ITALIC : FC_SLANT_ROMAN);
    FcPatternAddString(wanted, FC_LANG, as_bytes(query->is_color ? "und-zsye" : "en"));
    if (query->is_color)
        FcPatternAddBool(wanted, FC_COLOR, FcTrue);
    FcConfigSubstitute(catalog->config, wanted, FcMatchPattern);
    FcDefaultSubstitute(wanted);

    FcResult result;
    FcPattern *face = FcFontMatch(catalog->config, wanted, &result);
    if (face && !(satisfies(face, query) && FcFontSetAdd(list->set, face)))
        FcPatternDestroy(face);
    FcPatternDestroy(wanted);
}

int face_list_count(const struct face_list *list) {
    return list->set ? list->set->nfont : 0;
}

struct installed_face face_list_face(const struct face_list *list, int rank) {
    const FcPattern *pattern = list->set->fonts[rank];
    struct installed_face face = { string_of(pattern, FC_FILE), string_of(pattern, FC_FAMILY), 0 };
    FcPatternGetInteger(pattern, FC_INDEX, 0, &face.index);
    return face;
}

bool face_list_has(const struct face_list *list, int rank, uint32_t character) {
    FcCharSet *characters = NULL;
    FcPatternGetCharSet(list->set->fonts[rank], FC_CHARSET, 0, &characters);
    return characters && FcCharSetHasChar(characters, character);
}

void face_list_free(struct face_list *list) {
    if (list->set)
        FcFontSetDestroy(list->set);
    list->set = NULL;
}
