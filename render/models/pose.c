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
    // For each node, and one more for names that are not found.
    mat4s *matrices;
    const struct aiMeshMorphAnim **morphs;
};

// Two keys, and how far the moment lies from the first to the second.
struct span {
    size_t from, to;
    float amount;
};

// Every kind of key starts with its time.
static double key_time(const void *keys, size_t size, size_t index) {
    double time;
    memcpy(&time, (const char *)keys + index * size, sizeof time);
    return time;
}

static struct span find_span(const struct pose *pose, const struct aiString *node,
                             const char *property, const void *keys, size_t size, size_t count) {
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
        return (struct span){ from, from, 0 };
    const double start = key_time(keys, size, from), end = key_time(keys, size, from + 1);
    return (struct span){ from, from + 1,
                          (float)fmin(fmax((pose->ticks - start) / (end - start), 0), 1) };
}

static vec3s sample_vector(const struct pose *pose, const struct aiString *node,
                           const char *property, const struct aiVectorKey *keys, size_t count) {
    const struct span span = find_span(pose, node, property, keys, sizeof *keys, count);
    return glms_vec3_lerp(assimp_vector(keys[span.from].mValue),
                          assimp_vector(keys[span.to].mValue), span.amount);
}

static versors quaternion_of(struct aiQuaternion value) {
    return glms_quat_normalize(glms_quat_init(value.x, value.y, value.z, value.w));
}

// cglm's slerp stands still between keys that are close, and may take the long way round.
static versors sample_rotation(const struct pose *pose, const struct aiNodeAnim *channel) {
    const struct aiQuatKey *keys = channel->mRotationKeys;
    const struct span span = find_span(pose, &channel->mNodeName, "rotation", keys, sizeof *keys,
                                       channel->mNumRotationKeys);
    versors from = quaternion_of(keys[span.from].mValue);
    const versors to = quaternion_of(keys[span.to].mValue);
    const float cosine = glms_quat_dot(from, to);
    const float angle = fmaxf(acosf(fminf(fabsf(cosine), 1)), FLT_EPSILON);
    const float from_share = sinf((1 - span.amount) * angle) / sinf(angle);
    const float to_share = copysignf(sinf(span.amount * angle) / sinf(angle), cosine);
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

static void place_nodes(struct pose *pose) {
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

static const float *morph_weights(struct pose *pose, const struct rig_piece *piece) {
    const size_t count = piece->source->mNumAnimMeshes;
    const struct aiMeshMorphAnim *channel = pose->morphs[piece->node];
    float *weights = arena_new(&pose->arena, float, count);
    if (channel && channel->mNumKeys) {
        const struct span span = find_span(pose, &channel->mName, "weights", channel->mKeys,
                                           sizeof *channel->mKeys, channel->mNumKeys);
        add_weights(weights, count, &channel->mKeys[span.from], 1 - span.amount);
        add_weights(weights, count, &channel->mKeys[span.to], span.amount);
    } else {
        for (size_t i = 0; i < count; i++)
            weights[i] = piece->source->mAnimMeshes[i]->mWeight;
    }
    return weights;
}

// The vertices of one of the scene's meshes.
struct shape {
    vec3s *positions, *normals;
};

static struct shape shape_create(struct pose *pose, const struct aiMesh *source) {
    return (struct shape){ arena_new(&pose->arena, vec3s, source->mNumVertices),
                           arena_new(&pose->arena, vec3s, source->mNumVertices) };
}

// assimp holds a target as the finished shape, not as a difference.
static void add_target(vec3s *values, const struct aiVector3D *base,
                       const struct aiVector3D *target, size_t count, float weight) {
    for (size_t i = 0; base && target && weight != 0 && i < count; i++)
        values[i] = glms_vec3_muladds(
            glms_vec3_sub(assimp_vector(target[i]), assimp_vector(base[i])), weight, values[i]);
}

static struct shape morph(struct pose *pose, const struct rig_piece *piece) {
    const struct aiMesh *source = piece->source;
    const struct shape shape = shape_create(pose, source);
    const float *weights = morph_weights(pose, piece);
    for (size_t i = 0; i < source->mNumVertices; i++) {
        shape.positions[i] = assimp_vector(source->mVertices[i]);
        if (source->mNormals)
            shape.normals[i] = assimp_vector(source->mNormals[i]);
    }
    for (size_t i = 0; i < source->mNumAnimMeshes; i++) {
        const struct aiAnimMesh *target = source->mAnimMeshes[i];
        const size_t count =
            target->mNumVertices == source->mNumVertices ? source->mNumVertices : 0;
        add_target(shape.positions, source->mVertices, target->mVertices, count, weights[i]);
        add_target(shape.normals, source->mNormals, target->mNormals, count, weights[i]);
    }
    return shape;
}

struct placement {
    mat4s positions;
    mat3s normals;
};

static struct placement placement_of(mat4s matrix) {
    return (struct placement){ matrix,
                               glms_mat3_transpose(glms_mat3_inv(glms_mat4_pick3(matrix))) };
}

static void add_placed(struct shape to, struct shape from, size_t vertex,
                       const struct placement *placement, float weight) {
    const vec3s position = glms_mat4_mulv3(placement->positions, from.positions[vertex], 1);
    const vec3s normal = glms_mat3_mulv(placement->normals, from.normals[vertex]);
    to.positions[vertex] = glms_vec3_muladds(position, weight, to.positions[vertex]);
    to.normals[vertex] = glms_vec3_muladds(normal, weight, to.normals[vertex]);
}

static struct shape skin(struct pose *pose, const struct rig_piece *piece, struct shape loose) {
    const struct aiMesh *source = piece->source;
    const struct shape placed = shape_create(pose, source);
    float *totals = arena_new(&pose->arena, float, source->mNumVertices);
    for (unsigned i = 0; i < source->mNumBones; i++) {
        const struct aiBone *bone = source->mBones[i];
        const struct placement joint =
            placement_of(glms_mat4_mul(pose->matrices[rig_find_node(pose->rig, &bone->mName)],
                                       assimp_matrix(&bone->mOffsetMatrix)));
        for (unsigned k = 0; k < bone->mNumWeights; k++) {
            const struct aiVertexWeight weight = bone->mWeights[k];
            if (weight.mVertexId < source->mNumVertices && weight.mWeight > 0) {
                add_placed(placed, loose, weight.mVertexId, &joint, weight.mWeight);
                totals[weight.mVertexId] += weight.mWeight;
            }
        }
    }
    const struct placement node = placement_of(pose->matrices[piece->node]);
    for (size_t i = 0; i < source->mNumVertices; i++) {
        if (totals[i] > 0)
            placed.positions[i] = glms_vec3_divs(placed.positions[i], totals[i]);
        else
            add_placed(placed, loose, i, &node, 1);
    }
    return placed;
}

static bool place_piece(struct pose *pose, const struct rig_piece *piece, struct mesh *mesh,
                        struct error *error) {
    const struct shape shape = skin(pose, piece, morph(pose, piece));
    const float scale = mesh->normalized.scale ? mesh->normalized.scale : 1;
    vec3s *positions = mesh->positions.items + piece->first_vertex;
    vec3s *normals = mesh->normals.items + piece->first_vertex;
    for (size_t i = 0; i < piece->vertex_count; i++) {
        const size_t source = rig_source_vertex(piece, i);
        positions[i] = glms_vec3_muladds(shape.positions[source], scale, mesh->normalized.shift);
        normals[i] = unit_or_zero(shape.normals[source]);
        if (!position_check(positions[i], error))
            return false;
    }
    const bool is_mirrored = pose->rig->nodes.items[piece->node].is_mirrored;
    for (size_t i = 0; piece->is_faceted && i < piece->vertex_count; i += 3)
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
    place_nodes(&pose);
    bool is_placed = true;
    const struct arena_mark mark = arena_mark(&pose.arena);
    array_each (piece, &animation->pieces) {
        is_placed = is_placed && place_piece(&pose, piece, mesh, error);
        arena_rewind(&pose.arena, mark);
    }
    arena_free(&pose.arena);
    return is_placed;
}
