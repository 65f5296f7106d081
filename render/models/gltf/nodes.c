#include "render/models/gltf/nodes.h"

struct node_reader {
    struct gltf *gltf;
    struct animation *rig;
    bool *has_parent;
    size_t *places; // in the rig; INVALID_SIZE until it is added
};

bool gltf_read_weights(struct gltf *gltf, const json_t *holder, struct rig_node *node) {
    const json_t *list = json_at(holder, "weights");
    const size_t count = json_array_size(list);
    if (!count)
        return true;
    float *weights = gltf_allocate(gltf, count, sizeof *weights);
    for (size_t i = 0; weights && i < count; i++)
        weights[i] = (float)json_number_value(json_array_get(list, i));
    node->weights = weights;
    node->weight_count = count;
    return weights;
}

static struct rig_node read_transform(const json_t *item) {
    struct rig_node node = { .trs = TRS_IDENTITY };
    double matrix[16];
    if (json_numbers_at(item, "matrix", matrix, COUNT_OF(matrix))) {
        for (size_t i = 0; i < 12; i++)
            node.matrix.columns[i / 3][i % 3] = matrix[i / 3 * 4 + i % 3];
        node.trs =
            affine3_to_trs(&node.matrix); // some files animate such a node, against the rules
    } else {
        json_numbers_at(item, "translation", node.trs.translation, 3);
        json_numbers_at(item, "rotation", node.trs.rotation, 4);
        json_numbers_at(item, "scale", node.trs.scale, 3);
        node.matrix = affine3_from_trs(&node.trs);
    }
    return node;
}

static bool add_node(struct node_reader *reader, size_t index, size_t parent, int depth) {
    struct gltf *gltf = reader->gltf;
    if (depth > MAX_NODE_DEPTH)
        return fail(gltf->error, ERROR_LIMIT, "the nodes of '%s' nest over the limit of %d",
                    gltf->source->path, MAX_NODE_DEPTH);
    const json_t *item = gltf_item(gltf, "nodes", index), *children = json_at(item, "children");
    reader->places[index] = reader->rig->nodes.count;
    array_push(&reader->rig->nodes, read_transform(item));
    array_last(&reader->rig->nodes).parent = parent;
    for (size_t i = 0; i < json_array_size(children); i++)
        if (!add_node(reader, json_size_value(json_array_get(children, i)), reader->places[index],
                      depth + 1))
            return false;
    return true;
}

static bool find_parents(const struct node_reader *reader, size_t count) {
    const struct gltf *gltf = reader->gltf;
    for (size_t parent = 0; parent < count; parent++) {
        const json_t *children = json_at(gltf_item(gltf, "nodes", parent), "children");
        for (size_t i = 0, child; i < json_array_size(children); i++) {
            if (!gltf_index(gltf, "nodes", json_array_get(children, i), &child))
                return false;
            if (reader->has_parent[child])
                return gltf_refuse(gltf, "its nodes do not form a tree: node %zu has two parents",
                                   child);
            reader->has_parent[child] = true;
        }
    }
    return true;
}

static bool add_trees(struct node_reader *reader, size_t count) {
    for (size_t i = 0; i < count; i++)
        reader->places[i] = INVALID_SIZE;
    for (size_t i = 0; i < count; i++)
        if (!reader->has_parent[i] && !add_node(reader, i, RIG_NO_PARENT, 0))
            return false;
    for (size_t i = 0; i < count; i++)
        if (reader->places[i] == INVALID_SIZE)
            return gltf_refuse(reader->gltf, "node %zu, or one above it, lies inside itself", i);
    return true;
}

const size_t *gltf_read_nodes(struct gltf *gltf, struct animation *rig) {
    const size_t count = gltf_count(gltf, "nodes");
    if (!gltf_charge(gltf, count, sizeof(struct rig_node)))
        return NULL;
    struct node_reader reader = { gltf, rig, arena_new(gltf->arena, bool, count),
                                  arena_new(gltf->arena, size_t, count) };
    return find_parents(&reader, count) && add_trees(&reader, count) ? reader.places : NULL;
}
