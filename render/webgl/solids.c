#include "render/webgl/solids.h"

#include "render/solids.h"

#include <cglm/struct/affine.h>

enum { CACHED_SOLIDS = 64 }; // a torus that swells makes a new one in every frame

struct cached_solid {
    struct solid solid;
    struct geometry geometry;
    uint64_t last_use;
};

struct solid_cache {
    struct resource resource;
    struct cached_solid slots[CACHED_SOLIDS];
    uint64_t uses;
};

static void destroy(struct resource *resource) {
    for (size_t i = 0; i < CACHED_SOLIDS; i++)
        geometry_free(&((struct solid_cache *)resource)->slots[i].geometry);
    free(resource);
}

static struct solid_cache *cache_of(struct renderer *renderer) {
    static const struct resource_kind kind = { .destroy = destroy };
    if (!renderer->solids) {
        renderer->solids = memory_zeroed(1, sizeof *renderer->solids);
        pool_add(&renderer->pool, &renderer->solids->resource, &kind);
        resource_keep(renderer, &renderer->solids->resource);
    }
    return renderer->solids;
}

static bool solids_equal(const struct solid *a, const struct solid *b) {
    return a->kind == b->kind && a->detail_x == b->detail_x && a->detail_y == b->detail_y &&
           a->lacks_bottom == b->lacks_bottom && a->lacks_top == b->lacks_top && a->tube == b->tube;
}

// Valid until the next call.
static struct geometry *solids_find(struct solid_cache *solids, const struct solid *solid) {
    struct cached_solid *stalest = solids->slots;
    for (struct cached_solid *slot = solids->slots; slot < solids->slots + CACHED_SOLIDS; slot++) {
        if (slot->last_use && solids_equal(&slot->solid, solid)) {
            slot->last_use = ++solids->uses;
            return &slot->geometry;
        }
        if (slot->last_use < stalest->last_use)
            stalest = slot;
    }
    geometry_free(&stalest->geometry);
    stalest->solid = *solid;
    stalest->last_use = ++solids->uses;
    stalest->geometry.mesh = &stalest->geometry.own_mesh;
    solid_build(&stalest->geometry.own_mesh, solid);
    return &stalest->geometry;
}

struct shape shape_of_solid(struct canvas *canvas, const struct solid *solid, mat4s model) {
    struct geometry *geometry = solids_find(cache_of(canvas->renderer), solid);
    return (struct shape){
        .mesh = geometry->mesh,
        .geometry = geometry,
        .model = model,
        .fills = canvas->state.style.has_fill,
        .strokes = canvas->state.style.has_stroke,
    };
}

// As p5.js does, so that tori of nearly one shape share a mesh.
static float to_four_digits(float value) {
    const double unit = pow(10, floor(log10(fabs(value))) - 3);
    return value == 0 ? 0 : (float)(round(value / unit) * unit);
}

bool draw_solid(struct canvas *canvas, const struct solid *solid, vec3s size, struct error *error) {
    struct solid rounded = *solid;
    if (solid->kind == SOLID_TORUS)
        rounded.tube = to_four_digits(solid->tube);
    const struct shape shape =
        shape_of_solid(canvas, &rounded, glms_scale(canvas->state.model, size));
    if (shape.strokes && shape.mesh->edges.count == 0 && canvas->state.style.is_stroke_set)
        warn(error,
             "p5.js draws no stroke on a solid of this much detail; lower it, or noStroke()");
    return canvas_draw(canvas, &shape, error);
}

bool draw_geometry(struct canvas *canvas, struct geometry *geometry, int instances,
                   struct error *error) {
    const struct style *style = &canvas->state.style;
    const struct shape shape = { geometry->mesh,  geometry,          canvas->state.model,
                                 style->has_fill, style->has_stroke, .instances = instances };
    return canvas_draw(canvas, &shape, error);
}
