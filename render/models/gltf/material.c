#include "render/models/gltf/material.h"

#include <math.h>
#include <stddef.h>
#include <string.h>

#include <cglm/struct/vec3.h>

#include "render/models/gltf/extensions.h"

#define METAL "pbrMetallicRoughness."
#define GLOSS "extensions.KHR_materials_pbrSpecularGlossiness"
#define KHR "extensions.KHR_materials_"
#define FIELD(name) offsetof(struct pbr_material, name)

enum {
    GL_FILTER_NEAREST = 9728,
    GL_FILTER_LINEAR = 9729,
    GL_FILTER_NEAREST_MIPMAP_NEAREST = 9984,
    GL_FILTER_LINEAR_MIPMAP_NEAREST = 9985,
    GL_FILTER_NEAREST_MIPMAP_LINEAR = 9986,
    GL_WRAP_CLAMP_TO_EDGE = 33071,
    GL_WRAP_MIRRORED_REPEAT = 33648,
};

// For a factor that the specification does not bound. It keeps shading finite.
#define LARGE 1e6f

// A material with specular-glossiness has the other workflow only as a fallback.
enum workflow { BOTH_WORKFLOWS, METALLIC_ONLY, GLOSSINESS_ONLY };

static const struct factor {
    const char *path;
    size_t offset, count;
    float least, most;
    enum workflow workflow;
} factors[] = {
    { METAL "baseColorFactor", FIELD(base_color), 4, 0, LARGE, METALLIC_ONLY },
    { METAL "metallicFactor", FIELD(metallic), 1, 0, 1, METALLIC_ONLY },
    { METAL "roughnessFactor", FIELD(roughness), 1, 0, 1, METALLIC_ONLY },
    { GLOSS ".diffuseFactor", FIELD(base_color), 4, 0, LARGE, GLOSSINESS_ONLY },
    { GLOSS ".specularFactor", FIELD(specular_color), 3, 0, 1, GLOSSINESS_ONLY },
    { "emissiveFactor", FIELD(emissive), 3, 0, LARGE, BOTH_WORKFLOWS },
    { "normalTexture.scale", FIELD(normal_scale), 1, -LARGE, LARGE, BOTH_WORKFLOWS },
    { "occlusionTexture.strength", FIELD(occlusion_strength), 1, 0, 1, BOTH_WORKFLOWS },
    { "alphaCutoff", FIELD(alpha_cutoff), 1, 0, LARGE, BOTH_WORKFLOWS },
    { KHR "ior.ior", FIELD(ior), 1, 0, LARGE, METALLIC_ONLY },
    { KHR "specular.specularFactor", FIELD(specular), 1, 0, 1, METALLIC_ONLY },
    { KHR "specular.specularColorFactor", FIELD(specular_color), 3, 0, LARGE, METALLIC_ONLY },
    { KHR "transmission.transmissionFactor", FIELD(transmission), 1, 0, 1, METALLIC_ONLY },
    { KHR "volume.thicknessFactor", FIELD(thickness), 1, 0, MAX_COORDINATE, METALLIC_ONLY },
    { KHR "volume.attenuationDistance", FIELD(attenuation_distance), 1, 0, MAX_COORDINATE,
      METALLIC_ONLY },
    { KHR "volume.attenuationColor", FIELD(attenuation_color), 3, 0, 1, METALLIC_ONLY },
    { KHR "clearcoat.clearcoatFactor", FIELD(clearcoat), 1, 0, 1, METALLIC_ONLY },
    { KHR "clearcoat.clearcoatRoughnessFactor", FIELD(clearcoat_roughness), 1, 0, 1,
      METALLIC_ONLY },
    { KHR "clearcoat.clearcoatNormalTexture.scale", FIELD(clearcoat_normal_scale), 1, -LARGE, LARGE,
      METALLIC_ONLY },
    { KHR "sheen.sheenColorFactor", FIELD(sheen_color), 3, 0, 1, METALLIC_ONLY },
    { KHR "sheen.sheenRoughnessFactor", FIELD(sheen_roughness), 1, 0, 1, METALLIC_ONLY },
};

// The most visible come first, since only the first two sets of coordinates are kept.
static const struct map {
    const char *path;
    enum map_kind kind;
    enum workflow workflow;
} maps[] = {
    { METAL "baseColorTexture", MAP_BASE_COLOR, METALLIC_ONLY },
    { GLOSS ".diffuseTexture", MAP_BASE_COLOR, GLOSSINESS_ONLY },
    { "emissiveTexture", MAP_EMISSIVE, BOTH_WORKFLOWS },
    { "normalTexture", MAP_NORMAL, BOTH_WORKFLOWS },
    { METAL "metallicRoughnessTexture", MAP_METALLIC_ROUGHNESS, METALLIC_ONLY },
    { GLOSS ".specularGlossinessTexture", MAP_SPECULAR_GLOSSINESS, GLOSSINESS_ONLY },
    { "occlusionTexture", MAP_OCCLUSION, BOTH_WORKFLOWS },
    { KHR "transmission.transmissionTexture", MAP_TRANSMISSION, METALLIC_ONLY },
    { KHR "volume.thicknessTexture", MAP_THICKNESS, METALLIC_ONLY },
    { KHR "specular.specularTexture", MAP_SPECULAR, METALLIC_ONLY },
    { KHR "specular.specularColorTexture", MAP_SPECULAR_COLOR, METALLIC_ONLY },
    { KHR "clearcoat.clearcoatTexture", MAP_CLEARCOAT, METALLIC_ONLY },
    { KHR "clearcoat.clearcoatRoughnessTexture", MAP_CLEARCOAT_ROUGHNESS, METALLIC_ONLY },
    { KHR "clearcoat.clearcoatNormalTexture", MAP_CLEARCOAT_NORMAL, METALLIC_ONLY },
    { KHR "sheen.sheenColorTexture", MAP_SHEEN_COLOR, METALLIC_ONLY },
    { KHR "sheen.sheenRoughnessTexture", MAP_SHEEN_ROUGHNESS, METALLIC_ONLY },
};

struct known_material {
    bool is_read;
    size_t index; // in the mesh
    struct material_needs needs;
};

static float clamp(double value, float least, float most) {
    return (float)fmin(fmax(value, least), most);
}

static bool applies(enum workflow workflow, const struct pbr_material *material) {
    return workflow != (material->is_specular_glossiness ? METALLIC_ONLY : GLOSSINESS_ONLY);
}

static void read_factor(const json_t *item, const struct factor *factor,
                        struct pbr_material *material) {
    double given[4] = { json_number_at(item, factor->path, NAN) };
    if (factor->count == 1 ? isnan(given[0])
                           : !json_numbers_at(item, factor->path, given, factor->count))
        return;
    float *values = (float *)((char *)material + factor->offset);
    for (size_t i = 0; i < factor->count; i++)
        values[i] = clamp(given[i], factor->least, factor->most);
}

static struct pbr_material read_factors(const json_t *item) {
    struct pbr_material material = pbr_material_default();
    material.is_specular_glossiness = json_at(item, GLOSS);
    material.is_unlit = json_at(item, KHR "unlit");
    material.is_double_sided = json_is_true(json_at(item, "doubleSided"));
    const char *mode = json_text_at(item, "alphaMode");
    material.alpha_mode = strcmp(mode, "BLEND") == 0  ? ALPHA_MODE_BLEND
                          : strcmp(mode, "MASK") == 0 ? ALPHA_MODE_MASK
                                                      : ALPHA_MODE_OPAQUE;
    for (size_t i = 0; i < COUNT_OF(factors); i++)
        if (applies(factors[i].workflow, &material))
            read_factor(item, &factors[i], &material);
    material.base_color.w = fminf(material.base_color.w, 1);
    if (material.is_specular_glossiness)
        material.roughness = 1 - clamp(json_number_at(item, GLOSS ".glossinessFactor", 1), 0, 1);
    material.ior = material.ior == 0 ? LARGE : fmaxf(material.ior, 1); // 0 stands for infinity
    const double strength = json_number_at(item, KHR "emissive_strength.emissiveStrength", 1);
    material.emissive = glms_vec3_scale(material.emissive, clamp(strength, 0, LARGE));
    return material;
}

static enum mesh_wrap read_wrap(const json_t *sampler, const char *name) {
    const size_t wrap = json_size_at(sampler, name);
    return wrap == GL_WRAP_CLAMP_TO_EDGE     ? MESH_WRAP_CLAMP
           : wrap == GL_WRAP_MIRRORED_REPEAT ? MESH_WRAP_MIRROR
                                             : MESH_WRAP_REPEAT;
}

static struct map_sampler read_sampler(const struct gltf *gltf, const json_t *reference) {
    const json_t *item = reference ? gltf_item(gltf, "samplers", json_size_value(reference)) : NULL;
    struct map_sampler sampler = { .wrap_u = read_wrap(item, "wrapS"),
                                   .wrap_v = read_wrap(item, "wrapT") };
    const size_t min = json_size_at(item, "minFilter");
    if (json_size_at(item, "magFilter") == GL_FILTER_NEAREST)
        sampler.mag_filter = MAP_FILTER_NEAREST;
    if (min == GL_FILTER_NEAREST || min == GL_FILTER_NEAREST_MIPMAP_NEAREST ||
        min == GL_FILTER_NEAREST_MIPMAP_LINEAR)
        sampler.min_filter = MAP_FILTER_NEAREST;
    if (min == GL_FILTER_NEAREST || min == GL_FILTER_LINEAR)
        sampler.mipmaps = MAP_MIPMAPS_NONE;
    if (min == GL_FILTER_NEAREST_MIPMAP_NEAREST || min == GL_FILTER_LINEAR_MIPMAP_NEAREST)
        sampler.mipmaps = MAP_MIPMAPS_NEAREST;
    return sampler;
}

static mat3s read_uv_transform(const json_t *transform) {
    double offset[2] = { 0, 0 }, scale[2] = { 1, 1 };
    json_numbers_at(transform, "offset", offset, 2);
    json_numbers_at(transform, "scale", scale, 2);
    const double angle = json_number_at(transform, "rotation", 0);
    const float cosine = (float)cos(angle), sine = (float)sin(angle);
    const float u = clamp(scale[0], -LARGE, LARGE), v = clamp(scale[1], -LARGE, LARGE);
    return (mat3s){ .raw = {
                        { u * cosine, -u * sine, 0 },
                        { v * sine, v * cosine, 0 },
                        { clamp(offset[0], -LARGE, LARGE), clamp(offset[1], -LARGE, LARGE), 1 } } };
}

// Finds the mesh's set of coordinates for TEXCOORD_n, or gives -1 if all hold others.
static int claim_uv_set(struct material_needs *needs, size_t texcoord) {
    int found = -1;
    for (int i = 0; i < MAX_UV_SETS && (found < 0 || needs->texcoords[found] != texcoord); i++)
        if (needs->texcoords[i] == texcoord || !needs->is_used[i])
            found = i;
    if (found >= 0) {
        needs->texcoords[found] = texcoord;
        needs->is_used[found] = true;
    }
    return found;
}

static bool read_map(struct gltf_materials *materials, struct known_material *known,
                     enum map_kind kind, const json_t *info) {
    const struct gltf *gltf = materials->gltf;
    size_t texture;
    if (!gltf_index(gltf, "textures", json_at(info, "index"), &texture))
        return false;
    const json_t *transform = json_at(info, "extensions.KHR_texture_transform");
    const int uv_set = claim_uv_set(
        &known->needs, json_size_at(json_at(transform, "texCoord") ? transform : info, "texCoord"));
    if (uv_set < 0) {
        model_omit(gltf->source, gltf->error, "maps on a material's third set of coordinates");
        return true;
    }
    const json_t *sampler = json_at(gltf_item(gltf, "textures", texture), "sampler");
    materials->mesh->materials.items[known->index].maps[kind] =
        (struct material_map){ .sampler = read_sampler(gltf, sampler),
                               .uv_set = uv_set,
                               .transform = read_uv_transform(transform) };
    known->needs.has_normal_map |= kind == MAP_NORMAL || kind == MAP_CLEARCOAT_NORMAL;
    array_push(&materials->uses, (struct texture_use){ texture, known->index, kind });
    return true;
}

static bool read_material(struct gltf_materials *materials, const json_t *item,
                          struct known_material *known) {
    const struct pbr_material material = read_factors(item);
    *known = (struct known_material){ true, materials->mesh->materials.count,
                                      .needs.texcoords = { 0, 1 } };
    array_push(&materials->mesh->materials, material);
    gltf_note_extensions(materials->gltf, item);
    for (const struct map *map = maps; map < maps + COUNT_OF(maps); map++) {
        const json_t *info = json_at(item, map->path);
        const bool shows = map->kind == MAP_BASE_COLOR || !material.is_unlit;
        if (info && shows && applies(map->workflow, &material) &&
            !read_map(materials, known, map->kind, info))
            return false;
    }
    return true;
}

bool gltf_use_material(struct gltf_materials *materials, const json_t *reference,
                       struct mesh_part *part, struct material_needs *needs) {
    struct gltf *gltf = materials->gltf;
    size_t index;
    *needs = (struct material_needs){ 0 };
    if (!reference)
        return true;
    if (!gltf_index(gltf, "materials", reference, &index))
        return false;
    if (!materials->known)
        materials->known = memory_zeroed(gltf_count(gltf, "materials"), sizeof *materials->known);
    struct known_material *known = &materials->known[index];
    if (!known->is_read && !read_material(materials, gltf_item(gltf, "materials", index), known))
        return false;
    part->has_material = true;
    part->material = known->index;
    *needs = known->needs;
    return true;
}

bool gltf_finish_materials(struct gltf_materials *materials) {
    if (!gltf_load_images(materials->gltf, materials->mesh, materials->uses.items,
                          materials->uses.count))
        return false;
    // The factor of a map is often white, which alone would make the whole surface glow.
    array_each (use, &materials->uses) {
        struct pbr_material *material = &materials->mesh->materials.items[use->material];
        if (use->kind == MAP_EMISSIVE && !material->maps[MAP_EMISSIVE].is_set)
            material->emissive = glms_vec3_zero();
    }
    return true;
}

void gltf_materials_free(struct gltf_materials *materials) {
    free(materials->known);
    array_free(&materials->uses);
}
