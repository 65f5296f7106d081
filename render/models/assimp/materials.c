#include "render/models/assimp/materials.h"

#include <string.h>
#include <strings.h>

#include <cglm/struct/vec3.h>
#include <cglm/struct/vec4.h>

#include "raster/srgb.h"
#include "render/models/assimp/library.h"

// Exporters disagree on which way transparency runs, so what would be invisible is meant opaque.
static const float MIN_OPACITY = 0.02f;
// A Phong highlight is of a point light, and even a tight one does not mean a mirror.
static const float MIN_ROUGHNESS = 0.35f;

struct conversion {
    const struct aiScene *scene;
    const struct aiMaterial *source;
    struct textures *textures;
    struct pbr_material material;
};

vec4s assimp_linear_color(vec4s color) {
    for (int i = 0; i < 4; i++) {
        color.raw[i] = fminf(fmaxf(color.raw[i], 0), 1);
        if (i < 3)
            color.raw[i] = srgb_to_linearf(color.raw[i]);
    }
    return color;
}

static struct aiString texture_name(const struct conversion *conversion, enum aiTextureType type) {
    return assimp_text(conversion->source, AI_MATKEY_TEXTURE(type, 0));
}

static const char *base_name(const char *path) {
    const char *name = path_name(path), *backslash = strrchr(name, '\\');
    return backslash ? backslash + 1 : name;
}

// A texture inside the file goes by its number, as "*0", or by the path that it once had.
static const struct aiTexture *find_embedded(const struct aiScene *scene, const char *name) {
    const size_t number = name[0] == '*' ? strtoul(name + 1, NULL, 10) : SIZE_MAX;
    const struct aiTexture *found = NULL;
    for (unsigned i = 0; i < scene->mNumTextures; i++) {
        const struct aiTexture *texture = scene->mTextures[i];
        if (!texture || !texture->pcData || texture->mHeight) // else it is a file of mWidth bytes
            continue;
        if (i == number || strcmp(texture->mFilename.data, name) == 0)
            return texture;
        if (!found && strcasecmp(base_name(texture->mFilename.data), base_name(name)) == 0)
            found = texture;
    }
    return found;
}

static enum mesh_wrap wrap_of(float mode) {
    if (mode == aiTextureMapMode_Clamp)
        return MESH_WRAP_CLAMP;
    return mode == aiTextureMapMode_Mirror ? MESH_WRAP_MIRROR : MESH_WRAP_REPEAT;
}

// assimp's v runs upwards, and a map's downwards.
static void read_mapping(const struct aiMaterial *source, enum aiTextureType type,
                         struct material_map *map) {
    enum { SHIFT_U, SHIFT_V, SCALE_U, SCALE_V, TRANSFORM_NUMBERS };
    float wrap_u = 0, wrap_v = 0, uv_set = 0, transform[TRANSFORM_NUMBERS] = { [SCALE_U] = 1, 1 };
    assimp_numbers(source, &wrap_u, 1, AI_MATKEY_MAPPINGMODE_U(type, 0));
    assimp_numbers(source, &wrap_v, 1, AI_MATKEY_MAPPINGMODE_V(type, 0));
    assimp_numbers(source, &uv_set, 1, AI_MATKEY_UVWSRC(type, 0));
    assimp_numbers(source, transform, TRANSFORM_NUMBERS, AI_MATKEY_UVTRANSFORM(type, 0));
    map->sampler = (struct map_sampler){ .wrap_u = wrap_of(wrap_u), .wrap_v = wrap_of(wrap_v) };
    map->uv_set = uv_set == 1;
    map->transform = (mat3s){ .raw = { { transform[SCALE_U], 0, 0 },
                                       { 0, transform[SCALE_V], 0 },
                                       { transform[SHIFT_U],
                                         1 - transform[SCALE_V] - transform[SHIFT_V], 1 } } };
}

// Takes the texture of the first type, or else of the one that newer exporters use.
static bool read_map(struct conversion *conversion, enum map_kind kind, enum aiTextureType type,
                     enum aiTextureType newer_type) {
    if (!texture_name(conversion, type).length)
        type = newer_type;
    const struct aiString name = texture_name(conversion, type);
    if (!name.length)
        return true;
    struct texture_request request = { conversion->textures->source->path, name.data,
                                       .ignores_tags = kind == MAP_NORMAL };
    const struct aiTexture *embedded = find_embedded(conversion->scene, name.data);
    if (embedded) {
        request.bytes = (const uint8_t *)embedded->pcData;
        request.length = embedded->mWidth;
    }
    struct mesh_part loaded = { 0 };
    if (!textures_use(conversion->textures, &request, &loaded))
        return false;
    struct material_map *map = &conversion->material.maps[kind];
    map->is_set = loaded.has_texture;
    map->texture = loaded.texture;
    read_mapping(conversion->source, type, map);
    return true;
}

// A texture takes the place of a colour in these formats, and does not multiply it.
static void read_colors(struct conversion *conversion) {
    const struct aiMaterial *source = conversion->source;
    struct pbr_material *material = &conversion->material;
    vec4s base = { { 0.8f, 0.8f, 0.8f, 1 } }, emissive = { 0 };
    assimp_numbers(source, base.raw, 3, AI_MATKEY_COLOR_DIFFUSE);
    assimp_numbers(source, base.raw, 3, AI_MATKEY_BASE_COLOR);
    if (!texture_name(conversion, aiTextureType_EMISSIVE).length)
        assimp_numbers(source, emissive.raw, 3, AI_MATKEY_COLOR_EMISSIVE);
    if (!material->maps[MAP_BASE_COLOR].is_set)
        material->base_color = assimp_linear_color(base);
    material->emissive = material->maps[MAP_EMISSIVE].is_set
                             ? glms_vec3_one()
                             : glms_vec3(assimp_linear_color(emissive));
}

static void read_gloss(struct conversion *conversion) {
    struct pbr_material *material = &conversion->material;
    float shininess = 0, metallic = 0;
    vec3s specular = { 0 };
    assimp_numbers(conversion->source, &shininess, 1, AI_MATKEY_SHININESS);
    assimp_numbers(conversion->source, specular.raw, 3, AI_MATKEY_COLOR_SPECULAR);
    assimp_numbers(conversion->source, &metallic, 1, AI_MATKEY_METALLIC_FACTOR);
    const bool is_matt = shininess <= 0 || glms_vec3_max(specular) <= 0;
    material->roughness = is_matt ? 1 : fmaxf(powf(2 / (shininess + 2), 0.25f), MIN_ROUGHNESS);
    material->metallic =
        texture_name(conversion, aiTextureType_METALNESS).length ? 0 : glm_clamp_zo(metallic);
}

// The alpha of a diffuse texture often holds something else, such as gloss, so it counts only if
// the same texture is given for opacity.
static void read_opacity(struct conversion *conversion) {
    struct pbr_material *material = &conversion->material;
    const struct aiString name = texture_name(conversion, aiTextureType_OPACITY);
    float opacity = 1;
    assimp_numbers(conversion->source, &opacity, 1, AI_MATKEY_OPACITY);
    if (opacity >= MIN_OPACITY && opacity < 1) {
        material->base_color.w = opacity;
        material->alpha_mode = ALPHA_MODE_BLEND;
    }
    if (name.length && strcmp(name.data, texture_name(conversion, aiTextureType_DIFFUSE).data) == 0)
        material->alpha_mode = ALPHA_MODE_BLEND;
    else if (name.length)
        model_omit(conversion->textures->source, conversion->textures->error, "opacity maps");
}

// These change a thumbnail little, so they are recorded without a warning.
static void record_other_maps(const struct conversion *conversion) {
    static const struct {
        enum aiTextureType type;
        const char *feature;
    } MAPS[] = {
        { aiTextureType_SPECULAR, "specular maps" },
        { aiTextureType_HEIGHT, "bump maps" },
        { aiTextureType_SHININESS, "roughness maps" },
        { aiTextureType_DIFFUSE_ROUGHNESS, "roughness maps" },
        { aiTextureType_METALNESS, "metalness maps" },
        { aiTextureType_DISPLACEMENT, "displacement maps" },
        { aiTextureType_LIGHTMAP, "light maps" },
        { aiTextureType_AMBIENT_OCCLUSION, "occlusion maps" },
        { aiTextureType_REFLECTION, "reflection maps" },
    };
    struct model_facts *facts = conversion->textures->source->facts;
    for (size_t i = 0; i < COUNT_OF(MAPS); i++)
        if (texture_name(conversion, MAPS[i].type).length)
            facts_add_omission(facts, MAPS[i].feature);
    if (assimp_text(conversion->source, AI_MATKEY_TEXTURE_DIFFUSE(1)).length)
        facts_add_omission(facts, "layered textures");
}

bool assimp_add_material(const struct aiScene *scene, unsigned index, struct textures *textures,
                         struct mesh_part *part) {
    struct conversion conversion = { scene, scene->mMaterials[index], textures,
                                     pbr_material_default() };
    const struct aiString name = assimp_text(conversion.source, AI_MATKEY_NAME);
    if (strcmp(name.data, AI_DEFAULT_MATERIAL_NAME) == 0 || strcmp(name.data, "%%%DEFAULT") == 0)
        return true;
    if (!read_map(&conversion, MAP_BASE_COLOR, aiTextureType_DIFFUSE, aiTextureType_BASE_COLOR) ||
        !read_map(&conversion, MAP_NORMAL, aiTextureType_NORMALS, aiTextureType_NORMAL_CAMERA) ||
        !read_map(&conversion, MAP_EMISSIVE, aiTextureType_EMISSIVE, aiTextureType_EMISSION_COLOR))
        return false;
    read_colors(&conversion);
    read_gloss(&conversion);
    read_opacity(&conversion);
    record_other_maps(&conversion);
    conversion.material.is_double_sided = true; // authors seldom see their back faces culled
    part->has_material = true;
    part->material = textures->mesh->materials.count;
    array_push(&textures->mesh->materials, conversion.material);
    return true;
}
