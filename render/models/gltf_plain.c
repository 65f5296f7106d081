#include "render/models/gltf_plain.h"

#include <string.h>

enum {
    COLOR_WIDTH = 4,
    MATRIX_WIDTH = 16,
    SPLINE_STEPS = 16, // linear steps between two keys; the error is 0.3% of an eased move
};

static bool is_packed(const json_t *accessor) {
    return accessor && json_integer_value(json_at(accessor, "componentType")) != COMPONENT_FLOAT;
}

// assimp would give an RGB colour an alpha of zero.
static bool add_alpha(struct numbers *colors, const struct gltf *gltf) {
    struct numbers opaque;
    if (!numbers_create(&opaque, gltf, colors->count, COLOR_WIDTH))
        return false;
    for (size_t i = 0; i < colors->count * COLOR_WIDTH; i++) {
        const size_t color = i / COLOR_WIDTH, channel = i % COLOR_WIDTH;
        opaque.values[i] =
            channel < colors->width ? colors->values[color * colors->width + channel] : 1;
    }
    free(colors->values);
    *colors = opaque;
    return true;
}

// `holder` names an accessor by `key`.
static bool unpack(struct gltf *gltf, json_t *holder, const char *key) {
    const json_t *accessor = gltf_item(gltf, "accessors", json_object_get(holder, key));
    const bool lacks_alpha =
        strcmp(key, "COLOR_0") == 0 && strcmp(json_text_at(accessor, "type"), "VEC3") == 0;
    if (!is_packed(accessor) && !lacks_alpha)
        return true;
    struct numbers numbers;
    const bool is_read =
        numbers_read(&numbers, gltf, accessor) && (!lacks_alpha || add_alpha(&numbers, gltf));
    if (is_read)
        json_object_set_new(holder, key, gltf_add_accessor(gltf, &numbers));
    free(numbers.values);
    return is_read;
}

static bool unpack_attributes(struct gltf *gltf, json_t *attributes, bool is_compressed) {
    static const char *const KEYS[] = { "POSITION",   "NORMAL",    "TEXCOORD_0", "TEXCOORD_1",
                                        "TEXCOORD_2", "WEIGHTS_0", "WEIGHTS_1" };
    json_object_del(attributes, "TANGENT");
    for (size_t i = 0; i < COUNT_OF(KEYS); i++) {
        if (is_compressed && is_packed(gltf_item(gltf, "accessors", json_at(attributes, KEYS[i]))))
            return gltf_refuse(gltf, "it is both quantised and compressed with Draco; export it "
                                     "with only one of them");
        if (!unpack(gltf, attributes, KEYS[i]))
            return false;
    }
    return is_compressed || unpack(gltf, attributes, "COLOR_0");
}

static bool unpack_primitive(struct gltf *gltf, const json_t *primitive) {
    each_item (target, json_at(primitive, "targets"))
        if (!unpack_attributes(gltf, target, false))
            return false;
    return unpack_attributes(gltf, json_at(primitive, "attributes"),
                             json_at(primitive, "extensions.KHR_draco_mesh_compression") != NULL);
}

static bool unpack_mesh(struct gltf *gltf, const json_t *mesh) {
    each_item (primitive, json_at(mesh, "primitives"))
        if (!unpack_primitive(gltf, primitive))
            return false;
    return true;
}

// Where a skin gives no inverse bind matrices, each is the identity.
static bool complete_skin(struct gltf *gltf, json_t *skin) {
    const size_t joint_count = json_array_size(json_at(skin, "joints"));
    const json_t *given = json_at(skin, "inverseBindMatrices");
    if (given || !joint_count) {
        const json_t *count = json_at(gltf_item(gltf, "accessors", given), "count");
        return (count && json_number_value(count) >= (double)joint_count) ||
               gltf_refuse(gltf, "a skin does not give an inverse bind matrix for each joint");
    }
    struct numbers matrices;
    if (!numbers_create(&matrices, gltf, joint_count, MATRIX_WIDTH))
        return false;
    for (size_t i = 0; i < joint_count * MATRIX_WIDTH; i++)
        matrices.values[i] = i % MATRIX_WIDTH % 5 == 0 ? 1 : 0;
    json_object_set_new(skin, "inverseBindMatrices", gltf_add_accessor(gltf, &matrices));
    free(matrices.values);
    return true;
}

struct keyframes {
    struct numbers times, values;
};

static size_t floats_in_a_key(const struct keyframes *curve) {
    return curve->values.count / curve->times.count * curve->values.width;
}

// Each key of a spline holds the in-tangent, the value and the out-tangent.
static void sample_spline(struct keyframes *lines, const struct keyframes *spline, size_t index) {
    const size_t width = floats_in_a_key(lines), last = spline->times.count - 1;
    const size_t key = index / SPLINE_STEPS, next = key < last ? key + 1 : last;
    const float t = (float)(index % SPLINE_STEPS) / SPLINE_STEPS, rest = 1 - t;
    const float span = spline->times.values[next] - spline->times.values[key];
    const float *from = spline->values.values + (3 * key + 1) * width;
    const float *to = spline->values.values + (3 * next + 1) * width;
    const float *slope_out = from + width, *slope_in = to - width;
    lines->times.values[index] = spline->times.values[key] + t * span;
    for (size_t i = 0; i < width; i++)
        lines->values.values[index * width + i] =
            rest * rest * ((1 + 2 * t) * from[i] + t * span * slope_out[i]) +
            t * t * ((1 + 2 * rest) * to[i] - rest * span * slope_in[i]);
}

static bool linearize_spline(struct keyframes *lines, const struct keyframes *spline,
                             const struct gltf *gltf) {
    const size_t count = (spline->times.count - 1) * SPLINE_STEPS + 1;
    const size_t elements_a_key = spline->values.count / spline->times.count / 3;
    if (!elements_a_key)
        return gltf_refuse(gltf, "a clip does not give a value for each of its keys");
    if (!numbers_create(&lines->times, gltf, count, 1) ||
        !numbers_create(&lines->values, gltf, count * elements_a_key, spline->values.width))
        return false;
    for (size_t i = 0; i < count; i++)
        sample_spline(lines, spline, i);
    return true;
}

static bool straighten(struct gltf *gltf, json_t *sampler) {
    struct keyframes spline = { 0 }, lines = { 0 };
    const bool is_straight =
        numbers_read(&spline.times, gltf,
                     gltf_item(gltf, "accessors", json_at(sampler, "input"))) &&
        numbers_read(&spline.values, gltf,
                     gltf_item(gltf, "accessors", json_at(sampler, "output"))) &&
        linearize_spline(&lines, &spline, gltf);
    if (is_straight) {
        json_object_set_new(sampler, "input", gltf_add_accessor(gltf, &lines.times));
        json_object_set_new(sampler, "output", gltf_add_accessor(gltf, &lines.values));
        json_object_del(sampler, "interpolation");
    }
    free(spline.times.values);
    free(spline.values.values);
    free(lines.times.values);
    free(lines.values.values);
    return is_straight;
}

static bool unpack_clip(struct gltf *gltf, const json_t *clip) {
    each_item (sampler, json_at(clip, "samplers")) {
        const bool is_spline = strcmp(json_text_at(sampler, "interpolation"), "CUBICSPLINE") == 0;
        if (is_spline ? !straighten(gltf, sampler) : !unpack(gltf, sampler, "output"))
            return false;
    }
    return true;
}

bool gltf_make_plain(struct gltf *gltf) {
    bool is_plain = true;
    each_item (mesh, json_at(gltf->root, "meshes"))
        is_plain = is_plain && unpack_mesh(gltf, mesh);
    each_item (skin, json_at(gltf->root, "skins"))
        is_plain = is_plain && complete_skin(gltf, skin);
    each_item (clip, json_at(gltf->root, "animations"))
        is_plain = is_plain && unpack_clip(gltf, clip);
    return is_plain;
}
