#include "render/models/model.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include <cglm/struct/vec3.h>

#include "raster/base/limits.h"
#include "render/models/archive.h"
#include "render/models/readers.h"
#include "render/models/strays.h"

static bool read_content(struct model *model, const struct model_source *source,
                         struct buffer *content, struct error *error);

static bool read_entry(struct model *model, const struct model_source *source,
                       struct model_archive *archive, struct error *error) {
    struct archive_choice choice;
    if (!model_archive_choose(archive, &choice, error))
        return false;
    const char *name = zip_reader_path(archive->reader, choice.entry);
    char *path = string_format("%s/%s", source->path, name);
    struct model_source inner = *source;
    inner.format = model_format_of(name);
    inner.files = &archive->files;
    inner.path = path;
    free(model->facts.entry);
    model->facts.entry = string_copy(name);
    if (choice.other_count)
        model_omit(source, error, "%zu model%s other than '%s'", choice.other_count,
                   choice.other_count == 1 ? "" : "s", name);
    struct buffer content = { 0 };
    const bool is_read = zip_reader_read(archive->reader, choice.entry, &content, error) &&
                         read_content(model, &inner, &content, error);
    buffer_free(&content);
    free(path);
    return is_read;
}

static bool read_zip(struct model *model, const struct model_source *source, struct buffer *content,
                     struct error *error) {
    struct model_archive archive = { 0 };
    bool is_read = model_archive_open(&archive, content, source->path, source->files, error);
    const bool is_nested = archive.outer != NULL;
    if (is_read &&
        (model_archive_is_3mf(&archive) ||
         (source->format == MODEL_3MF &&
          !model_archive_choose(&archive, &(struct archive_choice){ 0 }, &(struct error){ 0 })))) {
        model->format = MODEL_3MF;
        is_read = threemf_read(model, source, content, error);
    } else if (is_read && is_nested && source->format != MODEL_ZIP) {
        is_read = fail(error, ERROR_INPUT, "'%s' is a zip, not a model", source->path);
    } else if (is_read) {
        is_read = read_entry(model, source, &archive, error);
    }
    model_archive_close(&archive);
    return is_read;
}

// The name counts only where the content does not tell, since an OBJ or an STL may start anyhow.
static bool read_content(struct model *model, const struct model_source *source,
                         struct buffer *content, struct error *error) {
    static model_reader *const readers[MODEL_FORMAT_COUNT] = {
        [MODEL_GLTF] = gltf_read, [MODEL_FBX] = assimp_read,  [MODEL_COLLADA] = assimp_read,
        [MODEL_OBJ] = obj_read,   [MODEL_3MF] = threemf_read, [MODEL_3DS] = assimp_read,
        [MODEL_PLY] = ply_read,   [MODEL_STL] = stl_read,     [MODEL_OFF] = assimp_read,
        [MODEL_ZIP] = read_zip,
    };
    if (!content->length)
        return fail(error, ERROR_INPUT, "'%s' is empty", source->path);
    const struct model_head head = { content->data, content->length, content->length };
    model->format = model_format_in(head);
    if (model->format == MODEL_UNKNOWN) {
        const char *foreign = foreign_format_in(head);
        if (!foreign && source->format == MODEL_UNKNOWN)
            foreign = foreign_format_of(source->path);
        if (foreign)
            return foreign_format_refuse(source->path, foreign, error);
        model->format = source->format;
    }
    if (model->format == MODEL_UNKNOWN)
        return fail(error, ERROR_UNSUPPORTED,
                    "'%s' is not a model in " MODEL_FORMAT_LIST ", nor a zip with one",
                    source->path);
    return readers[model->format](model, source, content, error);
}

static bool read_file(struct model *model, const struct model_source *source, struct error *error) {
    struct buffer content = { 0 };
    if (source->text)
        buffer_add_text(&content, source->text);
    const bool is_read = (source->text || files_read(source->files, source->path, MAX_MODEL_BYTES,
                                                     &content, error)) &&
                         read_content(model, source, &content, error);
    buffer_free(&content);
    if (!is_read)
        return false;
    if (!model->mesh.indices.count)
        return fail(error, ERROR_INPUT, "'%s' holds no faces, lines or points", source->path);
    facts_measure(&model->facts, &model->mesh);
    return true;
}

// Readers measure positions from the first one. If that was a stray, the rest have lost precision.
static bool is_origin_astray(const struct model *model, struct core core) {
    enum { MAX_RADII = 1000 };
    vec3s absolute;
    for (int i = 0; i < 3; i++)
        absolute.raw[i] = (float)(core.center.raw[i] + model->facts.origin[i]);
    const float distance = glms_vec3_norm(core.center);
    return distance > MAX_RADII * core.radius && glms_vec3_norm(absolute) < distance / 2;
}

static bool drop_strays(struct model *model, const struct model_source *source,
                        struct error *error) {
    struct core core;
    if (!strays_find(&model->mesh, model->facts.bounds, &core))
        return true;
    if (is_origin_astray(model, core)) {
        struct model_source absolute = *source;
        absolute.is_normalized = false;
        model_free(model);
        return read_file(model, &absolute, error) && drop_strays(model, &absolute, error);
    }
    if (core.radius == 0) // the model is mostly one point, so the rest is all there is to see
        return true;
    const size_t count = strays_remove(&model->mesh, core);
    if (count)
        model_omit(source, error, "%zu stray %s far from the rest", count,
                   count == 1 ? "face, line or point" : "faces, lines or points");
    return true;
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
    if (mesh->parts.count == 1 && first.primitive == PRIMITIVE_TRIANGLES && !first.has_texture &&
        !first.has_material && !first.is_faceted)
        array_free(&mesh->parts);
}

bool model_load(struct model *model, const struct model_source *source, struct error *error) {
    struct model_source recording = *source;
    recording.facts = &model->facts;
    if (!read_file(model, &recording, error) ||
        (source->drops_strays && !drop_strays(model, &recording, error)))
        return false;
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
