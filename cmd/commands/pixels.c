// Reading the pixels of anything that has them, and setting and copying those of a canvas.
#include "cmd/commands/pixels.h"

#include <cglm/struct/affine.h>

#include "cmd/api/series.h"
#include "cmd/commands/canvas.h"
#include "cmd/commands/subjects.h"
#include "cmd/commands/videos.h"
#include "render/images.h"

// The one whose method this is, or the main canvas's.
static struct image_source *own_picture(const struct call *call) {
    struct image_source *picture = value_to_image_source(call->self);
    return picture ? picture : target_color(canvas_surface(call_canvas(call)));
}

bool call_spend_pixels(const struct call *call, double count) {
    return call_spend(call, (size_t)fmin(fabs(count), 1e12));
}

const struct image *call_pixels(const struct call *call, struct image_source *picture) {
    if (!call_spend(call, image_source_readback_cost(picture)))
        return NULL;
    return video_seek_to_now(call->stage, picture, call->error)
               ? image_source_pixels(picture, call->error)
               : NULL;
}

bool call_region(const struct call *call, int first, const struct image_source *picture,
                 struct region *region) {
    const struct image_size size = image_source_size(picture);
    float units[4] = { 0, 0, size.width, size.height };
    int pixels[4];
    if (!call_floats(call, first, 4, units))
        return false;
    for (int i = 0; i < 4; i++)
        pixels[i] = (int)fmax(-1e9, fmin(1e9, floor((double)units[i] * size.density + 1e-3)));
    *region = (struct region){ pixels[0], pixels[1], pixels[2], pixels[3] };
    return true;
}

bool call_pixel_color(const struct call *call, int index, uint8_t pixel[4]) {
    float levels[4] = { 0, 0, 0, 255 };
    struct call items;
    struct color color;
    if (call_is(call, index, VALUE_NUMBER)) {
        if (!call_float(call, index, &levels[0]))
            return false;
        levels[1] = levels[2] = levels[0];
    } else if (call_is(call, index, VALUE_LIST)) {
        if (!call_spread(call, index, &items) || !call_floats(&items, 0, 4, levels))
            return false;
    } else {
        if (!call_color(call, index, 1, &color))
            return false;
        for (int c = 0; c < 4; c++)
            levels[c] = color_to_vec4(color).raw[c] * 255;
    }
    for (int c = 0; c < 4; c++)
        pixel[c] = (uint8_t)lrintf(fminf(fmaxf(levels[c], 0), 255));
    return true;
}

static bool run_get(struct call *call) {
    struct image_source *picture = own_picture(call);
    struct region region;
    struct image part;
    if (!video_seek_to_now(call->stage, picture, call->error) ||
        !call_region(call, 0, picture, &region))
        return false;
    if (call->count == 2)
        region.width = region.height = 1;
    if (!image_check_size(region.width, region.height, call->error) ||
        !call_spend(call, image_source_readback_cost(picture)) ||
        !call_spend_pixels(call, (double)region.width * region.height) ||
        !image_source_crop(&part, picture, region, call->error))
        return false;
    if (call->count != 2)
        return call_give_image(call, &part, image_source_size(picture).density);
    struct value *levels = call_new_list(call, 4);
    for (int c = 0; levels && c < 4; c++)
        levels[c] = value_number(part.pixels[c]);
    image_free(&part);
    return levels != NULL;
}

// A scene may go on drawing while it reads what it loaded. An image's pixels are always at hand.
static bool run_load_pixels(struct call *call) {
    struct image_source *picture = own_picture(call);
    const struct image *image = call_pixels(call, picture);
    if (!image || !image_source_is_target(picture))
        return image != NULL;
    return call_spend_pixels(call, (double)image->width * image->height) &&
           image_source_load_pixels(picture, call->error);
}

static const struct image *loaded_pixels(const struct call *call) {
    struct image_source *picture = own_picture(call);
    const struct image *loaded = image_source_loaded_pixels(picture);
    return loaded ? loaded : call_pixels(call, picture);
}

static bool give_level(struct call *call, size_t index) {
    const struct image *image = loaded_pixels(call);
    return image && call_give_number(call, index < image_bytes(image) ? image->pixels[index] : 0);
}

static bool get_pixels(struct call *call) {
    const struct image *image = loaded_pixels(call);
    return image && call_give_series(call, image_bytes(image), give_level);
}

static bool run_set(struct call *call) {
    struct image_source *picture = value_to_image_source(call->arguments[2]);
    vec2s corner = { 0 };
    uint8_t pixel[4] = { 255, 255, 255, 255 };
    if (!call_floats(call, 0, 2, corner.raw) || (!picture && !call_pixel_color(call, 2, pixel)))
        return false;
    if (picture && !call_prepare_to_draw(call, picture))
        return false;
    const struct image_size size =
        picture ? image_source_size(picture) : (struct image_size){ 1, 1, 1 };
    const struct rectangle box = { floorf(corner.x), floorf(corner.y), size.width, size.height };
    const vec4s color = glms_vec4_divs((vec4s){ { pixel[0], pixel[1], pixel[2], pixel[3] } }, 255);
    return draw_patch(call_canvas(call), picture, color, box,
                      picture ? BLEND_NORMAL : BLEND_REPLACE, call->error);
}

// GL cannot draw a canvas into itself, so it goes by way of an image.
static struct image_source *source_of(struct call *call, bool is_given) {
    struct image_source *source = is_given ? call_image_source(call, 0) : own_picture(call);
    if (canvas_is_flat(call_canvas(call)) ||
        source != target_color(canvas_target(call_canvas(call))))
        return source;
    struct call get = *call;
    get.self = is_given ? call->arguments[0] : call->self;
    get.count = 0;
    return run_get(&get) ? value_to_image_source(get.result) : NULL;
}

static bool read_rectangle(const struct call *call, int first, struct rectangle *rectangle) {
    float numbers[4] = { 0 };
    const bool is_read = call_floats(call, first, 4, numbers);
    *rectangle = (struct rectangle){ numbers[0], numbers[1], numbers[2], numbers[3] };
    return is_read;
}

// blend() too. As in p5.js, a rectangle of a WEBGL canvas is measured from its middle.
static bool run_copy(struct call *call) {
    const bool has_mode = call->command->variant;
    const int first = call->count - has_mode - 8;
    struct image_source *source = source_of(call, first > 0);
    const struct object *graphics = value_as(call_value(call, 0), &graphics_type);
    struct image_copy copy = {
        .is_from_center = first == 0
                              ? canvas_is_centered(call_canvas(call))
                              : graphics && !canvas_is_2d(handle_of(graphics, struct canvas)),
    };
    return source && call_prepare_to_draw(call, source) &&
           read_rectangle(call, first, &copy.from) && read_rectangle(call, first + 4, &copy.to) &&
           (!has_mode || call_blending(call, first + 8, &copy.blending, &copy.has_blending)) &&
           draw_copy(call_canvas(call), source, &copy, call->error);
}

static bool get_width(struct call *call) {
    return call_give_number(call, image_source_size(own_picture(call)).width);
}

static bool get_height(struct call *call) {
    return call_give_number(call, image_source_size(own_picture(call)).height);
}

static const char GET_USAGE[] = " | x, y | x, y, width, height",
                  UPDATE_USAGE[] = "[x, y, width, height]",
                  UPDATE_ABOUT[] = "Does nothing: set() takes effect at once.";

static const struct command members[] = {
    { "width", NULL, "Its width.", .run = get_width },
    { "height", NULL, "Its height.", .run = get_height },
    { "get", GET_USAGE, "A copy, a pixel or a part of it.", .run = run_get },
    { "loadPixels", "", "Keeps its pixels as they are now.", .run = run_load_pixels },
    { "pixels", NULL, "Its levels.", .run = get_pixels },
    { "updatePixels", UPDATE_USAGE, UPDATE_ABOUT, .run = run_nothing },
    { "save", .refusal = "a scene cannot write files; draw it, and choose the output with -o" },
    { 0 },
};

const struct object_type image_source_type = { "a picture", sizeof(struct handle),
                                               .members = members, .is_handle = true };

static const struct command commands[] = {
    { "get", GET_USAGE,
      "The picture so far as an image, one pixel as [r, g, b, a], or a part. 0, 0 is the top left.",
      .run = run_get },
    { "set", "x, y, color | x, y, image", "Replaces one pixel, or lays an image there.",
      .run = run_set },
    { "loadPixels", "", "Keeps the picture so far, for 'pixels'.", .run = run_load_pixels },
    { "pixels", NULL, "The red, green, blue and alpha of each pixel in turn, from 0 to 255.",
      .run = get_pixels },
    { "updatePixels", UPDATE_USAGE, UPDATE_ABOUT, .run = run_nothing },
    { "copy", COPY_USAGE,
      "Draws a part of an image or of the canvas. Only in 2D does the transform apply.",
      .run = run_copy },
    { "blend", BLEND_USAGE, "The same in a blend mode.", .run = run_copy, .variant = true },
    { 0 },
};

const struct subject pixels_subject = {
    "Pixels", commands, .types = (const struct object_type *const[]){ &image_source_type, NULL }
};
