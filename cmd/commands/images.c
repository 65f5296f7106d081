// Loading images, and drawing them and anything else that has pixels.
#include "render/images.h"
#include "cmd/commands/canvas.h"
#include "cmd/commands/pixels.h"
#include "cmd/commands/subjects.h"
#include "cmd/commands/videos.h"
#include "raster/read/decode.h"
#include "raster/read/video.h"

struct image_asset {
    struct asset asset;
    struct image image; // empty for an animated GIF
};

struct image_source *value_to_image_source(struct value value) {
    if (value_as(value, &framebuffer_type))
        return target_color(handle_of(value.object, struct target));
    if (value_as(value, &image_source_type))
        return handle_of(value.object, struct image_source);
    return value_as(value, &graphics_type)
               ? target_color(canvas_surface(handle_of(value.object, struct canvas)))
               : NULL;
}

struct image_source *call_image_source(const struct call *call, int index) {
    struct image_source *picture = value_to_image_source(call_value(call, index));
    if (!picture)
        call_wrong(call, index,
                   call_is(call, index, VALUE_TEXT)
                       ? "an image, as loadImage(path) gives,"
                       : "an image, a video, a framebuffer or a graphics");
    return picture;
}

bool call_prepare_to_draw(const struct call *call, const struct image_source *picture) {
    return !image_source_is_depth(picture) || call_use_gl(call);
}

static bool load_image(struct asset *asset, const struct asset_request *request,
                       struct error *error) {
    return video_is_animated_gif(request->files, request->path) ||
           image_load(&((struct image_asset *)asset)->image, request->files, request->path, error);
}

static size_t measure_image(const struct asset *asset) {
    return image_bytes(&((const struct image_asset *)asset)->image);
}

static void destroy_image(struct asset *asset) {
    image_free(&((struct image_asset *)asset)->image);
}

// Each place that loads a file gets a picture of its own, as it may go on to change it.
static bool run_load_image(struct call *call) {
    static const struct asset_kind kind = { sizeof(struct image_asset), load_image, measure_image,
                                            destroy_image };
    const struct image_asset *asset = (struct image_asset *)call_asset(call, 0, &kind, 0);
    if (!asset)
        return false;
    if (!asset->image.pixels)
        return call_give_video(call, call_path(call, 0));
    struct image_source *picture = image_source_create(call->stage->renderer, &asset->image);
    return call_new_handle(call, &image_type, RESOURCE_OF(picture));
}

static bool read_fit(const struct call *call, struct image_placement *placement) {
    static const struct choice fits[] = { { "CONTAIN", FIT_CONTAIN },
                                          { "COVER", FIT_COVER },
                                          { 0 } };
    static const struct choice across[] = { { "LEFT", 0 }, { "CENTER", 1 }, { "RIGHT", 2 }, { 0 } };
    static const struct choice down[] = { { "TOP", 0 }, { "CENTER", 1 }, { "BOTTOM", 2 }, { 0 } };
    int fit = FIT_STRETCH, x = 1, y = 1;
    if (!call_choice(call, 9, fits, &fit) || !call_choice(call, 10, across, &x) ||
        !call_choice(call, 11, down, &y))
        return false;
    placement->fit = fit;
    placement->alignment = (vec2s){ { (float)x / 2, (float)y / 2 } };
    return true;
}

// As in p5.js, a size of 0 means the image's own.
static bool run_image(struct call *call) {
    struct image_source *picture = call_image_source(call, 0);
    struct image_placement placement = { 0 };
    float source[4] = { 0 };
    if (!picture || !call_floats(call, 1, 4, placement.numbers.raw) ||
        !call_floats(call, 5, 4, source) || !read_fit(call, &placement))
        return false;
    if (!call_prepare_to_draw(call, picture))
        return false;
    const struct image_size size = image_source_size(picture);
    placement.numbers.z = placement.numbers.z != 0 ? placement.numbers.z : size.width;
    placement.numbers.w = placement.numbers.w != 0 ? placement.numbers.w : size.height;
    placement.source = (struct rectangle){ source[0], source[1], source[2], source[3] };
    return draw_image(call_canvas(call), picture, &placement, call->error);
}

// noTint() too.
static bool run_tint(struct call *call) {
    struct color color = { { 1, 1, 1, 1 } };
    if (call->count > 0 && !call_color(call, 0, call->count, &color))
        return false;
    call_style(call)->tint = color_to_vec4(color_round(color));
    return true;
}

static bool run_texture(struct call *call) {
    struct image_source *picture = call_image_source(call, 0);
    if (picture)
        style_texture(call_style(call), picture);
    return picture != NULL;
}

static bool run_texture_mode(struct call *call) {
    static const struct choice modes[] = { { "IMAGE", false }, { "NORMAL", true }, { 0 } };
    int is_normalized = false;
    if (!call_choice(call, 0, modes, &is_normalized))
        return false;
    call_style(call)->has_normalized_uvs = is_normalized;
    return true;
}

static bool run_texture_wrap(struct call *call) {
    static const struct choice wraps[] = {
        { "CLAMP", WRAP_CLAMP }, { "REPEAT", WRAP_REPEAT }, { "MIRROR", WRAP_MIRROR }, { 0 }
    };
    int x = 0, y = 0;
    if (!call_choice(call, 0, wraps, &x) || !call_choice(call, call->count - 1, wraps, &y))
        return false;
    call_settings(call)->wrapping.x = x;
    call_settings(call)->wrapping.y = y;
    return true;
}

static bool run_texture_mipmaps(struct call *call) {
    bool is_on = true;
    if (!call_truth(call, 0, &is_on))
        return false;
    call_settings(call)->uses_mipmaps = is_on;
    return true;
}

static const struct command commands[] = {
    { "loadImage", "path",
      "A PNG, JPEG, WebP, AVIF, GIF, SVG, BMP or TGA. An animated GIF is a video.",
      .run = run_load_image, .is_loader = true },
    { "image",
      "image, x, y, [width], [height], [sourceX, sourceY], [sourceWidth], [sourceHeight], [fit], "
      "[alignX], [alignY]",
      "Draws an image or a part of it: stretched, or to CONTAIN or COVER.", .run = run_image },
    { "tint", COLOR_USAGE, "Multiplies images and textures by a colour; in WEBGL, for this frame.",
      .run = run_tint },
    { "noTint", "", "Stops that.", .run = run_tint },
    { "texture", "image", "Covers shapes with an image, until the next fill().", .run = run_texture,
      .needs_webgl = true },
    { "textureMode", "mode",
      "Takes a vertex's u and v in an IMAGE's pixels, as at first, or from 0 to 1: NORMAL.",
      .run = run_texture_mode, .needs_webgl = true },
    { "textureWrap", "wrapX, [wrapY]",
      "Past its edge, a texture may CLAMP, as at first, REPEAT or MIRROR.", .run = run_texture_wrap,
      .needs_webgl = true },
    { "textureMipmaps", "[on]",
      "Not in p5.js. Smooths textures that are drawn small or far off, which stops moiré.",
      .run = run_texture_mipmaps, .needs_webgl = true },
    { 0 },
};

const struct subject images_subject = { "Images and textures", .commands = commands };
