#include "render/webgl/pbr/maps.h"

#include <string.h>

#include <cglm/struct/vec2.h>

#include "render/core/mipmapped_texture.h"

enum {
    MIN_REDUCED_SIDE = 512, // a smaller texture is cheap, and may be a palette
    MAX_FIRST_LEVEL = 4,
    MAX_SAMPLED_TRIANGLES = 1024, // of one part
};

bool map_is_srgb(enum map_kind kind) {
    return kind == MAP_BASE_COLOR || kind == MAP_EMISSIVE || kind == MAP_SPECULAR_COLOR ||
           kind == MAP_SPECULAR_GLOSSINESS || kind == MAP_SHEEN_COLOR;
}

static int longer_side(const struct image *image) {
    return image->width > image->height ? image->width : image->height;
}

// Whether a texture may be reduced to this side, though a share of the area wants it finer. Models
// give few texels to their hidden faces, and most have some whose coordinates have collapsed.
static bool may_reduce(int side, float blurred_share) {
    return side >= MIN_REDUCED_SIDE && blurred_share <= (side > MIN_REDUCED_SIDE ? 0.2f : 0.02f);
}

// Estimates the level that the device would pick, for an even sample of the
// part's triangles. Each is taken to face the eye, as near as turning the model could bring it, so
// that the estimate errs on the fine side and a turntable keeps one level.
static int finest_level(const struct model_draw *draw, const struct mesh_part *part,
                        const struct material_map *map) {
    const struct mesh *mesh = draw->mesh;
    const struct image *image = &mesh->textures.items[map->texture];
    if (longer_side(image) < 2 * MIN_REDUCED_SIDE || map->sampler.mipmaps == MAP_MIPMAPS_NONE ||
        part->primitive != PRIMITIVE_TRIANGLES ||
        mesh->material_uvs[map->uv_set].count < mesh->positions.count)
        return 0;
    const mat3s *m = &map->transform;
    const float texels =
        (float)image->width * (float)image->height * fabsf(m->m00 * m->m11 - m->m01 * m->m10);
    const vec3s *positions = mesh->positions.items;
    const vec2s *uvs = mesh->material_uvs[map->uv_set].items;
    float areas[MAX_FIRST_LEVEL + 1] = { 0 }, total = 0;
    const size_t stride = 3 * (part->index_count / 3 / MAX_SAMPLED_TRIANGLES + 1);
    for (size_t i = 0; i + 2 < part->index_count; i += stride) {
        const uint32_t *at = mesh->indices.items + part->first_index + i;
        float reach = 0;
        for (int k = 0; k < 3; k++)
            reach =
                fmaxf(reach, glms_vec3_distance(positions[at[k]], draw->placement->traits.center));
        const float magnification = model_pixels_per_unit(draw, reach);
        const float area =
            magnification * magnification *
            glms_vec3_norm(glms_vec3_cross(glms_vec3_sub(positions[at[1]], positions[at[0]]),
                                           glms_vec3_sub(positions[at[2]], positions[at[0]])));
        const float uv_area = fabsf(glms_vec2_cross(glms_vec2_sub(uvs[at[1]], uvs[at[0]]),
                                                    glms_vec2_sub(uvs[at[2]], uvs[at[0]])));
        const float level = roundf(log2f(texels * uv_area / area) / 2);
        areas[(int)fminf(fmaxf(level, 0), MAX_FIRST_LEVEL)] += area;
        total += area;
    }
    int level = 0;
    float blurred = areas[0];
    while (level < MAX_FIRST_LEVEL &&
           may_reduce(longer_side(image) >> (level + 1), blurred / total))
        blurred += areas[++level];
    return level;
}

int *maps_first_levels(const struct model_draw *draw) {
    const struct mesh *mesh = draw->mesh;
    int *levels = memory_zeroed(mesh->textures.count, sizeof *levels);
    for (size_t i = 0; i < mesh->textures.count; i++)
        levels[i] = MAX_FIRST_LEVEL;
    array_each (part, &mesh->parts) {
        for (int kind = 0; kind < MAP_KIND_COUNT; kind++) {
            const struct material_map *map = &part_material(draw, part)->maps[kind];
            if (!map->is_set || levels[map->texture] == 0)
                continue;
            const int level = finest_level(draw, part, map);
            if (level < levels[map->texture])
                levels[map->texture] = level;
        }
    }
    for (size_t i = 0; i < mesh->textures.count; i++)
        while (longer_side(&mesh->textures.items[i]) >> levels[i] >
               draw->canvas->renderer->device->max_texture_size)
            levels[i]++;
    return levels;
}

// A finer texture that is there already is not used in its place: a frame must not depend on which
// were drawn before it.
struct texture *map_texture(const struct model_draw *draw, const struct material_map *map,
                            enum map_kind kind) {
    struct geometry *geometry = draw->placement->shape->geometry;
    struct retained_map wanted = { map->texture, draw->first_levels[map->texture],
                                   .is_srgb = map_is_srgb(kind) };
    array_each (known, &geometry->maps)
        if (known->image == wanted.image && known->first_level == wanted.first_level &&
            known->is_srgb == wanted.is_srgb)
            return &known->texture;
    wanted.texture = mipmapped_texture_create(&draw->mesh->textures.items[map->texture],
                                              wanted.is_srgb, wanted.first_level);
    array_push(&geometry->maps, wanted);
    return &array_last(&geometry->maps).texture;
}

// It has mipmaps as real maps do, or llvmpipe would compile the program again for it.
struct texture map_placeholder_create(bool is_srgb) {
    uint8_t white[2 * 2 * 4];
    memset(white, 255, sizeof white);
    return mipmapped_texture_create(&(struct image){ 2, 2, white }, is_srgb, 0);
}
