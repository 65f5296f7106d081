#include "render/gl/readback.h"

#include <EGL/egl.h>
#include <GLES3/gl32.h>

#include <GLES2/gl2ext.h>

#include "render/gl/draw.h"
#include "render/gl/program.h"

enum { PIXELS_PER_TEXEL = 4 };
// Below this, compiling the shader takes longer than it saves.
enum { LEAST_PIXELS = 300 * 1000 };

bool readback_suits(const struct device *device, const struct framebuffer_desc *desc) {
    return device->is_software && device->version >= 320 && desc->samples == 4 &&
           desc->format == FORMAT_RGBA8 && desc->width % PIXELS_PER_TEXEL == 0 &&
           desc->width * desc->height >= LEAST_PIXELS &&
           device_has_extension(device, "GL_OES_texture_view");
}

// The same memory, with each sample seen as one word.
static GLuint view_as_words(const struct framebuffer *framebuffer) {
    const PFNGLTEXTUREVIEWOESPROC make_view =
        (PFNGLTEXTUREVIEWOESPROC)eglGetProcAddress("glTextureViewOES");
    GLuint view = 0;
    glGenTextures(1, &view);
    make_view(view, GL_TEXTURE_2D_MULTISAMPLE, framebuffer->readable_samples, GL_R32UI, 0, 1, 0, 1);
    return view;
}

bool readback_samples(struct device *device, const struct framebuffer *from,
                      struct framebuffer *packed, uint8_t *pixels, struct error *error) {
    const struct framebuffer_desc desc = { from->desc.width / PIXELS_PER_TEXEL, from->desc.height,
                                           .format = FORMAT_RGBA32UI, .filter = FILTER_NEAREST };
    const struct program *program =
        program_builtin(device, "cover.vert", "resolve.frag", "", error);
    if (!program || (!packed->handle && !framebuffer_create(packed, &desc, error)))
        return false;

    const GLuint view = view_as_words(from);
    glActiveTexture(GL_TEXTURE0);
    glBindTexture(GL_TEXTURE_2D_MULTISAMPLE, view);
    program_use(device, program);
    framebuffer_bind(packed);
    const struct draw_call call = cover_call(program);
    draw_submit(&call, &(struct pipeline){ .blend = BLEND_REPLACE });
    glReadPixels(0, 0, desc.width, desc.height, GL_RGBA_INTEGER, GL_UNSIGNED_INT, pixels);
    glDeleteTextures(1, &view);
    return true;
}
