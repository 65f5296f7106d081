#include "render/models/gltf/scene.h"

#include "render/models/gltf/nodes.h"
#include "render/models/gltf/primitive.h"

struct known_mesh {
    struct gltf_primitive *primitives; // null until it is read
    size_t count;
};

struct known_skin {
    const struct rig_joint *joints; // null until it is read
    size_t count;
};

// The transforms of EXT_mesh_gpu_instancing. A node without it has one copy, and no offsets.
struct copies {
    const struct affine3 *offsets;
    size_t count;
};

struct scene_reader {
    struct gltf *gltf;
    struct gltf_materials *materials;
    const size_t *places;
    struct animation *rig;
    struct known_mesh *meshes;
    struct known_skin *skins;
    bool *is_visited; // by node
    size_t vertex_count, index_count;
};

static bool read_mesh(struct scene_reader *reader, size_t index) {
    struct gltf *gltf = reader->gltf;
    struct known_mesh *mesh = &reader->meshes[index];
    const size_t count = json_array_size(json_at(gltf_item(gltf, "meshes", index), "primitives"));
    mesh->primitives = gltf_allocate(gltf, count, sizeof *mesh->primitives);
    for (size_t i = 0; mesh->primitives && i < count; i++) {
        struct gltf_primitive *primitive = &mesh->primitives[mesh->count];
        if (!gltf_read_primitive(gltf, reader->materials, index, i, primitive))
            return false;
        mesh->count += primitive->indices.count > 0;
    }
    return mesh->primitives;
}

static bool read_skin(struct scene_reader *reader, size_t index) {
    struct gltf *gltf = reader->gltf;
    const json_t *item = gltf_item(gltf, "skins", index), *list = json_at(item, "joints");
    const json_t *reference = json_at(item, "inverseBindMatrices");
    const size_t count = json_array_size(list);
    struct numbers matrices = { 0 };
    if (reference && !gltf_read_numbers(gltf, reference, &matrices))
        return false;
    if (reference && (matrices.width != 16 || matrices.count < count))
        return gltf_refuse(gltf, "skin %zu does not give an inverse bind matrix for each joint",
                           index);
    struct rig_joint *joints = gltf_allocate(gltf, count, sizeof *joints);
    for (size_t i = 0, node; joints && i < count; i++) {
        if (!gltf_index(gltf, "nodes", json_array_get(list, i), &node))
            return false;
        joints[i] = (struct rig_joint){ reader->places[node], AFFINE3_IDENTITY };
        for (size_t k = 0; matrices.values && k < 12; k++)
            joints[i].inverse_bind.columns[k / 3][k % 3] =
                matrices.values[i * 16 + k / 3 * 4 + k % 3];
    }
    reader->skins[index] = (struct known_skin){ joints, count };
    return joints;
}

static bool find_skin(struct scene_reader *reader, const json_t *node, struct known_skin *skin) {
    size_t index;
    *skin = (struct known_skin){ 0 };
    if (!json_at(node, "skin"))
        return true;
    if (!gltf_index(reader->gltf, "skins", json_at(node, "skin"), &index) ||
        (!reader->skins[index].joints && !read_skin(reader, index)))
        return false;
    *skin = reader->skins[index];
    return true;
}

static bool read_copies(struct gltf *gltf, const json_t *node, struct copies *copies) {
    static const char *const NAMES[] = { "TRANSLATION", "ROTATION", "SCALE" };
    static const size_t WIDTHS[] = { 3, 4, 3 };
    const json_t *attributes = json_at(node, "extensions.EXT_mesh_gpu_instancing.attributes");
    struct numbers columns[COUNT_OF(NAMES)] = { 0 };
    size_t count = 0;
    *copies = (struct copies){ .count = 1 };
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        if (!json_at(attributes, NAMES[i]))
            continue;
        if (!gltf_read_numbers(gltf, json_at(attributes, NAMES[i]), &columns[i]))
            return false;
        if (columns[i].width != WIDTHS[i] || (count && columns[i].count != count))
            return gltf_refuse(gltf, "the %s of a node's instances has the wrong type or count",
                               NAMES[i]);
        count = columns[i].count;
    }
    if (json_at(attributes, "_COLOR_0"))
        model_omit(gltf->source, gltf->error, "colours of instances");
    if (!count)
        return true;
    struct affine3 *offsets = gltf_allocate(gltf, count, sizeof *offsets);
    for (size_t copy = 0; offsets && copy < count; copy++) {
        struct trs trs = TRS_IDENTITY;
        double *const parts[] = { trs.translation, trs.rotation, trs.scale };
        for (size_t i = 0; i < COUNT_OF(parts); i++)
            for (size_t k = 0; k < columns[i].width; k++)
                parts[i][k] = columns[i].values[copy * columns[i].width + k];
        offsets[copy] = affine3_from_trs(&trs);
    }
    *copies = (struct copies){ offsets, count };
    return offsets;
}

static bool add_copies(struct scene_reader *reader, const struct gltf_primitive *primitive,
                       struct rig_instance instance, struct copies copies) {
    struct gltf *gltf = reader->gltf;
    reader->vertex_count += copies.count * primitive->shape.vertex_count;
    reader->index_count += copies.count * primitive->indices.count;
    if (!model_check_size(gltf->source, reader->vertex_count, gltf->error) ||
        !model_check_size(gltf->source, reader->index_count, gltf->error) ||
        !gltf_charge(gltf, copies.count, sizeof instance))
        return false;
    for (size_t i = 0; i < copies.count; i++) {
        instance.offset = copies.offsets ? &copies.offsets[i] : NULL;
        array_push(&reader->rig->instances, instance);
    }
    return true;
}

// `place` is the node's index in the rig.
static bool add_mesh(struct scene_reader *reader, size_t index, const json_t *node, size_t place) {
    struct gltf *gltf = reader->gltf;
    const struct known_mesh *mesh = &reader->meshes[index];
    const json_t *weighted = json_at(node, "weights") ? node : gltf_item(gltf, "meshes", index);
    struct known_skin skin;
    struct copies copies;
    if ((!mesh->primitives && !read_mesh(reader, index)) || !find_skin(reader, node, &skin) ||
        !read_copies(gltf, node, &copies) ||
        !gltf_read_weights(gltf, weighted, &reader->rig->nodes.items[place]))
        return false;
    for (size_t i = 0; i < mesh->count; i++) {
        const struct gltf_primitive *primitive = &mesh->primitives[i];
        if (skin.count && primitive->joints_needed > skin.count)
            return gltf_refuse(gltf, "mesh %zu uses a joint that its skin does not have", index);
        const struct rig_instance instance = { .shape = &primitive->shape,
                                               .node = place,
                                               .joints = skin.joints,
                                               .joint_count =
                                                   primitive->joints_needed ? skin.count : 0 };
        if (!add_copies(reader, primitive, instance, copies))
            return false;
    }
    return true;
}

static bool visit(struct scene_reader *reader, size_t index) {
    struct gltf *gltf = reader->gltf;
    const json_t *node = gltf_item(gltf, "nodes", index), *children = json_at(node, "children");
    if (reader->is_visited[index] ||
        json_is_false(json_at(node, "extensions.KHR_node_visibility.visible")))
        return true;
    reader->is_visited[index] = true;
    if (json_at(node, "camera")) // nothing is missing from the picture, so there is no warning
        facts_add_omission(gltf->source->facts, "cameras");
    size_t mesh;
    if (json_at(node, "mesh") && (!gltf_index(gltf, "meshes", json_at(node, "mesh"), &mesh) ||
                                  !add_mesh(reader, mesh, node, reader->places[index])))
        return false;
    for (size_t i = 0; i < json_array_size(children); i++)
        if (!visit(reader, json_size_value(json_array_get(children, i))))
            return false;
    return true;
}

// A file without scenes is a library. All its nodes are shown, or else all its meshes.
static bool add_library(struct scene_reader *reader) {
    struct animation *rig = reader->rig;
    const size_t node_count = gltf_count(reader->gltf, "nodes");
    for (size_t i = 0; i < node_count; i++)
        if (rig->nodes.items[reader->places[i]].parent == RIG_NO_PARENT && !visit(reader, i))
            return false;
    for (size_t i = 0; !node_count && i < gltf_count(reader->gltf, "meshes"); i++) {
        array_push(&rig->nodes,
                   (struct rig_node){ RIG_NO_PARENT, AFFINE3_IDENTITY, .trs = TRS_IDENTITY });
        if (!add_mesh(reader, i, NULL, i))
            return false;
    }
    return true;
}

bool gltf_read_scene(struct gltf *gltf, struct gltf_materials *materials, const size_t *places,
                     struct animation *rig) {
    struct scene_reader reader = {
        gltf,
        materials,
        places,
        rig,
        .meshes = arena_new(gltf->arena, struct known_mesh, gltf_count(gltf, "meshes")),
        .skins = arena_new(gltf->arena, struct known_skin, gltf_count(gltf, "skins")),
        .is_visited = arena_new(gltf->arena, bool, gltf_count(gltf, "nodes")),
    };
    if (!gltf_count(gltf, "scenes"))
        return add_library(&reader);
    size_t scene = 0;
    if (json_at(gltf->root, "scene") &&
        !gltf_index(gltf, "scenes", json_at(gltf->root, "scene"), &scene))
        return false;
    if (gltf_count(gltf, "scenes") > 1)
        model_omit(gltf->source, gltf->error, "scenes other than the default one");
    const json_t *roots = json_at(gltf_item(gltf, "scenes", scene), "nodes");
    for (size_t i = 0, node; i < json_array_size(roots); i++)
        if (!gltf_index(gltf, "nodes", json_array_get(roots, i), &node) || !visit(&reader, node))
            return false;
    return true;
}
