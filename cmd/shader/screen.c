#include "cmd/shader/screen.h"

#include <math.h>

#include "render/gl/draw.h"
#include "render/gl/program.h"

enum { BAND_PIXELS = 4096 * 1024 }; // so that a large print is not held a third time

static void clear(const struct framebuffer *framebuffer) {
    framebuffer_clear(framebuffer, &(struct clear_desc){ .planes = PLANE_COLOR });
}

static void cover(const struct program *program) {
    const struct draw_call call = fullscreen_quad(program);
    draw_submit(&call, &(struct pipeline){ .blend = BLEND_REPLACE });
}

bool screen_open(struct screen *screen, struct device *device, struct size size,
                 const struct texture_desc *history, struct error *error) {
    screen->device = device;
    if (size.width > device->max_texture_size || size.height > device->max_texture_size)
        return fail(error, ERROR_LIMIT, "%dx%d is over the device's limit of %d pixels a side",
                    size.width, size.height, device->max_texture_size);
    const int band_height = (int)fmin(size.height, ceil((double)BAND_PIXELS / size.width));
    const struct framebuffer_desc band = { .width = size.width, .height = band_height };
    struct framebuffer_desc desc = { .width = size.width, .height = size.height };
    if (history) {
        desc.format = history->format;
        desc.filter = history->filter;
        desc.has_mipmaps = history->has_mipmaps;
        framebuffer_fit(device, &desc.format, &desc.samples);
    }
    if (!framebuffer_create(&screen->band, &band, error) ||
        !framebuffer_create(&screen->current, &desc, error) ||
        (history && !framebuffer_create(&screen->previous, &desc, error)))
        return false;
    if (history)
        clear(&screen->current);
    return device_check(device, error);
}

void screen_close(struct screen *screen) {
    framebuffer_destroy(&screen->current);
    framebuffer_destroy(&screen->previous);
    framebuffer_destroy(&screen->band);
}

void screen_advance(struct screen *screen) {
    if (!screen->previous.handle)
        return;
    const struct framebuffer spare = screen->previous;
    screen->previous = screen->current;
    screen->current = spare;
    if (spare.desc.has_mipmaps)
        texture_make_mipmaps(&screen->previous.color);
}

// It is cleared first, since the shader may discard.
void screen_draw(struct screen *screen, const struct program *program) {
    clear(&screen->current);
    cover(program);
}

static void set_presentation(const struct program *program, const struct shader_input *input) {
    const double *color = input->background.channel;
    const double backdrop[] = { color[0] * color[3], color[1] * color[3], color[2] * color[3],
                                color[3] };
    uniform_set_exactly(program_uniform(program, "backdrop"), backdrop, COUNT_OF(backdrop));
    uniform_set(program_uniform(program, "isOpaque"), &(float){ input->is_shadertoy }, 1);
}

bool screen_read(struct screen *screen, const struct shader_input *input, uint8_t *pixels,
                 struct error *error) {
    const struct program *program =
        program_builtin(screen->device, "cover.vert", "bare/present.frag", NULL, error);
    if (!program)
        return false;
    program_use(screen->device, program);
    set_presentation(program, input);
    texture_bind(&screen->current.color, program_uniform(program, "picture")->unit,
                 screen->current.color.wrapping);
    const int width = input->size.width, band_height = screen->band.desc.height;
    for (int row = 0; row < input->size.height; row += band_height) {
        uniform_set(program_uniform(program, "firstRow"), &(float){ (float)row }, 1);
        framebuffer_bind(&screen->band);
        cover(program);
        framebuffer_read_region(&screen->band, 0, 0, width,
                                (int)fmin(band_height, input->size.height - row),
                                pixels + (size_t)row * (size_t)width * 4);
    }
    return device_check(screen->device, error);
}
