#include "render/gl/sampler.h"

#include <GLES3/gl3.h>

struct sampler sampler_bind(const struct texture *texture, int unit,
                            const struct map_sampler *desc) {
    static const GLint wraps[] = { [MESH_WRAP_REPEAT] = GL_REPEAT,
                                   [MESH_WRAP_CLAMP] = GL_CLAMP_TO_EDGE,
                                   [MESH_WRAP_MIRROR] = GL_MIRRORED_REPEAT };
    static const GLint filters[][2] = {
        // For MAP_FILTER_LINEAR, and for MAP_FILTER_NEAREST.
        [MAP_MIPMAPS_LINEAR] = { GL_LINEAR_MIPMAP_LINEAR, GL_NEAREST_MIPMAP_LINEAR },
        [MAP_MIPMAPS_NEAREST] = { GL_LINEAR_MIPMAP_NEAREST, GL_NEAREST_MIPMAP_NEAREST },
        [MAP_MIPMAPS_NONE] = { GL_LINEAR, GL_NEAREST },
    };
    GLuint handle = 0;
    glGenSamplers(1, &handle);
    glSamplerParameteri(handle, GL_TEXTURE_WRAP_S, wraps[desc->wrap_u]);
    glSamplerParameteri(handle, GL_TEXTURE_WRAP_T, wraps[desc->wrap_v]);
    glSamplerParameteri(handle, GL_TEXTURE_MAG_FILTER, filters[MAP_MIPMAPS_NONE][desc->mag_filter]);
    glSamplerParameteri(handle, GL_TEXTURE_MIN_FILTER, filters[desc->mipmaps][desc->min_filter]);
    glBindSampler((GLuint)unit, handle);
    glActiveTexture(GL_TEXTURE0 + (GLenum)unit);
    glBindTexture(GL_TEXTURE_2D, texture->handle);
    return (struct sampler){ handle };
}

void sampler_destroy(struct sampler *sampler) {
    if (sampler->handle)
        glDeleteSamplers(1, &sampler->handle);
    sampler->handle = 0;
}
