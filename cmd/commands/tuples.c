#include "cmd/commands/tuples.h"

#include "cmd/commands/arguments.h"

static bool read_list(const struct call *call, int index, struct tuple *tuple) {
    struct call items;
    if (!call_spread(call, index, &items))
        return false;
    if (items.count > MAX_TUPLE_SIZE)
        return call_wrong(call, index, "at most 16 numbers");
    tuple->size = items.count;
    for (int i = 0; i < items.count; i++)
        if (!value_is_numeric(call_value(&items, i)))
            return call_wrong(&items, i, "a number");
    return call_floats(&items, 0, items.count, tuple->numbers);
}

bool call_tuple(const struct call *call, int index, int wanted_size, struct tuple *tuple) {
    const struct value value = call_value(call, index);
    *tuple = (struct tuple){ .size = 1 };
    if (value_is_numeric(value))
        return call_float(call, index, tuple->numbers);
    if (value.kind == VALUE_LIST)
        return read_list(call, index, tuple);

    double xyz[3];
    struct color color;
    if (value_to_vector(value, xyz)) {
        vec3s point;
        if (!call_point(call, &index, &point))
            return false;
        *tuple = (struct tuple){ { point.x, point.y, point.z }, wanted_size == 2 ? 2 : 3 };
    } else if (value_to_color(value, &color)) {
        const vec4s rgba = color_to_vec4(color);
        *tuple = (struct tuple){ { rgba.r, rgba.g, rgba.b, rgba.a }, wanted_size == 3 ? 3 : 4 };
    } else {
        return call_wrong(call, index, "a number, a list of numbers, a vector or a colour");
    }
    return true;
}

struct call call_of_field(const struct call *call, const struct field *field) {
    struct call result = *call;
    result.arguments = &field->value;
    result.count = 1;
    result.option_names = &field->name->bytes;
    return result;
}
