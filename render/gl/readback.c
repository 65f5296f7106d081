#include "render/gl/readback.h"

#include <EGL/egl.h>
#include <GLES3/gl32.h>

#include <GLES2/gl2ext.h>

#include "render/gl/draw.h"
#include "render/gl/program.h"

enum { PIXELS_PER_TEXEL = 4 };
// Below this, compiling the shader takes longer than it saves.
enum { MIN_PIXELS = 300 * 1000 };

bool readback_suits(const struct device *device, const struct framebuffer_desc *desc) {
    return device->is_software && device->version >= 320 && desc->samples == 4 &&
           desc->format == FORMAT_RGBA8 && desc->width % PIXELS_PER_TEXEL == 0 &&
           desc->width * desc->height >= MIN_PIXELS &&
           device_has_extension(device, "GL_OES_texture_view");
}

// A texture view in which each RGBA8 sample is one 32-bit integer.
static GLuint view_as_words(const struct framebuffer *framebuffer) {
    const PFNGLTEXTUREVIEWOESPROC make_view =
        (PFNGLTEXTUREVIEWOESPROC)eglGetProcAddress("glTextureViewOES");
    GLuint view = 0;
    glGenTextures(1, &view);
    make_view(view, GL_TEXTURE_2D_MULTISAMPLE, framebuffer->readable_samples, GL_R32UI, 0, 1, 0, 1);
    return view;
}

// The width of a margin in texels, less one, since even the smallest point covers a pixel.
static int texels_in(float margin, int length) {
    return (int)fmaxf(margin * (float)length - 1, 0);
}

// Clears to the backdrop, and scissors the next draw to the area inside the margins.
static void fill_margins(const struct readback *readback) {
    const vec4s sides = readback->untouched.sides;
    if (glms_vec4_eq(sides, 0))
        return;
    GLuint word = 0;
    for (int i = 0; i < 4; i++)
        word |= (GLuint)lrintf(255 * glm_clamp_zo(readback->backdrop.raw[i])) << 8 * i;
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glClearBufferuiv(GL_COLOR, 0, (GLuint[PIXELS_PER_TEXEL]){ word, word, word, word });

    const int width = readback->packed->desc.width, height = readback->packed->desc.height;
    const int left = texels_in(sides.x, width), right = width - texels_in(sides.z, width);
    const int bottom = texels_in(sides.y, height), top = height - texels_in(sides.w, height);
    glEnable(GL_SCISSOR_TEST);
    glScissor(left, bottom, right > left ? right - left : 0, top > bottom ? top - bottom : 0);
}

bool readback_samples(struct device *device, const struct readback *readback, uint8_t *pixels,
                      struct error *error) {
    const struct framebuffer *from = readback->from;
    struct framebuffer *packed = readback->packed;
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
    fill_margins(readback);
    const struct draw_call call = fullscreen_quad(program);
    draw_submit(&call, &(struct pipeline){ .blend = BLEND_REPLACE });
    glDisable(GL_SCISSOR_TEST);
    glReadPixels(0, 0, desc.width, desc.height, GL_RGBA_INTEGER, GL_UNSIGNED_INT, pixels);
    glDeleteTextures(1, &view);
    return true;
}
