// Framebuffers, and filters over whatever is being drawn on.
#include "cmd/commands/canvas.h"
#include "cmd/commands/pixels.h"
#include "cmd/commands/shaders.h"
#include "cmd/commands/subjects.h"
#include "render/filters.h"

enum option {
    WIDTH,
    HEIGHT,
    DENSITY,
    FORMAT,
    CHANNELS,
    DEPTH,
    DEPTH_FORMAT,
    ANTIALIAS,
    FILTERING,
    STENCIL
};

static const char *const option_names[] = { "width",       "height",    "density",
                                            "format",      "channels",  "depth",
                                            "depthFormat", "antialias", "textureFiltering",
                                            "stencil",     NULL };

static bool read_formats(const struct call *options, struct target_desc *desc) {
    static const struct choice formats[] = { { "UNSIGNED_BYTE", FORMAT_RGBA8 },
                                             { "HALF_FLOAT", FORMAT_RGBA16F },
                                             { "FLOAT", FORMAT_RGBA32F },
                                             { 0 } };
    static const struct choice channels[] = { { "RGBA", true }, { "RGB", false }, { 0 } };
    static const struct choice depths[] = { { "FLOAT", true }, { "UNSIGNED_INT", false }, { 0 } };
    static const struct choice filters[] = { { "LINEAR", FILTER_LINEAR },
                                             { "NEAREST", FILTER_NEAREST },
                                             { 0 } };
    int format = FORMAT_RGBA8, has_alpha = desc->format != FORMAT_RGB8, has_float_depth = true,
        filter = FILTER_LINEAR;
    bool has_depth = true;
    if (!call_choice(options, FORMAT, formats, &format) ||
        !call_choice(options, CHANNELS, channels, &has_alpha) ||
        !call_truth(options, DEPTH, &has_depth) ||
        !call_choice(options, DEPTH_FORMAT, depths, &has_float_depth) ||
        !call_choice(options, FILTERING, filters, &filter))
        return false;
    desc->format = format == FORMAT_RGBA8 && !has_alpha ? FORMAT_RGB8 : format;
    desc->lacks_depth = !has_depth;
    desc->has_float_depth = has_float_depth;
    desc->filter = filter;
    return true;
}

// True, false or a number of samples.
static bool read_samples(const struct call *options, int *samples) {
    if (!call_is(options, ANTIALIAS, VALUE_TRUTH))
        return call_int(options, ANTIALIAS, samples);
    *samples = call_samples(options, value_is_true(options->arguments[ANTIALIAS]));
    return true;
}

static bool run_create_framebuffer(struct call *call) {
    struct canvas *canvas = call_canvas(call);
    struct target_desc desc = *call_surface(call);
    struct call options;
    if (!call_options(call, 0, option_names, &options))
        return false;
    const int sides =
        !call_is(&options, WIDTH, VALUE_NOTHING) + !call_is(&options, HEIGHT, VALUE_NOTHING);
    if (sides == 1)
        warn(call->error,
             "a framebuffer takes both a width and a height, or else the canvas's size");
    if ((sides == 2 && (!call_side(&options, WIDTH, &desc.width) ||
                        !call_side(&options, HEIGHT, &desc.height))) ||
        !call_density(&options, DENSITY, &desc.density) || !read_formats(&options, &desc) ||
        !read_samples(&options, &desc.samples))
        return false;
    desc.is_top_down = true;
    return call_spend_steps(call, SURFACE_STEPS) &&
           call_new_handle(
               call, &framebuffer_type,
               RESOURCE_OF(canvas_create_target(canvas, &desc, sides < 2, call->error)));
}

static struct target *target_of(const struct call *call) {
    return handle_of(call->self.object, struct target);
}

static struct canvas *owner_of(const struct call *call) {
    return target_canvas(target_of(call));
}

static bool run_end(struct call *call) {
    return canvas_end_target(owner_of(call), target_of(call), call->error);
}

// draw { } too.
static bool run_begin(struct call *call) {
    return canvas_begin_target(owner_of(call), target_of(call), call->error) &&
           (!call->block || (call_block(call) && run_end(call)));
}

static bool run_create_camera(struct call *call) {
    return call_new_camera(call, target_of(call));
}

static bool run_resize(struct call *call) {
    struct target_desc desc = *target_describe(target_of(call));
    return call_side(call, 0, &desc.width) && call_side(call, 1, &desc.height) &&
           target_resize(target_of(call), &desc, call->error);
}

static bool run_pixel_density(struct call *call) {
    struct target_desc desc = *target_describe(target_of(call));
    if (call->count == 0)
        return call_give_number(call, desc.density);
    return call_density(call, 0, &desc.density) &&
           target_resize(target_of(call), &desc, call->error);
}

static bool run_auto_sized(struct call *call) {
    bool is_on = target_is_auto_sized(target_of(call));
    if (call->count == 0)
        return call_give(call, value_truth(is_on));
    return call_truth(call, 0, &is_on) &&
           target_set_auto_sized(target_of(call), is_on, call->error);
}

static bool run_remove(struct call *call) {
    return target_remove(target_of(call), call->error);
}

static bool get_color(struct call *call) {
    return call_new_handle(call, &image_source_type, RESOURCE_OF(target_color(target_of(call))));
}

static bool get_depth(struct call *call) {
    return call_new_handle(call, &image_source_type, RESOURCE_OF(target_depth(target_of(call))));
}

// A last argument of true or false only says whether p5.js would use the GPU.
bool call_filter_kind(const struct call *call, enum filter_kind *kind, float *amount) {
    static const struct choice kinds[] = {
        { "GRAY", FILTER_GRAY },
        { "INVERT", FILTER_INVERT },
        { "OPAQUE", FILTER_OPAQUE },
        { "THRESHOLD", FILTER_THRESHOLD },
        { "POSTERIZE", FILTER_POSTERIZE },
        { "DILATE", FILTER_DILATE },
        { "ERODE", FILTER_ERODE },
        { "BLUR", FILTER_BLUR },
        { 0 },
    };
    int choice = 0;
    if (!call_choice(call, 0, kinds, &choice))
        return false;
    *kind = choice;
    return call_is(call, 1, VALUE_TRUTH) || call_float(call, 1, amount);
}

static bool run_filter(struct call *call) {
    struct shader *shader = value_to_shader(call->arguments[0]);
    if (shader)
        return filter_with_shader(call_canvas(call), shader, call->error);
    enum filter_kind kind = FILTER_GRAY;
    float amount = NAN;
    const struct value last = call->arguments[call->count - 1];
    const bool avoids_webgl = last.kind == VALUE_TRUTH && !value_is_true(last);
    return call_filter_kind(call, &kind, &amount) &&
           (avoids_webgl ? filter_pixels : filter_builtin)(call_canvas(call), kind, amount,
                                                           call->error);
}

static const struct command members[] = {
    { "draw", "{ }", "Draws the block on it, with its own camera and no transform.",
      .run = run_begin },
    { "begin", "", "The same for all up to end().", .run = run_begin },
    { "end", "", "Goes back to what was drawn on before.", .run = run_end },
    { "color", NULL, "Its colour, as a picture.", .run = get_color },
    { "depth", NULL, "Its depth, as a picture with 0 to 1 in the red.", .run = get_depth },
    { "createCamera", "", "A camera to suit its size, for setCamera() while drawing on it.",
      .run = run_create_camera },
    { "resize", "width, height", "Changes its size, and empties it.", .run = run_resize },
    { "pixelDensity", "[density]", "Sets or gives its pixels for each unit.",
      .run = run_pixel_density },
    { "autoSized", "[on]", "Sets or gives whether it keeps the canvas's size.",
      .run = run_auto_sized },
    { "remove", "", "Gives back its memory.", .run = run_remove },
    { 0 },
};

const struct object_type framebuffer_type = { "a framebuffer", sizeof(struct handle), members,
                                              .base = &image_source_type };

static const struct command commands[] = {
    { "createFramebuffer", "[options]",
      "A surface to draw on and use as an image. Its options are width, height, density, format, "
      "channels, depth, depthFormat, stencil, antialias and textureFiltering.",
      .run = run_create_framebuffer, .needs_webgl = true },
    { "filter", "kind, [amount], [useWebGL] | shader",
      "Filters the picture so far: GRAY, INVERT, OPAQUE, THRESHOLD, POSTERIZE, DILATE, ERODE, BLUR "
      "or a shader.",
      .run = run_filter },
    { 0 },
};

const struct subject surfaces_subject = { "Framebuffers and filters", commands,
                                          .types = (const struct object_type *const[]){
                                              &framebuffer_type, NULL } };
