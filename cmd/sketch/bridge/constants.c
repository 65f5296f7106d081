#include "cmd/sketch/bridge/constants.h"

#include <string.h>

static int compare_names(const void *a, const void *b) {
    const struct field *first = a, *second = b;
    return strcmp(first->name->bytes, second->name->bytes);
}

static struct value copy_text(struct arena *arena, const struct text *text) {
    return value_text(arena, text->bytes, text->length);
}

void constants_set(struct constants *constants, const struct record *record) {
    constants->by_name.count = 0;
    array_reserve(&constants->by_name, record->count);
    for (size_t i = 0; i < record->count; i++) {
        struct field field = record->fields[i];
        field.name = copy_text(&constants->arena, field.name).text;
        if (field.value.kind == VALUE_TEXT)
            field.value = copy_text(&constants->arena, field.value.text);
        if (field.value.kind == VALUE_TEXT || field.value.kind == VALUE_NUMBER)
            array_push(&constants->by_name, field);
    }
    qsort(constants->by_name.items, constants->by_name.count, sizeof(struct field), compare_names);
}

bool constants_match(const struct constants *constants, struct value value, const char *name) {
    if (constants->by_name.count == 0)
        return false;
    const struct field wanted = { .name = &(struct text){ .bytes = name } };
    const struct field *found = bsearch(&wanted, constants->by_name.items, constants->by_name.count,
                                        sizeof wanted, compare_names);
    return found && values_identical(found->value, value);
}

void constants_free(struct constants *constants) {
    array_free(&constants->by_name);
    arena_free(&constants->arena);
}
