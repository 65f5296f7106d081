// glTF goes through assimp, whose scene becomes one mesh, with a part for each material.
#include <string.h>

#include <assimp/GltfMaterial.h>
#include <cglm/struct/mat3.h>
#include <cglm/struct/vec4.h>

#include "render/geometry/normals.h"
#include "render/models/assimp.h"
#include "render/models/faces.h"
#include "render/models/gltf.h"
#include "render/models/model.h"
#include "render/models/readers.h"
#include "render/models/rig.h"
#include "render/models/srgb.h"
#include "render/models/textures.h"

struct gltf_material {
    bool is_ready;
    struct mesh_part part;
    vec4s color, emissive; // in linear light
    struct alpha_rule alpha;
    unsigned uv_set;
    mat3s uv_transform;
};

struct gltf_import {
    const struct model_source *source;
    struct error *error;
    struct gltf_notes gltf;

    struct mesh *mesh;
    const struct animation *rig;
    struct gltf_material *materials;
    struct textures textures;
    ARRAY(uint32_t) face;
};

// A texture inside the file is named "*0", "*1" and so on.
static const struct aiTexture *find_embedded(const struct aiScene *scene, const char *name) {
    const size_t index = name[0] == '*' ? strtoul(name + 1, NULL, 10) : SIZE_MAX;
    return index < scene->mNumTextures ? scene->mTextures[index] : NULL;
}

static bool read_texture(struct gltf_import *import, const struct aiMaterial *source,
                         struct gltf_material *material) {
    const struct aiString given = assimp_text(source, AI_MATKEY_TEXTURE_DIFFUSE(0));
    const char *name = given.data;
    if (!*name)
        return true;
    float uv_set = 0;
    assimp_numbers(source, &uv_set, 1, AI_MATKEY_UVWSRC_DIFFUSE(0));
    material->uv_set = uv_set > 0 && uv_set < AI_MAX_NUMBER_OF_TEXTURECOORDS ? (unsigned)uv_set : 0;
    struct texture_request request = { import->source->path, name, .alpha = material->alpha };
    const struct aiTexture *embedded = find_embedded(import->rig->scene, name);
    if (embedded && !embedded->mHeight) { // then it is an image file of mWidth bytes
        request.bytes = (const uint8_t *)embedded->pcData;
        request.length = embedded->mWidth;
    }
    return textures_use(&import->textures, &request, &material->part);
}

static struct alpha_rule read_alpha_rule(const struct aiMaterial *source) {
    const struct aiString mode = assimp_text(source, AI_MATKEY_GLTF_ALPHAMODE);
    struct alpha_rule rule = { ALPHA_OPAQUE, 0 };
    if (strcmp(mode.data, "MASK") == 0) {
        rule.mode = ALPHA_MASK;
        assimp_numbers(source, &rule.cutoff, 1, AI_MATKEY_GLTF_ALPHACUTOFF);
    } else if (strcmp(mode.data, "BLEND") == 0) {
        rule.mode = ALPHA_BLEND;
    }
    return rule;
}

static bool read_material(struct gltf_import *import, unsigned index) {
    const struct aiMaterial *source = import->rig->scene->mMaterials[index];
    const struct aiString name = assimp_text(source, AI_MATKEY_NAME);
    struct gltf_material *material = &import->materials[index];
    *material = (struct gltf_material){ .is_ready = true, .color = glms_vec4_one() };
    // assimp makes up a material where the file has none, but the scene's fill must show there.
    material->part.has_colors = name.length && !strstr(name.data, AI_DEFAULT_MATERIAL_NAME);
    if (material->part.has_colors)
        assimp_numbers(source, material->color.raw, 4, AI_MATKEY_COLOR_DIFFUSE);
    if (!assimp_text(source, AI_MATKEY_TEXTURE_EMISSIVE(0)).length)
        assimp_numbers(source, material->emissive.raw, 3, AI_MATKEY_COLOR_EMISSIVE);
    material->alpha = read_alpha_rule(source);
    material->uv_transform = gltf_uv_transform(&import->gltf, name.data);
    return read_texture(import, source, material);
}

static vec4s vertex_color(const struct gltf_material *material, const struct aiColor4D *own) {
    vec4s color = material->color;
    if (own)
        color = glms_vec4_mul(color, (vec4s){ { own->r, own->g, own->b, own->a } });
    color = glms_vec4_add(color, material->emissive);
    for (int i = 0; i < 4; i++)
        color.raw[i] = fminf(fmaxf(color.raw[i], 0), 1);
    for (int i = 0; i < 3; i++)
        color.raw[i] = linear_to_srgb(color.raw[i]);
    color.w = alpha_apply(material->alpha, color.w);
    return color;
}

static vec2s vertex_uv(const struct gltf_material *material, struct aiVector3D own) {
    const vec3s uv = glms_mat3_mulv(material->uv_transform, (vec3s){ { own.x, 1 - own.y, 1 } });
    return isfinite(uv.x + uv.y) ? (vec2s){ { uv.x, uv.y } } : (vec2s){ 0 };
}

// Adds all but positions and normals, which animation_pose() sets.
static bool add_vertices(struct gltf_import *import, const struct rig_instance *instance) {
    const struct aiMesh *source = instance->source;
    const struct gltf_material *material = &import->materials[source->mMaterialIndex];
    if (!material->is_ready && !read_material(import, source->mMaterialIndex))
        return false;
    const struct aiColor4D *colors = source->mColors[0];
    const struct aiVector3D *uvs = source->mTextureCoords[material->uv_set];
    const vec4s plain = vertex_color(material, NULL);
    for (size_t i = 0; i < instance->vertex_count; i++) {
        const size_t own = rig_source_vertex(instance, i);
        array_push(&import->mesh->colors, colors ? vertex_color(material, &colors[own]) : plain);
        array_push(&import->mesh->uvs, uvs ? vertex_uv(material, uvs[own]) : (vec2s){ 0 });
    }
    return true;
}

static void end_part(struct gltf_import *import, const struct rig_instance *instance,
                     enum primitive primitive) {
    struct mesh_part part = import->materials[instance->source->mMaterialIndex].part;
    part.primitive = primitive;
    part.has_colors |= instance->source->mColors[0] != NULL;
    model_end_part(import->mesh, part);
}

static bool add_face(struct gltf_import *import, const struct rig_instance *instance,
                     size_t index) {
    const struct aiFace *face = &instance->source->mFaces[index];
    const size_t count = face->mNumIndices;
    const bool is_mirrored = import->rig->nodes.items[instance->node].is_mirrored;
    import->face.count = 0;
    uint32_t *corners = count < 3 ? array_extend(&import->mesh->indices, count)
                                  : array_extend(&import->face, count);
    for (size_t k = 0; k < count; k++)
        corners[is_mirrored ? count - 1 - k : k] =
            (uint32_t)(instance->first_vertex +
                       (instance->is_faceted ? 3 * index + k : face->mIndices[k]));
    if (count >= 3 && !model_add_face(import->mesh, corners, count, import->error))
        return false;
    end_part(import, instance,
             count == 1   ? PRIMITIVE_POINTS
             : count == 2 ? PRIMITIVE_LINES
                          : PRIMITIVE_TRIANGLES);
    return model_check_size(import->source, import->mesh->indices.count, import->error);
}

static bool add_faces(struct gltf_import *import, const struct rig_instance *instance) {
    for (size_t i = 0; i < instance->source->mNumFaces; i++)
        if (!add_face(import, instance, i))
            return false;
    return true;
}

// Parts are drawn in order without sorting, so the translucent ones must come last.
static bool add_all_faces(struct gltf_import *import) {
    for (int is_last = 0; is_last <= 1; is_last++) {
        array_each (instance, &import->rig->instances) {
            const struct gltf_material *material =
                &import->materials[instance->source->mMaterialIndex];
            if ((material->alpha.mode != ALPHA_OPAQUE) == is_last && !add_faces(import, instance))
                return false;
        }
    }
    return true;
}

static bool build(struct gltf_import *import) {
    struct mesh *mesh = import->mesh;
    const struct animation *rig = import->rig;
    if (!model_check_size(import->source, rig->vertex_count, import->error))
        return false;
    array_each (instance, &rig->instances)
        if (!add_vertices(import, instance))
            return false;
    (void)array_extend(&mesh->positions, rig->vertex_count);
    (void)array_extend(&mesh->normals, rig->vertex_count);
    if (!animation_pose(rig, REST_POSE, 0, mesh, import->error)) {
        error_prefix(import->error, "'%s': ", import->source->path);
        return false;
    }
    if (!add_all_faces(import))
        return false;
    if (!animation_clip_count(rig))
        mesh_fill_creased_normals(mesh);
    return true;
}

static bool run(struct gltf_import *import, struct model *model, const char *ending,
                struct buffer *content) {
    const struct aiScene *scene =
        assimp_import(import->source, ending, content, &import->gltf.added, import->error);
    buffer_free(content);
    if (!scene)
        return false;
    import->rig = model->animation = rig_create(scene, import->gltf.steps);
    import->mesh = &model->mesh;
    import->materials = memory_zeroed(scene->mNumMaterials, sizeof *import->materials);
    import->textures = (struct textures){ &model->mesh, import->source, .error = import->error };
    const bool is_built = build(import);
    textures_free(&import->textures);
    array_free(&import->face);
    free(import->materials);
    if (!animation_clip_count(model->animation)) {
        animation_free(model->animation);
        model->animation = NULL;
    }
    return is_built;
}

bool gltf_read(struct model *model, const struct model_source *source, struct buffer *content,
               struct error *error) {
    struct gltf_import import = { source, .error = error };
    const bool is_read = gltf_prepare(&import.gltf, source, content, error) &&
                         run(&import, model, import.gltf.is_binary ? "glb" : "gltf", content);
    gltf_notes_free(&import.gltf);
    return is_read;
}
