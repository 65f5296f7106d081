#include "render/models/threemf/materials.h"

#include <string.h>

#include <cglm/struct/vec4.h>

#include "raster/srgb.h"

// The triangle whose layers are being built.
struct layering {
    struct threemf_materials *materials;
    const struct threemf_part *part;
    struct threemf_properties defaults;
};

static void omit(const struct layering *layering, unsigned omissions) {
    layering->materials->package->omissions |= omissions;
}

// The constituents' colours are mixed by their shares, or equally if all shares are zero.
static bool mix_composite(const struct threemf_part *part, const struct threemf_group *group,
                          uint32_t index, vec4s *color) {
    const struct threemf_resource *base = threemf_part_find(part, group->base_id);
    const size_t count = group->base_indices.count;
    if (!base || base->kind != THREEMF_BASE_MATERIALS || !count ||
        index >= group->shares.count / count)
        return false;
    const float *shares = &group->shares.items[index * count];
    float total = 0;
    for (size_t i = 0; i < count; i++)
        total += shares[i];
    *color = glms_vec4_zero();
    for (size_t i = 0; i < count; i++) {
        const uint32_t constituent = group->base_indices.items[i];
        if (constituent >= base->group.colors.count || base->group.colors.items[constituent].w < 0)
            return false;
        *color = glms_vec4_muladds(base->group.colors.items[constituent],
                                   total > 0 ? shares[i] / total : 1 / (float)count, *color);
    }
    return true;
}

// Gives false if the resource is no group of colours, or lacks one of those members.
static bool find_colors(const struct threemf_part *part, const struct threemf_resource *resource,
                        const uint32_t indices[3], vec4s colors[3]) {
    const struct threemf_group *group = &resource->group;
    const bool is_plain =
        resource->kind == THREEMF_BASE_MATERIALS || resource->kind == THREEMF_COLOR_GROUP;
    for (int i = 0; i < 3; i++) {
        if (is_plain && indices[i] < group->colors.count && group->colors.items[indices[i]].w >= 0)
            colors[i] = group->colors.items[indices[i]];
        else if (resource->kind != THREEMF_COMPOSITES ||
                 !mix_composite(part, group, indices[i], &colors[i]))
            return false;
    }
    return true;
}

// The specification has layers blended in linear light.
static vec4s blend(vec4s below, vec4s above, bool multiplies) {
    for (int i = 0; i < 3; i++) {
        const float low = srgb_to_linearf(below.raw[i]), high = srgb_to_linearf(above.raw[i]);
        below.raw[i] = linear_to_srgbf(multiplies ? low * high : low + (high - low) * above.w);
    }
    return below;
}

static void push_layer(struct threemf_materials *materials, struct triangle_style style) {
    style.layer = (uint8_t)materials->layers.count;
    array_push(&materials->layers, style);
}

static void blend_into(struct triangle_style *layer, const vec4s colors[3], bool multiplies) {
    for (int i = 0; i < 3; i++)
        layer->colors[i] =
            blend(layer->has_colors ? layer->colors[i] : glms_vec4_one(), colors[i], multiplies);
    layer->has_colors = true;
}

// The bottom layer is opaque, whatever its alpha.
static void add_colors(struct threemf_materials *materials, const vec4s colors[3],
                       bool multiplies) {
    const size_t count = materials->layers.count;
    if (count && multiplies) {
        array_each (layer, &materials->layers)
            blend_into(layer, colors, true);
    } else if (count == 1 && !materials->layers.items[0].has_texture) {
        blend_into(&materials->layers.items[0], colors, false);
    } else {
        struct triangle_style style = { .has_colors = true };
        for (int i = 0; i < 3; i++) {
            style.colors[i] = colors[i];
            style.colors[i].w = count ? colors[i].w : 1;
        }
        push_layer(materials, style);
    }
}

static bool load_image(struct threemf_materials *materials, struct threemf_texture *texture,
                       bool keeps_alpha, bool has_border) {
    struct threemf_package *package = materials->package;
    struct threemf_image *image = &texture->images[keeps_alpha][has_border];
    if (image->is_requested)
        return true;
    image->is_requested = true;
    size_t entry;
    if (!threemf_package_find(package, texture->path, &entry)) {
        warn(package->error, "a texture of '%s' is left out: '%s' is not in the package",
             package->path, texture->path);
        facts_add_omission(materials->textures.source->facts,
                           "a texture that is not in the package");
        return true;
    }
    struct buffer bytes = { 0 };
    struct mesh_part material = { 0 };
    bool is_loaded = zip_reader_read(package->zip, entry, &bytes, package->error);
    const struct texture_request request = {
        package->path,
        texture->path,
        (const uint8_t *)bytes.data,
        bytes.length,
        .alpha = { keeps_alpha ? ALPHA_BLEND : ALPHA_OPAQUE, 0 },
        .border = { has_border && texture->tile_styles[0] == THREEMF_TILE_NONE,
                    has_border && texture->tile_styles[1] == THREEMF_TILE_NONE },
    };
    is_loaded = is_loaded && textures_use(&materials->textures, &request, &material);
    buffer_free(&bytes);
    image->is_loaded = is_loaded && material.has_texture;
    image->index = material.texture;
    image->is_opaque = image->is_loaded &&
                       image_is_opaque(&materials->textures.mesh->textures.items[image->index]);
    return is_loaded;
}

// With the tile style "none", nothing is drawn outside the image. That takes a transparent border,
// but only for the triangles that reach there.
static bool needs_border(const struct threemf_texture *texture, const vec2s uvs[3]) {
    for (int i = 0; i < 3; i++)
        for (int axis = 0; axis < 2; axis++)
            if (texture->tile_styles[axis] == THREEMF_TILE_NONE &&
                (uvs[i].raw[axis] < 0 || uvs[i].raw[axis] > 1))
                return true;
    return false;
}

static void step_inside_border(vec2s uvs[3], const struct threemf_texture *texture,
                               const struct image *image) {
    const float sizes[] = { (float)image->width, (float)image->height };
    for (int i = 0; i < 3; i++)
        for (int axis = 0; axis < 2; axis++)
            if (texture->tile_styles[axis] == THREEMF_TILE_NONE)
                uvs[i].raw[axis] = (uvs[i].raw[axis] * (sizes[axis] - 2) + 1) / sizes[axis];
}

static uint8_t wrap_mode(enum threemf_tile_style style) {
    return style == THREEMF_WRAP     ? MESH_WRAP_REPEAT
           : style == THREEMF_MIRROR ? MESH_WRAP_MIRROR
                                     : MESH_WRAP_CLAMP;
}

// Adds the object's own colour, or else the fill, to show where the triangle's properties do not.
static void add_backing(const struct layering *layering) {
    const struct threemf_resource *group =
        threemf_part_find(layering->part, layering->defaults.group_id);
    vec4s colors[3];
    if (group && find_colors(layering->part, group, layering->defaults.indices, colors))
        add_colors(layering->materials, colors, false);
    else
        push_layer(layering->materials, (struct triangle_style){ 0 });
}

static void stack_texture(const struct layering *layering, struct triangle_style style,
                          bool is_opaque, bool multiplies) {
    struct threemf_materials *materials = layering->materials;
    if (materials->layers.count && multiplies) {
        const struct triangle_style *bottom = &materials->layers.items[0];
        if (materials->layers.count > 1 || bottom->has_texture) {
            omit(layering, THREEMF_MULTIPLIED_TEXTURES);
            return;
        }
        style.has_colors = bottom->has_colors;
        memcpy(style.colors, bottom->colors, sizeof style.colors);
    }
    if (is_opaque)
        materials->layers.count = 0;
    else if (!materials->layers.count)
        add_backing(layering);
    push_layer(materials, style);
}

static bool add_texture(const struct layering *layering, const struct threemf_group *group,
                        const uint32_t indices[3], bool multiplies) {
    struct threemf_materials *materials = layering->materials;
    struct threemf_resource *resource = threemf_part_find(layering->part, group->texture_id);
    struct triangle_style style = { .has_texture = true };
    for (int i = 0; i < 3; i++) {
        if (!resource || resource->kind != THREEMF_TEXTURE || indices[i] >= group->uvs.count) {
            omit(layering, THREEMF_UNDEFINED_PROPERTIES);
            return true;
        }
        style.uvs[i] = group->uvs.items[indices[i]];
    }
    omit(layering, resource->omissions);
    struct threemf_texture *texture = &resource->texture;
    const bool keeps_alpha = materials->layers.count && !multiplies;
    const bool has_border = needs_border(texture, style.uvs);
    if (!load_image(materials, texture, keeps_alpha, has_border))
        return false;
    const struct threemf_image *image = &texture->images[keeps_alpha][has_border];
    if (!image->is_loaded)
        return true;
    if (has_border)
        step_inside_border(style.uvs, texture,
                           &materials->textures.mesh->textures.items[image->index]);
    style.texture = (uint16_t)image->index;
    style.wrap_u = wrap_mode(texture->tile_styles[0]);
    style.wrap_v = wrap_mode(texture->tile_styles[1]);
    stack_texture(layering, style, image->is_opaque, multiplies);
    return true;
}

// `resource` may be null, or of any kind.
static bool add_layer(const struct layering *layering, const struct threemf_resource *resource,
                      const uint32_t indices[3], bool multiplies) {
    vec4s colors[3];
    if (resource)
        omit(layering, resource->omissions);
    if (resource && resource->kind == THREEMF_TEXTURE_GROUP)
        return add_texture(layering, &resource->group, indices, multiplies);
    if (resource && find_colors(layering->part, resource, indices, colors))
        add_colors(layering->materials, colors, multiplies);
    else
        omit(layering, THREEMF_UNDEFINED_PROPERTIES);
    return true;
}

static bool is_material(const struct threemf_resource *resource) {
    return resource &&
           (resource->kind == THREEMF_BASE_MATERIALS || resource->kind == THREEMF_COMPOSITES);
}

static bool add_multi_properties(const struct layering *layering, const struct threemf_group *group,
                                 const uint32_t members[3]) {
    const size_t count = group->layers.count;
    for (int i = 0; i < 3; i++) {
        if (!count || members[i] >= group->layer_indices.count / count) {
            omit(layering, THREEMF_UNDEFINED_PROPERTIES);
            return true;
        }
    }
    for (size_t layer = 0; layer < count; layer++) {
        const struct threemf_layer *own = &group->layers.items[layer];
        const struct threemf_resource *resource = threemf_part_find(layering->part, own->group_id);
        // The specification has a multiplying layer cover a material, not tint it.
        if (layer == 0 && count > 1 && own[1].multiplies && is_material(resource))
            continue;
        uint32_t indices[3];
        for (int i = 0; i < 3; i++)
            indices[i] = group->layer_indices.items[members[i] * count + layer];
        if (!add_layer(layering, resource, indices, own->multiplies))
            return false;
    }
    return true;
}

bool threemf_materials_resolve(struct threemf_materials *materials, const struct threemf_part *part,
                               struct threemf_properties properties,
                               struct threemf_properties defaults) {
    const struct layering layering = { materials, part, defaults };
    materials->layers.count = 0;
    if (properties.group_id == THREEMF_NONE)
        return true;
    const struct threemf_resource *resource = threemf_part_find(part, properties.group_id);
    if (resource)
        omit(&layering, resource->omissions);
    const bool is_resolved =
        resource && resource->kind == THREEMF_MULTI_PROPERTIES
            ? add_multi_properties(&layering, &resource->group, properties.indices)
            : add_layer(&layering, resource, properties.indices, false);
    if (is_resolved && !materials->layers.count)
        add_backing(&layering);
    return is_resolved;
}

void threemf_materials_free(struct threemf_materials *materials) {
    textures_free(&materials->textures);
    array_free(&materials->layers);
}
