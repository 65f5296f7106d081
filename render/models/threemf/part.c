#include "render/models/threemf/part.h"

static int compare_ids(const void *a, const void *b) {
    const struct threemf_resource *first = a, *second = b;
    return (first->id > second->id) - (first->id < second->id);
}

uint32_t threemf_part_sort(struct threemf_part *part) {
    struct threemf_resource *resources = part->resources.items;
    if (resources)
        qsort(resources, part->resources.count, sizeof *resources, compare_ids);
    for (size_t i = 1; resources && i < part->resources.count; i++)
        if (resources[i - 1].id == resources[i].id)
            return resources[i].id;
    return THREEMF_NONE;
}

struct threemf_resource *threemf_part_find(const struct threemf_part *part, uint32_t id) {
    size_t low = 0, high = part->resources.count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        struct threemf_resource *resource = &part->resources.items[middle];
        if (resource->id == id)
            return resource;
        if (resource->id < id)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}

static void free_resource(struct threemf_resource *resource) {
    if (resource->kind == THREEMF_OBJECT) {
        array_free(&resource->object.vertices);
        array_free(&resource->object.triangles);
        array_each (component, &resource->object.components)
            free(component->path);
        array_free(&resource->object.components);
    } else if (resource->kind == THREEMF_TEXTURE) {
        free(resource->texture.path);
    } else {
        array_free(&resource->group.colors);
        array_free(&resource->group.uvs);
        array_free(&resource->group.base_indices);
        array_free(&resource->group.shares);
        array_free(&resource->group.layers);
        array_free(&resource->group.layer_indices);
    }
}

void threemf_part_free(struct threemf_part *part) {
    array_each (resource, &part->resources)
        free_resource(resource);
    array_free(&part->resources);
    array_each (item, &part->items)
        free(item->path);
    array_free(&part->items);
    array_each (uri, &part->unknown_extensions)
        free(*uri);
    array_free(&part->unknown_extensions);
}
