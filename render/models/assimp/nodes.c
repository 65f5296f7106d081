#include "render/models/assimp/nodes.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { MAX_INFLUENCES = 4, DEFAULT_TICKS_PER_SECOND = 25 };

struct named_node {
    const struct aiNode *source;
    size_t index;
};

struct rig_builder {
    const struct aiScene *scene;
    struct animation *rig;
    ARRAY(struct named_node) nodes; // in the rig's order, until they are sorted by name
};

// assimp's matrices go by rows.
static struct affine3 affine_of(const struct aiMatrix4x4 *m) {
    return (struct affine3){ { { m->a1, m->b1, m->c1 },
                               { m->a2, m->b2, m->c2 },
                               { m->a3, m->b3, m->c3 },
                               { m->a4, m->b4, m->c4 } } };
}

static int metadata_integer(const struct aiMetadata *metadata, const char *key, int fallback) {
    for (unsigned i = 0; metadata && i < metadata->mNumProperties; i++)
        if (strcmp(metadata->mKeys[i].data, key) == 0 && metadata->mValues[i].mType == AI_INT32)
            return *(const int32_t *)metadata->mValues[i].mData;
    return fallback;
}

// The transform that makes y up and z the front. For Collada and 3DS it is the root's own. For FBX
// only later versions of assimp put it there, so it is worked out from the file's settings.
static struct affine3 root_transform(const struct aiScene *scene) {
    static const char *const AXES[] = { "CoordAxis", "UpAxis", "FrontAxis" };
    static const char *const SIGNS[] = { "CoordAxisSign", "UpAxisSign", "FrontAxisSign" };
    struct affine3 upright = { 0 };
    for (size_t i = 0; i < COUNT_OF(AXES); i++) {
        const int axis = metadata_integer(scene->mMetaData, AXES[i], -1);
        if (axis >= 0 && axis < 3)
            upright.columns[axis][i] = metadata_integer(scene->mMetaData, SIGNS[i], 1) < 0 ? -1 : 1;
    }
    return affine3_determinant(&upright) != 0 ? upright
                                              : affine_of(&scene->mRootNode->mTransformation);
}

static void add_node(struct rig_builder *builder, const struct aiNode *source, size_t parent) {
    const size_t index = builder->nodes.count;
    const struct affine3 matrix = parent == RIG_NO_PARENT ? root_transform(builder->scene)
                                                          : affine_of(&source->mTransformation);
    array_push(
        &builder->rig->nodes,
        (struct rig_node){ .parent = parent, .matrix = matrix, .trs = affine3_to_trs(&matrix) });
    array_push(&builder->nodes, (struct named_node){ source, index });
    for (unsigned i = 0; i < source->mNumChildren; i++)
        add_node(builder, source->mChildren[i], index);
}

static int compare_with_name(const void *name, const void *item) {
    return strcmp(name, ((const struct named_node *)item)->source->mName.data);
}

static int compare_nodes(const void *first, const void *second) {
    return compare_with_name(((const struct named_node *)first)->source->mName.data, second);
}

static const struct named_node *find_node(const struct rig_builder *builder,
                                          const struct aiString *name) {
    return bsearch(name->data, builder->nodes.items, builder->nodes.count,
                   sizeof(struct named_node), compare_with_name);
}

static const vec3s *copy_vectors(struct arena *arena, const struct aiVector3D *vectors,
                                 size_t count) {
    vec3s *copies = vectors ? arena_new(arena, vec3s, count) : NULL;
    for (size_t i = 0; copies && i < count; i++)
        copies[i] = (vec3s){ { vectors[i].x, vectors[i].y, vectors[i].z } };
    return copies;
}

static bool has_separate_triangles(const struct aiMesh *mesh) {
    for (unsigned i = 0; i < mesh->mNumFaces; i++)
        for (unsigned k = 0; k < 3; k++)
            if (mesh->mFaces[i].mNumIndices != 3 || mesh->mFaces[i].mIndices[k] != 3 * i + k)
                return false;
    return true;
}

// A vertex keeps its strongest influences.
static void add_influence(struct rig_influence row[MAX_INFLUENCES], struct rig_influence added) {
    struct rig_influence *weakest = row;
    for (size_t i = 1; i < MAX_INFLUENCES; i++)
        if (row[i].weight < weakest->weight)
            weakest = &row[i];
    if (isfinite(added.weight) && added.weight > weakest->weight)
        *weakest = added;
}

static void read_skin(struct rig_builder *builder, const struct aiMesh *mesh,
                      struct rig_shape *shape, struct rig_instance *instance) {
    struct arena *arena = &builder->rig->arena;
    struct rig_joint *joints = arena_new(arena, struct rig_joint, mesh->mNumBones);
    struct rig_influence *influences =
        arena_new(arena, struct rig_influence, shape->vertex_count * MAX_INFLUENCES);
    uint32_t count = 0;
    for (unsigned i = 0; i < mesh->mNumBones; i++) {
        const struct aiBone *bone = mesh->mBones[i];
        const struct named_node *node = bone ? find_node(builder, &bone->mName) : NULL;
        if (!node)
            continue;
        // assimp gives zeros for a Collada skin that leaves its bind shape matrix out.
        const struct affine3 inverse_bind = affine_of(&bone->mOffsetMatrix);
        if (affine3_determinant(&inverse_bind) == 0)
            continue;
        for (unsigned k = 0; bone->mWeights && k < bone->mNumWeights; k++)
            if (bone->mWeights[k].mVertexId < shape->vertex_count)
                add_influence(influences + (size_t)bone->mWeights[k].mVertexId * MAX_INFLUENCES,
                              (struct rig_influence){ count, bone->mWeights[k].mWeight });
        joints[count++] = (struct rig_joint){ node->index, inverse_bind };
    }
    shape->influences = influences;
    shape->influences_per_vertex = MAX_INFLUENCES;
    instance->joints = joints;
    instance->joint_count = count;
}

// An instance that lacks only its node.
static struct rig_instance read_mesh(struct rig_builder *builder, const struct aiMesh *mesh) {
    struct arena *arena = &builder->rig->arena;
    struct rig_shape *shape = arena_new(arena, struct rig_shape, 1);
    struct rig_instance instance = { .shape = shape };
    shape->vertex_count = mesh->mNumVertices;
    shape->positions = copy_vectors(arena, mesh->mVertices, mesh->mNumVertices);
    shape->normals = copy_vectors(arena, mesh->mNormals, mesh->mNumVertices);
    shape->is_faceted =
        builder->rig->clips.count && !mesh->mNormals && has_separate_triangles(mesh);
    if (mesh->mNumBones && mesh->mBones)
        read_skin(builder, mesh, shape, &instance);
    return instance;
}

static void add_vector_channel(struct rig_builder *builder, struct rig_channel *channel,
                               const struct aiVectorKey *keys, double ticks_per_second) {
    float *times = arena_new(&builder->rig->arena, float, channel->key_count);
    float *values = arena_new(&builder->rig->arena, float, 3 * channel->key_count);
    for (size_t i = 0; i < channel->key_count; i++) {
        times[i] = (float)(keys[i].mTime / ticks_per_second);
        memcpy(values + 3 * i, (float[]){ keys[i].mValue.x, keys[i].mValue.y, keys[i].mValue.z },
               3 * sizeof *values);
    }
    channel->width = 3;
    channel->times = times;
    channel->values = values;
}

static void add_rotation_channel(struct rig_builder *builder, struct rig_channel *channel,
                                 const struct aiQuatKey *keys, double ticks_per_second) {
    float *times = arena_new(&builder->rig->arena, float, channel->key_count);
    vec4s *values = arena_new(&builder->rig->arena, vec4s, channel->key_count);
    for (size_t i = 0; i < channel->key_count; i++) {
        const struct aiQuaternion key = keys[i].mValue;
        times[i] = (float)(keys[i].mTime / ticks_per_second);
        values[i] = (vec4s){ { key.x, key.y, key.z, key.w } };
    }
    channel->width = 4;
    channel->times = times;
    channel->values = (const float *)values;
}

// Drops the keys from the first that goes back in time.
static bool keep_rising_keys(struct rig_channel *channel) {
    size_t count = 0;
    while (count < channel->key_count && isfinite(channel->times[count]) &&
           (!count || channel->times[count] > channel->times[count - 1]))
        count++;
    channel->key_count = count;
    return count > 0;
}

static void add_clip(struct rig_builder *builder, const struct aiAnimation *source) {
    struct arena *arena = &builder->rig->arena;
    const double ticks =
        source->mTicksPerSecond > 0 ? source->mTicksPerSecond : DEFAULT_TICKS_PER_SECOND;
    struct rig_channel *channels =
        arena_new(arena, struct rig_channel, 3 * (size_t)source->mNumChannels);
    size_t count = 0;
    for (unsigned i = 0; i < source->mNumChannels; i++) {
        const struct aiNodeAnim *keys = source->mChannels[i];
        const struct named_node *node = keys ? find_node(builder, &keys->mNodeName) : NULL;
        if (!node)
            continue;
        struct rig_channel own[] = {
            { node->index, RIG_TRANSLATION, .key_count = keys->mNumPositionKeys },
            { node->index, RIG_ROTATION, .key_count = keys->mNumRotationKeys },
            { node->index, RIG_SCALE, .key_count = keys->mNumScalingKeys },
        };
        add_vector_channel(builder, &own[0], keys->mPositionKeys, ticks);
        add_rotation_channel(builder, &own[1], keys->mRotationKeys, ticks);
        add_vector_channel(builder, &own[2], keys->mScalingKeys, ticks);
        for (size_t k = 0; k < COUNT_OF(own); k++)
            if (keep_rising_keys(&own[k]))
                channels[count++] = own[k];
    }
    char number[sizeof "18446744073709551615"];
    snprintf(number, sizeof number, "%zu", builder->rig->clips.count);
    const char *name = source->mName.length ? source->mName.data : number;
    const double duration = source->mDuration / ticks;
    if (count && isfinite(duration) && duration > 0)
        array_push(&builder->rig->clips,
                   (struct rig_clip){
                       { arena_text(arena, name, strlen(name)), duration }, channels, count });
}

// `nodes` are in the file's order, which is the order of drawing.
static bool add_instances(struct rig_builder *builder, const struct named_node *nodes,
                          struct assimp_rig *result, const struct model_source *source,
                          struct error *error) {
    const struct aiScene *scene = builder->scene;
    struct rig_instance *templates =
        arena_new(&builder->rig->arena, struct rig_instance, scene->mNumMeshes);
    size_t vertex_count = 0;
    for (const struct named_node *node = nodes; node < nodes + builder->nodes.count; node++) {
        for (unsigned i = 0; i < node->source->mNumMeshes; i++) {
            const struct aiMesh *mesh = scene->mMeshes[node->source->mMeshes[i]];
            struct rig_instance *instance = &templates[node->source->mMeshes[i]];
            if (!mesh->mNumVertices)
                continue;
            if (!model_check_size(source, vertex_count += mesh->mNumVertices, error))
                return false;
            if (mesh->mNumAnimMeshes)
                facts_add_omission(source->facts, "morph targets");
            if (!instance->shape)
                *instance = read_mesh(builder, mesh);
            instance->node = node->index;
            array_push(&builder->rig->instances, *instance);
            *array_extend(&result->meshes, 1) = mesh;
        }
    }
    return true;
}

bool assimp_build_rig(struct assimp_rig *result, const struct aiScene *scene,
                      const struct model_source *source, struct error *error) {
    struct rig_builder builder = { scene, .rig = result->rig };
    add_node(&builder, scene->mRootNode, RIG_NO_PARENT);
    struct named_node *in_order =
        memory_copy(builder.nodes.items, builder.nodes.count * sizeof *in_order);
    qsort(builder.nodes.items, builder.nodes.count, sizeof *in_order, compare_nodes);
    for (unsigned i = 0; i < scene->mNumAnimations; i++)
        if (scene->mAnimations[i])
            add_clip(&builder, scene->mAnimations[i]);
    const bool is_built = add_instances(&builder, in_order, result, source, error);
    free(in_order);
    array_free(&builder.nodes);
    return is_built;
}
