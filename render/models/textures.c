#include "render/models/textures.h"

#include <string.h>

#include "raster/base/limits.h"
#include "raster/read/decode.h"
#include "render/models/find.h"

static float alpha_apply(struct alpha_rule rule, float alpha) {
    if (rule.mode == ALPHA_BLEND)
        return alpha;
    return rule.mode == ALPHA_OPAQUE || alpha >= rule.cutoff ? 1 : 0;
}

static bool decode(struct image *image, struct files *files, const struct texture_request *request,
                   const char *path, struct error *error) {
    __typeof__(&image_decode) decoder =
        request->ignores_tags ? image_decode_untagged : image_decode;
    if (request->bytes)
        return decoder(image, request->bytes, request->length, request->name, error);
    struct buffer content = { 0 };
    const bool is_decoded =
        files_read(files, path, MAX_IMAGE_BYTES, &content, error) &&
        decoder(image, (const uint8_t *)content.data, content.length, path, error);
    buffer_free(&content);
    return is_decoded;
}

static bool add_border(struct image *image, const bool border[2], struct error *error) {
    struct image larger = { 0 };
    if (!image_create(&larger, image->width + 2 * border[0], image->height + 2 * border[1], error))
        return false;
    for (int y = 0; y < image->height; y++)
        memcpy(image_pixel(&larger, border[0], y + border[1]), image_pixel(image, 0, y),
               (size_t)image->width * 4);
    image_free(image);
    *image = larger;
    return true;
}

static bool load(struct textures *textures, const struct texture_request *request,
                 struct known_texture *known) {
    struct image image = { 0 };
    struct error problem = { .listener = textures->error->listener };
    if (!decode(&image, textures->source->files, request, known->path, &problem)) {
        image_free(&image);
        if (problem.kind != ERROR_INPUT)
            return error_forward(textures->error, &problem);
        char *feature = string_format("the texture '%s'", request->name);
        facts_add_omission(textures->source->facts, feature);
        free(feature);
        facts_add_texture(textures->source->facts, request->name, 0, 0);
        warn(textures->error, "a texture of '%s' is left out: %s", request->beside,
             problem.message);
        return true;
    }
    facts_add_texture(textures->source->facts, request->name, image.width, image.height);
    const size_t bytes = (size_t)image.width * (size_t)image.height * 4;
    for (size_t i = 3; request->alpha.mode != ALPHA_BLEND && i < bytes; i += 4)
        image.pixels[i] = alpha_apply(request->alpha, (float)image.pixels[i] / 255) ? 255 : 0;
    if ((request->border[0] || request->border[1]) &&
        !add_border(&image, request->border, textures->error)) {
        image_free(&image);
        return false;
    }
    known->is_loaded = true;
    known->index = textures->mesh->textures.count;
    array_push(&textures->mesh->textures, image);
    textures->bytes += bytes;
    return textures->bytes / MEGABYTE <= MAX_MODEL_TEXTURE_MB ||
           fail(textures->error, ERROR_LIMIT, "the textures of '%s' are over the limit of %d MB",
                request->beside, MAX_MODEL_TEXTURE_MB);
}

static struct known_texture *find(struct textures *textures, const char *path,
                                  const struct texture_request *request) {
    array_each (known, &textures->known)
        if (strcmp(known->path, path) == 0 && known->alpha.mode == request->alpha.mode &&
            known->alpha.cutoff == request->alpha.cutoff &&
            known->ignores_tags == request->ignores_tags &&
            memcmp(known->border, request->border, sizeof known->border) == 0)
            return known;
    return NULL;
}

bool textures_use(struct textures *textures, const struct texture_request *request,
                  struct mesh_part *part) {
    char *path = request->bytes
                     ? NULL
                     : model_find_file(textures->source->files, request->beside, request->name);
    if (!path)
        path = path_beside(request->beside, request->name);
    struct known_texture *known = find(textures, path, request);
    if (known) {
        free(path);
    } else {
        array_push(&textures->known,
                   (struct known_texture){ path, .alpha = request->alpha,
                                           .border = { request->border[0], request->border[1] },
                                           .ignores_tags = request->ignores_tags });
        if (textures->known.count > MAX_MODEL_FILES)
            return fail(textures->error, ERROR_LIMIT, "'%s' is over the limit of %d textures",
                        request->beside, MAX_MODEL_FILES);
        known = &array_last(&textures->known);
        if (!load(textures, request, known))
            return false;
    }
    part->has_texture = known->is_loaded;
    part->texture = known->index;
    return true;
}

void textures_free(struct textures *textures) {
    array_each (known, &textures->known)
        free(known->path);
    array_free(&textures->known);
}
