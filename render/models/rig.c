#include "render/models/rig.h"

#include <string.h>

#include <cglm/struct/mat4.h>

#include "raster/base/limits.h"
#include "render/models/assimp.h"

static size_t count_nodes(const struct aiNode *node) {
    size_t count = 1;
    for (unsigned i = 0; i < node->mNumChildren; i++)
        count += count_nodes(node->mChildren[i]);
    return count;
}

static bool is_all_triangles(const struct aiMesh *mesh) {
    for (unsigned i = 0; i < mesh->mNumFaces; i++)
        if (mesh->mFaces[i].mNumIndices != 3)
            return false;
    return mesh->mNumFaces > 0;
}

static void add_instance(struct animation *rig, const struct aiMesh *mesh) {
    const bool is_faceted = rig->scene->mNumAnimations && !mesh->mNormals && is_all_triangles(mesh);
    const size_t count = is_faceted ? 3 * (size_t)mesh->mNumFaces : mesh->mNumVertices;
    array_push(&rig->instances, (struct rig_instance){ mesh, rig->nodes.count - 1,
                                                       rig->vertex_count, count, is_faceted });
    rig->vertex_count += count;
}

static void add_node(struct animation *rig, const struct aiNode *source,
                     const struct rig_node *parent) {
    const bool mirrors = glms_mat4_det(assimp_matrix(&source->mTransformation)) < 0;
    array_push(&rig->nodes,
               (struct rig_node){ source, parent, mirrors != (parent && parent->is_mirrored) });
    const struct rig_node *node = &array_last(&rig->nodes);
    rig->by_name[rig->nodes.count - 1] = node;
    for (unsigned i = 0; i < source->mNumMeshes && rig->vertex_count <= MAX_VERTICES; i++)
        add_instance(rig, rig->scene->mMeshes[source->mMeshes[i]]);
    for (unsigned i = 0; i < source->mNumChildren; i++)
        add_node(rig, source->mChildren[i], node);
}

static int compare_with_name(const void *name, const void *item) {
    const struct rig_node *const *node = item;
    return strcmp(name, (*node)->source->mName.data);
}

static int compare_nodes(const void *first, const void *second) {
    const struct rig_node *const *node = first;
    return compare_with_name((*node)->source->mName.data, second);
}

struct animation *rig_create(const struct aiScene *scene, json_t *steps) {
    struct animation *rig = memory_zeroed(1, sizeof *rig);
    const size_t count = count_nodes(scene->mRootNode);
    rig->scene = scene;
    rig->steps = json_incref(steps);
    rig->by_name = memory_zeroed(count, sizeof(const struct rig_node *));
    array_reserve(&rig->nodes, count); // they point to each other, so they must not move
    add_node(rig, scene->mRootNode, NULL);
    qsort(rig->by_name, count, sizeof(const struct rig_node *), compare_nodes);
    return rig;
}

size_t rig_find_node(const struct animation *rig, const struct aiString *name) {
    const struct rig_node *const *found =
        bsearch(name->data, rig->by_name, rig->nodes.count, sizeof(const struct rig_node *),
                compare_with_name);
    return found ? (size_t)(*found - rig->nodes.items) : rig->nodes.count;
}

void animation_free(struct animation *animation) {
    if (!animation)
        return;
    assimp_release(animation->scene);
    json_decref(animation->steps);
    array_free(&animation->nodes);
    array_free(&animation->instances);
    free(animation->by_name);
    free(animation);
}

size_t animation_bytes(const struct animation *animation) {
    return animation ? assimp_bytes(animation->scene) : 0;
}

size_t animation_clip_count(const struct animation *animation) {
    return animation ? animation->scene->mNumAnimations : 0;
}

struct clip animation_clip(const struct animation *animation, size_t index) {
    const struct aiAnimation *clip = animation->scene->mAnimations[index];
    const double duration = clip->mDuration / clip->mTicksPerSecond;
    return (struct clip){ clip->mName.data, isfinite(duration) && duration > 0 ? duration : 0 };
}
