#include "cmd/scene/compact.h"

#include <stdlib.h>
#include <string.h>

#include "raster/base/limits.h"

// It is worth compacting if no more than one part in so many survives.
enum { SURVIVOR_DIVISOR = 4, FIRST_TABLE_SIZE = 64 };

// The copy of a text, list, record or object, by the address of the original.
struct forwarding {
    const void *original;
    struct value copy;
};

struct copier {
    struct arena_region from; // values elsewhere stay where they are
    struct arena *to;
    size_t max_total; // of `to`
    int depth;
    struct forwarding *table; // open addressing; its size is a power of two
    size_t table_size, table_count;
};

static bool copy_value(struct copier *copier, struct value *value);

static struct forwarding *find_forwarding(const struct copier *copier, const void *original) {
    size_t at = (size_t)(((uintptr_t)original * 0x9e3779b97f4a7c15U) >> 32);
    for (;; at++) {
        struct forwarding *entry = &copier->table[at & (copier->table_size - 1)];
        if (!entry->original || entry->original == original)
            return entry;
    }
}

static void resize_table(struct copier *copier, size_t size) {
    struct forwarding *old = copier->table;
    const size_t old_size = copier->table_size;
    copier->table = memset(memory_resize(NULL, size, sizeof *old), 0, size * sizeof *old);
    copier->table_size = size;
    for (size_t i = 0; i < old_size; i++)
        if (old[i].original)
            *find_forwarding(copier, old[i].original) = old[i];
    free(old);
}

static bool has_room(const struct copier *copier, size_t bytes) {
    return copier->to->total + bytes <= copier->max_total;
}

static bool copy_text_pointer(struct copier *copier, const struct text **text) {
    struct value value = { VALUE_TEXT, .text = *text };
    const bool is_copied = copy_value(copier, &value);
    *text = value.text;
    return is_copied;
}

static bool copy_text(struct copier *copier, struct value *value) {
    const struct text *old = value->text;
    if (!has_room(copier, old->length))
        return false;
    const struct text **parts = arena_new(copier->to, const struct text *, old->part_count);
    for (size_t i = 0; i < old->part_count; i++) {
        parts[i] = old->parts[i];
        if (!copy_text_pointer(copier, &parts[i]))
            return false;
    }
    struct text *text = arena_new(copier->to, struct text, 1);
    *text = (struct text){ arena_text(copier->to, old->bytes, old->length), old->length,
                           .literal = old->literal, .parts = parts, .part_count = old->part_count };
    text_build_index(text, copier->to);
    value->text = text;
    return true;
}

static bool copy_list(struct copier *copier, struct value *value) {
    const struct list *old = value->list;
    if (!has_room(copier, old->count * sizeof(struct value)))
        return false;
    struct value *items = arena_new(copier->to, struct value, old->count);
    for (size_t i = 0; i < old->count; i++) {
        items[i] = old->items[i];
        if (!copy_value(copier, &items[i]))
            return false;
    }
    *value = value_list(copier->to, items, old->count);
    return true;
}

static bool copy_record(struct copier *copier, struct value *value) {
    const struct record *old = value->record;
    if (!has_room(copier, old->count * sizeof(struct field)))
        return false;
    struct field *fields = arena_new(copier->to, struct field, old->count);
    for (size_t i = 0; i < old->count; i++) {
        fields[i] = old->fields[i];
        if (!copy_text_pointer(copier, &fields[i].name) || !copy_value(copier, &fields[i].value))
            return false;
    }
    *value = value_record(copier->to, fields, old->count);
    return true;
}

static bool copy_object(struct copier *copier, struct value *value) {
    const size_t size = value->object->type->size;
    if (!has_room(copier, size))
        return false;
    value->object = memcpy(arena_allocate(copier->to, 1, size), value->object, size);
    return true;
}

// Null for a value that is not in memory.
static const void *address_of(struct value value) {
    switch (value.kind) {
    case VALUE_TEXT: return value.text;
    case VALUE_LIST: return value.list;
    case VALUE_RECORD: return value.record;
    case VALUE_OBJECT: return value.object;
    default: return NULL;
    }
}

// Replaces the value with its copy. False if the copy would be too large or too deep.
static bool copy_value(struct copier *copier, struct value *value) {
    static bool (*const copy_by_kind[])(struct copier *, struct value *) = {
        [VALUE_TEXT] = copy_text,
        [VALUE_LIST] = copy_list,
        [VALUE_RECORD] = copy_record,
        [VALUE_OBJECT] = copy_object,
    };
    const void *original = address_of(*value);
    if (!original || !arena_region_has(&copier->from, original))
        return true;
    const struct forwarding *known = find_forwarding(copier, original);
    if (known->original) {
        *value = known->copy;
        return true;
    }
    if (++copier->depth > MAX_NESTING || !copy_by_kind[value->kind](copier, value))
        return false;
    copier->depth--;
    if (++copier->table_count > copier->table_size / 2)
        resize_table(copier, 2 * copier->table_size);
    *find_forwarding(copier, original) = (struct forwarding){ original, *value };
    return true;
}

static bool copy_values(const struct arena *from, struct arena_mark mark, struct arena *to,
                        size_t max_total, struct value *values, size_t count) {
    struct copier copier = { arena_region_since(from, mark), to, .max_total = max_total };
    resize_table(&copier, FIRST_TABLE_SIZE);
    bool is_copied = true;
    for (size_t i = 0; is_copied && i < count; i++)
        is_copied = copy_value(&copier, &values[i]);
    arena_region_free(&copier.from);
    free(copier.table);
    return is_copied;
}

void values_compact(struct arena *arena, struct arena_mark mark, struct value *roots,
                    size_t count) {
    struct arena scratch = { 0 };
    const size_t max_bytes = (arena->total - mark.total) / SURVIVOR_DIVISOR;
    struct value *copies =
        memcpy(memory_resize(NULL, count, sizeof *roots), roots, count * sizeof *roots);
    if (copy_values(arena, mark, &scratch, max_bytes, copies, count)) {
        arena_rewind(arena, mark);
        copy_values(&scratch, (struct arena_mark){ 0 }, arena, SIZE_MAX, copies, count);
        memcpy(roots, copies, count * sizeof *roots);
    }
    arena_free(&scratch);
    free(copies);
}
