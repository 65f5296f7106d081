#include "render/path_object.h"

#include "render/core/target.h"

struct path_object {
    struct resource resource;
    struct path2d path;
};

static void destroy(struct resource *resource) {
    struct path_object *object = (struct path_object *)resource;
    path2d_free(&object->path);
    free(object);
}

struct path_object *path_object_create(struct renderer *renderer) {
    static const struct resource_kind kind = { .destroy = destroy };
    struct path_object *object = memory_zeroed(1, sizeof *object);
    pool_add(&renderer->pool, &object->resource, &kind);
    return object;
}

struct path2d *path_object_path(struct path_object *object) {
    return &object->path;
}
