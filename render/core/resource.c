#include "render/core/resource.h"

#include "render/renderer.h"

void resource_adopt(struct resource *resource, const struct resource_kind *kind,
                    struct renderer *renderer) {
    *resource = (struct resource){
        .kind = kind,
        .next = renderer->resources,
        .is_lasting = renderer->frame == 0,
    };
    renderer->resources = resource;
}

void resource_mark(struct resource *resource) {
    if (resource && resource->whole)
        resource = resource->whole;
    if (!resource || resource->is_marked)
        return;
    resource->is_marked = true;
    if (resource->kind->mark)
        resource->kind->mark(resource);
}

void resources_collect(struct resource **list) {
    for (struct resource *resource = *list; resource; resource = resource->next)
        if (resource->is_lasting)
            resource_mark(resource);
    while (*list) {
        struct resource *resource = *list;
        if (resource->is_marked) {
            resource->is_marked = false;
            list = &resource->next;
        } else {
            *list = resource->next;
            resource->kind->destroy(resource);
        }
    }
}

void resources_destroy(struct resource **list) {
    while (*list) {
        struct resource *resource = *list;
        *list = resource->next;
        resource->kind->destroy(resource);
    }
}
