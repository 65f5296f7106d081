// Images that a scene makes or changes. It all happens in memory, so in skipped frames too.
#include "cmd/commands/canvas.h"
#include "cmd/commands/pixels.h"
#include "cmd/commands/subjects.h"

static struct image_source *picture_of(const struct call *call) {
    return handle_of(call->self.object, struct image_source);
}

bool call_give_image(struct call *call, struct image *image, float density) {
    return call_new_handle(call, &image_type,
                           RESOURCE_OF(image_source_adopt(call->stage->renderer, image, density)));
}

static bool run_create_image(struct call *call) {
    int width = 0, height = 0;
    struct image image;
    return call_int(call, 0, &width) && call_int(call, 1, &height) &&
           image_check_size(width, height, call->error) &&
           call_spend_pixels(call, (double)width * height) &&
           image_create(&image, width, height, call->error) && call_give_image(call, &image, 1);
}

// Lays the `from` part of `source` on the `to` part of the call's own image.
static bool lay(const struct call *call, struct image_source *source, struct region from,
                struct region to, enum image_blend_mode mix) {
    if (from.width <= 0 || from.height <= 0 || to.width <= 0 || to.height <= 0)
        return true;
    const struct image *pixels = call_pixels(call, source);
    struct image part = { 0 }, fitted = { 0 }, *image = NULL;
    const bool is_laid =
        pixels &&
        call_spend_pixels(call, (double)from.width * from.height + (double)to.width * to.height) &&
        image_crop(&part, pixels, from, call->error) &&
        image_resize(&fitted, &part, to.width, to.height, call->error) &&
        (image = image_source_edit(picture_of(call), call->error));
    if (is_laid)
        image_blend(image, &fitted, to.x, to.y, mix);
    image_free(&part);
    image_free(&fitted);
    return is_laid;
}

static float density_of(const struct image_source *source) {
    return image_source_size(source).density;
}

static struct region whole_of(const struct image_source *picture, float density) {
    const struct image_size old = image_source_size(picture);
    return (struct region){ 0, 0, (int)lroundf(old.width * density),
                            (int)lroundf(old.height * density) };
}

static bool run_set(struct call *call) {
    struct image_source *picture = picture_of(call),
                        *source = value_to_image_source(call->arguments[2]);
    struct call corner = *call;
    struct region at;
    corner.count = 2;
    if (!call_region(&corner, 0, picture, &at))
        return false;
    if (source) {
        const struct region size = whole_of(source, density_of(picture));
        return lay(call, source, whole_of(source, density_of(source)),
                   (struct region){ at.x, at.y, size.width, size.height }, IMAGE_BLEND_REPLACE);
    }
    uint8_t color[4];
    struct image *image = NULL;
    if (!call_pixel_color(call, 2, color) || !(image = image_source_edit(picture, call->error)))
        return false;
    const int side = (int)fminf(ceilf(density_of(picture)), (float)image->width);
    for (int i = 0; i < side * side; i++)
        image_blend(image, &(struct image){ 1, 1, color }, at.x + i % side, at.y + i / side,
                    IMAGE_BLEND_REPLACE);
    return call_spend_pixels(call, side * side);
}

// blend() too.
static bool run_copy(struct call *call) {
    static const struct choice modes[] = {
        { "BLEND", IMAGE_BLEND_NORMAL },
        { "NORMAL", IMAGE_BLEND_NORMAL },
        { "DARKEST", IMAGE_BLEND_DARKEST },
        { "LIGHTEST", IMAGE_BLEND_LIGHTEST },
        { "DIFFERENCE", IMAGE_BLEND_DIFFERENCE },
        { "MULTIPLY", IMAGE_BLEND_MULTIPLY },
        { "EXCLUSION", IMAGE_BLEND_EXCLUSION },
        { "SCREEN", IMAGE_BLEND_SCREEN },
        { "REPLACE", IMAGE_BLEND_REPLACE },
        { "OVERLAY", IMAGE_BLEND_OVERLAY },
        { "HARD_LIGHT", IMAGE_BLEND_HARD_LIGHT },
        { "SOFT_LIGHT", IMAGE_BLEND_SOFT_LIGHT },
        { "DODGE", IMAGE_BLEND_DODGE },
        { "BURN", IMAGE_BLEND_BURN },
        { "ADD", IMAGE_BLEND_ADD },
        { 0 },
    };
    const int first = call->count - call->command->variant - 8;
    struct image_source *source = first > 0 ? call_image_source(call, 0) : picture_of(call);
    struct region from, to;
    int mix = IMAGE_BLEND_NORMAL;
    return source && call_region(call, first, source, &from) &&
           call_region(call, first + 4, picture_of(call), &to) &&
           call_choice(call, first + 8, modes, &mix) && lay(call, source, from, to, mix);
}

static bool run_mask(struct call *call) {
    struct image_source *mask = call_image_source(call, 0), *picture = picture_of(call);
    return mask && lay(call, mask, whole_of(mask, density_of(mask)),
                       whole_of(picture, density_of(picture)), IMAGE_BLEND_MASK);
}

static bool run_filter(struct call *call) {
    enum filter_kind kind = FILTER_GRAY;
    float amount = NAN;
    struct image *image = NULL;
    if (!call_filter_kind(call, &kind, &amount) ||
        !(image = image_source_edit(picture_of(call), call->error)) ||
        !call_spend_pixels(call,
                           (double)image->width * image->height * image_filter_taps(kind, amount)))
        return false;
    image_filter(image, kind, amount);
    return true;
}

// A side of 0 keeps the proportions.
static bool run_resize(struct call *call) {
    struct image_source *picture = picture_of(call);
    const struct image_size old = image_source_size(picture);
    const struct image *image = image_source_pixels(picture, call->error);
    vec2s size = { 0 };
    if (!call_floats(call, 0, 2, size.raw))
        return false;
    if (size.x == 0)
        size.x = old.width * (size.y == 0 ? 1 : size.y / old.height);
    if (size.y == 0)
        size.y = old.height * size.x / old.width;
    const double width = fmin(floorf(size.x) * density_of(picture), 1e9);
    const double height = fmin(floorf(size.y) * density_of(picture), 1e9);
    struct image resized;
    if (!image_check_size((int64_t)fmax(width, 0), (int64_t)fmax(height, 0), call->error) ||
        !call_spend_pixels(call, width * height + (double)image_bytes(image) / 4) ||

        !image_resize(&resized, image, (int)width, (int)height, call->error))
        return false;
    const bool is_replaced = image_source_replace(picture, &resized, call->error);
    image_free(&resized);
    return is_replaced;
}

static bool run_pixel_density(struct call *call) {
    float density = density_of(picture_of(call));
    if (call->count == 0)
        return call_give_number(call, density);
    return call_density(call, 0, &density) &&
           image_source_set_density(picture_of(call), density, call->error);
}

static const struct command members[] = {
    { "set", "x, y, color | x, y, image", "Replaces one pixel, or those under an image.",
      .run = run_set },
    { "copy", COPY_USAGE, "Lays a part of itself or of another on a part of it.", .run = run_copy },
    { "blend", BLEND_USAGE,
      "The same in a blend mode: also DIFFERENCE, OVERLAY, HARD_LIGHT, SOFT_LIGHT, DODGE or BURN.",
      .run = run_copy, .variant = true },
    { "mask", "image", "Multiplies its alpha by another's.", .run = run_mask },
    { "filter", "kind, [amount]", "Applies one of filter()'s built-in kinds.", .run = run_filter },
    { "resize", "width, height", "Resamples it. A side of 0 keeps the proportions.",
      .run = run_resize },
    { "pixelDensity", "[density]", "Sets or gives its pixels for each unit.",
      .run = run_pixel_density },
    { 0 },
};

const struct object_type image_type = { "an image", sizeof(struct handle), members,
                                        .base = &image_source_type };

static const struct command commands[] = {
    { "createImage", "width, height", "A transparent image.", .run = run_create_image },
    { 0 },
};

const struct subject retouch_subject = {
    "Changing images", commands, .types = (const struct object_type *const[]){ &image_type, NULL }
};
