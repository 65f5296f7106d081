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

// If some face has `name` as its `property`, adds to `wanted` what tells that face from others.
static bool want_named(FcConfig *config, const char *property, const char *name,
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

// Returns whether the name is known.
static bool want(FcConfig *config, const char *name, FcPattern *wanted) {
    for (size_t i = 0; i < COUNT_OF(generics); i++)
        if (strcasecmp(name, generics[i].name) == 0)
            return FcPatternAddString(wanted, FC_FAMILY, as_bytes(generics[i].family));
    if (want_named(config, FC_FAMILY, name, wanted) ||
        want_named(config, FC_FULLNAME, name, wanted) ||
        want_named(config, FC_POSTSCRIPT_NAME, name, wanted))
        return true;
    // Fontconfig may still know of a likeness, as it does for Helvetica or Courier.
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

static bool want_first_known(FcConfig *config, const char *names, FcPattern *wanted) {
    char *copy = string_copy(names), *rest = copy;
    bool is_known = false;
    while (rest && !is_known)
        is_known = want(config, unquoted(strsep(&rest, ",")), wanted);
    free(copy);
    return is_known;
}

bool catalog_rank(struct catalog *catalog, const struct font_query *query,
                  struct ranking *ranking) {
    if (!catalog->config)
        catalog->config = FcInitLoadConfigAndFonts();
    if (!catalog->config)
        return false;

    FcPattern *wanted = new_pattern();
    if (query->bold)
        FcPatternAddInteger(wanted, FC_WEIGHT, FC_WEIGHT_BOLD);
    if (query->italic)
        FcPatternAddInteger(wanted, FC_SLANT, FC_SLANT_ITALIC);
    FcPatternAddBool(wanted, FC_COLOR, FcFalse);
    FcPatternAddString(wanted, FC_LANG, as_bytes("en")); // or else the locale would have a say
    const bool is_known = want_first_known(catalog->config, query->names, wanted);
    FcConfigSubstitute(catalog->config, wanted, FcMatchPattern);
    FcDefaultSubstitute(wanted);

    FcResult result;
    ranking->set = FcFontSort(catalog->config, wanted, FcTrue, NULL, &result);
    FcPatternDestroy(wanted);
    return is_known;
}

int ranking_count(const struct ranking *ranking) {
    return ranking->set ? ranking->set->nfont : 0;
}

struct installed_face ranking_face(const struct ranking *ranking, int rank) {
    const FcPattern *pattern = ranking->set->fonts[rank];
    struct installed_face face = { string_of(pattern, FC_FILE), string_of(pattern, FC_FAMILY), 0 };
    FcPatternGetInteger(pattern, FC_INDEX, 0, &face.index);
    return face;
}

bool ranking_has(const struct ranking *ranking, int rank, uint32_t character) {
    FcCharSet *characters = NULL;
    FcPatternGetCharSet(ranking->set->fonts[rank], FC_CHARSET, 0, &characters);
    return characters && FcCharSetHasChar(characters, character);
}

void ranking_free(struct ranking *ranking) {
    if (ranking->set)
        FcFontSetDestroy(ranking->set);
    ranking->set = NULL;
}
