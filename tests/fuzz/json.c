// Our reader of JSON takes the same texts as jansson, and gives the same values.
#include <stdlib.h>
#include <string.h>

#include <jansson.h>

#include "cmd/api/json.h"
#include "raster/base/utf8.h"

static bool is_same(json_t *json, struct value value) {
    bool same = true;
    switch (value.kind) {
    case VALUE_NUMBER: return json_is_real(json) && json_real_value(json) == value.number;
    case VALUE_TRUTH: return json_is_boolean(json) && json_is_true(json) == (value.number != 0);
    case VALUE_TEXT:
        return json_is_string(json) && strcmp(json_string_value(json), value.text->bytes) == 0;
    case VALUE_LIST:
        for (size_t i = 0; same && i < value.list->count; i++)
            same = is_same(json_array_get(json, i), value.list->items[i]);
        return same && json_is_array(json) && json_array_size(json) == value.list->count;
    case VALUE_RECORD:
        for (size_t i = 0; same && i < value.record->count; i++) {
            const struct field *field = &value.record->fields[i];
            same = is_same(json_object_get(json, field->name->bytes), field->value);
        }
        return same && json_is_object(json) && json_object_size(json) == value.record->count;
    default: return json_is_null(json);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    if (!utf8_is_valid((const char *)bytes, length))
        return 0;
    struct arena arena = { 0 };
    const struct source source = { "data.json", arena_text(&arena, (const char *)bytes, length) };
    struct value value;
    struct error error = { 0 };
    const bool is_read = json_read(&source, &arena, &value, &error);
    json_error_t mistake;
    json_t *json = json_loads(source.text, JSON_DECODE_ANY | JSON_DECODE_INT_AS_REAL, &mistake);
    // jansson counts a number or a text as one more level.
    const bool is_too_deep = !json && json_error_code(&mistake) == json_error_stack_overflow;
    if (!is_too_deep && (is_read != (json != NULL) || (is_read && !is_same(json, value))))
        abort();
    json_decref(json);
    arena_free(&arena);
    return 0;
}
