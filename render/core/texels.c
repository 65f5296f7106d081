#include "render/texels.h"

#include "render/core/resolve.h"

size_t target_texel_bytes(const struct target *target) {
    return pixel_format_is_float(target->desc.format) ? 4 * sizeof(float) : 4;
}

struct region target_region(const struct target *target) {
    return (struct region){ 0, 0, target->pixel_width, target->pixel_height };
}

bool target_read_texels(struct target *target, struct region region, void *texels,
                        struct error *error) {
    target_note_read(target);
    if (!renderer_flush(target->renderer, error))
        return false;
    if (!target->renderer->device)
        return true;
    const struct framebuffer *upright = target_upright(target, error);
    if (upright)
        framebuffer_read_region(upright, region.x, region.y, region.width, region.height, texels);
    return upright != NULL;
}

bool target_write_texels(struct target *target, const void *texels, struct error *error) {
    if (!renderer_flush(target->renderer, error))
        return false;
    if (!target->renderer->device)
        return true;
    if (!target_need_whole(target, error) ||
        !target_bind(target, PLANE_COLOR, (struct margins){ 0 }, error))
        return false;
    texture_write(&target->drawn.color, 0, target->tile.rows, texels);
    target->oldest_missing_frame = 0;
    return true;
}
