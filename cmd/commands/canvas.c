// Making and sizing canvases: the main one, and those of createGraphics().
#include "cmd/commands/canvas.h"

#include "cmd/commands/subjects.h"
#include "render/context2d.h"
#include "render/images.h"

enum { WINDOW_WIDTH = 1280, WINDOW_HEIGHT = 720 }; // of the window that is not there
enum { SMOOTH_SAMPLES = 4 };

static bool is_main(const struct call *call) {
    return call_canvas(call) == call->stage->canvas;
}

// Every frame of the output has one size.
static bool reshape(const struct call *call, const struct target_desc *desc) {
    const struct target_desc *old = call_surface(call);
    if (is_main(call) && call->stage->frame > 0 &&
        (desc->width != old->width || desc->height != old->height || desc->density != old->density))
        return fail(
            call->error, ERROR_INPUT,
            "%s() cannot change the canvas's size in the draw block; call it at the top level",
            call->command->name);
    return canvas_reshape(call_canvas(call), desc, call->error);
}

bool call_side(const struct call *call, int index, float *side) {
    if (!call_float(call, index, side))
        return false;
    *side = floorf(*side);
    return *side >= 1 || call_wrong(call, index, "at least 1");
}

bool call_density(const struct call *call, int index, float *density) {
    return call_float(call, index, density) &&
           (*density > 0 || call_wrong(call, index, "a number above 0"));
}

bool call_size_canvas(const struct call *call) {
    const struct stage_desc *asked = &call->stage->desc;
    struct target_desc desc = *call_surface(call);
    if (!call_side(call, 0, &desc.width) || !call_side(call, 1, &desc.height))
        return false;
    if (is_main(call) && asked->width > 0) {
        desc.width = (float)asked->width;
        desc.height = (float)asked->height;
    }
    return reshape(call, &desc);
}

static const struct choice renderers[] = {
    { "WEBGL", false }, { "WEBGL2", false }, { "P2D", true }, { 0 }
};

static bool run_create_canvas(struct call *call) {
    int is_flat = false;
    if (!call_choice(call, 2, renderers, &is_flat))
        return false;
    struct canvas *canvas = call_canvas(call);
    const bool keeps_mode =
        call->stage->is_processing || is_flat == canvas_is_2d(canvas) || !is_main(call);
    if (!keeps_mode && call->stage->frame > 0)
        return fail(call->error, ERROR_INPUT,
                    "createCanvas() cannot change the renderer in the draw block; call it at the "
                    "top level");
    return (keeps_mode ||
            canvas_set_backend(canvas, is_flat ? &flat_backend : &webgl_backend, call->error)) &&
           call_size_canvas(call);
}

static bool run_resize_canvas(struct call *call) {
    return call_size_canvas(call);
}

static bool run_pixel_density(struct call *call) {
    struct target_desc desc = *call_surface(call);
    const float old = desc.density;
    if (call->count == 0)
        return call_give_number(call, old);
    if (!call_density(call, 0, &desc.density))
        return false;
    if (is_main(call) && call->stage->desc.scale > 0)
        desc.density *= (float)call->stage->desc.scale;
    return (desc.density == old && call->stage->frame > 0) || reshape(call, &desc);
}

static bool get_display_density(struct call *call) {
    return call_give_number(call, 1);
}

enum side { WIDTH, HEIGHT };

static bool get_side(struct call *call) {
    const struct target_desc *desc = call_surface(call);
    return call_give_number(call, call->command->variant == WIDTH ? desc->width : desc->height);
}

static bool get_window_side(struct call *call) {
    const struct stage_desc *asked = &call->stage->desc;
    if (call->command->variant == WIDTH)
        return call_give_number(call, asked->width > 0 ? asked->width : WINDOW_WIDTH);
    return call_give_number(call, asked->height > 0 ? asked->height : WINDOW_HEIGHT);
}

static bool get_version(struct call *call) {
    return call_give_text(call, "webgl2", sizeof "webgl2" - 1);
}

int call_samples(const struct call *call, bool is_smooth) {
    return !is_smooth                      ? 1
           : call->stage->desc.samples > 0 ? call->stage->desc.samples
                                           : SMOOTH_SAMPLES;
}

// It keeps the picture if nothing changes.
static bool set_attributes(const struct call *call, bool is_smooth, bool has_alpha,
                           bool has_depth) {
    const struct target_desc *old = call_surface(call);
    struct target_desc desc = *old;
    desc.samples =
        call_samples(call, is_smooth || (is_main(call) && call->stage->desc.samples > 0));
    desc.format = has_alpha ? FORMAT_RGBA8 : FORMAT_RGB8;
    desc.lacks_depth = !has_depth;
    const bool is_same = (desc.samples > 1) == (old->samples > 1) && desc.format == old->format &&
                         desc.lacks_depth == old->lacks_depth;
    return is_same || reshape(call, &desc);
}

static bool run_smooth(struct call *call) {
    struct context2d *context = canvas_context2d(call_canvas(call));
    if (context) {
        context2d_set_smoothing(context, call->command->variant,
                                context2d_state(context)->smoothing_quality);
        return true;
    }
    const struct target_desc *desc = call_surface(call);
    return set_attributes(call, call->command->variant, desc->format != FORMAT_RGB8,
                          !desc->lacks_depth);
}

static bool run_set_attributes(struct call *call) {
    enum { ANTIALIAS, ALPHA, DEPTH, PER_PIXEL };
    static const char *const names[] = { "antialias",
                                         "alpha",
                                         "depth",
                                         "perPixelLighting",
                                         "stencil",
                                         "premultipliedAlpha",
                                         "preserveDrawingBuffer",
                                         "version",
                                         NULL };
    struct call whole = *call, options;
    struct value record;
    if (call->count == 2) {
        if (!call_text(call, 0, &(const char *){ NULL }))
            return false;
        struct field *field = arena_new(call->arena, struct field, 1);
        *field = (struct field){ call->arguments[0].text, call->arguments[1] };
        record = value_record(call->arena, field, 1);
        whole.arguments = &record;
        whole.count = 1;
    }
    const struct target_desc *desc = call_surface(call);
    bool on[] = { desc->samples > 1, desc->format != FORMAT_RGB8, !desc->lacks_depth, true };
    if (!call_options(&whole, 0, names, &options))
        return false;
    for (int i = 0; i < (int)COUNT_OF(on); i++)
        if (!call_truth(&options, i, &on[i]))
            return false;
    if (!on[PER_PIXEL])
        warn(call->error, "lighting is always worked out for each pixel");
    return call_use_gl(call) && (canvas_is_flat(call_canvas(call)) ||
                                 set_attributes(call, on[ANTIALIAS], on[ALPHA], on[DEPTH]));
}

static bool run_background(struct call *call) {
    struct image_source *picture = value_to_image_source(call->arguments[0]);
    struct color color;
    double alpha = call_settings(call)->color_ranges.max[call_style(call)->color_mode][3];
    const double opaque = alpha;
    if (picture)
        return call_finite(call, 1, &alpha) && call_prepare_to_draw(call, picture) &&
               draw_background_image(call_canvas(call), picture,
                                     (float)fmax(0, fmin(1, alpha / opaque)), call->error);
    return call_color(call, 0, call->count, &color) &&
           draw_background(call_canvas(call), color_to_vec4(color_round(color)), call->error);
}

static bool run_clear(struct call *call) {
    vec4s color = { 0 };
    return (call_is_2d_sketch(call) || call_floats(call, 0, 4, color.raw)) &&
           draw_clear(call_canvas(call), color, call->error);
}

static bool run_clear_depth(struct call *call) {
    float depth = 1;
    return call_float(call, 0, &depth) && draw_clear_depth(call_canvas(call), depth, call->error);
}

static bool read_grid(const struct call *call, int first, struct debug_guides *guides) {
    guides->shows_grid = true;
    guides->grid_size = 0;
    guides->grid_divisions = 0;
    guides->grid_offset = (vec3s){ 0 };
    return call_float(call, first, &guides->grid_size) &&
           call_detail(call, first + 1, 0, &guides->grid_divisions) &&
           call_floats(call, first + 2, 3, guides->grid_offset.raw);
}

static bool read_axes(const struct call *call, int first, struct debug_guides *guides) {
    const float usual = -call_surface(call)->width / 4;
    guides->shows_axes = true;
    guides->axes_size = 0;
    guides->has_axes_offset = call->count > first + 1;
    guides->axes_offset = (vec3s){ { usual, usual, usual } };
    return call_float(call, first, &guides->axes_size) &&
           call_floats(call, first + 1, 3, guides->axes_offset.raw);
}

static bool run_debug_mode(struct call *call) {
    static const struct choice kinds[] = { { "GRID", true }, { "AXES", false }, { 0 } };
    struct debug_guides guides = { 0 };
    int is_grid = true;
    const bool is_read = call_is(call, 0, VALUE_TEXT)
                             ? call_choice(call, 0, kinds, &is_grid) &&
                                   (is_grid ? read_grid : read_axes)(call, 1, &guides)
                             : read_grid(call, 0, &guides) && read_axes(call, 5, &guides);
    if (is_read)
        *canvas_guides(call_canvas(call)) = guides;
    return is_read;
}

static bool run_no_debug_mode(struct call *call) {
    *canvas_guides(call_canvas(call)) = (struct debug_guides){ 0 };
    return true;
}

static bool run_create_graphics(struct call *call) {
    struct target_desc desc = { .density = call_surface(call)->density,
                                .samples = call_samples(call, true) };
    int is_flat = true;
    if (!call_side(call, 0, &desc.width) || !call_side(call, 1, &desc.height) ||
        !call_choice(call, 2, renderers, &is_flat) || !call_spend_steps(call, SURFACE_STEPS))
        return false;
    const struct backend *backend = !is_flat                     ? &webgl_backend
                                    : call->stage->is_processing ? &planar_backend
                                                                 : &flat_backend;
    struct canvas *canvas = canvas_create(call->stage->renderer, backend, &desc, call->error);
    if (!canvas)
        return false;
    canvas_settings(canvas)->uses_degrees = call_settings(call)->uses_degrees;
    return call_new_handle(call, &graphics_type, RESOURCE_OF(canvas));
}

static bool run_reset(struct call *call) {
    canvas_reset(call_canvas(call));
    return true;
}

static bool run_remove(struct call *call) {
    return canvas_remove(call_canvas(call), call->error);
}

static const struct command graphics_members[] = {
    { "reset", "", "Resets its transform and lights, as a new frame does the canvas's.",
      .run = run_reset },
    { "remove", "", "Gives back its memory.", .run = run_remove },
    { 0 },
};

const struct object_type graphics_type = { "a graphics", sizeof(struct handle), graphics_members,
                                           .is_handle = true, .has_commands = true };

static const struct command commands[] = {
    { "createCanvas", "width, height, [renderer]",
      "Sets the picture's size, 400 by 400 at first. WEBGL, a scene's default, has the origin in "
      "the middle. P2D, a sketch's default, has it at the top left.",
      .run = run_create_canvas },
    { "resizeCanvas", "width, height, [noRedraw]", "The same, at the top level or for a graphics.",
      .run = run_resize_canvas },
    { "createGraphics", "width, height, [renderer]",
      "Another canvas, WEBGL or else 2D, to draw as an image. Every command is a method of it.",
      .run = run_create_graphics },
    { "width", NULL, "The canvas's width.", .run = get_side, .variant = WIDTH },
    { "height", NULL, "The canvas's height.", .run = get_side, .variant = HEIGHT },
    { "windowWidth", NULL, "The width of --size, or 1280.", .run = get_window_side,
      .variant = WIDTH },
    { "windowHeight", NULL, "The height of --size, or 720.", .run = get_window_side,
      .variant = HEIGHT },
    { "displayWidth", NULL, "As windowWidth.", .run = get_window_side, .variant = WIDTH },
    { "displayHeight", NULL, "As windowHeight.", .run = get_window_side, .variant = HEIGHT },
    { "pixelDensity", "[density]",
      "Sets the pixels for each unit, which --scale multiplies, or gives them.",
      .run = run_pixel_density },
    { "displayDensity", "", "Always 1.", .run = get_display_density },
    { "webglVersion", NULL, "Always WEBGL2.", .run = get_version },
    { "smooth", "", "Smooths images in 2D and edges in WEBGL, as at first.", .run = run_smooth,
      .variant = true },
    { "noSmooth", "", "Stops that. In WEBGL a change empties the canvas.", .run = run_smooth,
      .variant = false },
    { "setAttributes", "name, value | attributes",
      "Turns 'antialias', 'alpha' or 'depth' on or off. A change empties the canvas.",
      .run = run_set_attributes },
    { "background", COLOR_USAGE " | image, [alpha]",
      "Replaces the picture. In 2D a translucent colour is laid over it.", .run = run_background },
    { "clear", "[r], [g], [b], [a]",
      "Makes the picture transparent, or a colour given from 0 to 1.", .run = run_clear },
    { "clearDepth", "[depth]", "Lets what follows be drawn in front of all so far.",
      .run = run_clear_depth, .needs_webgl = true },
    { "debugMode",
      "[size], [divisions], [x], [y], [z], [axesSize], [axesX], [axesY], [axesZ] | GRID, [size], "
      "[divisions], [x], [y], [z] | AXES, [size], [x], [y], [z]",
      "Draws a grid, axes or both after each frame.", .run = run_debug_mode, .needs_webgl = true },
    { "noDebugMode", "", "Stops that.", .run = run_no_debug_mode, .needs_webgl = true },
    { 0 },
};

const struct subject canvas_subject = {
    "The canvas", commands, .types = (const struct object_type *const[]){ &graphics_type, NULL }
};
