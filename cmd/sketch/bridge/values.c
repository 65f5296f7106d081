#include "cmd/sketch/bridge/values.h"

#include <string.h>

#include "cmd/commands/arguments.h"

static struct value text_from_js(const struct converter *converter, js_value given) {
    struct buffer text = { 0 };
    js_add_to_buffer(converter->js, given, &text);
    const struct value value =
        value_text(converter->call->arena, text.length ? text.data : "", text.length);
    buffer_free(&text);
    return value;
}

static struct value *new_list(const struct converter *converter, size_t count,
                              struct value *value) {
    struct call call = *converter->call;
    struct value *items = call_new_list(&call, count);
    *value = call.result;
    return items;
}

static bool list_from_js(const struct converter *converter, js_value given, struct value *value) {
    const size_t count = js_length(converter->js, given);
    struct value *items = new_list(converter, count, value);
    for (size_t i = 0; items && i < count; i++)
        if (!value_from_js(converter, js_get_item(converter->js, given, i), &items[i]))
            return false;
    return items != NULL;
}

// A list of numbers comes as a Float64Array, which takes no call into the engine for each item.
static bool numbers_from_js(const struct converter *converter, js_value given,
                            struct value *value) {
    const struct js_bytes bytes = js_to_bytes(converter->js, given);
    const double *numbers = bytes.data;
    const size_t count = bytes.element == JS_FLOAT64 ? bytes.size / sizeof *numbers : 0;
    struct value *items = new_list(converter, count, value);
    for (size_t i = 0; items && i < count; i++)
        items[i] = value_number(numbers[i]);
    return items != NULL;
}

// From a list of names and values in turn.
static bool record_from_js(const struct converter *converter, js_value pairs, struct value *value) {
    const size_t count = js_length(converter->js, pairs) / 2;
    struct field *fields = arena_new(converter->call->arena, struct field, count);
    for (size_t i = 0; i < count; i++) {
        fields[i].name = text_from_js(converter, js_get_item(converter->js, pairs, 2 * i)).text;
        if (!value_from_js(converter, js_get_item(converter->js, pairs, 2 * i + 1),
                           &fields[i].value))
            return false;
    }
    *value = value_record(converter->call->arena, fields, count);
    return true;
}

static double number_field(const struct converter *converter, js_value object, const char *name) {
    return js_to_number(converter->js, js_get(converter->js, object, name));
}

// One of { id }, { fields } and { x, y, z }.
static bool object_from_js(const struct converter *converter, js_value given, struct value *value) {
    const double id = number_field(converter, given, "id");
    if (!isnan(id)) {
        *value = value_object(objects_find(converter->objects, id, converter->call->error));
        return value->object != NULL;
    }
    const js_value fields = js_get(converter->js, given, "fields");
    if (js_type_of(converter->js, fields) == JS_ARRAY)
        return record_from_js(converter, fields, value);
    struct call call = *converter->call;
    const bool is_made =
        call_give_vector(&call, number_field(converter, given, "x"),
                         number_field(converter, given, "y"), number_field(converter, given, "z"));
    *value = call.result;
    return is_made;
}

bool value_from_js(const struct converter *converter, js_value given, struct value *value) {
    switch (js_type_of(converter->js, given)) {
    case JS_NUMBER: *value = value_number(js_to_number(converter->js, given)); return true;
    case JS_BOOLEAN: *value = value_truth(js_to_boolean(converter->js, given)); return true;
    case JS_STRING: *value = text_from_js(converter, given); return true;
    case JS_ARRAY: return list_from_js(converter, given, value);
    case JS_BYTES: return numbers_from_js(converter, given, value);
    case JS_OBJECT: return object_from_js(converter, given, value);
    default: *value = (struct value){ .kind = VALUE_NOTHING }; return true;
    }
}

static js_value numbers_to_js(struct js *js, const double *numbers, size_t count) {
    const js_value array = js_array(js);
    for (size_t i = 0; i < count; i++)
        js_set_item(js, array, i, js_number(js, numbers[i]));
    return array;
}

static js_value object_to_js(const struct converter *converter, struct value value) {
    double xyz[3];
    struct color color;
    if (value_to_vector(value, xyz))
        return numbers_to_js(converter->js, xyz, COUNT_OF(xyz));
    if (value_to_color(value, &color))
        return numbers_to_js(converter->js, color.channel, COUNT_OF(color.channel));
    // A method that gives its own object back, for chaining, needs no second handle.
    return values_identical(value, converter->call->self)
               ? js_undefined(converter->js)
               : objects_add(converter->objects, converter->js, value.object);
}

static js_value list_to_js(const struct converter *converter, const struct list *list) {
    const js_value array = js_array(converter->js);
    for (size_t i = 0; i < list->count; i++)
        js_set_item(converter->js, array, i, value_to_js(converter, list->items[i]));
    return array;
}

static js_value record_to_js(const struct converter *converter, const struct record *record) {
    const js_value object = js_object(converter->js);
    for (const struct field *field = record->fields; field < record->fields + record->count;
         field++)
        js_set(converter->js, object, field->name->bytes, value_to_js(converter, field->value));
    return object;
}

js_value value_to_js(const struct converter *converter, struct value value) {
    switch (value.kind) {
    case VALUE_NUMBER: return js_number(converter->js, value.number);
    case VALUE_TRUTH: return js_boolean(converter->js, value.number != 0);
    case VALUE_TEXT: return js_string_of(converter->js, value.text->bytes, value.text->length);
    case VALUE_LIST: return list_to_js(converter, value.list);
    case VALUE_RECORD: return record_to_js(converter, value.record);
    case VALUE_OBJECT: return object_to_js(converter, value);
    default: return js_undefined(converter->js);
    }
}
