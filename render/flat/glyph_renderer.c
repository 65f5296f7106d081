#include "render/flat/glyph_renderer.h"

#include <string.h>

#include "raster/paint/stroker.h"

enum {
    FIXED_ONE = 64,             // FreeType's 26.6 fixed point
    MAX_OUTLINE_POINTS = 32767, // in one of FreeType's outlines
    MAX_CURVE_STEPS = 32,
    MAX_IMAGE_SAMPLES = 16, // along each axis of a pixel
};

// Chromium's adjustment of glyph coverage on Linux, fitted to its pictures.
static const double TEXT_GAMMA = 1.2, TEXT_CONTRAST = 0.2;
static const double FLATNESS = 0.125; // in pixels, how far a polyline may stray from its curve

struct glyph_renderer {
    FT_Library library;
    uint8_t coverage_curves[LUMINANCE_STEPS][256];

    // Scratch.
    ARRAY(FT_Vector) points;
    ARRAY(__typeof__(*(FT_Outline){ 0 }.tags)) tags;
    ARRAY(__typeof__(*(FT_Outline){ 0 }.contours)) contours;
    ARRAY(uint8_t) pixels;
    struct path2d path;
    struct stroker stroker;
    struct polygon2 stroke;
};

void path2d_add_glyph(struct path2d *path, const struct glyph *glyph, struct point2 origin,
                      double size) {
    const struct curve *curve = glyph->curves.items;
    array_each (end, &glyph->contour_ends) {
        path2d_move_to(path, origin.x + curve->from.x * size, origin.y + curve->from.y * size);
        for (; curve < glyph->curves.items + *end; curve++) {
            const double x = origin.x + curve->to.x * size, y = origin.y + curve->to.y * size;
            if (curve_is_line(curve))
                path2d_line_to(path, x, y);
            else
                path2d_quad_to(path, origin.x + curve->control.x * size,
                               origin.y + curve->control.y * size, x, y);
        }
        path2d_close(path);
    }
}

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

struct glyph_renderer *glyph_renderer_create(void) {
    struct glyph_renderer *renderer = memory_zeroed(1, sizeof *renderer);
    if (FT_Init_FreeType(&renderer->library) != 0)
        memory_exhausted();
    for (int i = 0; i < LUMINANCE_STEPS; i++)
        fill_coverage_curve(renderer->coverage_curves[i], (double)i / (LUMINANCE_STEPS - 1));
    return renderer;
}

void glyph_renderer_destroy(struct glyph_renderer *renderer) {
    if (!renderer)
        return;
    FT_Done_FreeType(renderer->library);
    array_free(&renderer->points);
    array_free(&renderer->tags);
    array_free(&renderer->contours);
    array_free(&renderer->pixels);
    path2d_free(&renderer->path);
    stroker_free(&renderer->stroker);
    polygon2_free(&renderer->stroke);
    free(renderer);
}

static uint8_t *blank_pixels(struct glyph_renderer *renderer, size_t bytes) {
    renderer->pixels.count = 0;
    return memset(array_extend(&renderer->pixels, bytes), 0, bytes);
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
static void add_vertex(struct glyph_renderer *renderer, struct point2 pixel) {
    const FT_Pos quarters = (FT_Pos)floor(pixel.y * 4 + 0.5);
    array_push(&renderer->points,
               (FT_Vector){ lrint(pixel.x * FIXED_ONE), -quarters * FIXED_ONE / 4 });
    array_push(&renderer->tags, FT_CURVE_TAG_ON);
}

// Adds all but the last vertex of a polyline that follows the curve.
static void add_curve(struct glyph_renderer *renderer, const struct affine *transform,
                      const struct curve *curve) {
    const struct point2 from = to_device(transform, curve->from);
    add_vertex(renderer, from);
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
        add_vertex(renderer, to_device(transform, curve_point(curve, (float)i / (float)steps)));
}

static void end_contour(struct glyph_renderer *renderer) {
    const size_t count = renderer->points.count;
    const size_t start = renderer->contours.count ? (size_t)array_last(&renderer->contours) + 1 : 0;
    if (count > start && count <= MAX_OUTLINE_POINTS)
        array_push(&renderer->contours, (short)(count - 1));
}

static void add_fill(struct glyph_renderer *renderer, const struct glyph *glyph,
                     const struct affine *transform) {
    size_t i = 0;
    array_each (end, &glyph->contour_ends) {
        for (; i < *end; i++)
            add_curve(renderer, transform, &glyph->curves.items[i]);
        end_contour(renderer);
    }
}

static void add_stroke(struct glyph_renderer *renderer, const struct glyph *glyph,
                       const struct affine *transform, const struct glyph_pose *pose) {
    static const struct box2 view = { -4096, -4096, 4096, 4096 }; // holds any glyph that is cached
    const struct pen pen = { pose->stroke_width, .join = (enum pen_join)pose->join,
                             .miter_limit = pose->miter_limit };
    path2d_clear(&renderer->path);
    path2d_add_glyph(&renderer->path, glyph, (struct point2){ 0, 0 }, 1);
    stroker_outline(&renderer->stroker, &renderer->stroke, &renderer->path, &pen, transform, view);
    size_t i = 0;
    array_each (end, &renderer->stroke.ends) {
        for (; i < *end; i++)
            add_vertex(renderer, renderer->stroke.points.items[i]);
        end_contour(renderer);
    }
}

static FT_Outline build_outline(struct glyph_renderer *renderer, const struct glyph *glyph,
                                const struct glyph_pose *pose) {
    const struct affine transform = transform_of(pose);
    glyph = glyph_fitted_to(glyph, &transform, 1);
    renderer->points.count = renderer->tags.count = renderer->contours.count = 0;
    if (pose->stroke_width > 0)
        add_stroke(renderer, glyph, &transform, pose);
    else
        add_fill(renderer, glyph, &transform);
    const size_t contours = renderer->contours.count;
    return (FT_Outline){ .n_contours = (short)contours,
                         .n_points = (short)(contours ? array_last(&renderer->contours) + 1 : 0),
                         .points = renderer->points.items,
                         .tags = renderer->tags.items,
                         .contours = renderer->contours.items };
}

static struct rendered_glyph render_mask(struct glyph_renderer *renderer, const struct glyph *glyph,
                                         const struct glyph_pose *pose) {
    FT_Outline outline = build_outline(renderer, glyph, pose);
    FT_BBox box;
    FT_Outline_Get_CBox(&outline, &box);
    const int left = (int)floor((double)box.xMin / FIXED_ONE);
    const int bottom = (int)floor((double)box.yMin / FIXED_ONE);
    const int width = (int)ceil((double)box.xMax / FIXED_ONE) - left;
    const int height = (int)ceil((double)box.yMax / FIXED_ONE) - bottom;
    if (width <= 0 || height <= 0)
        return (struct rendered_glyph){ 0 };

    const size_t area = (size_t)width * (size_t)height;
    uint8_t *pixels = blank_pixels(renderer, area);
    const FT_Bitmap target = { .rows = (unsigned)height,
                               .width = (unsigned)width,
                               .pitch = width,
                               .buffer = pixels,
                               .num_grays = 256,
                               .pixel_mode = FT_PIXEL_MODE_GRAY };
    FT_Outline_Translate(&outline, -left * FIXED_ONE, -bottom * FIXED_ONE);
    FT_Outline_Get_Bitmap(renderer->library, &outline, &target);
    const uint8_t *curve = renderer->coverage_curves[pose->luminance];
    for (size_t i = 0; i < area; i++)
        pixels[i] = curve[pixels[i]];
    return (struct rendered_glyph){ bitmap_create(BITMAP_MASK, width, height, pixels, width), left,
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

static struct rendered_glyph render_image(struct glyph_renderer *renderer,
                                          const struct glyph *glyph, const struct glyph_pose *pose,
                                          struct bitmap *stored) {
    const struct glyph_image image = { (uint8_t *)bitmap_pixels(stored), bitmap_width(stored),
                                       bitmap_height(stored) };
    struct affine placement = transform_of(pose), to_image;
    affine_translate(&placement, glyph->low.x, glyph->low.y);
    affine_scale(&placement, (glyph->high.x - glyph->low.x) / (double)image.width,
                 (glyph->high.y - glyph->low.y) / (double)image.height);
    if (!affine_invert(&to_image, &placement))
        return (struct rendered_glyph){ 0 };
    const struct box2 box =
        affine_apply_box(&placement, (struct box2){ 0, 0, image.width, image.height });
    const int left = (int)floor(box.left), width = (int)floor(box.right) + 1 - left;
    const int top = (int)floor(box.top), height = (int)floor(box.bottom) + 1 - top;
    const int samples = (int)fmin(ceil(affine_max_scale(&to_image)) + 1, MAX_IMAGE_SAMPLES);
    uint8_t *pixels = blank_pixels(renderer, 4 * (size_t)width * (size_t)height);
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            sample_pixel(&image, &to_image, samples, left + x, top + y,
                         pixels + 4 * (y * width + x));
    return (struct rendered_glyph){
        bitmap_create(BITMAP_RGBA, width, height, pixels, 4 * (ptrdiff_t)width), left, top
    };
}

struct rendered_glyph glyph_render(struct glyph_renderer *renderer, const struct glyph *glyph,
                                   const struct glyph_pose *pose, struct bitmap *stored) {
    return stored ? render_image(renderer, glyph, pose, stored)
                  : render_mask(renderer, glyph, pose);
}
