#include "render/processing/extras.h"

#include <stdlib.h>
#include <string.h>

#include "raster/base/memory.h"

static const vec4s UNSET = { .w = 1 };

const struct p3d_extra *p3d_extras_find(const struct p3d_extras *extras, const char *name) {
    for (size_t i = 0; i < extras->count; i++)
        if (strcmp(extras->items[i].name, name) == 0)
            return &extras->items[i];
    return NULL;
}

static void pad(struct p3d_extra *extra, size_t vertex_count) {
    while (extra->values.count < vertex_count)
        array_push(&extra->values, UNSET);
}

bool p3d_extras_add(struct p3d_extras *extras, const struct mesh_attribute *attribute, size_t first,
                    size_t count, struct error *error) {
    const struct p3d_extra *known = p3d_extras_find(extras, attribute->name);
    if (!known && extras->count == P3D_MOST_EXTRAS)
        return fail(error, ERROR_LIMIT, "shapes that are drawn together have over %d attributes",
                    P3D_MOST_EXTRAS);
    struct p3d_extra *extra =
        &extras->items[known ? (size_t)(known - extras->items) : extras->count++];
    if (!known)
        *extra = (struct p3d_extra){ .name = string_copy(attribute->name) };
    pad(extra, first + count);
    const size_t size = (size_t)attribute->size;
    const size_t stride = attribute->values.count < count * size ? 0 : size;
    for (size_t i = 0; i < count; i++)
        memcpy(extra->values.items[first + i].raw, attribute->values.items + i * stride,
               size * sizeof(float));
    return true;
}

void p3d_extras_pad(struct p3d_extras *extras, size_t vertex_count) {
    for (size_t i = 0; i < extras->count; i++)
        pad(&extras->items[i], vertex_count);
}

void p3d_extras_clear(struct p3d_extras *extras) {
    for (size_t i = 0; i < extras->count; i++) {
        free(extras->items[i].name);
        array_free(&extras->items[i].values);
    }
    extras->count = 0;
}
