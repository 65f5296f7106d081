// Poses a mesh as glTF defines it: a clip sets the nodes and the weights of morph targets; each
// vertex is morphed, then moved by its node or by the joints of its skin.
#include <math.h>
#include <string.h>

#include <cglm/struct/vec3.h>

#include "render/geometry/normals.h"
#include "render/models/channel.h"
#include "render/models/rig.h"

enum { ORIGIN_SAMPLES = 15 };

struct posed_node {
    struct trs trs;
    bool is_driven;
    struct affine3 world;
    double *weights; // null unless the clip drives them
    size_t weight_count;
};

struct pose {
    const struct animation *rig;
    struct arena arena;
    struct posed_node *nodes;
    // The matrices of the skin that was last used, since the instances of one mesh share it.
    const struct rig_joint *skin;
    ARRAY(struct affine3) joints;
};

static void apply_channel(struct pose *pose, const struct rig_channel *channel, double seconds) {
    struct posed_node *node = &pose->nodes[channel->node];
    if (channel->property == RIG_WEIGHTS) {
        node->weights = arena_new(&pose->arena, double, channel->width);
        node->weight_count = channel->width;
    } else {
        node->is_driven = true;
    }
    double *const values[] = { [RIG_TRANSLATION] = node->trs.translation,
                               [RIG_ROTATION] = node->trs.rotation,
                               [RIG_SCALE] = node->trs.scale,
                               [RIG_WEIGHTS] = node->weights };
    channel_sample(channel, seconds, values[channel->property]);
}

// With no clip, it is the pose at rest.
static struct pose pose_create(const struct animation *rig, const struct rig_clip *clip,
                               double seconds) {
    struct pose pose = { .rig = rig };
    pose.nodes = arena_new(&pose.arena, struct posed_node, rig->nodes.count);
    for (size_t i = 0; i < rig->nodes.count; i++)
        pose.nodes[i].trs = rig->nodes.items[i].trs;
    for (size_t i = 0; clip && i < clip->channel_count; i++)
        apply_channel(&pose, &clip->channels[i], seconds);
    for (size_t i = 0; i < rig->nodes.count; i++) {
        const struct rig_node *rest = &rig->nodes.items[i];
        struct posed_node *node = &pose.nodes[i];
        node->world = node->is_driven ? affine3_from_trs(&node->trs) : rest->matrix;
        if (rest->parent != RIG_NO_PARENT)
            node->world = affine3_multiply(&pose.nodes[rest->parent].world, &node->world);
    }
    return pose;
}

static void pose_free(struct pose *pose) {
    arena_free(&pose->arena);
    array_free(&pose->joints);
}

static float target_weight(const struct pose *pose, size_t node, size_t target) {
    const struct posed_node *posed = &pose->nodes[node];
    const struct rig_node *rest = &pose->rig->nodes.items[node];
    if (posed->weights)
        return target < posed->weight_count ? (float)posed->weights[target] : 0;
    return target < rest->weight_count ? rest->weights[target] : 0;
}

static void add_offsets(vec3s *values, const vec3s *offsets, size_t count, float weight) {
    for (size_t i = 0; offsets && weight != 0 && i < count; i++)
        values[i] = glms_vec3_muladds(offsets[i], weight, values[i]);
}

static void morph(const struct pose *pose, const struct rig_instance *instance, vec3s *positions,
                  vec3s *normals) {
    const struct rig_shape *shape = instance->shape;
    const size_t count = shape->vertex_count;
    memcpy(positions, shape->positions, count * sizeof *positions);
    if (shape->normals)
        memcpy(normals, shape->normals, count * sizeof *normals);
    else
        memset(normals, 0, count * sizeof *normals);
    for (size_t i = 0; i < shape->target_count; i++) {
        const float weight = target_weight(pose, instance->node, i);
        add_offsets(positions, shape->targets[i].positions, count, weight);
        if (shape->normals)
            add_offsets(normals, shape->targets[i].normals, count, weight);
    }
}

// Computes the matrices of the instance's joints, and gives the transform of its node.
static struct affine3 enter_instance(struct pose *pose, const struct rig_instance *instance) {
    if (instance->joint_count && instance->joints != pose->skin) {
        pose->skin = instance->joints;
        pose->joints.count = 0;
        for (size_t i = 0; i < instance->joint_count; i++) {
            const struct rig_joint *joint = &instance->joints[i];
            array_push(&pose->joints,
                       affine3_multiply(&pose->nodes[joint->node].world, &joint->inverse_bind));
        }
    }
    const struct affine3 *world = &pose->nodes[instance->node].world;
    return instance->offset ? affine3_multiply(world, instance->offset) : *world;
}

// Blends the matrices of the joints that move a vertex. Gives false if none does.
static bool blend_joints(const struct pose *pose, const struct rig_instance *instance,
                         size_t vertex, struct affine3 *blend) {
    const size_t count = instance->joint_count ? instance->shape->influences_per_vertex : 0;
    if (!count)
        return false;
    const struct rig_influence *influences = instance->shape->influences + vertex * count;
    double total = 0;
    for (size_t i = 0; i < count; i++)
        total += influences[i].weight > 0 ? influences[i].weight : 0;
    if (!(total > 0))
        return false;
    *blend = (struct affine3){ 0 };
    for (size_t i = 0; i < count; i++) {
        if (!(influences[i].weight > 0))
            continue;
        const struct affine3 *joint = &pose->joints.items[influences[i].joint];
        const double share = influences[i].weight / total;
        for (size_t column = 0; column < 4; column++)
            for (size_t k = 0; k < 3; k++)
                blend->columns[column][k] += share * joint->columns[column][k];
    }
    return true;
}

static vec3s transform_direction(const struct affine3 *matrix, vec3s direction) {
    double n[3];
    affine3_apply(n, matrix, direction.raw, 0);
    const double scale = 1 / sqrt(n[0] * n[0] + n[1] * n[1] + n[2] * n[2]);
    if (!isnormal(scale))
        return glms_vec3_zero();
    return (vec3s){ { (float)(n[0] * scale), (float)(n[1] * scale), (float)(n[2] * scale) } };
}

static vec4s pose_tangent(const struct pose *pose, const struct rig_instance *instance,
                          size_t vertex, const struct affine3 *matrix) {
    const struct rig_shape *shape = instance->shape;
    const vec4s given = shape->tangents[vertex];
    vec3s tangent = { { given.x, given.y, given.z } };
    for (size_t i = 0; i < shape->target_count; i++)
        if (shape->targets[i].tangents)
            add_offsets(&tangent, shape->targets[i].tangents + vertex, 1,
                        target_weight(pose, instance->node, i));
    tangent = transform_direction(matrix, tangent);
    const float handedness = (given.w < 0) == instance->is_mirrored ? 1 : -1;
    return (vec4s){ { tangent.x, tangent.y, tangent.z, handedness } };
}

static bool pose_instance(struct pose *pose, const struct rig_instance *instance, struct mesh *mesh,
                          struct error *error) {
    const struct rig_shape *shape = instance->shape;
    vec3s *positions = mesh->positions.items + instance->first_vertex;
    vec3s *normals = mesh->normals.items + instance->first_vertex;
    morph(pose, instance, positions, normals);
    const struct affine3 node = enter_instance(pose, instance);
    const struct affine3 node_normals = affine3_for_normals(&node);
    const double scale = mesh->normalized.scale ? mesh->normalized.scale : 1;
    for (size_t i = 0; i < shape->vertex_count; i++) {
        struct affine3 skin, skin_normals;
        const bool is_skinned = blend_joints(pose, instance, i, &skin);
        if (is_skinned)
            skin_normals = affine3_for_normals(&skin);
        double placed[3];
        affine3_apply(placed, is_skinned ? &skin : &node, positions[i].raw, 1);
        for (size_t k = 0; k < 3; k++)
            positions[i].raw[k] =
                (float)((placed[k] - pose->rig->origin[k]) * scale + mesh->normalized.shift.raw[k]);
        if (!position_check(positions[i], error))
            return false;
        normals[i] = transform_direction(is_skinned ? &skin_normals : &node_normals, normals[i]);
        if (shape->tangents && mesh->tangents.count)
            mesh->tangents.items[instance->first_vertex + i] =
                pose_tangent(pose, instance, i, is_skinned ? &skin : &node);
    }
    const bool is_mirrored = instance->is_mirrored;
    for (size_t i = 0; shape->is_faceted && i + 2 < shape->vertex_count; i += 3)
        normals[i] = normals[i + 1] = normals[i + 2] = triangle_normal((vec3s[]){
            positions[i], positions[i + 1 + is_mirrored], positions[i + 2 - is_mirrored] });
    return true;
}

static bool pose_instances(struct pose *pose, struct mesh *mesh, struct error *error) {
    array_each (instance, &pose->rig->instances)
        if (!pose_instance(pose, instance, mesh, error))
            return false;
    return true;
}

static int compare_numbers(const void *first, const void *second) {
    const double *a = first, *b = second;
    return (*a > *b) - (*a < *b);
}

// The median of a few vertices, which a stray one cannot move away from the rest.
static void find_origin(struct pose *pose, size_t vertex_count, double origin[3]) {
    double samples[3][ORIGIN_SAMPLES];
    const struct rig_instance *instance = pose->rig->instances.items;
    for (size_t i = 0; i < ORIGIN_SAMPLES; i++) {
        const size_t vertex = vertex_count * i / ORIGIN_SAMPLES;
        while (vertex >= instance->first_vertex + instance->shape->vertex_count)
            instance++;
        const size_t own = vertex - instance->first_vertex;
        struct affine3 matrix = enter_instance(pose, instance);
        blend_joints(pose, instance, own, &matrix);
        double placed[3];
        affine3_apply(placed, &matrix, instance->shape->positions[own].raw, 1);
        for (size_t k = 0; k < 3; k++)
            samples[k][i] = isfinite(placed[k]) ? placed[k] : 0;
    }
    for (size_t k = 0; k < 3; k++) {
        qsort(samples[k], ORIGIN_SAMPLES, sizeof *samples[k], compare_numbers);
        origin[k] = samples[k][ORIGIN_SAMPLES / 2];
    }
}

bool rig_place(struct animation *rig, struct mesh *mesh, bool recenters, struct error *error) {
    struct pose pose = pose_create(rig, NULL, 0);
    size_t vertex_count = 0;
    bool has_tangents = false;
    array_each (instance, &rig->instances) {
        instance->first_vertex = vertex_count;
        if (!instance->shape->vertex_count)
            continue;
        struct affine3 matrix = enter_instance(&pose, instance);
        blend_joints(&pose, instance, 0, &matrix);
        instance->is_mirrored = affine3_determinant(&matrix) < 0;
        instance->scale = (float)cbrt(fabs(affine3_determinant(&matrix)));
        has_tangents |= instance->shape->tangents != NULL;
        vertex_count += instance->shape->vertex_count;
    }
    if (recenters && vertex_count)
        find_origin(&pose, vertex_count, rig->origin);
    (void)array_extend(&mesh->positions, vertex_count);
    (void)array_extend(&mesh->normals, vertex_count);
    if (has_tangents)
        memset(array_extend(&mesh->tangents, vertex_count), 0, vertex_count * sizeof(vec4s));
    const bool is_placed = pose_instances(&pose, mesh, error);
    pose_free(&pose);
    return is_placed;
}

bool animation_pose(const struct animation *animation, size_t clip, double seconds,
                    struct mesh *mesh, struct error *error) {
    const double duration = animation_clip(animation, clip).duration;
    if (duration > 0 && (seconds < 0 || seconds > duration * (1 + FLT_EPSILON)))
        seconds -= duration * floor(seconds / duration);
    struct pose pose = pose_create(animation, &animation->clips.items[clip], seconds);
    const bool is_placed = pose_instances(&pose, mesh, error);
    pose_free(&pose);
    return is_placed;
}
