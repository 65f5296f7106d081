#include "render/core/image_source.h"

#include <math.h>

#include "render/core/target.h"
#include "render/gl/device.h"
#include "render/renderer.h"
#include "render/webgl/shading/environment.h"

enum { UPLOAD_ROWS = 64 }; // premultiplied at a time, so that a huge image needs no second copy

void image_source_release(struct image_source *picture) {
    image_free(&picture->own_image);
    image_free(&picture->saved_pixels);
    image_free(&picture->loaded_pixels);
    texture_destroy(&picture->texture);
    environment_destroy(picture->environment);
}

static void destroy(struct resource *resource) {
    image_source_release((struct image_source *)resource);
    free(resource);
}

static void set_image(struct image_source *picture, const struct image *image) {
    picture->image = image;
    picture->width = (float)image->width / picture->density;
    picture->height = (float)image->height / picture->density;
    environment_destroy(picture->environment);
    picture->environment = NULL;
    picture->is_uploaded = false;
    picture->has_changed = true;
}

// A borrowed image cannot change, so only the picture's own pixels are copied.
static void save(struct resource *resource) {
    struct image_source *picture = (struct image_source *)resource;
    image_free(&picture->saved_pixels);
    picture->saved_image = picture->image;
    if (picture->image == &picture->own_image)
        picture->saved_pixels = image_copy(picture->image);
    picture->has_changed = false;
}

static void restore(struct resource *resource) {
    struct image_source *picture = (struct image_source *)resource;
    if (!picture->has_changed || picture->image != &picture->own_image)
        return;
    image_free(&picture->own_image);
    if (picture->saved_pixels.pixels)
        picture->own_image = image_copy(&picture->saved_pixels);
    set_image(picture, picture->saved_image);
}

struct image_source *image_source_create(struct renderer *renderer, const struct image *image) {
    static const struct resource_kind kind = { destroy, .save = save, .restore = restore };
    struct image_source *picture = memory_zeroed(1, sizeof *picture);
    resource_adopt(&picture->resource, &kind, renderer);
    picture->renderer = renderer;
    picture->density = 1;
    set_image(picture, image);
    return picture;
}

bool image_source_show(struct image_source *picture, const struct image *image,
                       struct error *error) {
    if (!renderer_flush(picture->renderer, error))
        return false;
    set_image(picture, image);
    return true;
}

void image_source_take(struct image_source *picture, struct image *image) {
    image_free(&picture->own_image);
    picture->own_image = *image;
    *image = (struct image){ 0 };
    set_image(picture, &picture->own_image);
}

struct image *image_source_edit(struct image_source *picture, struct error *error) {
    if (picture->is_uploaded && !renderer_flush(picture->renderer, error))
        return NULL;
    if (picture->image != &picture->own_image) {
        image_free(&picture->own_image);
        picture->own_image = image_copy(picture->image);
    }
    set_image(picture, &picture->own_image);
    return &picture->own_image;
}

static bool read_target(struct target *target, struct image *image, struct error *error) {
    struct renderer *renderer = target->renderer;
    renderer->oldest_missing_read =
        older_frame(renderer->oldest_missing_read, target->oldest_missing_frame);
    if (!renderer_flush(renderer, error))
        return false;
    if (!target->is_copy_stale)
        return true;
    image_free(image);
    if (!image_create(image, target->pixel_width, target->pixel_height, error))
        return false;
    if (renderer->desc.device) {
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

const struct image *image_source_pixels(struct image_source *picture, struct error *error) {
    if (picture->is_depth) {
        error_set(error, ERROR_INPUT, "depth can be drawn or sampled, but not read as pixels");
        return NULL;
    }
    if (!picture->target)
        return picture->image;
    return read_target(picture->target, &picture->own_image, error) ? &picture->own_image : NULL;
}

static void write_texels(struct image_source *picture, const struct image *image) {
    const size_t width = (size_t)image->width;
    picture->is_opaque = image_is_opaque(image);
    if (picture->is_opaque || picture->is_straight) {
        texture_write(&picture->texture, 0, image->height, image->pixels);
        return;
    }
    uint8_t *rows = memory_resize(NULL, width * UPLOAD_ROWS, 4);
    for (int first = 0; first < image->height; first += UPLOAD_ROWS) {
        const int count = image->height - first < UPLOAD_ROWS ? image->height - first : UPLOAD_ROWS;
        pixels_premultiply(rows, image->pixels + 4 * width * (size_t)first, width * (size_t)count);
        texture_write(&picture->texture, first, count, rows);
    }
    free(rows);
}

static void upload(struct image_source *picture, const struct image *image) {
    const struct texture_desc desc = {
        .width = image->width,
        .height = image->height,
        .has_mipmaps = picture->has_mipmaps || picture->is_straight,
    };
    if (picture->texture.desc.width != desc.width || picture->texture.desc.height != desc.height) {
        texture_destroy(&picture->texture);
        picture->texture = texture_create(&desc);
    }
    write_texels(picture, image);
    if (desc.has_mipmaps)
        texture_make_mipmaps(&picture->texture);
    picture->is_uploaded = true;
}

static bool upload_to_fit(struct image_source *picture, struct error *error) {
    const struct image *image = picture->image;
    const int most = picture->renderer->desc.device->max_texture_size;
    const double shrink = most / fmax(image->width, image->height);
    if (shrink >= 1) {
        upload(picture, image);
        return true;
    }
    struct image smaller = { 0 };
    if (!image_resize(&smaller, image, (int)fmax(1, round(image->width * shrink)),
                      (int)fmax(1, round(image->height * shrink)), error))
        return false;
    warn(error, "an image of %dx%d is larger than this device's textures, so it is scaled to %dx%d",
         image->width, image->height, smaller.width, smaller.height);
    upload(picture, &smaller);
    image_free(&smaller);
    return true;
}

struct texture *image_source_texture(struct image_source *picture, struct error *error) {
    if (!picture->target)
        return picture->is_uploaded || upload_to_fit(picture, error) ? &picture->texture : NULL;
    if (!picture->is_depth) {
        struct framebuffer *upright = target_upright(picture->target, error);
        return upright ? &upright->color : NULL;
    }
    if (picture->target->desc.lacks_depth)
        return &picture->renderer->blank;
    struct framebuffer *resolved = target_resolve(picture->target, PLANE_DEPTH, error);
    return resolved ? &resolved->depth : NULL;
}

struct texture *image_source_raw_texture(struct image_source *picture, struct error *error) {
    picture->is_straight = true;
    if (!picture->target || picture->is_depth)
        return image_source_texture(picture, error);
    struct framebuffer *resolved = target_resolve(picture->target, PLANE_COLOR, error);
    return resolved ? &resolved->color : NULL;
}
