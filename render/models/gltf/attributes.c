#include "render/models/gltf/attributes.h"

#include <string.h>

#include "raster/base/limits.h"
#include "render/models/gltf/draco.h"
#include "render/models/gltf/view.h"

enum { DRACO_BYTES_PER_ELEMENT = 64, DRACO_SPARE_BYTES = 16 * MEGABYTE };

static const json_t *draco_extension(const struct attributes *attributes) {
    return json_at(attributes->primitive, "extensions.KHR_draco_mesh_compression");
}

static size_t declared_count(const struct attributes *attributes, const char *path) {
    const json_t *reference = json_at(attributes->primitive, path);
    const json_t *accessor = gltf_item(attributes->gltf, "accessors", json_size_value(reference));
    return reference ? json_size_at(accessor, "count") : 0;
}

// The accessors' counts are often a little off, so they only bound the memory that Draco may take.
static bool decode_draco(struct attributes *attributes) {
    struct gltf *gltf = attributes->gltf;
    const size_t declared =
        declared_count(attributes, "attributes.POSITION") + declared_count(attributes, "indices");
    struct buffer_view view;
    if (!gltf_read_view(gltf, json_at(draco_extension(attributes), "bufferView"), &view) ||
        !gltf_charge(gltf, declared, sizeof(vec4s)))
        return false;
    attributes->draco =
        draco_decode(view.bytes.data, view.bytes.length,
                     DRACO_SPARE_BYTES + (declared + view.bytes.length) * DRACO_BYTES_PER_ELEMENT);
    if (!attributes->draco || !draco_point_count(attributes->draco))
        return gltf_refuse(gltf, "the Draco data of %s is damaged", attributes->name);
    attributes->vertex_count = draco_point_count(attributes->draco);
    return true;
}

bool attributes_open(struct attributes *attributes, struct gltf *gltf, size_t mesh,
                     size_t primitive) {
    const json_t *primitives = json_at(gltf_item(gltf, "meshes", mesh), "primitives");
    *attributes = (struct attributes){ gltf, .primitive = json_array_get(primitives, primitive) };
    snprintf(attributes->name, sizeof attributes->name, "primitive %zu of mesh %zu", primitive,
             mesh);
    attributes->vertex_count = declared_count(attributes, "attributes.POSITION");
    return model_check_size(gltf->source, attributes->vertex_count, gltf->error) &&
           (!draco_extension(attributes) || decode_draco(attributes));
}

void attributes_close(struct attributes *attributes) {
    draco_free(attributes->draco);
}

static bool read_compressed(const struct attributes *attributes, const char *name, const json_t *id,
                            const json_t *reference, struct numbers *numbers) {
    struct gltf *gltf = attributes->gltf;
    size_t index;
    if (!gltf_index(gltf, "accessors", reference, &index))
        return false;
    const json_t *accessor = gltf_item(gltf, "accessors", index);
    const size_t count = attributes->vertex_count, width = accessor_width(accessor);
    const bool is_normalized =
        json_is_true(json_at(accessor, "normalized")) || strcmp(name, "COLOR_0") == 0;
    float *values = gltf_allocate(gltf, count, width * sizeof *values);
    *numbers = (struct numbers){ values, count, width };
    return values && (draco_read_attribute(attributes->draco, (uint32_t)json_size_value(id),
                                           is_normalized, width, values) ||
                      gltf_refuse(gltf, "the Draco data of %s lacks %s", attributes->name, name));
}

bool attributes_read(const struct attributes *attributes, const json_t *target, const char *name,
                     size_t min_width, size_t max_width, struct numbers *numbers) {
    *numbers = (struct numbers){ 0 };
    const json_t *reference =
        json_at(target ? target : json_at(attributes->primitive, "attributes"), name);
    if (!reference)
        return true;
    const json_t *id = json_at(json_at(draco_extension(attributes), "attributes"), name);
    if (!(id && !target ? read_compressed(attributes, name, id, reference, numbers)
                        : gltf_read_numbers(attributes->gltf, reference, numbers)))
        return false;
    if (numbers->width < min_width || numbers->width > max_width)
        return gltf_refuse(attributes->gltf, "%s of %s has the wrong type", name, attributes->name);
    return numbers->count >= attributes->vertex_count ||
           gltf_refuse(attributes->gltf, "%s of %s has %zu values for %zu vertices", name,
                       attributes->name, numbers->count, attributes->vertex_count);
}

bool attributes_read_indices(const struct attributes *attributes, struct indices *indices) {
    const json_t *reference = json_at(attributes->primitive, "indices");
    if (reference && !attributes->draco)
        return gltf_read_indices(attributes->gltf, reference, indices);
    const size_t triangles = attributes->draco ? draco_triangle_count(attributes->draco) : 0;
    indices->count = triangles ? 3 * triangles : attributes->vertex_count;
    indices->items = gltf_allocate(attributes->gltf, indices->count, sizeof *indices->items);
    if (!indices->items)
        return false;
    if (triangles)
        draco_read_indices(attributes->draco, indices->items);
    for (size_t i = 0; !triangles && i < indices->count; i++)
        indices->items[i] = (uint32_t)i;
    return true;
}
