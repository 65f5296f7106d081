// Poses a mesh as glTF defines it: a clip sets the nodes and the weights of morph targets; each
// vertex is morphed, then moved by its node or by the joints of its skin.
#include <string.h>

#include <cglm/struct/affine.h>
#include <cglm/struct/mat3.h>
#include <cglm/struct/quat.h>

#include "raster/base/arena.h"
#include "render/geometry/normals.h"
#include "render/models/assimp.h"
#include "render/models/gltf.h"
#include "render/models/rig.h"

struct pose {
    const struct animation *rig;
    size_t clip;
    double ticks;
    struct arena arena;
    // These have an entry for each node, and a last one for names that are not found.
    mat4s *matrices;
    const struct aiMeshMorphAnim **morphs;
};

// The two keyframes around the current time, and the fraction of the way between them.
struct key_interval {
    size_t from, to;
    float amount;
};

// Each of assimp's keyframe structs has its time as the first member.
static double key_time(const void *keys, size_t size, size_t index) {
    double time;
    memcpy(&time, (const char *)keys + index * size, sizeof time);
    return time;
}

static struct key_interval find_interval(const struct pose *pose, const struct aiString *node,
                                         const char *property, const void *keys, size_t size,
                                         size_t count) {
    const double slack = 1e-6 * pose->ticks; // the times of keys were rounded to floats
    size_t from = 0;
    for (size_t end = count; end - from > 1;) {
        const size_t middle = (from + end) / 2;
        if (key_time(keys, size, middle) <= pose->ticks + slack)
            from = middle;
        else
            end = middle;
    }
    if (from + 1 == count || gltf_is_stepped(pose->rig->steps, pose->clip, node->data, property))
        return (struct key_interval){ from, from, 0 };
    const double start = key_time(keys, size, from), end = key_time(keys, size, from + 1);
    return (struct key_interval){ from, from + 1,
                                  (float)fmin(fmax((pose->ticks - start) / (end - start), 0), 1) };
}

static vec3s sample_vector(const struct pose *pose, const struct aiString *node,
                           const char *property, const struct aiVectorKey *keys, size_t count) {
    const struct key_interval interval =
        find_interval(pose, node, property, keys, sizeof *keys, count);
    return glms_vec3_lerp(assimp_vector(keys[interval.from].mValue),
                          assimp_vector(keys[interval.to].mValue), interval.amount);
}

static versors quaternion_of(struct aiQuaternion value) {
    return glms_quat_normalize(glms_quat_init(value.x, value.y, value.z, value.w));
}

// cglm's slerp does not interpolate between close keys, and may take the longer arc.
static versors sample_rotation(const struct pose *pose, const struct aiNodeAnim *channel) {
    const struct aiQuatKey *keys = channel->mRotationKeys;
    const struct key_interval interval = find_interval(pose, &channel->mNodeName, "rotation", keys,
                                                       sizeof *keys, channel->mNumRotationKeys);
    versors from = quaternion_of(keys[interval.from].mValue);
    const versors to = quaternion_of(keys[interval.to].mValue);
    const float cosine = glms_quat_dot(from, to);
    const float angle = fmaxf(acosf(fminf(fabsf(cosine), 1)), FLT_EPSILON);
    const float from_share = sinf((1 - interval.amount) * angle) / sinf(angle);
    const float to_share = copysignf(sinf(interval.amount * angle) / sinf(angle), cosine);
    for (int i = 0; i < 4; i++)
        from.raw[i] = from.raw[i] * from_share + to.raw[i] * to_share;
    return from;
}

static mat4s sample_node(const struct pose *pose, const struct aiNodeAnim *channel) {
    const struct aiString *node = &channel->mNodeName;
    mat4s matrix = glms_mat4_identity();
    if (channel->mNumPositionKeys)
        matrix = glms_translate_make(sample_vector(
            pose, node, "translation", channel->mPositionKeys, channel->mNumPositionKeys));
    if (channel->mNumRotationKeys)
        matrix = glms_mat4_mul(matrix, glms_quat_mat4(sample_rotation(pose, channel)));
    if (channel->mNumScalingKeys)
        matrix = glms_scale(matrix, sample_vector(pose, node, "scale", channel->mScalingKeys,
                                                  channel->mNumScalingKeys));
    return matrix;
}

static void compute_node_matrices(struct pose *pose) {
    const struct animation *rig = pose->rig;
    const struct rig_node *nodes = rig->nodes.items;
    const struct aiAnimation *clip =
        pose->clip == REST_POSE ? NULL : rig->scene->mAnimations[pose->clip];
    for (size_t i = 0; i < rig->nodes.count; i++)
        pose->matrices[i] = assimp_matrix(&nodes[i].source->mTransformation);
    for (unsigned i = 0; clip && i < clip->mNumChannels; i++)
        pose->matrices[rig_find_node(rig, &clip->mChannels[i]->mNodeName)] =
            sample_node(pose, clip->mChannels[i]);
    for (unsigned i = 0; clip && i < clip->mNumMorphMeshChannels; i++)
        pose->morphs[rig_find_node(rig, &clip->mMorphMeshChannels[i]->mName)] =
            clip->mMorphMeshChannels[i];
    for (size_t i = 1; i < rig->nodes.count; i++)
        pose->matrices[i] =
            glms_mat4_mul(pose->matrices[nodes[i].parent - nodes], pose->matrices[i]);
    pose->matrices[rig->nodes.count] = glms_mat4_identity();
}

static void add_weights(float *weights, size_t count, const struct aiMeshMorphKey *key,
                        float share) {
    for (unsigned i = 0; i < key->mNumValuesAndWeights; i++)
        if (key->mValues[i] < count)
            weights[key->mValues[i]] += share * (float)key->mWeights[i];
}

static const float *morph_weights(struct pose *pose, const struct rig_instance *instance) {
    const size_t count = instance->source->mNumAnimMeshes;
    const struct aiMeshMorphAnim *channel = pose->morphs[instance->node];
    float *weights = arena_new(&pose->arena, float, count);
    if (channel && channel->mNumKeys) {
        const struct key_interval interval =
            find_interval(pose, &channel->mName, "weights", channel->mKeys, sizeof *channel->mKeys,
                          channel->mNumKeys);
        add_weights(weights, count, &channel->mKeys[interval.from], 1 - interval.amount);
        add_weights(weights, count, &channel->mKeys[interval.to], interval.amount);
    } else {
        for (size_t i = 0; i < count; i++)
            weights[i] = instance->source->mAnimMeshes[i]->mWeight;
    }
    return weights;
}

// The vertices of one of the scene's meshes.
struct posed_vertices {
    vec3s *positions, *normals;
};

static struct posed_vertices posed_vertices_create(struct pose *pose, const struct aiMesh *source) {
    return (struct posed_vertices){ arena_new(&pose->arena, vec3s, source->mNumVertices),
                                    arena_new(&pose->arena, vec3s, source->mNumVertices) };
}

// assimp stores a morph target as absolute positions, not as offsets.
static void add_target(vec3s *values, const struct aiVector3D *base,
                       const struct aiVector3D *target, size_t count, float weight) {
    for (size_t i = 0; base && target && weight != 0 && i < count; i++)
        values[i] = glms_vec3_muladds(
            glms_vec3_sub(assimp_vector(target[i]), assimp_vector(base[i])), weight, values[i]);
}

static struct posed_vertices morph(struct pose *pose, const struct rig_instance *instance) {
    const struct aiMesh *source = instance->source;
    const struct posed_vertices vertices = posed_vertices_create(pose, source);
    const float *weights = morph_weights(pose, instance);
    for (size_t i = 0; i < source->mNumVertices; i++) {
        vertices.positions[i] = assimp_vector(source->mVertices[i]);
        if (source->mNormals)
            vertices.normals[i] = assimp_vector(source->mNormals[i]);
    }
    for (size_t i = 0; i < source->mNumAnimMeshes; i++) {
        const struct aiAnimMesh *target = source->mAnimMeshes[i];
        const size_t count =
            target->mNumVertices == source->mNumVertices ? source->mNumVertices : 0;
        add_target(vertices.positions, source->mVertices, target->mVertices, count, weights[i]);
        add_target(vertices.normals, source->mNormals, target->mNormals, count, weights[i]);
    }
    return vertices;
}

struct vertex_transform {
    mat4s positions;
    mat3s normals;
};

static struct vertex_transform vertex_transform_of(mat4s matrix) {
    return (struct vertex_transform){ matrix,
                                      glms_mat3_transpose(glms_mat3_inv(glms_mat4_pick3(matrix))) };
}

static void add_transformed(struct posed_vertices to, struct posed_vertices from, size_t vertex,
                            const struct vertex_transform *transform, float weight) {
    const vec3s position = glms_mat4_mulv3(transform->positions, from.positions[vertex], 1);
    const vec3s normal = glms_mat3_mulv(transform->normals, from.normals[vertex]);
    to.positions[vertex] = glms_vec3_muladds(position, weight, to.positions[vertex]);
    to.normals[vertex] = glms_vec3_muladds(normal, weight, to.normals[vertex]);
}

static struct posed_vertices skin(struct pose *pose, const struct rig_instance *instance,
                                  struct posed_vertices morphed) {
    const struct aiMesh *source = instance->source;
    const struct posed_vertices placed = posed_vertices_create(pose, source);
    float *totals = arena_new(&pose->arena, float, source->mNumVertices);
    for (unsigned i = 0; i < source->mNumBones; i++) {
        const struct aiBone *bone = source->mBones[i];
        const struct vertex_transform joint = vertex_transform_of(
            glms_mat4_mul(pose->matrices[rig_find_node(pose->rig, &bone->mName)],
                          assimp_matrix(&bone->mOffsetMatrix)));
        for (unsigned k = 0; k < bone->mNumWeights; k++) {
            const struct aiVertexWeight weight = bone->mWeights[k];
            if (weight.mVertexId < source->mNumVertices && weight.mWeight > 0) {
                add_transformed(placed, morphed, weight.mVertexId, &joint, weight.mWeight);
                totals[weight.mVertexId] += weight.mWeight;
            }
        }
    }
    const struct vertex_transform node = vertex_transform_of(pose->matrices[instance->node]);
    for (size_t i = 0; i < source->mNumVertices; i++) {
        if (totals[i] > 0)
            placed.positions[i] = glms_vec3_divs(placed.positions[i], totals[i]);
        else
            add_transformed(placed, morphed, i, &node, 1);
    }
    return placed;
}

static bool pose_instance(struct pose *pose, const struct rig_instance *instance, struct mesh *mesh,
                          struct error *error) {
    const struct posed_vertices vertices = skin(pose, instance, morph(pose, instance));
    const float scale = mesh->normalized.scale ? mesh->normalized.scale : 1;
    vec3s *positions = mesh->positions.items + instance->first_vertex;
    vec3s *normals = mesh->normals.items + instance->first_vertex;
    for (size_t i = 0; i < instance->vertex_count; i++) {
        const size_t source = rig_source_vertex(instance, i);
        positions[i] = glms_vec3_muladds(vertices.positions[source], scale, mesh->normalized.shift);
        normals[i] = unit_or_zero(vertices.normals[source]);
        if (!position_check(positions[i], error))
            return false;
    }
    const bool is_mirrored = pose->rig->nodes.items[instance->node].is_mirrored;
    for (size_t i = 0; instance->is_faceted && i < instance->vertex_count; i += 3)
        normals[i] = normals[i + 1] = normals[i + 2] = triangle_normal((vec3s[]){
            positions[i], positions[i + 1 + is_mirrored], positions[i + 2 - is_mirrored] });
    return true;
}

static double ticks_at(const struct animation *animation, size_t clip, double seconds) {
    const double duration = animation_clip(animation, clip).duration;
    if (duration > 0 && (seconds < 0 || seconds > duration * (1 + FLT_EPSILON)))
        seconds -= duration * floor(seconds / duration);
    return seconds * animation->scene->mAnimations[clip]->mTicksPerSecond;
}

bool animation_pose(const struct animation *animation, size_t clip, double seconds,
                    struct mesh *mesh, struct error *error) {
    struct pose pose = { animation, clip,
                         .ticks = clip == REST_POSE ? 0 : ticks_at(animation, clip, seconds) };
    const size_t count = animation->nodes.count + 1;
    pose.matrices = arena_new(&pose.arena, mat4s, count);
    pose.morphs = arena_new(&pose.arena, const struct aiMeshMorphAnim *, count);
    compute_node_matrices(&pose);
    bool is_placed = true;
    const struct arena_mark mark = arena_mark(&pose.arena);
    array_each (instance, &animation->instances) {
        is_placed = is_placed && pose_instance(&pose, instance, mesh, error);
        arena_rewind(&pose.arena, mark);
    }
    arena_free(&pose.arena);
    return is_placed;
}
