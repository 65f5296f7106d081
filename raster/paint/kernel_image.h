// Kernels that sample and filter images.
#pragma once

#include "raster/paint/kernels.h"
#include "raster/paint/lanes.h"

// Past this, single precision no longer tells pixels apart.
#define MAX_IMAGE_COORDINATE 8e6f

// Columns or rows of an image.
struct texels {
    ints index;    // always inside
    ints is_shown; // false where it stands for transparency
};

// For a repeating image, `index` is at most one repeat outside.
LANEWISE struct texels wrap_texels(ints index, int size, enum image_edge edge) {
    if (edge == EDGE_REPEAT)
        index += ((index < 0) & size) - ((index >= size) & size);
    const ints inside = choose_ints(index >= size, (ints)all_words(size - 1), index & (index > 0));
    return (struct texels){ inside, edge == EDGE_TRANSPARENT ? inside == index : inside >= 0 };
}

LANEWISE words fetch(const struct image_level *level, struct texels x, struct texels y) {
    const ints index = y.index * level->width + x.index;
    const uint32_t *p = level->pixels;
#ifdef LANES_USE_AVX2
    // Loading each lane is quicker than the gather instruction on most processors.
    const words pixels = { p[index[0]], p[index[1]], p[index[2]], p[index[3]],
                           p[index[4]], p[index[5]], p[index[6]], p[index[7]] };
#else
    const words pixels = { p[index[0]], p[index[1]], p[index[2]], p[index[3]] };
#endif
    return pixels & (words)(x.is_shown & y.is_shown);
}

LANEWISE floats image_coordinates(float first, float step, int i, int size, enum image_edge edge) {
    const floats at = lanes_clamp(first + to_floats(LANE_NUMBERS + i) * step, -MAX_IMAGE_COORDINATE,
                                  MAX_IMAGE_COORDINATE);
    return edge == EDGE_REPEAT ? at - to_floats(lanes_floor(at / (float)size)) * (float)size : at;
}

// Goes `share` 256ths of the way from `a` to `b`.
LANEWISE words pixels_lerp(words a, words b, halves share) {
    return from_high_bytes(red_blue(a) * (256 - share) + red_blue(b) * share + 128,
                           green_alpha(a) * (256 - share) + green_alpha(b) * share + 128);
}

LANEWISE halves lerp_sixteenths(halves a, halves b, halves share) {
    return a * (16 - share) + b * share;
}

// Fetches the two by two pixels that start at each (x, y), in reading order.
LANEWISE void fetch_corners(words corners[4], const struct image_shader *shader,
                            const struct image_level *level, ints x, ints y) {
    const ints near = x - x[0];
    // An upright image that is not shrunk needs only a run of pixels from each of two rows.
    if (lanes_all((y == y[0]) & (near >= 0) & (near < LANES) & (x < level->width - 1)) &&
        x[0] >= 0 && y[0] >= 0 && y[0] < level->height - 1) {
        const uint32_t *top = level->pixels + y[0] * level->width + x[0];
        corners[0] = lanes_pick(load_words(top), near);
        corners[1] = lanes_pick(load_words(top + 1), near);
        corners[2] = lanes_pick(load_words(top + level->width), near);
        corners[3] = lanes_pick(load_words(top + level->width + 1), near);
        return;
    }
    const struct texels left = wrap_texels(x, level->width, shader->edge_x);
    const struct texels right = wrap_texels(x + 1, level->width, shader->edge_x);
    const struct texels top = wrap_texels(y, level->height, shader->edge_y);
    const struct texels bottom = wrap_texels(y + 1, level->height, shader->edge_y);
    corners[0] = fetch(level, left, top);
    corners[1] = fetch(level, right, top);
    corners[2] = fetch(level, left, bottom);
    corners[3] = fetch(level, right, bottom);
}

LANEWISE words sample_bilinear(const struct image_shader *shader, const struct image_level *level,
                               floats u, floats v) {
    const ints fixed_x = lanes_floor(u * 256) - 128, fixed_y = lanes_floor(v * 256) - 128;
    words corners[4];
    fetch_corners(corners, shader, level, fixed_x >> 8, fixed_y >> 8);
    const words a = corners[0], b = corners[1], c = corners[2], d = corners[3];
    const halves across = in_both_halves((words)fixed_x & 255);
    const halves down = in_both_halves((words)fixed_y & 255);
    if (shader->sampling == SAMPLING_FINE)
        return pixels_lerp(pixels_lerp(a, b, across), pixels_lerp(c, d, across), down);
    return from_high_bytes(
        lerp_sixteenths(lerp_sixteenths(red_blue(a), red_blue(b), across >> 4),
                        lerp_sixteenths(red_blue(c), red_blue(d), across >> 4), down >> 4),
        lerp_sixteenths(lerp_sixteenths(green_alpha(a), green_alpha(b), across >> 4),
                        lerp_sixteenths(green_alpha(c), green_alpha(d), across >> 4), down >> 4));
}

// A point on the border between two pixels takes the earlier one.
LANEWISE words sample_nearest(const struct image_shader *shader, const struct image_level *level,
                              floats u, floats v) {
    return fetch(level, wrap_texels(~lanes_floor(-u), level->width, shader->edge_x),
                 wrap_texels(~lanes_floor(-v), level->height, shader->edge_y));
}

// Mixes `share` 256ths of one level into `pixels`.
KERNEL void sample_level(uint32_t *pixels, const struct image_shader *shared, int index, int x,
                         int y, int count, uint32_t share) {
    const struct image_shader shader = *shared;
    const struct image_level level = shader.levels[index];
    struct point2 first = affine_apply(&level.from_device, (struct point2){ x + 0.5, y + 0.5 });
    if (shader.edge_x == EDGE_REPEAT)
        first.x = fmod(first.x, level.width);
    if (shader.edge_y == EDGE_REPEAT)
        first.y = fmod(first.y, level.height);
    for (int i = 0; i < count; i += LANES) {
        const floats u = image_coordinates((float)first.x, (float)level.from_device.a, i,
                                           level.width, shader.edge_x);
        const floats v = image_coordinates((float)first.y, (float)level.from_device.b, i,
                                           level.height, shader.edge_y);
        words sample = shader.sampling == SAMPLING_NEAREST ? sample_nearest(&shader, &level, u, v)
                                                           : sample_bilinear(&shader, &level, u, v);
        if (share < 256)
            sample = pixels_lerp(load_words(pixels + i), sample, in_both_halves(all_words(share)));
        store_words(pixels + i, sample);
    }
}

KERNEL void shade_image(uint32_t *pixels, const struct image_shader *shader, int x, int y,
                        int count, uint32_t alpha) {
    sample_level(pixels, shader, 0, x, y, count, 256);
    if (shader->second_weight)
        sample_level(pixels, shader, 1, x, y, count, shader->second_weight);
    if (shader->tint == NO_TINT && alpha == 255)
        return;
    const words tint = all_words(shader->tint);
    for (int i = 0; i < count; i += LANES) {
        const words tinted =
            pixels_multiply(load_words(pixels + i), red_blue(tint), green_alpha(tint));
        store_words(pixels + i, pixels_scale(tinted, all_words(alpha + 1)));
    }
}

KERNEL void convolve(uint8_t *result, const uint8_t *source, size_t count, ptrdiff_t step,
                     const float *weights, int radius) {
    for (size_t at = 0; at < count; at += LANES) {
        const uint8_t *middle = source + at;
        floats sum = to_floats((ints)load_bytes(middle)) * weights[0] + 0.5f;
        for (int i = 1; i <= radius; i++) {
            const words pair = load_bytes(middle - i * step) + load_bytes(middle + i * step);
            sum += to_floats((ints)pair) * weights[i];
        }
        store_bytes(result + at, (words)to_ints(sum));
    }
}
