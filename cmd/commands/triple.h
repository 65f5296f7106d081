// Arithmetic on a scene's vectors, which are doubles like all its numbers, where cglm's are floats.
#pragma once

#include <math.h>

struct triple {
    union {
        double raw[3];
        struct {
            double x, y, z;
        };
    };
};

static inline struct triple triple_of(double x, double y, double z) {
    return (struct triple){ .raw = { x, y, z } };
}

static inline struct triple triple_scale(struct triple a, double factor) {
    return triple_of(a.x * factor, a.y * factor, a.z * factor);
}

// a + b * factor
static inline struct triple triple_add_scaled(struct triple a, struct triple b, double factor) {
    return triple_of(a.x + b.x * factor, a.y + b.y * factor, a.z + b.z * factor);
}

static inline double triple_dot(struct triple a, struct triple b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline struct triple triple_cross(struct triple a, struct triple b) {
    return triple_of(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
}

static inline double triple_length(struct triple a) {
    return sqrt(triple_dot(a, a));
}

// Zero stays zero.
static inline struct triple triple_unit(struct triple a) {
    const double length = triple_length(a);
    return length == 0 ? a : triple_scale(a, 1 / length);
}

// From 0 to pi.
static inline double triple_angle(struct triple a, struct triple b) {
    return atan2(triple_length(triple_cross(a, b)), triple_dot(a, b));
}

static inline struct triple triple_lerp(struct triple from, struct triple to, double amount) {
    return triple_add_scaled(from, triple_add_scaled(to, from, -1), amount);
}

// Opposite vectors turn in the xy plane if they lie in it.
static inline struct triple triple_slerp(struct triple from, struct triple to, double amount) {
    const double from_length = triple_length(from), to_length = triple_length(to);
    const double angle = triple_angle(from, to);
    if (amount == 0 || amount == 1 || from_length * to_length == 0 || angle == 0)
        return triple_lerp(from, to, amount);
    struct triple axis = triple_cross(from, to);
    if (triple_length(axis) == 0)
        axis = from.z == 0   ? triple_of(0, 0, 1)
               : from.x != 0 ? triple_of(from.y, -from.x, 0)
                             : triple_of(1, 0, 0);
    const double growth = 1 - amount + amount * to_length / from_length;
    return triple_add_scaled(triple_scale(from, growth * cos(amount * angle)),
                             triple_cross(triple_unit(axis), from), growth * sin(amount * angle));
}
