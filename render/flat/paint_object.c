#include "render/flat/paint_object.h"

#include "render/core/sampling.h"
#include "render/core/target.h"

static void destroy(struct resource *resource) {
    struct paint_object *object = (struct paint_object *)resource;
    gradient_destroy(object->gradient);
    bitmap_release(object->pattern.bitmap);
    free(object);
}

static struct paint_object *create(struct renderer *renderer) {
    static const struct resource_kind kind = { .destroy = destroy };
    struct paint_object *object = memory_zeroed(1, sizeof *object);
    pool_add(&renderer->pool, &object->resource, &kind);
    return object;
}

struct paint_object *paint_object_create_gradient(struct renderer *renderer,
                                                  const struct gradient_shape *shape) {
    struct paint_object *object = create(renderer);
    object->gradient = gradient_create(shape);
    return object;
}

struct paint_object *paint_object_create_pattern(struct image_source *source, bool repeats_x,
                                                 bool repeats_y, struct error *error) {
    struct bitmap *bitmap = image_source_bitmap(source, error);
    if (!bitmap)
        return NULL;
    struct paint_object *object = create(source->renderer);
    object->pattern = (struct pattern){ bitmap, AFFINE_IDENTITY, repeats_x, repeats_y };
    object->oldest_missing_frame = source->target ? source->target->oldest_missing_frame : 0;
    return object;
}

bool paint_object_add_stop(struct paint_object *gradient, double offset, struct rgba color) {
    return gradient->gradient && gradient_add_stop(gradient->gradient, offset, color);
}

void paint_object_set_transform(struct paint_object *pattern, const struct affine *transform) {
    if (affine_is_finite(transform))
        pattern->pattern.transform = *transform;
}
