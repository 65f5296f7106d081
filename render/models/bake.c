#include "render/models/bake.h"

#include <cglm/struct/mat3.h>
#include <cglm/struct/vec4.h>

#include "raster/srgb.h"

// A texture whose alpha has been put through a material's alpha mode.
struct baked_texture {
    size_t source, result;
    float cutoff;
};

struct baker {
    struct mesh *mesh;
    ARRAY(struct baked_texture) textures;
    size_t copied_bytes;
};

// A file can ask for a copy of a large texture for each of thousands of cutoffs.
static const size_t MAX_COPIED_BYTES = (size_t)256 << 20;

// An opaque material is a mask that hides nothing.
static float cutoff_of(const struct pbr_material *material) {
    return material->alpha_mode == ALPHA_MODE_MASK ? material->alpha_cutoff : 0;
}

static vec4s bake_color(const struct pbr_material *material, vec4s own) {
    vec4s color = glms_vec4_mul(material->base_color, own);
    if (!material->maps[MAP_EMISSIVE].is_set)
        color = glms_vec4_add(color, glms_vec4(material->emissive, 0));
    for (int i = 0; i < 4; i++)
        color.raw[i] = fminf(fmaxf(color.raw[i], 0), 1);
    for (int i = 0; i < 3; i++)
        color.raw[i] = linear_to_srgbf(color.raw[i]);
    if (material->alpha_mode != ALPHA_MODE_BLEND)
        color.w = color.w >= cutoff_of(material);
    return color;
}

static vec2s bake_uv(const struct material_map *map, vec2s own) {
    const vec3s uv = glms_mat3_mulv(map->transform, (vec3s){ { own.x, own.y, 1 } });
    return isfinite(uv.x + uv.y) ? (vec2s){ { uv.x, uv.y } } : (vec2s){ 0 };
}

static size_t bake_texture(struct baker *baker, const struct pbr_material *material) {
    struct mesh *mesh = baker->mesh;
    const size_t source = material->maps[MAP_BASE_COLOR].texture;
    const float cutoff = cutoff_of(material);
    if (material->alpha_mode == ALPHA_MODE_BLEND)
        return source;
    array_each (known, &baker->textures)
        if (known->source == source && known->cutoff == cutoff)
            return known->result;
    size_t result = source;
    if (baker->copied_bytes < MAX_COPIED_BYTES && !image_is_opaque(&mesh->textures.items[source])) {
        const struct image copy = image_copy(&mesh->textures.items[source]);
        for (size_t i = 3; i < image_bytes(&copy); i += 4)
            copy.pixels[i] = (float)copy.pixels[i] / 255 >= cutoff ? 255 : 0;
        baker->copied_bytes += image_bytes(&copy);
        result = mesh->textures.count;
        array_push(&mesh->textures, copy);
    }
    array_push(&baker->textures, (struct baked_texture){ source, result, cutoff });
    return result;
}

static void bake_part(struct baker *baker, struct mesh_part *part) {
    struct mesh *mesh = baker->mesh;
    const struct pbr_material fallback = pbr_material_default();
    const struct pbr_material *material =
        part->has_material ? &mesh->materials.items[part->material] : &fallback;
    const struct material_map *map = &material->maps[MAP_BASE_COLOR];
    part->has_colors |= part->has_material;
    if (map->is_set) {
        part->has_texture = true;
        part->texture = bake_texture(baker, material);
        part->wrap_u = map->sampler.wrap_u;
        part->wrap_v = map->sampler.wrap_v;
    }
    const vec4s plain = bake_color(material, glms_vec4_one());
    const vec4s *colors = mesh->material_colors.count ? mesh->material_colors.items : NULL;
    const vec2s *uvs =
        mesh->material_uvs[map->uv_set].count ? mesh->material_uvs[map->uv_set].items : NULL;
    for (size_t i = 0; i < part->index_count; i++) {
        const uint32_t vertex = mesh->indices.items[part->first_index + i];
        mesh->colors.items[vertex] = colors ? bake_color(material, colors[vertex]) : plain;
        mesh->uvs.items[vertex] = uvs ? bake_uv(map, uvs[vertex]) : (vec2s){ 0 };
    }
}

static bool is_opaque(const struct mesh *mesh, const struct mesh_part *part) {
    return !part->has_material ||
           mesh->materials.items[part->material].alpha_mode == ALPHA_MODE_OPAQUE;
}

// p5.js's lighting draws parts in order, without sorting.
static void move_opaque_first(struct mesh *mesh) {
    struct mesh_part *parts = memory_copy(mesh->parts.items, mesh->parts.count * sizeof *parts);
    size_t next = 0;
    for (int is_first = 1; is_first >= 0; is_first--)
        for (size_t i = 0; i < mesh->parts.count; i++)
            if (is_opaque(mesh, &parts[i]) == is_first)
                mesh->parts.items[next++] = parts[i];
    free(parts);
}

void mesh_bake_materials(struct mesh *mesh) {
    while (mesh->colors.count < mesh->positions.count)
        array_push(&mesh->colors, glms_vec4_one());
    while (mesh->uvs.count < mesh->positions.count)
        array_push(&mesh->uvs, (vec2s){ 0 });
    struct baker baker = { .mesh = mesh };
    array_each (part, &mesh->parts)
        bake_part(&baker, part);
    array_free(&baker.textures);
    move_opaque_first(mesh);
}
