#include "render/models/rig.h"

void animation_free(struct animation *animation) {
    if (!animation)
        return;
    arena_free(&animation->arena);
    array_free(&animation->nodes);
    array_free(&animation->instances);
    array_free(&animation->clips);
    free(animation);
}

size_t animation_bytes(const struct animation *animation) {
    return animation ? animation->arena.total + animation->nodes.count * sizeof(struct rig_node) +
                           animation->instances.count * sizeof(struct rig_instance)
                     : 0;
}

size_t animation_clip_count(const struct animation *animation) {
    return animation ? animation->clips.count : 0;
}

struct clip animation_clip(const struct animation *animation, size_t index) {
    return animation->clips.items[index].clip;
}
