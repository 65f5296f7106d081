#include "render/webgl/shading/environment.h"

#include <math.h>

#include "render/core/context.h"
#include "render/core/sampling.h"
#include "render/gl/framebuffer.h"
#include "render/gl/program.h"
#include "render/webgl/shading/builtin_uniforms.h"

enum { DIFFUSE_WIDTH = 200, SPECULAR_SIDE = 512, SPECULAR_LEVELS = 10 };

// Each level is rougher than the one before.
static bool draw_map(struct image_source *picture, struct framebuffer *map,
                     const struct framebuffer_desc *desc, const char *defines,
                     struct error *error) {
    struct device *device = picture->renderer->device;
    struct texture *surroundings = image_source_texture(picture, error);
    struct program *program =
        surroundings ? program_builtin(device, "cover.vert", "environment.frag", defines, error)
                     : NULL;
    if (!program || !framebuffer_create(map, desc, error))
        return false;
    program_use(device, program);
    program_set_texture(program, "surroundings", surroundings, (struct wrapping){ 0 });
    const struct draw_call call = fullscreen_quad(program);
    for (int level = 0; level < (desc->has_mipmaps ? SPECULAR_LEVELS : 1); level++) {
        program_set_floats(program, "roughness", &(float){ (float)level / (SPECULAR_LEVELS - 1) },
                           1);
        framebuffer_bind_level(map, level);
        draw_submit(&call, &(struct pipeline){ .blend = BLEND_REPLACE });
    }
    return true;
}

bool environment_prepare(struct image_source *picture, struct error *error) {
    struct environment_maps *maps = &picture->environment;
    if (maps->specular.handle)
        return true;
    const float height = DIFFUSE_WIDTH * picture->height / picture->width;
    const struct framebuffer_desc diffuse = { .width = DIFFUSE_WIDTH,
                                              .height =
                                                  (int)fminf(fmaxf(height, 1), SPECULAR_SIDE) };
    const struct framebuffer_desc specular = { SPECULAR_SIDE, SPECULAR_SIDE, .has_mipmaps = true };
    return renderer_flush(picture->renderer, error) &&
           draw_map(picture, &maps->diffuse, &diffuse, "#define MAP diffuse\n", error) &&
           draw_map(picture, &maps->specular, &specular, "#define MAP specular\n", error);
}

void environment_bind(struct image_source *picture, const struct program *program) {
    struct environment_maps *maps = &picture->environment;
    if (!maps->specular.handle)
        return;
    program_set_texture(program, "p5DiffuseMap", &maps->diffuse.color, (struct wrapping){ 0 });
    program_set_texture(program, "p5SpecularMap", &maps->specular.color, (struct wrapping){ 0 });
}
