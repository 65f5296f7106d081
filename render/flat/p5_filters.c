#include "render/flat/p5_filters.h"

#include "raster/vector/recording.h"
#include "render/core/sampling.h"
#include "render/flat/premultiplied_filter.h"
#include "render/version2.h"

static struct draw_state untransformed_state(const struct canvas *canvas) {
    struct draw_state state = canvas->context->state.draw;
    state.transform = AFFINE_IDENTITY;
    return state;
}

// It comes before show(), and frees the old pixels unless there is a clip.
static void clear(struct canvas *canvas) {
    const struct target *target = canvas->surface;
    const struct draw_state state = untransformed_state(canvas);
    surface_clear_rect(target->raster, &state,
                       (struct rect2){ 0, 0, target->pixel_width, target->pixel_height });
}

// p5.js clears the canvas, resets the transform for good, and draws the result as an image. So the
// clip, the alpha and the blend mode apply. The picture still lacks the frames that it lacked.
static void show(struct canvas *canvas, struct bitmap *result) {
    struct target *target = canvas->surface;
    const struct rect2 all = { 0, 0, target->pixel_width, target->pixel_height };
    const struct draw_state state = untransformed_state(canvas);
    struct recording *recording = recording_of(target->raster);
    recording_set_image_origin(recording, (struct image_origin){ .causes = CAUSE_FILTER });
    surface_draw_image(target->raster, &state, result,
                       &(struct bitmap_placement){ all, all, NULL });
    recording_set_image_origin(recording, (struct image_origin){ 0 });
    bitmap_release(result);
}

bool flat_show_filtered(struct canvas *canvas, struct image_source *result, struct error *error) {
    flat_reset_transform(canvas);
    if (!context2d_begin_drawing(canvas->context))
        return true;
    struct bitmap *bitmap = image_source_bitmap(result, error);
    if (!bitmap)
        return false;
    clear(canvas);
    show(canvas, bitmap);
    return true;
}

bool flat_filter(struct canvas *canvas, enum filter_kind kind, float amount, struct error *error) {
    struct target *target = canvas->surface;
    struct image result = { 0 };
    flat_reset_transform(canvas);
    if (!context2d_begin_drawing(canvas->context))
        return true;
    if (!image_create(&result, target->pixel_width, target->pixel_height, error))
        return false;
    if (kind == FILTER_BLUR)
        amount *= target->desc.density;
    if (kind == FILTER_DILATE || kind == FILTER_ERODE)
        amount = version2_is_used(canvas) ? 8 : 4;
    struct bitmap *snapshot = surface_snapshot(target->raster);
    premultiplied_filter(&result, bitmap_pixels(snapshot), kind, amount);
    bitmap_release(snapshot);
    clear(canvas);
    show(canvas, bitmap_create(BITMAP_RGBA, result.width, result.height, result.pixels,
                               (ptrdiff_t)result.width * 4));
    image_free(&result);
    return true;
}

bool flat_filter_pixels(struct canvas *canvas, enum filter_kind kind, float amount,
                        struct error *error) {
    struct target *target = canvas->surface;
    struct image image = { 0 };
    if (!context2d_begin_drawing(canvas->context))
        return true;
    if (!image_create(&image, target->pixel_width, target->pixel_height, error))
        return false;
    surface_read_pixels(target->raster, 0, 0, image.width, image.height, image.pixels);
    image_filter(&image, kind, amount);
    surface_write_pixels(target->raster, 0, 0, image.width, image.height, image.pixels,
                         (size_t)image.width * 4);
    image_free(&image);
    return true;
}
