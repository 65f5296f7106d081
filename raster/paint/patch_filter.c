#include "raster/paint/patch_filter.h"

// Straight red, green and blue from 0 to 1 are multiplied by `rows`, and `offset` is added.
struct color_matrix {
    float rows[3][3], offset, opacity;
};

// `share` of the identity, and the rest of `other`.
static struct color_matrix mixed_with_identity(const float other[3][3], float share) {
    struct color_matrix matrix = { .opacity = 1 };
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            matrix.rows[i][j] = other[i][j] * (1 - share) + (i == j ? share : 0);
    return matrix;
}

static struct color_matrix linear_transfer(float slope, float offset, float opacity) {
    return (struct color_matrix){ { { slope }, { 0, slope }, { 0, 0, slope } }, offset, opacity };
}

// The coefficients are those of the Filter Effects specification.
static struct color_matrix color_matrix_of(const struct css_filter_step *step) {
    static const float gray[3][3] = { { 0.2126f, 0.7152f, 0.0722f },
                                      { 0.2126f, 0.7152f, 0.0722f },
                                      { 0.2126f, 0.7152f, 0.0722f } };
    static const float sepia[3][3] = { { 0.393f, 0.769f, 0.189f },
                                       { 0.349f, 0.686f, 0.168f },
                                       { 0.272f, 0.534f, 0.131f } };
    static const float quarter_turn[3][3] = { { -0.213f, -0.715f, 0.928f },
                                              { 0.143f, 0.140f, -0.283f },
                                              { -0.787f, 0.715f, 0.072f } };
    const float amount = step->amount;
    switch (step->kind) {
    case CSS_FILTER_BRIGHTNESS: return linear_transfer(amount, 0, 1);
    case CSS_FILTER_CONTRAST: return linear_transfer(amount, (1 - amount) / 2, 1);
    case CSS_FILTER_INVERT: return linear_transfer(1 - 2 * amount, amount, 1);
    case CSS_FILTER_OPACITY: return linear_transfer(1, 0, amount);
    case CSS_FILTER_GRAYSCALE: return mixed_with_identity(gray, 1 - amount);
    case CSS_FILTER_SATURATE: return mixed_with_identity(gray, amount);
    case CSS_FILTER_SEPIA: return mixed_with_identity(sepia, 1 - amount);
    default: break;
    }
    struct color_matrix matrix = mixed_with_identity(gray, cosf(amount));
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            matrix.rows[i][j] += quarter_turn[i][j] * sinf(amount);
    return matrix;
}

// It works on the premultiplied colour, where the offset and the upper limit scale with alpha.
static void apply_color_matrix(const struct patch *patch, const struct color_matrix matrix) {
    uint8_t *const end = patch->bytes + patch_pixel_count(patch) * 4;
    const float opacity = (float)confined(matrix.opacity, 0, 1);
    for (uint8_t *pixel = patch->bytes; pixel < end; pixel += 4) {
        const float r = pixel[0], g = pixel[1], b = pixel[2], alpha = pixel[3];
        if (alpha == 0)
            continue;
        for (int c = 0; c < 3; c++) {
            const float *row = matrix.rows[c];
            const float level = row[0] * r + row[1] * g + row[2] * b + matrix.offset * alpha;
            pixel[c] = (uint8_t)(confined(level, 0, alpha) * opacity + 0.5);
        }
        pixel[3] = (uint8_t)(alpha * opacity + 0.5f);
    }
}

static struct patch alpha_of(struct arena *arena, const struct patch *source) {
    const struct patch alpha = patch_create(arena, 1, source->shrink, source->box);
    const size_t count = patch_pixel_count(source);
    for (size_t i = 0; i < count; i++)
        alpha.bytes[i] = source->bytes[i * 4 + 3];
    return alpha;
}

struct patch patch_shadow(const struct kernels *kernels, struct arena *arena,
                          const struct patch *source, const struct css_filter_step *shadow) {
    const struct patch sharp = alpha_of(arena, source);
    const struct patch alpha = patch_blur(kernels, arena, &sharp, shadow->amount, true);
    const struct patch result = patch_create(arena, 4, alpha.shrink, alpha.box);
    const uint32_t color = pixel_from_color(shadow->color, channel_to_byte(shadow->color.a));
    const size_t count = patch_pixel_count(&alpha);
    uint32_t *pixels = (uint32_t *)result.bytes;
    for (size_t i = 0; i < count; i++)
        pixels[i] = pixel_scale(color, alpha.bytes[i] + 1U);
    return result;
}

struct box2 css_filter_step_bounds(const struct css_filter_step *step, struct box2 box) {
    if (step->kind != CSS_FILTER_BLUR && step->kind != CSS_FILTER_DROP_SHADOW)
        return box;
    const struct box2 spread = box2_grow(box, blur_reach(step->amount));
    return (struct box2){ lesser(box.left, spread.left + step->x),
                          lesser(box.top, spread.top + step->y),
                          greater(box.right, spread.right + step->x),
                          greater(box.bottom, spread.bottom + step->y) };
}

struct image_shader patch_shader(const struct patch *patch, double scale, struct point2 offset) {
    const struct image_level level = {
        .pixels = (const uint32_t *)patch->bytes,
        .width = patch->box.right - patch->box.left,
        .height = patch->box.bottom - patch->box.top,
        .from_device = { scale / patch->shrink, 0, 0, scale / patch->shrink,
                         -offset.x / patch->shrink - patch->box.left,
                         -offset.y / patch->shrink - patch->box.top },
    };
    return (struct image_shader){
        .levels = { level },
        .edge_x = EDGE_TRANSPARENT,
        .edge_y = EDGE_TRANSPARENT,
        .sampling = affine_is_pixel_shift(&level.from_device) ? SAMPLING_NEAREST : SAMPLING_FINE,
        .tint = NO_TINT,
    };
}

// The pixels at that scale which both boxes touch, or one pixel if they do not meet.
static struct pixel_box kept_box(struct box2 box, struct pixel_box needed, int shrink) {
    const struct box2 both = box2_intersect(box, box2_of_pixels(needed));
    if (box2_is_empty(both))
        return (struct pixel_box){ 0, 0, 1, 1 };
    return pixel_box_shrink((struct pixel_box){ (int)floor(both.left), (int)floor(both.top),
                                                (int)ceil(both.right), (int)ceil(both.bottom) },
                            shrink);
}

static struct box2 device_box(const struct patch *patch) {
    return affine_apply_box(&(struct affine){ .a = patch->shrink, .d = patch->shrink },
                            box2_of_pixels(patch->box));
}

static struct patch add_drop_shadow(const struct kernels *kernels, struct arena *arena,
                                    const struct patch *source, const struct css_filter_step *step,
                                    struct pixel_box needed) {
    const struct box2 bounds = css_filter_step_bounds(step, device_box(source));
    const struct patch result =
        patch_create(arena, 4, source->shrink, kept_box(bounds, needed, source->shrink));
    const struct arena_mark mark = arena_mark(arena);
    const struct patch shadow = patch_shadow(kernels, arena, source, step);
    const struct image_shader shader =
        patch_shader(&shadow, source->shrink, (struct point2){ step->x, step->y });
    const int width = result.box.right - result.box.left;
    uint32_t *row = arena_new(arena, uint32_t, (size_t)width + MAX_LANES);
    patch_copy(&result, source);
    for (int y = result.box.top; y < result.box.bottom; y++) {
        uint32_t *pixels = (uint32_t *)patch_pixel(&result, result.box.left, y);
        kernels->shade_image(row, &shader, result.box.left, y, width, 255);
        kernels->composite((struct pixel_span){ pixels, width, width }, row, NULL,
                           COMPOSITE_DESTINATION_OVER);
    }
    arena_rewind(arena, mark);
    return result;
}

struct patch patch_filter(const struct kernels *kernels, struct arena *arena,
                          const struct patch *source, const struct css_filter_step *step,
                          struct pixel_box needed) {
    if (step->kind == CSS_FILTER_BLUR)
        return patch_blur(kernels, arena, source, step->amount, false);
    if (step->kind == CSS_FILTER_DROP_SHADOW)
        return add_drop_shadow(kernels, arena, source, step, needed);
    apply_color_matrix(source, color_matrix_of(step));
    return *source;
}
