#include "render/models/mtl.h"

#include <cglm/struct/vec4.h>

#include "raster/base/limits.h"
#include "render/models/find.h"
#include "render/models/model.h"
#include "render/models/scanner.h"

static bool read_color(struct scanner *scanner, struct mtl_material *material) {
    float rgb[3];
    const int count = scanner_numbers(scanner, rgb, 3);
    if (count == 1) // a grey
        rgb[1] = rgb[2] = rgb[0];
    else if (count == 0 &&
             scanner_has_more(scanner)) // "spectral" or "xyz", which are not supported
        return true;
    else if (count < 3)
        return scanner_expected(scanner, "red, green and blue");
    material->has_color = true;
    material->color = glms_vec4_clamp((vec4s){ { rgb[0], rgb[1], rgb[2], 1 } }, 0, 1);
    return true;
}

// Takes one of the options that may come before a texture's name.
static bool read_texture_option(struct scanner *scanner, struct mtl_material *material) {
    static const char *const with_one_word[] = { "-blendu", "-blendv",  "-bm",     "-boost", "-cc",
                                                 "-clamp",  "-imfchan", "-texres", "-type" };
    struct scanner ahead = *scanner;
    const struct word option = scanner_word(&ahead);
    vec3s unused;
    if (word_is(option, "-s"))
        scanner_numbers(&ahead, material->texture_scale.raw, 3);
    else if (word_is(option, "-o"))
        scanner_numbers(&ahead, material->texture_offset.raw, 3);
    else if (word_is(option, "-t") || word_is(option, "-mm"))
        scanner_numbers(&ahead, unused.raw, 3);
    for (size_t i = 0; i < COUNT_OF(with_one_word); i++)
        if (word_is(option, with_one_word[i]))
            scanner_word(&ahead);
    if (ahead.at == option.text + option.length)
        return false;
    *scanner = ahead;
    return true;
}

// Nearly every exporter writes these, so they are recorded without a warning.
static void record_omission(struct model_facts *facts, struct word keyword,
                            struct scanner *scanner) {
    static const struct {
        const char *keyword, *feature;
    } MAPS[] = {
        { "bump", "bump maps" },        { "map_bump", "bump maps" },
        { "norm", "normal maps" },      { "disp", "displacement maps" },
        { "map_ks", "specular maps" },  { "map_ke", "emission maps" },
        { "map_d", "opacity maps" },    { "map_pr", "roughness maps" },
        { "map_pm", "metalness maps" },
    };
    double opacity;
    if (word_is(keyword, "d") && scanner_number(scanner, &opacity) && opacity < 1)
        facts_add_omission(facts, "transparency");
    for (size_t i = 0; i < COUNT_OF(MAPS); i++)
        if (word_is(keyword, MAPS[i].keyword))
            facts_add_omission(facts, MAPS[i].feature);
}

static bool read_line(struct mtl_materials *materials, struct scanner *scanner) {
    const struct word keyword = scanner_word(scanner);
    if (word_is(keyword, "newmtl")) {
        array_push(&materials->all, (struct mtl_material){ .name = scanner_name(scanner),
                                                           .order = materials->all.count,
                                                           .mtl_path = scanner->path,
                                                           .color = glms_vec4_one(),
                                                           .texture_scale = { { 1, 1, 1 } } });
        materials->is_sorted = false;
    }
    struct mtl_material *material = materials->all.count ? &array_last(&materials->all) : NULL;
    if (material && word_is(keyword, "kd"))
        return read_color(scanner, material);
    if (material && word_is(keyword, "map_kd")) {
        while (read_texture_option(scanner, material))
            continue;
        free(material->texture);
        material->texture = scanner_has_more(scanner) ? scanner_name(scanner) : NULL;
    }
    record_omission(materials->textures.source->facts, keyword, scanner);
    return true;
}

static bool read_library(struct mtl_materials *materials, const char *path) {
    struct error *error = materials->textures.error;
    struct buffer content = { 0 };
    struct scanner scanner;
    bool is_read =
        files_read(materials->textures.source->files, path, MAX_MODEL_BYTES, &content, error) &&
        scanner_start(&scanner, path, &content, error);
    do
        is_read = is_read && read_line(materials, &scanner);
    while (is_read && scanner_next_line(&scanner));
    buffer_free(&content);
    return is_read;
}

static bool load_library(struct mtl_materials *materials, const char *obj_path, const char *name) {
    struct error *error = materials->textures.error;
    if (materials->libraries.count + materials->missing_libraries == MAX_MODEL_FILES)
        return fail(error, ERROR_LIMIT, "'%s' is over the limit of %d material libraries", obj_path,
                    MAX_MODEL_FILES);
    char *path = model_find_file(materials->textures.source->files, obj_path, name);
    if (!path) {
        warn(error, "the materials of '%s' are left out: cannot find '%s'", obj_path, name);
        facts_add_omission(materials->textures.source->facts,
                           "the materials of a missing MTL file");
        materials->missing_libraries++;
        return true;
    }
    array_each (library, &materials->libraries) {
        if (strcmp(*library, path) == 0) {
            free(path);
            return true;
        }
    }
    array_push(&materials->libraries, path);
    return read_library(materials, path);
}

// Spaces separate names, but names hold spaces too, so only a space after ".mtl" is a separator.
bool mtl_load(struct mtl_materials *materials, const char *obj_path, const char *names) {
    static const char ENDING[] = ".mtl ";
    while (*names) {
        const char *ending = strcasestr(names, ENDING);
        const size_t length =
            ending ? (size_t)(ending - names) + strlen(ENDING) - 1 : strlen(names);
        char *name = string_format("%.*s", (int)length, names);
        const bool is_loaded = load_library(materials, obj_path, name);
        free(name);
        if (!is_loaded)
            return false;
        names += length + strspn(names + length, " \t");
    }
    return true;
}

static int compare_materials(const void *first, const void *second) {
    const struct mtl_material *a = first, *b = second;
    const int by_name = strcmp(a->name, b->name);
    return by_name ? by_name : (a->order < b->order) - (a->order > b->order);
}

static struct mtl_material *find(struct mtl_materials *materials, const char *name) {
    struct mtl_material *all = materials->all.items;
    if (!all)
        return NULL;
    if (!materials->is_sorted)
        qsort(all, materials->all.count, sizeof *all, compare_materials);
    materials->is_sorted = true;
    size_t low = 0;
    for (size_t high = materials->all.count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (strcmp(all[middle].name, name) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low < materials->all.count && strcmp(all[low].name, name) == 0 ? &all[low] : NULL;
}

static bool prepare(struct mtl_materials *materials, struct mtl_material *material) {
    const struct texture_request request = { material->mtl_path, .name = material->texture };
    if (material->texture && !textures_use(&materials->textures, &request, &material->part))
        return false;
    // Maya writes a black colour for a material that takes its colour from a texture.
    const bool is_black = material->color.x + material->color.y + material->color.z == 0;
    if (material->texture && is_black) {
        material->has_color = false;
        material->color = glms_vec4_one();
    }
    material->part.has_colors = material->has_color;
    material->is_ready = true;
    return true;
}

bool mtl_use(struct mtl_materials *materials, const char *name, const struct mtl_material **found) {
    struct mtl_material *material = find(materials, name);
    *found = material;
    if (!material && materials->libraries.count && !materials->missing_libraries)
        warn(materials->textures.error, "'%s' has no material '%s', so its faces take the fill",
             materials->libraries.items[0], name);
    return !material || material->is_ready || prepare(materials, material);
}

void mtl_free(struct mtl_materials *materials) {
    array_each (material, &materials->all) {
        free(material->name);
        free(material->texture);
    }
    array_each (library, &materials->libraries)
        free(*library);
    array_free(&materials->all);
    array_free(&materials->libraries);
    textures_free(&materials->textures);
}
