#include "cmd/sketch/bridge/objects.h"

#include "cmd/commands/types.h"
#include "render/image_source.h"
#include "render/retained.h"

// An id is a double: the generation, above this many bits for the slot.
enum { SLOT_BITS = 28, GENERATION_MASK = (1 << 24) - 1 };
// About what any object takes in the renderer and the driver, apart from its pixels or vertices.
enum { BASE_BYTES = 4096 };

struct keeper {
    struct object_table *table;
    uint32_t slot;
};

void objects_init(struct object_table *table) {
    *table = (struct object_table){ 0 };
    pthread_mutex_init(&table->lock, NULL);
}

void objects_free(struct object_table *table) {
    array_each (slot, &table->slots)
        free(slot->object);
    array_free(&table->slots);
    array_free(&table->free_slots);
    array_free(&table->finalized);
    pthread_mutex_destroy(&table->lock);
}

static void finalize(void *data) {
    struct keeper *keeper = data;
    pthread_mutex_lock(&keeper->table->lock);
    array_push(&keeper->table->finalized, keeper->slot);
    pthread_mutex_unlock(&keeper->table->lock);
    free(keeper);
}

static bool is_handle(const struct object *object) {
    const struct object_type *type = object->type;
    while (type && !type->is_handle)
        type = type->base;
    return type != NULL;
}

// A pixel takes four bytes for each sample of colour and of depth, and about two more copies.
static size_t target_bytes(const struct target *target) {
    const struct target_desc *desc = target_describe(target);
    const double planes = 2 + (desc->samples > 1 ? 2 * desc->samples : 0);
    return (size_t)(4 * planes * desc->width * desc->height * desc->density * desc->density);
}

static size_t native_bytes(struct object *object) {
    const struct value value = value_object(object);
    if (value_as(value, &graphics_type))
        return target_bytes(canvas_surface(handle_of(object, struct canvas)));
    if (value_as(value, &framebuffer_type))
        return target_bytes(handle_of(object, struct target));
    if (value_as(value, &geometry_type))
        return 2 * mesh_bytes(geometry_mesh(handle_of(object, struct geometry)));
    if (!value_as(value, &image_type))
        return 0;
    const struct image_size size = image_source_size(handle_of(object, struct image_source));
    return (size_t)(8.0 * size.width * size.height * size.density * size.density);
}

js_value objects_add(struct object_table *table, struct js *js, const struct object *object) {
    static const struct js_handle_type keeper_type = { finalize };
    if (table->free_slots.count == 0) {
        array_push(&table->free_slots, (uint32_t)table->slots.count);
        array_push(&table->slots, (struct object_slot){ .generation = 1 });
    }
    const struct keeper keeper = { table, table->free_slots.items[--table->free_slots.count] };
    struct object_slot *slot = &table->slots.items[keeper.slot];
    slot->object = memory_copy(object, object->type->size);
    if (is_handle(object))
        slot->resource = resource_retain(handle_of(object, struct resource));
    const size_t bytes = BASE_BYTES + native_bytes(slot->object);
    table->new_bytes += bytes;

    const uint64_t id = (uint64_t)slot->generation << SLOT_BITS | keeper.slot;
    const js_value result = js_object(js);
    js_set(js, result, "id", js_number(js, (double)id));
    js_set(js, result, "type", js_string(js, object->type->name));
    js_set(js, result, "keeper",
           js_handle(js, &keeper_type, memory_copy(&keeper, sizeof keeper), bytes));
    return result;
}

struct object *objects_find(const struct object_table *table, double id, struct error *error) {
    const uint64_t bits = id > 0 && id < 0x1p53 ? (uint64_t)id : 0;
    const size_t index = bits & ((1 << SLOT_BITS) - 1);
    const struct object_slot *slot = index < table->slots.count ? &table->slots.items[index] : NULL;
    if (slot && slot->object && slot->generation == bits >> SLOT_BITS)
        return slot->object;
    error_set(error, ERROR_INPUT, "this object no longer exists");
    return NULL;
}

bool objects_release_finalized(struct object_table *table, struct renderer *renderer,
                               struct error *error) {
    bool ok = true;
    pthread_mutex_lock(&table->lock);
    array_each (index, &table->finalized) {
        struct object_slot *slot = &table->slots.items[*index];
        if (is_handle(slot->object))
            ok &= resource_release(renderer, slot->resource, error);
        free(slot->object);
        *slot = (struct object_slot){ .generation = (slot->generation & GENERATION_MASK) + 1 };
        array_push(&table->free_slots, *index);
    }
    table->finalized.count = 0;
    pthread_mutex_unlock(&table->lock);
    return ok;
}
