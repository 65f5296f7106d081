#include "render/models/gltf/primitive.h"

#include <string.h>

#include "render/models/gltf/attributes.h"
#include "render/models/gltf/draco.h"
#include "render/models/gltf/extensions.h"
#include "render/models/gltf/topology.h"

enum { MAX_NAME_BYTES = 32, JOINTS_PER_SET = 4 };

struct primitive_reader {
    struct attributes attributes;
    struct indices vertices; // the file's index of each of the shape's; no items if they are equal
};

// Reads an attribute, with a value for each of the shape's vertices.
static bool read_values(const struct primitive_reader *reader, const json_t *target,
                        const char *name, size_t min_width, size_t max_width,
                        struct numbers *numbers) {
    if (!attributes_read(&reader->attributes, target, name, min_width, max_width, numbers))
        return false;
    const struct indices *vertices = &reader->vertices;
    if (!numbers->values || !vertices->items)
        return true;
    const size_t width = numbers->width, size = width * sizeof(float);
    float *values = gltf_allocate(reader->attributes.gltf, vertices->count, size);
    for (size_t i = 0; values && i < vertices->count; i++)
        memcpy(values + i * width, numbers->values + vertices->items[i] * width, size);
    *numbers = (struct numbers){ values, vertices->count, width };
    return values;
}

static bool read_vectors(const struct primitive_reader *reader, const json_t *target,
                         const char *name, const vec3s **vectors) {
    struct numbers numbers;
    if (!read_values(reader, target, name, 3, 3, &numbers))
        return false;
    *vectors = (const vec3s *)numbers.values;
    return true;
}

// Reads an attribute of a numbered set, such as TEXCOORD_1.
static bool read_set(const struct primitive_reader *reader, const char *semantic, size_t set,
                     size_t width, struct numbers *numbers) {
    char name[MAX_NAME_BYTES];
    snprintf(name, sizeof name, "%s_%zu", semantic, set);
    return read_values(reader, NULL, name, width, width, numbers);
}

static bool read_targets(const struct primitive_reader *reader, struct rig_shape *shape) {
    const json_t *list = json_at(reader->attributes.primitive, "targets");
    const size_t count = json_array_size(list);
    struct rig_target *targets = gltf_allocate(reader->attributes.gltf, count, sizeof *targets);
    for (size_t i = 0; targets && i < count; i++) {
        const json_t *target = json_array_get(list, i);
        if (!read_vectors(reader, target, "POSITION", &targets[i].positions) ||
            (shape->normals && !read_vectors(reader, target, "NORMAL", &targets[i].normals)) ||
            (shape->tangents && !read_vectors(reader, target, "TANGENT", &targets[i].tangents)))
            return false;
        if (json_at(target, "COLOR_0") || json_at(target, "TEXCOORD_0"))
            model_omit(reader->attributes.gltf->source, reader->attributes.gltf->error,
                       "morph targets of colours or texture coordinates");
    }
    shape->targets = targets;
    shape->target_count = count;
    return targets;
}

static size_t count_joint_sets(const json_t *attributes) {
    for (size_t count = 0;; count++) {
        char joints[MAX_NAME_BYTES], weights[MAX_NAME_BYTES];
        snprintf(joints, sizeof joints, "JOINTS_%zu", count);
        snprintf(weights, sizeof weights, "WEIGHTS_%zu", count);
        if (!json_at(attributes, joints) || !json_at(attributes, weights))
            return count;
    }
}

static bool read_influences(const struct primitive_reader *reader,
                            struct gltf_primitive *primitive) {
    const size_t set_count = count_joint_sets(json_at(reader->attributes.primitive, "attributes"));
    const size_t count = primitive->shape.vertex_count, row = set_count * JOINTS_PER_SET;
    struct rig_influence *influences =
        gltf_allocate(reader->attributes.gltf, count, row * sizeof *influences);
    for (size_t set = 0; influences && set < set_count; set++) {
        struct numbers joints, weights;
        if (!read_set(reader, "JOINTS", set, JOINTS_PER_SET, &joints) ||
            !read_set(reader, "WEIGHTS", set, JOINTS_PER_SET, &weights))
            return false;
        for (size_t i = 0; i < count * JOINTS_PER_SET; i++) {
            if (!(weights.values[i] > 0))
                continue;
            const float given = joints.values[i];
            const size_t joint = given >= 0 && given <= UINT16_MAX ? (size_t)given : INVALID_SIZE;
            influences[i / JOINTS_PER_SET * row + set * JOINTS_PER_SET + i % JOINTS_PER_SET] =
                (struct rig_influence){ (uint32_t)joint, weights.values[i] };
            if (joint >= primitive->joints_needed)
                primitive->joints_needed = joint + 1;
        }
    }
    primitive->shape.influences = influences;
    primitive->shape.influences_per_vertex = row;
    return influences;
}

static bool read_topology(struct primitive_reader *reader, struct gltf_primitive *primitive) {
    const struct attributes *attributes = &reader->attributes;
    struct gltf *gltf = attributes->gltf;
    const json_t *given = json_at(attributes->primitive, "mode");
    size_t mode = given ? json_size_value(given) : MODE_TRIANGLES;
    if (mode >= MODE_COUNT)
        return gltf_refuse(gltf, "%s has no known mode", attributes->name);
    if (attributes->draco && mode != MODE_POINTS)
        mode = draco_triangle_count(attributes->draco) ? MODE_TRIANGLES : MODE_POINTS;
    if (!attributes_read_indices(attributes, &primitive->indices) ||
        !indices_make_list(gltf, (enum gltf_mode)mode, &primitive->indices))
        return false;
    if (indices_drop_invalid((enum gltf_mode)mode, &primitive->indices, attributes->vertex_count))
        model_omit(gltf->source, gltf->error, "faces of %s whose vertices do not exist",
                   attributes->name);
    primitive->part.primitive = mode_primitive((enum gltf_mode)mode);
    primitive->part.is_faceted =
        mode >= MODE_TRIANGLES && !json_at(attributes->primitive, "attributes.NORMAL");
    // Normals that are computed once would not follow a pose.
    primitive->shape.is_faceted = primitive->part.is_faceted && gltf_count(gltf, "animations");
    if (!(primitive->shape.is_faceted
              ? indices_unweld(gltf, &primitive->indices, &reader->vertices)
              : indices_compact(gltf, &primitive->indices, &reader->vertices)))
        return false;
    primitive->shape.vertex_count = reader->vertices.count;
    return true;
}

static bool read_vertices(const struct primitive_reader *reader, const struct material_needs *needs,
                          struct gltf_primitive *primitive) {
    struct rig_shape *shape = &primitive->shape;
    struct numbers tangents = { 0 };
    if (!read_vectors(reader, NULL, "POSITION", &shape->positions) ||
        !read_vectors(reader, NULL, "NORMAL", &shape->normals) ||
        !read_values(reader, NULL, "COLOR_0", 3, 4, &primitive->colors) ||
        (needs->has_normal_map && shape->normals &&
         !read_values(reader, NULL, "TANGENT", 4, 4, &tangents)))
        return false;
    shape->tangents = (const vec4s *)tangents.values;
    primitive->part.has_colors = primitive->colors.values;
    for (size_t i = 0; i < MAX_UV_SETS; i++) // a scene may put a texture of its own on the first
        if ((i == 0 || needs->is_used[i]) &&
            !read_set(reader, "TEXCOORD", needs->texcoords[i], 2, &primitive->uvs[i]))
            return false;
    return read_targets(reader, shape) && read_influences(reader, primitive);
}

bool gltf_read_primitive(struct gltf *gltf, struct gltf_materials *materials, size_t mesh,
                         size_t index, struct gltf_primitive *primitive) {
    const json_t *item =
        json_array_get(json_at(gltf_item(gltf, "meshes", mesh), "primitives"), index);
    const json_t *positions = json_at(item, "attributes.POSITION");
    *primitive = (struct gltf_primitive){ 0 };
    if (!positions) // the specification has such a primitive skipped
        return true;
    gltf_note_extensions(gltf, item);
    struct primitive_reader reader = { 0 };
    struct material_needs needs;
    const bool is_read =
        gltf_index(gltf, "accessors", positions, &(size_t){ 0 }) &&
        attributes_open(&reader.attributes, gltf, mesh, index) &&
        read_topology(&reader, primitive) &&
        (!primitive->indices.count ||
         (gltf_use_material(materials, json_at(item, "material"), &primitive->part, &needs) &&
          read_vertices(&reader, &needs, primitive)));
    attributes_close(&reader.attributes);
    return is_read;
}
