#include "render/models/model.h"

#include <string.h>
#include <strings.h>

#include <cglm/struct/vec3.h>
#include <stdarg.h>
#include <stdio.h>

#include "raster/base/limits.h"
#include "render/models/readers.h"

static const struct {
    const char *endings[2];
    const char *up;
    model_reader *read;
} formats[] = {
    [MODEL_OBJ] = { { "obj" }, "y", obj_read },
    [MODEL_STL] = { { "stl" }, "z", stl_read },
    [MODEL_PLY] = { { "ply" }, "y", ply_read },
    [MODEL_3MF] = { { "3mf" }, "z", threemf_read },
    [MODEL_GLTF] = { { "gltf", "glb" }, "y", gltf_read },
};

enum model_format model_format_of(const char *path) {
    const char *ending = strchr(path, '.') ? path_ending(path) : path;
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        for (size_t k = 0; k < COUNT_OF(formats[i].endings); k++)
            if (formats[i].endings[k] && strcasecmp(ending, formats[i].endings[k]) == 0)
                return (enum model_format)i;
    return MODEL_UNKNOWN;
}

const char *model_format_up(enum model_format format) {
    return formats[format].up;
}

static bool fetch(const struct model_source *source, struct buffer *content, struct error *error) {
    if (source->text)
        buffer_add_text(content, source->text);
    else if (!files_read(source->files, source->path, MAX_MODEL_BYTES, content, error))
        return false;
    return content->length || fail(error, ERROR_INPUT, "'%s' is empty", source->path);
}

// Drops what says nothing, so that a plain model is batched and lit like any other geometry.
static void simplify(struct model *model) {
    struct mesh *mesh = &model->mesh;
    bool has_colors = false, has_normals = model->animation;
    array_each (part, &mesh->parts)
        has_colors |= part->has_colors;
    for (size_t i = 0; !has_normals && i < mesh->normals.count; i++)
        has_normals = glms_vec3_norm2(mesh->normals.items[i]) > 0;
    if (!has_colors)
        array_free(&mesh->colors);
    if (!has_normals)
        array_free(&mesh->normals);
    const struct mesh_part first = mesh_part_at(mesh, 0);
    if (mesh->parts.count == 1 && first.primitive == PRIMITIVE_TRIANGLES && !first.has_texture && !first.has_material)
        array_free(&mesh->parts);
}

bool model_load(struct model *model, const struct model_source *source, struct error *error) {
    if (source->format == MODEL_UNKNOWN)
        return fail(error, ERROR_INPUT,
                    "cannot tell what kind of model '%s' is; its name must end in .obj, .stl, "
                    ".ply, .3mf, .gltf or .glb",
                    source->path);
    struct model_source noting = *source;
    noting.facts = &model->facts;
    model->format = source->format;
    struct buffer content = { 0 };
    const bool is_read = fetch(source, &content, error) &&
                         formats[source->format].read(model, &noting, &content, error);
    buffer_free(&content);
    if (!is_read)
        return false;
    if (!model->mesh.indices.count)
        return fail(error, ERROR_INPUT, "'%s' holds no faces, lines or points", source->path);
    simplify(model);
    if (source->is_normalized)
        mesh_normalize(&model->mesh);
    return true;
}

void model_free(struct model *model) {
    mesh_free(&model->mesh);
    animation_free(model->animation);
    model->animation = NULL;
    facts_free(&model->facts);
}

void model_omit(const struct model_source *source, struct error *error, const char *format, ...) {
    char feature[MAX_EXCERPT_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(feature, sizeof feature, format, arguments);
    va_end(arguments);
    if (facts_add_omission(source->facts, feature))
        warn(error, "'%s' is drawn without: %s", source->path, feature);
}

bool model_check_size(const struct model_source *source, size_t count, struct error *error) {
    return count <= MAX_VERTICES ||
           fail(error, ERROR_LIMIT, "'%s' is over the limit of %d vertices", source->path,
                MAX_VERTICES);
}
