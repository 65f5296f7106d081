#include "render/models/gltf/extensions.h"
#include "raster/base/words.h"

#include <string.h>

static const char *const drawn[] = {
    "EXT_mesh_gpu_instancing",
    "EXT_meshopt_compression",
    "EXT_texture_avif",
    "EXT_texture_webp",
    "KHR_draco_mesh_compression",
    "KHR_materials_clearcoat",
    "KHR_materials_emissive_strength",
    "KHR_materials_ior",
    "KHR_materials_pbrSpecularGlossiness",
    "KHR_materials_sheen",
    "KHR_materials_specular",
    "KHR_materials_transmission",
    "KHR_materials_unlit",
    "KHR_materials_volume",
    "KHR_mesh_quantization",
    "KHR_meshopt_compression",
    "KHR_node_visibility",
    "KHR_texture_transform",
    // These hold nothing that would show.
    "KHR_xmp",
    "KHR_xmp_json_ld",
    "MSFT_lod",
};

// The model has the right shape without these, so it is drawn even if it requires them.
static const char *const dispensable_prefixes[] = {
    "CESIUM_RTC",     "EXT_lights_",   "KHR_animation_pointer", "KHR_lights_",
    "KHR_materials_", "KHR_technique", "KHR_texture_basisu",    "MSFT_texture_dds",
};

static bool is_drawn(const char *name) {
    for (size_t i = 0; i < COUNT_OF(drawn); i++)
        if (strcmp(name, drawn[i]) == 0)
            return true;
    return false;
}

static bool is_dispensable(const char *name) {
    for (size_t i = 0; i < COUNT_OF(dispensable_prefixes); i++)
        if (has_prefix(name, dispensable_prefixes[i]))
            return true;
    return false;
}

static void note(const struct gltf *gltf, const char *name) {
    if (name && !is_drawn(name))
        model_omit(gltf->source, gltf->error, "%.100s%s", name,
                   strcmp(name, "KHR_texture_basisu") == 0 ? " (KTX2 textures)" : "");
}

bool gltf_check_extensions(const struct gltf *gltf) {
    for (size_t i = 0; i < gltf_count(gltf, "extensionsRequired"); i++) {
        const char *name = json_string_value(gltf_item(gltf, "extensionsRequired", i));
        if (name && !is_drawn(name) && !is_dispensable(name))
            return fail(gltf->error, ERROR_UNSUPPORTED,
                        "cannot read '%s': it requires the extension %s, which is not supported",
                        gltf->source->path, name);
        note(gltf, name);
    }
    for (size_t i = 0; i < gltf_count(gltf, "extensionsUsed"); i++)
        note(gltf, json_string_value(gltf_item(gltf, "extensionsUsed", i)));
    return true;
}

void gltf_note_extensions(const struct gltf *gltf, const json_t *object) {
    json_t *extensions = json_at(object, "extensions");
    for (void *at = json_object_iter(extensions); at; at = json_object_iter_next(extensions, at))
        note(gltf, json_object_iter_key(at));
}
