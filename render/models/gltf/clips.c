#include "render/models/gltf/clips.h"

#include <math.h>
#include <string.h>

#include "render/models/gltf/accessor.h"

static const struct property {
    const char *path;
    enum rig_property property;
    size_t width; // of its accessor's elements
} properties[] = {
    { "translation", RIG_TRANSLATION, 3 },
    { "rotation", RIG_ROTATION, 4 },
    { "scale", RIG_SCALE, 3 },
    { "weights", RIG_WEIGHTS, 1 },
};

// Null for what only an extension defines.
static const struct property *find_property(const json_t *channel) {
    for (size_t i = 0; json_at(channel, "target.node") && i < COUNT_OF(properties); i++)
        if (strcmp(properties[i].path, json_text_at(channel, "target.path")) == 0)
            return &properties[i];
    return NULL;
}

static bool refuse_keys(const struct gltf *gltf, size_t clip) {
    return gltf_refuse(gltf, "animation %zu does not give a value for each of its keys", clip);
}

static bool read_keys(struct gltf *gltf, size_t clip, const json_t *sampler,
                      const struct property *property, struct rig_channel *channel) {
    struct numbers times, values;
    if (!gltf_read_numbers(gltf, json_at(sampler, "input"), &times) ||
        !gltf_read_numbers(gltf, json_at(sampler, "output"), &values))
        return false;
    const char *interpolation = json_text_at(sampler, "interpolation");
    channel->interpolation = strcmp(interpolation, "STEP") == 0          ? RIG_STEP
                             : strcmp(interpolation, "CUBICSPLINE") == 0 ? RIG_CUBIC
                                                                         : RIG_LINEAR;
    const size_t value_count = times.count * (channel->interpolation == RIG_CUBIC ? 3 : 1);
    if (times.width != 1 || values.width != property->width || values.count < value_count)
        return refuse_keys(gltf, clip);
    channel->property = property->property;
    channel->key_count = times.count;
    channel->width = property->property == RIG_WEIGHTS ? values.count / value_count : values.width;
    channel->times = times.values;
    channel->values = values.values;
    return gltf_charge(gltf, channel->width, sizeof(double)); // which each pose takes
}

static const char *clip_name(struct gltf *gltf, size_t index) {
    char number[sizeof "18446744073709551615"];
    snprintf(number, sizeof number, "%zu", index);
    const char *given = json_text_at(gltf_item(gltf, "animations", index), "name");
    const char *name = *given ? given : number;
    return arena_text(gltf->arena, name, strlen(name));
}

static bool read_clip(struct gltf *gltf, const size_t *places, size_t index,
                      struct rig_clip *clip) {
    const json_t *item = gltf_item(gltf, "animations", index), *list = json_at(item, "channels");
    struct rig_channel *channels = gltf_allocate(gltf, json_array_size(list), sizeof *channels);
    *clip = (struct rig_clip){ .clip.name = clip_name(gltf, index), .channels = channels };
    for (size_t i = 0, node; channels && i < json_array_size(list); i++) {
        const json_t *given = json_array_get(list, i);
        const json_t *sampler =
            json_array_get(json_at(item, "samplers"), json_size_at(given, "sampler"));
        const struct property *property = find_property(given);
        if (!sampler)
            return refuse_keys(gltf, index);
        if (!property)
            continue;
        struct rig_channel *channel = &channels[clip->channel_count++];
        if (!gltf_index(gltf, "nodes", json_at(given, "target.node"), &node) ||
            !read_keys(gltf, index, sampler, property, channel))
            return false;
        channel->node = places[node];
        const double end = channel->times[channel->key_count - 1];
        if (isfinite(end) && end > clip->clip.duration)
            clip->clip.duration = end;
    }
    return channels;
}

bool gltf_read_clips(struct gltf *gltf, const size_t *places, struct animation *rig) {
    for (size_t i = 0; i < gltf_count(gltf, "animations"); i++)
        if (!read_clip(gltf, places, i, array_extend(&rig->clips, 1)))
            return false;
    return true;
}
