#include "render/gl/texture.h"

#include <GLES3/gl3.h>

static const struct format {
    GLenum code, layout, type;
} formats[] = {
    [FORMAT_RGBA8] = { GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE },
    [FORMAT_RGB8] = { GL_RGB8, GL_RGB, GL_UNSIGNED_BYTE },
    [FORMAT_SRGBA8] = { GL_SRGB8_ALPHA8, GL_RGBA, GL_UNSIGNED_BYTE },
    [FORMAT_RGBA16F] = { GL_RGBA16F, GL_RGBA, GL_FLOAT },
    [FORMAT_RGBA32F] = { GL_RGBA32F, GL_RGBA, GL_FLOAT },
    [FORMAT_RGBA32UI] = { GL_RGBA32UI, GL_RGBA_INTEGER, GL_UNSIGNED_INT },
    [FORMAT_DEPTH24] = { .code = GL_DEPTH24_STENCIL8 },
    [FORMAT_DEPTH32F] = { .code = GL_DEPTH32F_STENCIL8 },
};

unsigned pixel_format_code(enum pixel_format format) {
    return formats[format].code;
}

// Changes go through a unit that no sampler is given, so that they undo no binding.
static void bind_for_change(const struct texture *texture) {
    enum { SPARE_UNIT = 31 }; // the last that every GLES 3 device has
    glActiveTexture(GL_TEXTURE0 + SPARE_UNIT);
    glBindTexture(GL_TEXTURE_2D, texture->handle);
}

static int level_count(const struct texture_desc *desc) {
    int levels = 1;
    while (desc->has_mipmaps && (desc->width >> levels || desc->height >> levels))
        levels++;
    return levels;
}

static void set_wrapping(struct wrapping wrapping) {
    static const GLint codes[] = {
        [WRAP_CLAMP] = GL_CLAMP_TO_EDGE,
        [WRAP_REPEAT] = GL_REPEAT,
        [WRAP_MIRROR] = GL_MIRRORED_REPEAT,
    };
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, codes[wrapping.x]);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, codes[wrapping.y]);
}

struct texture texture_create(const struct texture_desc *desc) {
    struct texture texture = { .desc = *desc };
    const GLint filter = desc->filter == FILTER_NEAREST ? GL_NEAREST : GL_LINEAR;
    glGenTextures(1, &texture.handle);
    bind_for_change(&texture);
    glTexStorage2D(GL_TEXTURE_2D, level_count(desc), formats[desc->format].code, desc->width,
                   desc->height);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER,
                    desc->has_mipmaps ? GL_LINEAR_MIPMAP_LINEAR : filter);
    set_wrapping(texture.wrapping);
    return texture;
}

void texture_destroy(struct texture *texture) {
    if (texture->handle)
        glDeleteTextures(1, &texture->handle);
    *texture = (struct texture){ 0 };
}

void texture_write(struct texture *texture, int first_row, int row_count, const void *texels) {
    const struct format *format = &formats[texture->desc.format];
    bind_for_change(texture);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, first_row, texture->desc.width, row_count, format->layout,
                    format->type, texels);
}

static int side_at_level(int side, int level) {
    return side >> level ? side >> level : 1;
}

void texture_write_level(struct texture *texture, int level, const void *texels) {
    const struct format *format = &formats[texture->desc.format];
    bind_for_change(texture);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glTexSubImage2D(GL_TEXTURE_2D, level, 0, 0, side_at_level(texture->desc.width, level),
                    side_at_level(texture->desc.height, level), format->layout, format->type,
                    texels);
}

void texture_copy_for_mipmaps(struct texture *copy, const struct texture *source) {
    struct texture_desc desc = source->desc;
    desc.has_mipmaps = true;
    if (copy->desc.width != desc.width || copy->desc.height != desc.height ||
        copy->desc.format != desc.format || copy->desc.filter != desc.filter) {
        texture_destroy(copy);
        *copy = texture_create(&desc);
    }
    GLuint reader = 0;
    glGenFramebuffers(1, &reader);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, reader);
    glFramebufferTexture2D(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, source->handle,
                           0);
    bind_for_change(copy);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, desc.width, desc.height);
    glDeleteFramebuffers(1, &reader);
}

void texture_make_mipmaps(struct texture *texture) {
    bind_for_change(texture);
    glGenerateMipmap(GL_TEXTURE_2D);
}

void texture_bind(struct texture *texture, int unit, struct wrapping wrapping) {
    glActiveTexture(GL_TEXTURE0 + (GLenum)unit);
    glBindTexture(GL_TEXTURE_2D, texture->handle);
    if (wrapping.x != texture->wrapping.x || wrapping.y != texture->wrapping.y)
        set_wrapping(wrapping);
    if (texture->desc.has_mipmaps && wrapping.skips_mipmaps != texture->wrapping.skips_mipmaps)
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER,
                        wrapping.skips_mipmaps ? GL_LINEAR : GL_LINEAR_MIPMAP_LINEAR);
    texture->wrapping = wrapping;
}
