#include "render/core/sampling.h"

#include "render/core/resolve.h"

static bool read_target(struct target *target, struct image *image, struct error *error) {
    struct renderer *renderer = target->renderer;
    renderer->stats.missing_read =
        older_frame(renderer->stats.missing_read, target->oldest_missing_frame);
    if (!renderer_flush(renderer, error))
        return false;
    if (!target->is_copy_stale)
        return true;
    image_free(image);
    if (!image_create(image, target->pixel_width, target->pixel_height, error))
        return false;
    if (renderer->device) {
        const struct framebuffer *upright = target_upright(target, error);
        if (!upright)
            return false;
        framebuffer_read(upright, image->pixels);
        pixels_unpremultiply(image->pixels, image->pixels,
                             (size_t)image->width * (size_t)image->height);
    }
    target->is_copy_stale = false;
    return true;
}

const struct image *image_source_pixels(struct image_source *source, struct error *error) {
    if (source->is_depth) {
        error_set(error, ERROR_INPUT, "depth can be drawn or sampled, but not read as pixels");
        return NULL;
    }
    if (!source->target)
        return source->image;
    return read_target(source->target, &source->own_image, error) ? &source->own_image : NULL;
}

size_t image_source_readback_cost(const struct image_source *source) {
    const struct target *target = source->target;
    return target && target->is_copy_stale
               ? (size_t)target->pixel_width * (size_t)target->pixel_height
               : 0;
}

bool image_source_load_pixels(struct image_source *source, struct error *error) {
    const struct image *image = image_source_pixels(source, error);
    if (image && source->target) {
        image_free(&source->loaded_pixels);
        source->loaded_pixels = image_copy(image);
    }
    return image != NULL;
}

const struct image *image_source_loaded_pixels(const struct image_source *source) {
    return source->loaded_pixels.pixels ? &source->loaded_pixels : NULL;
}

struct texture *image_source_texture(struct image_source *source, struct error *error) {
    if (!source->target)
        return source->is_uploaded || image_source_upload(source, error) ? &source->texture : NULL;
    if (!source->is_depth) {
        struct framebuffer *upright = target_upright(source->target, error);
        return upright ? &upright->color : NULL;
    }
    if (source->target->desc.lacks_depth)
        return &source->renderer->blank;
    struct framebuffer *resolved = target_resolve(source->target, PLANE_DEPTH, error);
    return resolved ? &resolved->depth : NULL;
}

struct texture *image_source_raw_texture(struct image_source *source, struct error *error) {
    source->is_straight = true;
    if (!source->target || source->is_depth)
        return image_source_texture(source, error);
    struct framebuffer *resolved = target_resolve(source->target, PLANE_COLOR, error);
    return resolved ? &resolved->color : NULL;
}
