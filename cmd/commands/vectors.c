// p5.Vector. Each method is also a static form, which takes the vector as its first argument.
#include <float.h>
#include <math.h>
#include <string.h>

#include "cmd/api/number.h"
#include "cmd/commands/arguments.h"
#include "cmd/commands/subjects.h"
#include "cmd/commands/triple.h"

struct vector {
    struct object object;
    struct triple triple;
};

static const struct object_type vector_type, statics_type, p5_type;

bool value_to_vector(struct value value, double xyz[3]) {
    const struct vector *vector = (struct vector *)value_as(value, &vector_type);
    if (vector)
        memcpy(xyz, vector->triple.raw, sizeof vector->triple.raw);
    return vector != NULL;
}

static bool give(struct call *call, struct triple triple) {
    ((struct vector *)call_new_object(call, &vector_type))->triple = triple;
    return true;
}

bool call_give_vector(struct call *call, double x, double y, double z) {
    return give(call, triple_of(x, y, z));
}

static bool read_vector(const struct call *call, int index, struct triple *triple) {
    return value_to_vector(call_value(call, index), triple->raw) ||
           call_wrong(call, index, vector_type.name);
}

// The index of the first argument after the vector that is worked on.
static int rest_of(const struct call *call) {
    return call->self.object->type == &statics_type;
}

static bool read_self(const struct call *call, struct triple *triple) {
    return value_to_vector(call->self, triple->raw) || read_vector(call, 0, triple);
}

static bool read_pair(const struct call *call, struct triple *self, struct triple *other) {
    return read_self(call, self) && read_vector(call, rest_of(call), other);
}

static bool read_with_number(const struct call *call, struct triple *self, double *number) {
    return read_self(call, self) && call_number(call, rest_of(call), number);
}

// A vector, a list or numbers. What is left off stays as it is.
static bool read_operand(const struct call *call, int first, struct triple *triple) {
    struct call items;
    if (value_to_vector(call_value(call, first), triple->raw))
        return true;
    if (call_is(call, first, VALUE_LIST))
        return call_spread(call, first, &items) && call_numbers(&items, 0, 3, triple->raw);
    return call_numbers(call, first, 3, triple->raw);
}

static bool run_create(struct call *call) {
    struct triple triple = { 0 };
    return read_operand(call, 0, &triple) && give(call, triple);
}

static bool get_component(struct call *call) {
    return call_give_number(call,
                            call_self(call, struct vector)->triple.raw[call->command->variant]);
}

static bool run_copy(struct call *call) {
    struct triple self;
    return read_self(call, &self) && give(call, self);
}

static bool run_add(struct call *call) {
    struct triple self, other = { 0 };
    return read_self(call, &self) && read_operand(call, rest_of(call), &other) &&
           give(call, triple_add_scaled(self, other, call->command->variant));
}

enum scaling { MULTIPLY, DIVIDE, REMAINDER };

// One number, or a list of one, counts for all three components.
static bool read_factors(const struct call *call, int first, struct triple *factors) {
    const struct value value = call_value(call, first);
    if (!read_operand(call, first, factors))
        return false;
    if (value.kind == VALUE_LIST ? value.list->count == 1
                                 : value_is_numeric(value) && call->count == first + 1)
        factors->y = factors->z = factors->x;
    return true;
}

static bool run_scale(struct call *call) {
    const enum scaling scaling = call->command->variant;
    const double neutral = scaling == REMAINDER ? 0 : 1;
    struct triple self, by = triple_of(neutral, neutral, neutral);
    if (!read_self(call, &self) || !read_factors(call, rest_of(call), &by))
        return false;
    if (scaling == DIVIDE && self.z == 0 && by.z == 0) // both are flat
        by.z = 1;
    if (scaling == DIVIDE && (by.x == 0 || by.y == 0 || by.z == 0)) {
        warn(call->error, "div() by zero leaves the vector as it is, as in p5.js");
        return give(call, self);
    }
    for (int i = 0; i < 3; i++) {
        const double a = self.raw[i], b = by.raw[i];
        self.raw[i] = scaling == MULTIPLY ? a * b
                      : scaling == DIVIDE ? a / b
                      : b == 0            ? a
                                          : fmod(a, b);
    }
    return give(call, self);
}

static bool run_mag(struct call *call) {
    struct triple self;
    return read_self(call, &self) && call_give_number(call, triple_length(self));
}

static bool run_mag_sq(struct call *call) {
    struct triple self;
    return read_self(call, &self) && call_give_number(call, triple_dot(self, self));
}

static bool run_dot(struct call *call) {
    struct triple self, other = { 0 };
    return read_self(call, &self) && read_operand(call, rest_of(call), &other) &&
           call_give_number(call, triple_dot(self, other));
}

static bool run_cross(struct call *call) {
    struct triple self, other;
    return read_pair(call, &self, &other) && give(call, triple_cross(self, other));
}

static bool run_dist(struct call *call) {
    struct triple self, other;
    return read_pair(call, &self, &other) &&
           call_give_number(call, triple_length(triple_add_scaled(other, self, -1)));
}

// normalize() too.
static bool run_set_mag(struct call *call) {
    struct triple self;
    double length = 1;
    return read_with_number(call, &self, &length) &&
           give(call, triple_scale(triple_unit(self), length));
}

static bool run_limit(struct call *call) {
    struct triple self;
    double max = 0;
    return read_with_number(call, &self, &max) &&
           give(call,
                triple_dot(self, self) > max * max ? triple_scale(triple_unit(self), max) : self);
}

static bool run_heading(struct call *call) {
    struct triple self;
    return read_self(call, &self) && call_give_angle(call, atan2(self.y, self.x));
}

enum turning { TURN_TO, TURN_BY };

// As in p5.js, the whole length, z's part too, ends up in the plane.
static bool run_turn(struct call *call) {
    struct triple self;
    double angle = 0;
    if (!read_with_number(call, &self, &angle))
        return false;
    angle = angle * call_angle_unit(call) +
            (call->command->variant == TURN_BY ? atan2(self.y, self.x) : 0);
    const double length = triple_length(self);
    return call_give_vector(call, cos(angle) * length, sin(angle) * length, self.z);
}

static bool run_angle_between(struct call *call) {
    struct triple self, other;
    if (!read_pair(call, &self, &other))
        return false;
    const bool is_defined = triple_length(self) * triple_length(other) != 0;
    const double sign = triple_cross(self, other).z < 0 ? -1 : 1;
    return call_give_angle(call, is_defined ? sign * triple_angle(self, other) : NAN);
}

static bool run_lerp(struct call *call) {
    struct triple self, other = { 0 };
    double amount = 0;
    return read_self(call, &self) &&
           (call->count == 4 ? call_numbers(call, 0, 3, other.raw)
                             : read_vector(call, rest_of(call), &other)) &&
           call_number(call, call->count - 1, &amount) &&
           give(call, triple_lerp(self, other, amount));
}

static bool run_slerp(struct call *call) {
    struct triple self, other;
    double amount = 0;
    return read_pair(call, &self, &other) && call_number(call, call->count - 1, &amount) &&
           give(call, triple_slerp(self, other, amount));
}

static bool run_reflect(struct call *call) {
    struct triple self, normal;
    if (!read_pair(call, &self, &normal))
        return false;
    normal = triple_unit(normal);
    return give(call, triple_add_scaled(self, normal, -2 * triple_dot(self, normal)));
}

static bool run_array(struct call *call) {
    struct triple self;
    struct value *items = read_self(call, &self) ? call_new_list(call, 3) : NULL;
    for (int i = 0; items && i < 3; i++)
        items[i] = value_number(self.raw[i]);
    return items != NULL;
}

static bool run_equals(struct call *call) {
    struct triple self, other = { 0 };
    return read_self(call, &self) && read_operand(call, rest_of(call), &other) &&
           call_give(call,
                     value_truth(self.x == other.x && self.y == other.y && self.z == other.z));
}

static bool run_clamp_to_zero(struct call *call) {
    struct triple self = call_self(call, struct vector)->triple;
    for (int i = 0; i < 3; i++)
        self.raw[i] = fabs(self.raw[i]) <= DBL_EPSILON ? 0 : self.raw[i];
    return give(call, self);
}

static void write_vector(const struct object *object, struct buffer *out) {
    for (int i = 0; i < 3; i++) {
        buffer_add_text(out, i == 0 ? "p5.Vector Object : [" : ", ");
        number_write(out, ((const struct vector *)object)->triple.raw[i]);
    }
    buffer_add_text(out, "]");
}

static bool read_setting(struct call *call, const char *text) {
    struct triple triple = { 0 };
    const char *at = text + strspn(text, "[( ");
    int count = 0;
    for (; count < 3 && *at; count++) {
        at = number_read_decimal(at, &triple.raw[count]);
        at += strspn(at, ", ])");
    }
    if (count >= 2 && !*at && isfinite(triple_length(triple)))
        return give(call, triple);
    return fail(call->error, ERROR_USAGE, "it needs a vector such as 1,2,3, not '%s'", text);
}

static bool run_from_angle(struct call *call) {
    double n[2] = { 0, 1 };
    return call_numbers(call, 0, 2, n) &&
           call_give_vector(call, n[1] * cos(n[0]), n[1] * sin(n[0]), 0);
}

static bool run_from_angles(struct call *call) {
    double n[3] = { 0, 0, 1 };
    return call_numbers(call, 0, 3, n) &&
           call_give_vector(call, n[2] * sin(n[0]) * sin(n[1]), -n[2] * cos(n[0]),
                            n[2] * sin(n[0]) * cos(n[1]));
}

static bool run_random(struct call *call) {
    struct random *random = &call->stage->generators.random;
    const double angle = 2 * M_PI * random_next(random);
    const double z = call->command->variant == 3 ? 2 * random_next(random) - 1 : 0;
    const double radius = sqrt(1 - z * z);
    return call_give_vector(call, radius * cos(angle), radius * sin(angle), z);
}

static bool get_p5(struct call *call) {
    return call_new_object(call, &p5_type);
}

static bool get_statics(struct call *call) {
    return call_new_object(call, &statics_type);
}

#define OPERAND "x, [y], [z] | vector | list"

static const struct command members[] = {
    { "x", NULL, "Its x.", .run = get_component, .variant = 0 },
    { "y", NULL, "Its y.", .run = get_component, .variant = 1 },
    { "z", NULL, "Its z.", .run = get_component, .variant = 2 },
    { "add", OPERAND, "The sum.", .run = run_add, .variant = 1 },
    { "sub", OPERAND, "The difference.", .run = run_add, .variant = -1 },
    { "mult", OPERAND, "Multiplied by one number, or component by component.", .run = run_scale,
      .variant = MULTIPLY },
    { "div", OPERAND, "Divided likewise.", .run = run_scale, .variant = DIVIDE },
    { "rem", OPERAND, "The remainders.", .run = run_scale, .variant = REMAINDER },
    { "dot", OPERAND, "The dot product.", .run = run_dot },
    { "cross", "vector", "The cross product.", .run = run_cross },
    { "mag", "", "Its length.", .run = run_mag },
    { "magSq", "", "The square of its length.", .run = run_mag_sq },
    { "dist", "vector", "The distance between the two.", .run = run_dist },
    { "normalize", "", "With length 1.", .run = run_set_mag },
    { "setMag", "length", "With this length.", .run = run_set_mag },
    { "limit", "max", "No longer than this.", .run = run_limit },
    { "heading", "", "Its angle in the xy plane.", .run = run_heading },
    { "setHeading", "angle", "Turned to this angle.", .run = run_turn, .variant = TURN_TO },
    { "rotate", "angle", "Turned by this angle.", .run = run_turn, .variant = TURN_BY },
    { "angleBetween", "vector", "The signed angle from it to the other.",
      .run = run_angle_between },
    { "lerp", "x, y, z, amount | vector, amount", "That far towards the other.", .run = run_lerp },
    { "slerp", "vector, amount", "The same, blending direction and length apart.",
      .run = run_slerp },
    { "reflect", "normal", "Bounced off a surface.", .run = run_reflect },
    { "clampToZero", "", "With rounding errors around 0 taken off.", .run = run_clamp_to_zero },
    { "set", "[x], [y], [z] | vector | list", "A vector with these components.",
      .run = run_create },
    { "copy", "", "An equal vector.", .run = run_copy },
    { "equals", "[x], [y], [z] | vector | list", "Whether the components are the same.",
      .run = run_equals },
    { "array", "", "Its components as a list.", .run = run_array },
    { "toString", "", "As a text.", .run = run_to_text },
    { 0 },
};

static const char SAME[] = "As the method.";

static const struct command statics[] = {
    { "fromAngle", "radians, [length]", "A vector in the xy plane.", .run = run_from_angle },
    { "fromAngles", "theta, phi, [length]",
      "A vector from its angle from straight up and its angle around, in radians.",
      .run = run_from_angles },
    { "random2D", "", "A random direction in the xy plane.", .run = run_random, .variant = 2 },
    { "random3D", "", "A random direction.", .run = run_random, .variant = 3 },
    { "add", "a, b", SAME, .run = run_add, .variant = 1 },
    { "sub", "a, b", SAME, .run = run_add, .variant = -1 },
    { "mult", "vector, by", SAME, .run = run_scale, .variant = MULTIPLY },
    { "div", "vector, by", SAME, .run = run_scale, .variant = DIVIDE },
    { "rem", "vector, by", SAME, .run = run_scale, .variant = REMAINDER },
    { "dot", "a, b", SAME, .run = run_dot },
    { "cross", "a, b", SAME, .run = run_cross },
    { "mag", "vector", SAME, .run = run_mag },
    { "magSq", "vector", SAME, .run = run_mag_sq },
    { "dist", "a, b", SAME, .run = run_dist },
    { "normalize", "vector", SAME, .run = run_set_mag },
    { "setMag", "vector, length", SAME, .run = run_set_mag },
    { "limit", "vector, max", SAME, .run = run_limit },
    { "heading", "vector", SAME, .run = run_heading },
    { "rotate", "vector, angle", SAME, .run = run_turn, .variant = TURN_BY },
    { "angleBetween", "a, b", SAME, .run = run_angle_between },
    { "lerp", "a, b, amount", SAME, .run = run_lerp },
    { "slerp", "a, b, amount", SAME, .run = run_slerp },
    { "reflect", "vector, normal", SAME, .run = run_reflect },
    { "copy", "vector", SAME, .run = run_copy },
    { "equals", "a, b", SAME, .run = run_equals },
    { "array", "vector", SAME, .run = run_array },
    { 0 },
};

static const struct command p5_members[] = {
    { "Vector", NULL, "The static forms of the vector methods.", .run = get_statics },
    { "Geometry", .refusal = "make a geometry with buildGeometry { ... } or createMesh({ ... })" },
    { 0 },
};

static const struct object_type vector_type = {
    "a vector",
    sizeof(struct vector),
    members,
    .never_changes = true,
    .write = write_vector,
    .read = read_setting,
};
static const struct object_type statics_type = { "p5.Vector", sizeof(struct object),
                                                 .members = statics };
static const struct object_type p5_type = { "p5", sizeof(struct object), .members = p5_members };

static const struct command commands[] = {
    { "createVector", "[x], [y], [z]",
      "A vector. Its methods give new vectors, and never change it.", .run = run_create },
    { "p5", NULL, "Holds p5.Vector.", .run = get_p5 },
    { 0 },
};

const struct subject vectors_subject = { "Vectors", commands,
                                         .types = (const struct object_type *const[]){
                                             &vector_type, &statics_type, &p5_type, NULL } };
