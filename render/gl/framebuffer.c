#include "render/gl/framebuffer.h"

#include <EGL/egl.h>
#include <GLES3/gl32.h>
#include <math.h>
#include <stdlib.h>

#include "raster/base/memory.h"
#include "raster/base/words.h"

static enum pixel_format depth_format(const struct framebuffer_desc *desc) {
    return desc->has_float_depth ? FORMAT_DEPTH32F : FORMAT_DEPTH24;
}

// The smallest supported count that is at least `wanted`, as GL would allocate, or else the
// largest.
static int fit_samples(enum pixel_format format, int wanted) {
    enum { MAX_COUNTS = 32 };
    GLint counts[MAX_COUNTS] = { 0 }; // in descending order
    glGetInternalformativ(GL_RENDERBUFFER, pixel_format_code(format), GL_SAMPLES, MAX_COUNTS,
                          counts);
    int samples = counts[0] > 1 ? counts[0] : 1;
    for (int i = 1; i < MAX_COUNTS && counts[i] >= wanted; i++)
        samples = counts[i];
    return samples;
}

void framebuffer_fit(const struct device *device, enum pixel_format *format, int *samples) {
    if (*format == FORMAT_RGBA32F && !(device_has_extension(device, "GL_EXT_float_blend") &&
                                       device_has_extension(device, "GL_OES_texture_float_linear")))
        *format = FORMAT_RGBA16F;
    if (*format == FORMAT_RGBA16F && device->version < 320 &&
        !device_has_extension(device, "GL_EXT_color_buffer_float"))
        *format = FORMAT_RGBA8;
    if (*samples > 1)
        *samples = fit_samples(*format, *samples);
}

static unsigned attach_samples(const struct framebuffer_desc *desc, GLenum attachment,
                               enum pixel_format format) {
    GLuint samples = 0;
    glGenRenderbuffers(1, &samples);
    glBindRenderbuffer(GL_RENDERBUFFER, samples);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, desc->samples, pixel_format_code(format),
                                     desc->width, desc->height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, samples);
    return samples;
}

static unsigned attach_readable_samples(const struct framebuffer_desc *desc) {
    const GLenum kind = GL_TEXTURE_2D_MULTISAMPLE;
    GLuint samples = 0;
    glGenTextures(1, &samples);
    glBindTexture(kind, samples);
    glTexStorage2DMultisample(kind, desc->samples, pixel_format_code(desc->format), desc->width,
                              desc->height, GL_TRUE);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, kind, samples, 0);
    return samples;
}

static struct texture attach_texture(const struct framebuffer_desc *desc, GLenum attachment,
                                     enum pixel_format format) {
    const bool is_color = attachment == GL_COLOR_ATTACHMENT0;
    const struct texture texture = texture_create(&(struct texture_desc){
        .width = desc->width,
        .height = desc->height,
        .format = format,
        .filter = is_color ? desc->filter : FILTER_NEAREST,
        .has_mipmaps = is_color && desc->has_mipmaps,
    });
    glFramebufferTexture2D(GL_FRAMEBUFFER, attachment, GL_TEXTURE_2D, texture.handle, 0);
    return texture;
}

bool framebuffer_create(struct framebuffer *framebuffer, const struct framebuffer_desc *desc,
                        struct error *error) {
    *framebuffer = (struct framebuffer){ .desc = *desc };
    glGenFramebuffers(1, &framebuffer->handle);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer->handle);

    const GLenum depth = GL_DEPTH_STENCIL_ATTACHMENT;
    if (desc->samples > 1) {
        if (desc->has_readable_samples)
            framebuffer->readable_samples = attach_readable_samples(desc);
        else
            framebuffer->color_samples = attach_samples(desc, GL_COLOR_ATTACHMENT0, desc->format);
        if (desc->has_depth)
            framebuffer->depth_samples = attach_samples(desc, depth, depth_format(desc));
    } else {
        framebuffer->color = attach_texture(desc, GL_COLOR_ATTACHMENT0, desc->format);
        if (desc->has_depth)
            framebuffer->depth = attach_texture(desc, depth, depth_format(desc));
    }

    if (glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE)
        return true;
    framebuffer_destroy(framebuffer);
    return fail(error, ERROR_SYSTEM,
                "the device cannot draw into %dx%d pixels with %d samples in this format: it "
                "lacks the memory or the format",
                desc->width, desc->height, desc->samples > 1 ? desc->samples : 1);
}

void framebuffer_destroy(struct framebuffer *framebuffer) {
    if (!framebuffer->handle)
        return;
    glDeleteFramebuffers(1, &framebuffer->handle);
    glDeleteRenderbuffers(1, &framebuffer->color_samples);
    glDeleteRenderbuffers(1, &framebuffer->depth_samples);
    glDeleteTextures(1, &framebuffer->readable_samples);
    texture_destroy(&framebuffer->color);
    texture_destroy(&framebuffer->depth);
    *framebuffer = (struct framebuffer){ 0 };
}

void framebuffer_bind_tile(const struct framebuffer *framebuffer, int first_row, int height) {
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer->handle);
    glViewport(0, -first_row, framebuffer->desc.width, height);
}

void framebuffer_bind(const struct framebuffer *framebuffer) {
    framebuffer_bind_tile(framebuffer, 0, framebuffer->desc.height);
}

void framebuffer_bind_level(const struct framebuffer *framebuffer, int level) {
    const int width = framebuffer->desc.width >> level, height = framebuffer->desc.height >> level;
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer->handle);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D,
                           framebuffer->color.handle, level);
    glViewport(0, 0, width ? width : 1, height ? height : 1);
}

static GLbitfield plane_bits(unsigned planes) {
    return (planes & PLANE_COLOR ? GL_COLOR_BUFFER_BIT : 0) |
           (planes & PLANE_DEPTH ? GL_DEPTH_BUFFER_BIT : 0) |
           (planes & PLANE_STENCIL ? GL_STENCIL_BUFFER_BIT : 0);
}

void framebuffer_clear(const struct framebuffer *framebuffer, const struct clear_desc *clearing) {
    const vec4s color = clearing->color;
    framebuffer_bind(framebuffer);
    glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    glDepthMask(GL_TRUE);
    glClearColor(color.r, color.g, color.b, color.a);
    glClearDepthf(clearing->depth);
    glClear(plane_bits(clearing->planes));
}

static void blit(const struct framebuffer *to, const struct framebuffer *from, unsigned planes,
                 bool flips) {
    const int width = from->desc.width, height = from->desc.height;
    glBindFramebuffer(GL_READ_FRAMEBUFFER, from->handle);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, to->handle);
    glBlitFramebuffer(0, 0, width, height, 0, flips ? height : 0, width, flips ? 0 : height,
                      plane_bits(planes), GL_NEAREST);
}

void framebuffer_resolve(const struct framebuffer *to, const struct framebuffer *from,
                         unsigned planes) {
    blit(to, from, planes, false);
}

void framebuffer_flip(const struct framebuffer *to, const struct framebuffer *from) {
    blit(to, from, PLANE_COLOR, true);
}

// glCopyImageSubData is core in ES 3.2, and an extension before that. Returns null without it.
static PFNGLCOPYIMAGESUBDATAPROC find_copy_image(void) {
    GLint major = 0, minor = 0;
    glGetIntegerv(GL_MAJOR_VERSION, &major);
    glGetIntegerv(GL_MINOR_VERSION, &minor);
    if (major > 3 || minor >= 2)
        return glCopyImageSubData;
    const char *extensions = (const char *)glGetString(GL_EXTENSIONS), *name = NULL;
    if (words_include(extensions, "GL_OES_copy_image"))
        name = "glCopyImageSubDataOES";
    else if (words_include(extensions, "GL_EXT_copy_image"))
        name = "glCopyImageSubDataEXT";
    return name ? (PFNGLCOPYIMAGESUBDATAPROC)eglGetProcAddress(name) : NULL;
}

bool framebuffer_can_duplicate(void) {
    return find_copy_image() != NULL;
}

void framebuffer_duplicate(const struct framebuffer *to, const struct framebuffer *from) {
    const PFNGLCOPYIMAGESUBDATAPROC copy_image = find_copy_image();
    const struct attachment_pair {
        GLenum kind;
        GLuint to, from;
    } pairs[] = {
        { GL_RENDERBUFFER, to->color_samples, from->color_samples },
        { GL_RENDERBUFFER, to->depth_samples, from->depth_samples },
        { GL_TEXTURE_2D_MULTISAMPLE, to->readable_samples, from->readable_samples },
        { GL_TEXTURE_2D, to->color.handle, from->color.handle },
        { GL_TEXTURE_2D, to->depth.handle, from->depth.handle },
    };
    for (const struct attachment_pair *pair = pairs; pair < pairs + COUNT_OF(pairs); pair++)
        if (copy_image && pair->to && pair->from)
            copy_image(pair->from, pair->kind, 0, 0, 0, 0, pair->to, pair->kind, 0, 0, 0, 0,
                       to->desc.width, to->desc.height, 1);
}

// GLES reads a float format only as floats.
static void read_floats(const struct framebuffer_desc *desc, uint8_t *pixels) {
    const size_t row_length = (size_t)desc->width * 4;
    float *row = memory_zeroed(row_length, sizeof *row);
    for (int y = 0; y < desc->height; y++) {
        glReadPixels(0, y, desc->width, 1, GL_RGBA, GL_FLOAT, row);
        for (size_t i = 0; i < row_length; i++)
            *pixels++ = (uint8_t)lrintf(255 * fminf(fmaxf(row[i], 0), 1));
    }
    free(row);
}

void framebuffer_read(const struct framebuffer *framebuffer, uint8_t *pixels) {
    const struct framebuffer_desc *desc = &framebuffer->desc;
    glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer->handle);
    if (pixel_format_is_float(desc->format))
        read_floats(desc, pixels);
    else
        glReadPixels(0, 0, desc->width, desc->height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
}

void framebuffer_read_region(const struct framebuffer *framebuffer, int x, int y, int width,
                             int height, void *texels) {
    const bool is_float = pixel_format_is_float(framebuffer->desc.format);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer->handle);
    glReadPixels(x, y, width, height, GL_RGBA, is_float ? GL_FLOAT : GL_UNSIGNED_BYTE, texels);
}
