// What the rows of the 2D context share. JavaScript has converted their arguments as Web IDL says,
// so a number may be NaN, but is a number.
#pragma once

#include "cmd/commands/arguments.h"
#include "render/context2d.h"

// Of a `struct paint_object`, and of a `struct path_object`.
extern const struct object_type paint_type, path_type;

// The context of the canvas that the row is called on. Null on failure.
struct context2d *call_context2d(const struct call *call);

static inline double number_at(const struct call *call, int index) {
    return call->arguments[index].number;
}

static inline struct point2 point_at(const struct call *call, int index) {
    return (struct point2){ number_at(call, index), number_at(call, index + 1) };
}

static inline struct rect2 rect_at(const struct call *call, int index) {
    return (struct rect2){ number_at(call, index), number_at(call, index + 1),
                           number_at(call, index + 2), number_at(call, index + 3) };
}

struct affine affine_at(const struct call *call, int index);

// JavaScript keeps a colour that has been parsed as one whole number, which is not negative.
double color_to_number(struct rgba color);
struct rgba color_at(const struct call *call, int index);

bool call_give_numbers(struct call *call, const double *numbers, size_t count); // as a list
