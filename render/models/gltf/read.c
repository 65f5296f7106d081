// Reads glTF 2.0 and GLB. The default scene becomes one mesh, with a part for each run of
// primitives that are drawn alike.
#include <math.h>
#include <string.h>

#include "render/geometry/normals.h"
#include "render/models/bake.h"
#include "render/models/faces.h"
#include "render/models/gltf/clips.h"
#include "render/models/gltf/extensions.h"
#include "render/models/gltf/nodes.h"
#include "render/models/gltf/primitive.h"
#include "render/models/gltf/scene.h"
#include "render/models/readers.h"

static const struct gltf_primitive *primitive_of(const struct rig_instance *instance) {
    return (const struct gltf_primitive *)instance->shape;
}

static float finite_or_zero(float value) {
    return isfinite(value) ? value : 0;
}

static void copy_uvs(struct mesh *mesh, size_t set, const struct rig_instance *instance) {
    const float *values = primitive_of(instance)->uvs[set].values;
    const size_t total = mesh->positions.count;
    if (!values)
        return;
    if (!mesh->material_uvs[set].count)
        memset(array_extend(&mesh->material_uvs[set], total), 0, total * sizeof(vec2s));
    vec2s *uvs = mesh->material_uvs[set].items + instance->first_vertex;
    for (size_t i = 0; i < instance->shape->vertex_count; i++)
        uvs[i] = (vec2s){ { finite_or_zero(values[2 * i]), finite_or_zero(values[2 * i + 1]) } };
}

static void copy_colors(struct mesh *mesh, const struct rig_instance *instance) {
    const struct numbers *given = &primitive_of(instance)->colors;
    if (!given->values)
        return;
    while (mesh->material_colors.count < mesh->positions.count)
        array_push(&mesh->material_colors, (vec4s){ { 1, 1, 1, 1 } });
    vec4s *colors = mesh->material_colors.items + instance->first_vertex;
    for (size_t i = 0; i < instance->shape->vertex_count; i++)
        for (size_t k = 0; k < given->width; k++)
            colors[i].raw[k] = fminf(fmaxf(given->values[i * given->width + k], 0), 1);
}

static void add_part(struct mesh *mesh, const struct rig_instance *instance) {
    const struct gltf_primitive *primitive = primitive_of(instance);
    const struct indices *given = &primitive->indices;
    struct mesh_part part = primitive->part;
    const bool reverses = instance->is_mirrored && part.primitive == PRIMITIVE_TRIANGLES;
    uint32_t *indices = array_extend(&mesh->indices, given->count);
    for (size_t i = 0; i < given->count; i++)
        indices[i] =
            (uint32_t)instance->first_vertex + given->items[reverses ? i + 2 - i % 3 * 2 : i];
    if (part.has_material && mesh->materials.items[part.material].thickness > 0)
        part.scale = finite_or_zero(instance->scale);
    model_end_part(mesh, part);
}

static bool build_mesh(const struct gltf *gltf, struct animation *rig, struct mesh *mesh) {
    if (!rig_place(rig, mesh, gltf->source->is_normalized, gltf->error)) {
        error_prefix(gltf->error, "'%s': ", gltf->source->path);
        return false;
    }
    memcpy(gltf->source->facts->origin, rig->origin, sizeof rig->origin);
    array_each (instance, &rig->instances) {
        for (size_t set = 0; set < MAX_UV_SETS; set++)
            copy_uvs(mesh, set, instance);
        copy_colors(mesh, instance);
        add_part(mesh, instance);
    }
    if (!rig->clips.count)
        mesh_fill_creased_normals(mesh);
    return true;
}

static bool read_model(struct gltf *gltf, struct gltf_materials *materials, struct model *model) {
    struct animation *rig = model->animation;
    const size_t *places = gltf_read_nodes(gltf, rig);
    if (!places || !gltf_read_scene(gltf, materials, places, rig) ||
        !gltf_read_clips(gltf, places, rig) || !build_mesh(gltf, rig, &model->mesh) ||
        !gltf_finish_materials(materials))
        return false;
    if (model->mesh.parts.count)
        mesh_bake_materials(&model->mesh);
    return true;
}

bool gltf_read(struct model *model, const struct model_source *source, struct buffer *content,
               struct error *error) {
    model->animation = memory_zeroed(1, sizeof *model->animation);
    struct gltf gltf = { source, error, .arena = &model->animation->arena };
    struct gltf_materials materials = { &gltf, .mesh = &model->mesh };
    const bool is_read = gltf_open(&gltf, content) && gltf_check_extensions(&gltf) &&
                         read_model(&gltf, &materials, model);
    gltf_materials_free(&materials);
    gltf_close(&gltf);
    if (!is_read || !animation_clip_count(model->animation)) {
        animation_free(model->animation);
        model->animation = NULL;
    }
    return is_read;
}
