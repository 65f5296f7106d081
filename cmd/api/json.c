#include "cmd/api/json.h"

#include <string.h>

#include <jansson.h>

// jansson bounds the depth, and so this recursion.
static struct value convert(json_t *json, struct arena *arena);

static struct value convert_array(json_t *json, struct arena *arena) {
    const size_t count = json_array_size(json);
    struct value *items = arena_new(arena, struct value, count);
    for (size_t i = 0; i < count; i++)
        items[i] = convert(json_array_get(json, i), arena);
    return value_list(arena, items, count);
}

static struct value convert_object(json_t *json, struct arena *arena) {
    struct field *fields = arena_new(arena, struct field, json_object_size(json));
    size_t count = 0;
    for (void *at = json_object_iter(json); at; at = json_object_iter_next(json, at)) {
        const char *key = json_object_iter_key(at);
        fields[count].name = value_text(arena, key, strlen(key)).text;
        fields[count++].value = convert(json_object_iter_value(at), arena);
    }
    return value_record(arena, fields, count);
}

static struct value convert(json_t *json, struct arena *arena) {
    switch (json_typeof(json)) {
    case JSON_OBJECT: return convert_object(json, arena);
    case JSON_ARRAY: return convert_array(json, arena);
    case JSON_STRING: return value_text(arena, json_string_value(json), json_string_length(json));
    case JSON_INTEGER:
    case JSON_REAL: return value_number(json_number_value(json));
    case JSON_TRUE:
    case JSON_FALSE: return value_truth(json_is_true(json));
    default: return (struct value){ .kind = VALUE_NOTHING };
    }
}

// jansson gives the position after what it could not read.
static struct span last_character_before(const char *text, size_t position) {
    const size_t end = strnlen(text, position);
    size_t start = end > 0 ? end - 1 : 0;
    while (start > 0 && ((unsigned char)text[start] & 0xc0) == 0x80)
        start--;
    return (struct span){ (uint32_t)start, (uint32_t)(end - start) };
}

bool json_read(const struct source *source, struct arena *arena, struct value *value,
               struct error *error) {
    json_error_t mistake;
    json_t *json = json_loads(source->text, JSON_DECODE_ANY | JSON_DECODE_INT_AS_REAL, &mistake);
    if (json) {
        *value = convert(json, arena);
        json_decref(json);
        return true;
    }
    if (json_error_code(&mistake) == json_error_out_of_memory)
        memory_exhausted();
    if (json_error_code(&mistake) == json_error_stack_overflow)
        error_set(error, ERROR_LIMIT, "this JSON is nested deeper than the limit of %d",
                  JSON_PARSER_MAX_DEPTH);
    else
        error_set(error, ERROR_INPUT, "this is not valid JSON: %s", mistake.text);
    return source_blame(source, last_character_before(source->text, (size_t)mistake.position),
                        error);
}
