#include "render/core/mipmapped_texture.h"

#include "raster/mipmap.h"

struct texture mipmapped_texture_create(const struct image *image, bool is_srgb, int first_level) {
    struct texture texture = { 0 };
    struct image reduced = { 0 };
    for (int level = 0;; level++) {
        if (level == first_level)
            texture = texture_create(&(struct texture_desc){ image->width, image->height,
                                                             is_srgb ? FORMAT_SRGBA8 : FORMAT_RGBA8,
                                                             .has_mipmaps = true });
        if (level >= first_level)
            texture_write_level(&texture, level - first_level, image->pixels);
        if (image->width == 1 && image->height == 1)
            break;
        const struct image next = mipmap_halve(image, is_srgb);
        image_free(&reduced);
        reduced = next;
        image = &reduced;
    }
    image_free(&reduced);
    return texture;
}
