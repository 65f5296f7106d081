// Feeding a program the uniforms that it asks for, from a dialect's table of those it can supply.
#pragma once

#include <stddef.h>

struct program;

// A uniform's name, and where its floats lie in the dialect's own struct of values.
struct supply_row {
    const char *name;
    size_t offset, count;
    bool is_light; // a shader that reads one of these handles lighting itself
};

#define SUPPLY_ROW(type, uniform, member, ...)                                                     \
    { uniform, offsetof(type, member), sizeof(((type *)0)->member) / sizeof(float), __VA_ARGS__ }

struct supply_table {
    const struct supply_row *rows;
    size_t count;
};

// Null if the table has no such uniform.
const struct supply_row *supply_find(const struct supply_table *table, const char *name);

// Sets each active uniform that the table has. Names are matched once for each program.
void supply_feed(struct program *program, const struct supply_table *table, const void *values);

// p5.js's, for every kind of its shaders. The sampler `uSampler` is supplied besides.
extern const struct supply_table p5_supply;
