// FBX, Collada, 3DS and OFF go through assimp, whose scene becomes one mesh.
#include <math.h>
#include <string.h>

#include <cglm/struct/vec4.h>

#include "render/geometry/normals.h"
#include "render/models/assimp/import.h"
#include "render/models/assimp/materials.h"
#include "render/models/assimp/nodes.h"
#include "render/models/bake.h"
#include "render/models/faces.h"
#include "render/models/readers.h"

struct known_material {
    bool is_read;
    struct mesh_part part;
};

struct scene_reader {
    const struct model_source *source;
    struct error *error;
    const struct aiScene *scene;
    struct model *model;
    struct assimp_rig placed;
    struct known_material *materials;
    struct textures textures;
    ARRAY(uint32_t) face;
};

static vec2s uv_at(const struct aiMesh *source, int set, size_t vertex) {
    const struct aiVector3D *uvs = source->mTextureCoords[source->mTextureCoords[set] ? set : 0];
    if (!uvs || !isfinite(uvs[vertex].x + uvs[vertex].y))
        return (vec2s){ 0 };
    return (vec2s){ { uvs[vertex].x, 1 - uvs[vertex].y } };
}

// Exporters often write a layer of colours that nobody has painted, which is all black.
static bool has_colors(const struct aiMesh *source) {
    const struct aiColor4D *colors = source->mColors[0];
    for (size_t i = 0; colors && i < source->mNumVertices; i++)
        if (colors[i].r > 0 || colors[i].g > 0 || colors[i].b > 0)
            return true;
    return false;
}

// rig_place() has added the positions and normals.
static void add_attributes(struct mesh *mesh, const struct aiMesh *source) {
    const struct aiColor4D *colors = has_colors(source) ? source->mColors[0] : NULL;
    for (size_t i = 0; i < source->mNumVertices; i++) {
        for (int set = 0; set < MAX_UV_SETS; set++)
            array_push(&mesh->material_uvs[set], uv_at(source, set, i));
        array_push(
            &mesh->material_colors,
            colors ? assimp_linear_color((vec4s){ { colors[i].r, colors[i].g, colors[i].b, 1 } })
                   : glms_vec4_one());
    }
}

static bool add_face(struct scene_reader *reader, const struct rig_instance *instance,
                     const struct aiFace *face, struct mesh_part part) {
    struct mesh *mesh = &reader->model->mesh;
    const size_t count = face->mNumIndices;
    reader->face.count = 0;
    uint32_t *corners =
        count < 3 ? array_extend(&mesh->indices, count) : array_extend(&reader->face, count);
    for (size_t k = 0; k < count; k++)
        corners[instance->is_mirrored ? count - 1 - k : k] =
            (uint32_t)(instance->first_vertex + face->mIndices[k]);
    if (count >= 3 && !model_add_face(mesh, corners, count, reader->error))
        return false;
    part.primitive = count == 1   ? PRIMITIVE_POINTS
                     : count == 2 ? PRIMITIVE_LINES
                                  : PRIMITIVE_TRIANGLES;
    model_end_part(mesh, part);
    return model_check_size(reader->source, mesh->indices.count, reader->error);
}

static bool add_faces(struct scene_reader *reader, size_t index) {
    const struct aiMesh *source = reader->placed.meshes.items[index];
    struct known_material *material = &reader->materials[source->mMaterialIndex];
    if (!material->is_read && reader->model->format != MODEL_OFF &&
        !assimp_add_material(reader->scene, source->mMaterialIndex, &reader->textures,
                             &material->part))
        return false;
    material->is_read = true;
    struct mesh_part part = material->part;
    part.has_colors = has_colors(source);
    for (unsigned i = 0; i < source->mNumFaces; i++)
        if (!add_face(reader, &reader->placed.rig->instances.items[index], &source->mFaces[i],
                      part))
            return false;
    return true;
}

static bool build(struct scene_reader *reader) {
    struct model *model = reader->model;
    struct animation *rig = reader->placed.rig;
    if (!assimp_build_rig(&reader->placed, reader->scene, reader->source, reader->error))
        return false;
    if (!rig->instances.count)
        return fail(
            reader->error, ERROR_UNSUPPORTED,
            "'%s' holds no meshes; curves, NURBS, skeletons, cameras and lights are not drawn",
            reader->source->path);
    if (!rig_place(rig, &model->mesh, reader->source->is_normalized, reader->error)) {
        error_prefix(reader->error, "'%s': ", reader->source->path);
        return false;
    }
    memcpy(reader->source->facts->origin, rig->origin, sizeof rig->origin);
    for (size_t i = 0; i < rig->instances.count; i++)
        add_attributes(&model->mesh, reader->placed.meshes.items[i]);
    for (size_t i = 0; i < rig->instances.count; i++)
        if (!add_faces(reader, i))
            return false;
    if (!rig->clips.count)
        mesh_fill_creased_normals(&model->mesh);
    mesh_bake_materials(&model->mesh);
    return true;
}

bool assimp_read(struct model *model, const struct model_source *source, struct buffer *content,
                 struct error *error) {
    const struct aiScene *scene = assimp_import_mended(source, model->format, content, error);
    if (!scene)
        return false;
    if (model->format == MODEL_FBX &&
        memmem(content->data, content->length, "NurbsSurface", strlen("NurbsSurface")))
        model_omit(source, error, "NURBS surfaces");
    model->animation = memory_zeroed(1, sizeof *model->animation);
    struct scene_reader reader = { source,
                                   error,
                                   scene,
                                   model,
                                   .placed.rig = model->animation,
                                   .materials = memory_zeroed(scene->mNumMaterials,
                                                              sizeof *reader.materials),
                                   .textures = { &model->mesh, source, .error = error } };
    const bool is_built = build(&reader);
    assimp_release(scene);
    textures_free(&reader.textures);
    array_free(&reader.placed.meshes);
    array_free(&reader.face);
    free(reader.materials);
    if (!animation_clip_count(model->animation)) {
        animation_free(model->animation);
        model->animation = NULL;
    }
    return is_built;
}
