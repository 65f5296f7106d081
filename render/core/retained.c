#include "render/core/retained.h"

#include "render/core/image_source.h"

void geometry_release(struct geometry *geometry) {
    array_each (array, &geometry->arrays)
        gpu_buffer_destroy(&array->buffer);
    array_free(&geometry->arrays);
    array_each (map, &geometry->maps)
        texture_destroy(&map->texture);
    array_free(&geometry->maps);
    gpu_buffer_destroy(&geometry->strokes.vertices);
    gpu_buffer_destroy(&geometry->strokes.indices);
    geometry->strokes.is_current = false;
}

void geometry_free(struct geometry *geometry) {
    geometry_release(geometry);
    mesh_free(&geometry->own_mesh);
    outline_free(&geometry->outline);
    array_free(&geometry->pictures);
    *geometry = (struct geometry){ 0 };
}

// A save only has to drop the last copy, as the next is put off until the first edit.
static void drop_saved_mesh(struct resource *resource) {
    struct geometry *geometry = (struct geometry *)resource;
    if (geometry->saved_mesh)
        mesh_free(geometry->saved_mesh);
    free(geometry->saved_mesh);
    geometry->saved_mesh = NULL;
}

static void restore(struct resource *resource) {
    struct geometry *geometry = (struct geometry *)resource;
    if (!geometry->saved_mesh)
        return;
    mesh_free(geometry_edit(geometry));
    geometry->own_mesh = mesh_copy(geometry->saved_mesh);
}

static void destroy(struct resource *resource) {
    drop_saved_mesh(resource);
    geometry_free((struct geometry *)resource);
    free(resource);
}

static void mark(struct resource *resource) {
    array_each (picture, &((struct geometry *)resource)->pictures)
        resource_mark(RESOURCE_OF(*picture));
}

struct geometry *geometry_create(struct renderer *renderer, const struct mesh *mesh) {
    static const struct resource_kind kind = { destroy, mark, .save = drop_saved_mesh, restore };
    struct geometry *geometry = memory_zeroed(1, sizeof *geometry);
    pool_add(&renderer->pool, &geometry->resource, &kind);
    geometry->mesh = mesh ? mesh : &geometry->own_mesh;
    return geometry;
}

const struct mesh *geometry_mesh(const struct geometry *geometry) {
    return geometry->mesh;
}

struct mesh *geometry_edit_array(struct geometry *geometry, size_t array) {
    if (geometry->resource.was_saved && !geometry->saved_mesh) {
        const struct mesh copy = mesh_copy(geometry->mesh);
        geometry->saved_mesh = memory_copy(&copy, sizeof copy);
    }
    if (geometry->mesh != &geometry->own_mesh)
        geometry->own_mesh = mesh_copy(geometry->mesh);
    geometry->mesh = &geometry->own_mesh;
    geometry->has_traits = false;
    if (array < geometry->arrays.count)
        geometry->arrays.items[array].is_current = false;
    if (array == MESH_POSITIONS || array == MESH_INDICES) // edges follow the indices
        geometry->has_outline = geometry->strokes.is_current = false;
    return &geometry->own_mesh;
}

struct mesh *geometry_edit(struct geometry *geometry) {
    array_each (array, &geometry->arrays)
        array->is_current = false;
    return geometry_edit_array(geometry, MESH_POSITIONS);
}

const struct mesh_traits *geometry_traits(struct geometry *geometry) {
    if (!geometry->has_traits)
        geometry->traits = mesh_traits(geometry->mesh);
    geometry->has_traits = true;
    return &geometry->traits;
}

const struct outline *geometry_outline(struct geometry *geometry) {
    if (!geometry->has_outline)
        outline_trace(&geometry->outline, geometry->mesh);
    geometry->has_outline = true;
    return &geometry->outline;
}

const struct retained_strokes *geometry_strokes(struct geometry *geometry) {
    struct retained_strokes *strokes = &geometry->strokes;
    if (strokes->is_current)
        return strokes;
    struct stroke_mesh quads = { 0 };
    stroke_mesh_build(&quads, geometry_outline(geometry), geometry->mesh);
    gpu_buffer_write(&strokes->vertices, quads.vertices.items,
                     quads.vertices.count * sizeof *quads.vertices.items);
    gpu_buffer_write(&strokes->indices, quads.indices.items,
                     quads.indices.count * sizeof *quads.indices.items);
    strokes->extent = quads.extent;
    strokes->is_current = true;
    stroke_mesh_free(&quads);
    return strokes;
}

const struct gpu_buffer *geometry_buffer(struct geometry *geometry, size_t array, const void *bytes,
                                         size_t size) {
    // All at once, so that the buffers handed out for one draw do not move.
    while (geometry->arrays.count < MESH_FIRST_ATTRIBUTE + geometry->mesh->attributes.count)
        array_push(&geometry->arrays, (struct retained_array){ 0 });
    struct retained_array *retained = &geometry->arrays.items[array];
    if (!retained->is_current)
        gpu_buffer_write(&retained->buffer, bytes, size);
    retained->is_current = true;
    return &retained->buffer;
}

struct image_source *geometry_texture(struct geometry *geometry, struct renderer *renderer,
                                      size_t texture) {
    while (geometry->pictures.count <= texture)
        array_push(&geometry->pictures, NULL);
    const struct image *image = &geometry->mesh->textures.items[texture];
    struct image_source **picture = &geometry->pictures.items[texture];
    if (!*picture) {
        *picture = image_source_create(renderer, image);
        (*picture)->has_mipmaps = true;
    }
    (*picture)->image = image; // an edit may have copied the mesh
    return *picture;
}

struct wrapping mesh_part_wrapping(const struct mesh_part *part) {
    static const enum texture_wrap modes[] = { [MESH_WRAP_REPEAT] = WRAP_REPEAT,
                                               [MESH_WRAP_CLAMP] = WRAP_CLAMP,
                                               [MESH_WRAP_MIRROR] = WRAP_MIRROR };
    return (struct wrapping){ .x = modes[part->wrap_u], .y = modes[part->wrap_v] };
}
