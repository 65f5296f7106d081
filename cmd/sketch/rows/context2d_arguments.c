#include "cmd/sketch/rows/context2d_arguments.h"

// A colour's number has three bytes, and below them the alpha as a fraction of ALPHA_ONE. That
// makes the 53 bits that a double holds.
enum { ALPHA_BITS = 29, ALPHA_ONE = 1 << (ALPHA_BITS - 1) };

const struct object_type paint_type = { "a gradient or pattern", sizeof(struct handle),
                                        .is_handle = true };
const struct object_type path_type = { "a path", sizeof(struct handle), .is_handle = true };

struct context2d *call_context2d(const struct call *call) {
    struct context2d *context = canvas_context2d(call_canvas(call));
    if (!context)
        error_set(call->error, ERROR_INPUT, "this canvas no longer has a 2D context");
    return context;
}

struct affine affine_at(const struct call *call, int index) {
    const struct point2 x = point_at(call, index), y = point_at(call, index + 2),
                        origin = point_at(call, index + 4);
    return (struct affine){ x.x, x.y, y.x, y.y, origin.x, origin.y };
}

double color_to_number(struct rgba color) {
    const uint64_t bytes =
        channel_to_byte(color.r) << 16 | channel_to_byte(color.g) << 8 | channel_to_byte(color.b);
    return (double)(bytes << ALPHA_BITS | (uint64_t)(confined(color.a, 0, 1) * ALPHA_ONE));
}

struct rgba color_at(const struct call *call, int index) {
    const int64_t bits = (int64_t)confined(number_at(call, index), 0, 0x1p53);
    struct rgba color = rgba_from_hex((uint32_t)(bits >> ALPHA_BITS) << 8);
    color.a = (float)(bits & ((1 << ALPHA_BITS) - 1)) / ALPHA_ONE;
    return color;
}

bool call_give_numbers(struct call *call, const double *numbers, size_t count) {
    struct value *items = call_new_list(call, count);
    for (size_t i = 0; items && i < count; i++)
        items[i] = value_number(numbers[i]);
    return items != NULL;
}
