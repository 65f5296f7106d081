#include "render/flat/glyph_cache.h"

#include <string.h>

#include "raster/base/limits.h"

enum {
    MAX_CACHE_BYTES = 32 * MEGABYTE,
    BITMAP_OVERHEAD_BYTES = 96,
    FIRST_CAPACITY = 256,
    FIXED_ONE = 64,             // FreeType's 26.6 fixed point
    MAX_OUTLINE_POINTS = 32767, // in one of FreeType's outlines
    MAX_CURVE_STEPS = 32,
    MAX_IMAGE_SAMPLES = 16, // along each axis of a pixel
    STORED_IMAGE = 1 << 16, // as a key's variant
};

// Chromium's adjustment of glyph coverage on Linux, fitted to its pictures.
static const double TEXT_GAMMA = 1.2, TEXT_CONTRAST = 0.2;
static const double FLATNESS = 0.125; // in pixels, how far a polyline may stray from its curve

struct glyph_key {
    uint32_t typeface; // 0 in an empty slot
    uint32_t index;
    int32_t matrix[4];
    uint32_t variant; // the subpixel position and luminance
};

struct cache_slot {
    struct glyph_key key;
    struct cached_glyph glyph;
};

struct glyph_cache {
    struct cache_slot *slots; // a hash table with linear probing
    size_t count, capacity;
    size_t bitmap_bytes;

    FT_Library library; // null until the first mask
    uint8_t coverage_curves[LUMINANCE_STEPS][256];

    // Scratch.
    ARRAY(FT_Vector) points;
    ARRAY(__typeof__(*(FT_Outline){ 0 }.tags)) tags;
    ARRAY(__typeof__(*(FT_Outline){ 0 }.contours)) contours;
    ARRAY(uint8_t) pixels;
};

void glyph_pose_set_matrix(struct glyph_pose *pose, const struct affine *transform, double size) {
    // Turned text is rounded to an eighth of a pixel per em, so that a spinning label finds its
    // glyphs again. That moves an edge less than the rounding of its position does.
    const int step = transform->b == 0 && transform->c == 0 ? 1 : FIXED_ONE / 8;
    const double entries[] = { transform->a, transform->b, transform->c, transform->d };
    for (int i = 0; i < 4; i++)
        pose->matrix[i] = (int32_t)lrint(entries[i] * size * FIXED_ONE / step) * step;
}

const struct glyph *glyph_fitted_to(const struct glyph *glyph, const struct affine *transform,
                                    double size) {
    if (transform->b == 0 && transform->c == 0)
        return typeface_hint(glyph, fabs(transform->d) * size);
    if (transform->a == 0 && transform->d == 0)
        return typeface_hint(glyph, fabs(transform->c) * size);
    return glyph;
}

void glyph_pose_set_color(struct glyph_pose *pose, struct rgba color) {
    const uint32_t luminance = (54 * channel_to_byte(color.r) + 183 * channel_to_byte(color.g) +
                                19 * channel_to_byte(color.b)) >>
                               8;
    pose->luminance = (uint8_t)(luminance * LUMINANCE_STEPS / 256);
}

// Blending is done on encoded values. The curve changes coverage so that the result is that of a
// blend in linear light, assuming a background of the opposite luminance. Dark text also gets extra
// contrast.
static void fill_coverage_curve(uint8_t curve[256], double text) {
    const double background = 1 - text;
    const double linear_text = pow(text, TEXT_GAMMA);
    const double linear_background = pow(background, TEXT_GAMMA);
    for (int i = 0; i < 256; i++) {
        double coverage = i / 255.0;
        coverage += TEXT_CONTRAST * linear_background * coverage * (1 - coverage);
        const double blend =
            pow(linear_text * coverage + linear_background * (1 - coverage), 1 / TEXT_GAMMA);
        curve[i] = (uint8_t)channel_to_byte((float)((blend - background) / (text - background)));
    }
}

struct glyph_cache *glyph_cache_create(void) {
    return memory_zeroed(1, sizeof(struct glyph_cache));
}

static void start_rasteriser(struct glyph_cache *cache) {
    if (FT_Init_FreeType(&cache->library) != 0)
        memory_exhausted();
    for (int i = 0; i < LUMINANCE_STEPS; i++)
        fill_coverage_curve(cache->coverage_curves[i], (double)i / (LUMINANCE_STEPS - 1));
}

static void clear(struct glyph_cache *cache) {
    for (size_t i = 0; i < cache->capacity; i++)
        bitmap_release(cache->slots[i].glyph.bitmap);
    free(cache->slots);
    cache->slots = NULL;
    cache->count = cache->capacity = cache->bitmap_bytes = 0;
}

void glyph_cache_destroy(struct glyph_cache *cache) {
    if (!cache)
        return;
    clear(cache);
    if (cache->library)
        FT_Done_FreeType(cache->library);
    array_free(&cache->points);
    array_free(&cache->tags);
    array_free(&cache->contours);
    array_free(&cache->pixels);
    free(cache);
}

size_t glyph_cache_bytes(const struct glyph_cache *cache) {
    return cache->bitmap_bytes + cache->capacity * sizeof *cache->slots;
}

void glyph_cache_trim(struct glyph_cache *cache) {
    if (glyph_cache_bytes(cache) > MAX_CACHE_BYTES)
        clear(cache);
}

// The slot that holds the key, or the empty one where it belongs.
static struct cache_slot *probe(const struct glyph_cache *cache, const struct glyph_key *key) {
    static const uint64_t multiplier = 0x9e3779b97f4a7c15;
    uint64_t hash = ((uint64_t)key->typeface << 40 ^ (uint64_t)key->variant << 16 ^ key->index);
    for (int i = 0; i < 4; i++)
        hash = hash * multiplier + (uint32_t)key->matrix[i];
    for (size_t i = (size_t)(hash * multiplier >> 32);; i++) {
        struct cache_slot *slot = &cache->slots[i & (cache->capacity - 1)];
        if (!slot->key.typeface || memcmp(&slot->key, key, sizeof *key) == 0)
            return slot;
    }
}

static void grow(struct glyph_cache *cache) {
    struct cache_slot *old = cache->slots;
    const size_t old_capacity = cache->capacity;
    cache->capacity = old_capacity ? 2 * old_capacity : FIRST_CAPACITY;
    cache->slots = memory_zeroed(cache->capacity, sizeof *cache->slots);
    for (size_t i = 0; i < old_capacity; i++)
        if (old[i].key.typeface)
            *probe(cache, &old[i].key) = old[i];
    free(old);
}

// Returns whether the key was there. If not, it is added, and the caller fills in `*entry`.
static bool look_up(struct glyph_cache *cache, const struct glyph_key *key,
                    struct cached_glyph **entry) {
    if (2 * cache->count >= cache->capacity)
        grow(cache);
    struct cache_slot *slot = probe(cache, key);
    *entry = &slot->glyph;
    if (slot->key.typeface)
        return true;
    slot->key = *key;
    cache->count++;
    return false;
}

static struct bitmap *keep_bitmap(struct glyph_cache *cache, enum bitmap_format format, int width,
                                  int height, const uint8_t *pixels) {
    const ptrdiff_t stride = format == BITMAP_RGBA ? 4 * width : width;
    cache->bitmap_bytes += BITMAP_OVERHEAD_BYTES + (size_t)(stride * height);
    return bitmap_create(format, width, height, pixels, stride);
}

static uint8_t *blank_pixels(struct glyph_cache *cache, size_t bytes) {
    cache->pixels.count = 0;
    return memset(array_extend(&cache->pixels, bytes), 0, bytes);
}

// From ems to device pixels, relative to the corner of the pixel that holds the origin.
static struct affine transform_of(const struct glyph_pose *pose) {
    const double one = FIXED_ONE;
    return (struct affine){ pose->matrix[0] / one,
                            pose->matrix[1] / one,
                            pose->matrix[2] / one,
                            pose->matrix[3] / one,
                            (double)pose->subpixel_x / SUBPIXEL_STEPS,
                            (double)pose->subpixel_y / SUBPIXEL_STEPS };
}

static struct point2 to_device(const struct affine *transform, vec2s point) {
    return affine_apply(transform, (struct point2){ point.x, point.y });
}

// Chromium rounds the height of each vertex to a quarter pixel. FreeType's y axis points up.
static void add_vertex(struct glyph_cache *cache, struct point2 pixel) {
    const FT_Pos quarters = (FT_Pos)floor(pixel.y * 4 + 0.5);
    array_push(&cache->points,
               (FT_Vector){ lrint(pixel.x * FIXED_ONE), -quarters * FIXED_ONE / 4 });
    array_push(&cache->tags, FT_CURVE_TAG_ON);
}

// Adds all but the last vertex of a polyline that follows the curve.
static void add_curve(struct glyph_cache *cache, const struct affine *transform,
                      const struct curve *curve) {
    const struct point2 from = to_device(transform, curve->from);
    add_vertex(cache, from);
    if (curve_is_line(curve))
        return;
    const struct point2 control = to_device(transform, curve->control);
    const struct point2 to = to_device(transform, curve->to);
    const double bulge =
        fmax(fabs(from.x + to.x - 2 * control.x), fabs(from.y + to.y - 2 * control.y)) / 4;
    int steps = 2;
    while (steps < MAX_CURVE_STEPS && bulge > FLATNESS * steps * steps)
        steps *= 2;
    for (int i = 1; i < steps; i++)
        add_vertex(cache, to_device(transform, curve_point(curve, (float)i / (float)steps)));
}

static FT_Outline build_outline(struct glyph_cache *cache, const struct glyph *glyph,
                                const struct affine *transform) {
    cache->points.count = cache->tags.count = cache->contours.count = 0;
    size_t i = 0, kept = 0;
    array_each (end, &glyph->contour_ends) {
        for (; i < *end; i++)
            add_curve(cache, transform, &glyph->curves.items[i]);
        if (cache->points.count > MAX_OUTLINE_POINTS)
            break;
        kept = cache->points.count;
        array_push(&cache->contours, (short)(kept - 1));
    }
    return (FT_Outline){ .n_contours = (short)cache->contours.count,
                         .n_points = (short)kept,
                         .points = cache->points.items,
                         .tags = cache->tags.items,
                         .contours = cache->contours.items };
}

static struct cached_glyph render_mask(struct glyph_cache *cache, const struct glyph *glyph,
                                       const struct glyph_pose *pose) {
    if (!cache->library)
        start_rasteriser(cache);
    const struct affine transform = transform_of(pose);
    FT_Outline outline = build_outline(cache, glyph_fitted_to(glyph, &transform, 1), &transform);
    FT_BBox box;
    FT_Outline_Get_CBox(&outline, &box);
    const int left = (int)floor((double)box.xMin / FIXED_ONE);
    const int bottom = (int)floor((double)box.yMin / FIXED_ONE);
    const int width = (int)ceil((double)box.xMax / FIXED_ONE) - left;
    const int height = (int)ceil((double)box.yMax / FIXED_ONE) - bottom;
    if (width <= 0 || height <= 0)
        return (struct cached_glyph){ 0 };

    const size_t area = (size_t)width * (size_t)height;
    uint8_t *pixels = blank_pixels(cache, area);
    const FT_Bitmap target = { .rows = (unsigned)height,
                               .width = (unsigned)width,
                               .pitch = width,
                               .buffer = pixels,
                               .num_grays = 256,
                               .pixel_mode = FT_PIXEL_MODE_GRAY };
    FT_Outline_Translate(&outline, -left * FIXED_ONE, -bottom * FIXED_ONE);
    FT_Outline_Get_Bitmap(cache->library, &outline, &target);
    const uint8_t *curve = cache->coverage_curves[pose->luminance];
    for (size_t i = 0; i < area; i++)
        pixels[i] = curve[pixels[i]];
    return (struct cached_glyph){ keep_bitmap(cache, BITMAP_MASK, width, height, pixels), left,
                                  -(bottom + height) };
}

// Averages a grid of samples over the device pixel at (x, y).
static void sample_pixel(const struct glyph_image *image, const struct affine *to_image,
                         int samples, int x, int y, uint8_t pixel[4]) {
    int sum[4] = { 0 };
    for (int row = 0; row < samples; row++) {
        for (int column = 0; column < samples; column++) {
            const struct point2 at =
                affine_apply(to_image, (struct point2){ x + (column + 0.5) / samples,
                                                        y + (row + 0.5) / samples });
            if (!(at.x >= 0 && at.x < image->width && at.y >= 0 && at.y < image->height))
                continue;
            const uint8_t *texel = image->pixels + 4 * ((size_t)at.y * image->width + (size_t)at.x);
            for (int channel = 0; channel < 4; channel++)
                sum[channel] += texel[channel];
        }
    }
    for (int channel = 0; channel < 4; channel++)
        pixel[channel] = (uint8_t)((sum[channel] + samples * samples / 2) / (samples * samples));
}

static struct cached_glyph render_image(struct glyph_cache *cache, const struct glyph *glyph,
                                        const struct glyph_pose *pose, struct bitmap *stored) {
    const struct glyph_image image = { (uint8_t *)bitmap_pixels(stored), bitmap_width(stored),
                                       bitmap_height(stored) };
    struct affine placement = transform_of(pose), to_image;
    affine_translate(&placement, glyph->low.x, glyph->low.y);
    affine_scale(&placement, (glyph->high.x - glyph->low.x) / (double)image.width,
                 (glyph->high.y - glyph->low.y) / (double)image.height);
    if (!affine_invert(&to_image, &placement))
        return (struct cached_glyph){ 0 };
    const struct box2 box =
        affine_apply_box(&placement, (struct box2){ 0, 0, image.width, image.height });
    const int left = (int)floor(box.left), width = (int)floor(box.right) + 1 - left;
    const int top = (int)floor(box.top), height = (int)floor(box.bottom) + 1 - top;
    const int samples = (int)fmin(ceil(affine_max_scale(&to_image)) + 1, MAX_IMAGE_SAMPLES);
    uint8_t *pixels = blank_pixels(cache, 4 * (size_t)width * (size_t)height);
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            sample_pixel(&image, &to_image, samples, left + x, top + y,
                         pixels + 4 * (y * width + x));
    return (struct cached_glyph){ keep_bitmap(cache, BITMAP_RGBA, width, height, pixels), left,
                                  top };
}

struct bitmap *glyph_cache_image(struct glyph_cache *cache, const struct glyph *glyph) {
    const struct glyph_key key = { glyph->typeface->id, glyph->index, .variant = STORED_IMAGE };
    struct cached_glyph *entry = NULL;
    struct glyph_image image;
    if (!look_up(cache, &key, &entry) && typeface_read_image(glyph, &image)) {
        entry->bitmap = keep_bitmap(cache, BITMAP_RGBA, image.width, image.height, image.pixels);
        free(image.pixels);
    }
    return entry->bitmap;
}

struct cached_glyph glyph_cache_render(struct glyph_cache *cache, const struct glyph *glyph,
                                       const struct glyph_pose *pose) {
    // This comes first because it may move the table's entries.
    struct bitmap *stored = glyph->is_image ? glyph_cache_image(cache, glyph) : NULL;
    struct glyph_key key = { glyph->typeface->id, glyph->index,
                             .variant = pose->subpixel_x | pose->subpixel_y << 4 |
                                        (glyph->is_image ? 0 : pose->luminance << 8) };
    memcpy(key.matrix, pose->matrix, sizeof key.matrix);
    struct cached_glyph *entry = NULL;
    if (!look_up(cache, &key, &entry))
        *entry =
            stored ? render_image(cache, glyph, pose, stored) : render_mask(cache, glyph, pose);
    return *entry;
}
