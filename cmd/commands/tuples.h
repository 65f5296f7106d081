// The numbers of one GLSL value, as uniforms and vertex attributes take them from a scene.
#pragma once

#include "cmd/api/call.h"

enum { MAX_TUPLE_SIZE = 16 }; // a mat4

struct tuple {
    float numbers[MAX_TUPLE_SIZE];
    int size;
};

// Reads a number, a truth, a list of those, a vector, or a colour (from 0 to 1). A vector leaves
// off its z if `wanted_size` is 2, and a colour its alpha if that is 3.
bool call_tuple(const struct call *call, int index, int wanted_size, struct tuple *tuple);

// A call whose one argument is the field's value, so that messages give the field's name.
struct call call_of_field(const struct call *call, const struct field *field);
