#include "render/core/sampling.h"

#include "raster/paint/surface.h"
#include "render/core/resolve.h"

static bool read_target(struct target *target, struct image *image, struct error *error) {
    struct renderer *renderer = target->renderer;
    target_note_read(target);
    if (!renderer_flush(renderer, error))
        return false;
    if (!target->is_copy_stale)
        return true;
    image_free(image);
    if (!image_create(image, target->pixel_width, target->pixel_height, error))
        return false;
    if (target->is_flat) {
        surface_read_pixels(target->raster, 0, 0, image->width, image->height, image->pixels);
    } else if (renderer->device) {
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
    return target && !target->is_flat && target->is_copy_stale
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

bool image_source_crop(struct image *part, struct image_source *source, struct region region,
                       struct error *error) {
    struct target *target = source->target;
    if (!target || !target->is_flat) {
        const struct image *image = image_source_pixels(source, error);
        return image && image_crop(part, image, region, error);
    }
    if (!image_create(part, region.width, region.height, error))
        return false;
    target_note_read(target);
    surface_read_pixels(target->raster, region.x, region.y, region.width, region.height,
                        part->pixels);
    return true;
}

static bool read_bitmap(struct target *target, struct error *error) {
    const int width = target->pixel_width, height = target->pixel_height;
    struct image premultiplied = { 0 };
    const struct framebuffer *upright = NULL;
    if ((target->renderer->device && !(upright = target_upright(target, error))) ||
        !image_create(&premultiplied, width, height, error))
        return false;
    if (upright)
        framebuffer_read(upright, premultiplied.pixels);
    bitmap_release(target->color.bitmap);
    target->color.bitmap =
        bitmap_create(BITMAP_RGBA, width, height, premultiplied.pixels, (ptrdiff_t)width * 4);
    image_free(&premultiplied);
    target->is_bitmap_stale = false;
    return true;
}

struct bitmap *image_source_bitmap(struct image_source *source, struct error *error) {
    struct target *target = source->target;
    if (source->is_depth) {
        error_set(error, ERROR_INPUT, "depth can be drawn only on a WEBGL canvas");
        return NULL;
    }
    if (target && target->is_flat)
        return surface_snapshot(target->raster);
    if (!target && !source->bitmap)
        source->bitmap = bitmap_from_image(source->image);
    if (target && (!renderer_flush(target->renderer, error) ||
                   (target->is_bitmap_stale && !read_bitmap(target, error))))
        return NULL;
    return bitmap_retain(source->bitmap);
}

static struct texture *flat_texture(struct target *target, struct error *error) {
    if (!target->is_upright_stale)
        return &target->color.texture;
    if (!renderer_flush(target->renderer, error)) // the pending batch may read the old texels
        return NULL;
    struct bitmap *snapshot = surface_snapshot(target->raster);
    target->is_upright_stale = !image_source_upload_bitmap(&target->color, snapshot, error);
    bitmap_release(snapshot);
    return target->is_upright_stale ? NULL : &target->color.texture;
}

struct texture *image_source_texture(struct image_source *source, struct error *error) {
    if (source->target && source->target->is_flat)
        return flat_texture(source->target, error);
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

struct texture *image_source_sampled(struct image_source *source, bool wants_mipmaps,
                                     struct error *error) {
    struct texture *texture = image_source_texture(source, error);
    if (!texture || !wants_mipmaps || texture->desc.has_mipmaps || source->is_depth)
        return texture;
    if (!source->is_mipmapped_current) {
        if (!renderer_flush(source->renderer, error)) // the pending batch may read the old texels
            return NULL;
        texture_copy_for_mipmaps(&source->mipmapped, texture);
        texture_make_mipmaps(&source->mipmapped);
        source->is_mipmapped_current = true;
    }
    return &source->mipmapped;
}

struct texture *image_source_raw_texture(struct image_source *source, struct error *error) {
    source->is_straight = true;
    if (!source->target || source->target->is_flat || source->is_depth)
        return image_source_texture(source, error);
    struct framebuffer *resolved = target_resolve(source->target, PLANE_COLOR, error);
    return resolved ? &resolved->color : NULL;
}
