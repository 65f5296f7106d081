#include "render/core/image_source.h"

#include <math.h>

enum { UPLOAD_ROWS = 64 }; // premultiplied at a time, so that a huge image needs no second copy

static void drop_environment(struct image_source *source) {
    framebuffer_destroy(&source->environment.diffuse);
    framebuffer_destroy(&source->environment.specular);
}

void image_source_release(struct image_source *source) {
    image_free(&source->own_image);
    image_free(&source->saved_pixels);
    image_free(&source->loaded_pixels);
    texture_destroy(&source->texture);
    texture_destroy(&source->mipmapped);
    source->is_mipmapped_current = false;
    bitmap_release(source->bitmap);
    drop_environment(source);
}

static void destroy(struct resource *resource) {
    image_source_release((struct image_source *)resource);
    free(resource);
}

static void set_image(struct image_source *source, const struct image *image) {
    source->image = image;
    source->width = (float)image->width / source->density;
    source->height = (float)image->height / source->density;
    drop_environment(source);
    bitmap_release(source->bitmap);
    source->bitmap = NULL;
    source->is_uploaded = source->is_mipmapped_current = false;
    source->has_changed = true;
}

// A borrowed image cannot change, so only the source's own pixels are copied.
static void save(struct resource *resource) {
    struct image_source *source = (struct image_source *)resource;
    image_free(&source->saved_pixels);
    source->saved_image = source->image;
    source->saved_density = source->density;
    if (source->image == &source->own_image)
        source->saved_pixels = image_copy(source->image);
    source->has_changed = false;
}

static void restore(struct resource *resource) {
    struct image_source *source = (struct image_source *)resource;
    if (!source->has_changed)
        return;
    source->density = source->saved_density;
    if (source->image != &source->own_image) { // a video keeps the frame that it has now
        set_image(source, source->image);
        return;
    }
    image_free(&source->own_image);
    if (source->saved_pixels.pixels)
        source->own_image = image_copy(&source->saved_pixels);
    set_image(source, source->saved_image);
}

struct image_source *image_source_create(struct renderer *renderer, const struct image *image) {
    static const struct resource_kind kind = { destroy, .save = save, .restore = restore };
    struct image_source *source = memory_zeroed(1, sizeof *source);
    pool_add(&renderer->pool, &source->resource, &kind);
    source->renderer = renderer;
    source->density = 1;
    set_image(source, image);
    return source;
}

bool image_source_show(struct image_source *source, const struct image *image,
                       struct error *error) {
    if (!renderer_flush(source->renderer, error))
        return false;
    set_image(source, image);
    return true;
}

static void take_pixels(struct image_source *source, struct image *image) {
    image_free(&source->own_image);
    source->own_image = *image;
    *image = (struct image){ 0 };
    set_image(source, &source->own_image);
}

struct image_source *image_source_adopt(struct renderer *renderer, struct image *image,
                                        float density) {
    struct image_source *source = image_source_create(renderer, image);
    source->density = density;
    take_pixels(source, image);
    return source;
}

bool image_source_replace(struct image_source *source, struct image *image, struct error *error) {
    if (!renderer_flush(source->renderer, error))
        return false;
    take_pixels(source, image);
    return true;
}

bool image_source_set_density(struct image_source *source, float density, struct error *error) {
    if (!renderer_flush(source->renderer, error))
        return false;
    source->density = density;
    set_image(source, source->image);
    return true;
}

struct image_size image_source_size(const struct image_source *source) {
    return (struct image_size){ source->width, source->height, source->density };
}

bool image_source_is_target(const struct image_source *source) {
    return source->target != NULL;
}

bool image_source_is_depth(const struct image_source *source) {
    return source->is_depth;
}

struct image *image_source_edit(struct image_source *source, struct error *error) {
    if (source->is_uploaded && !renderer_flush(source->renderer, error))
        return NULL;
    if (source->image != &source->own_image) {
        image_free(&source->own_image);
        source->own_image = image_copy(source->image);
    }
    set_image(source, &source->own_image);
    return &source->own_image;
}

static void write_texels(struct image_source *source, const struct image *image) {
    const size_t width = (size_t)image->width;
    source->is_opaque = image_is_opaque(image);
    if (source->is_opaque || source->is_straight) {
        texture_write(&source->texture, 0, image->height, image->pixels);
        return;
    }
    uint8_t *rows = memory_resize(NULL, width * UPLOAD_ROWS, 4);
    for (int first = 0; first < image->height; first += UPLOAD_ROWS) {
        const int count = image->height - first < UPLOAD_ROWS ? image->height - first : UPLOAD_ROWS;
        pixels_premultiply(rows, image->pixels + 4 * width * (size_t)first, width * (size_t)count);
        texture_write(&source->texture, first, count, rows);
    }
    free(rows);
}

static void fit_texture(struct texture *texture, const struct texture_desc *desc) {
    if (texture->desc.width != desc->width || texture->desc.height != desc->height) {
        texture_destroy(texture);
        *texture = texture_create(desc);
    }
}

static void upload(struct image_source *source, const struct image *image) {
    const struct texture_desc desc = {
        .width = image->width,
        .height = image->height,
        .has_mipmaps = source->has_mipmaps || source->is_straight,
    };
    fit_texture(&source->texture, &desc);
    write_texels(source, image);
    if (desc.has_mipmaps)
        texture_make_mipmaps(&source->texture);
    source->is_uploaded = true;
}

bool image_source_upload(struct image_source *source, struct error *error) {
    const struct image *image = source->image;
    const int most = source->renderer->device->max_texture_size;
    const double shrink = most / fmax(image->width, image->height);
    if (shrink >= 1) {
        upload(source, image);
        return true;
    }
    struct image smaller = { 0 };
    if (!image_resize(&smaller, image, (int)fmax(1, round(image->width * shrink)),
                      (int)fmax(1, round(image->height * shrink)), error))
        return false;
    warn(error, "an image of %dx%d is larger than this device's textures, so it is scaled to %dx%d",
         image->width, image->height, smaller.width, smaller.height);
    upload(source, &smaller);
    image_free(&smaller);
    return true;
}

bool image_source_upload_bitmap(struct image_source *source, struct bitmap *bitmap,
                                struct error *error) {
    const struct texture_desc desc = { .width = bitmap_width(bitmap),
                                       .height = bitmap_height(bitmap) };
    const int max_side = source->renderer->device->max_texture_size;
    if (desc.width > max_side || desc.height > max_side)
        return fail(error, ERROR_LIMIT, "%dx%d pixels is over this device's limit of %d a side",
                    desc.width, desc.height, max_side);
    fit_texture(&source->texture, &desc);
    texture_write(&source->texture, 0, desc.height, bitmap_pixels(bitmap));
    return true;
}
