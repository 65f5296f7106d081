// Feeding a program the uniforms that it asks for, from a dialect's table of those it can supply.
#pragma once

#include <stddef.h>

#include "render/gl/texture.h"

struct program;

// A uniform's name, and where its floats lie in the dialect's own struct of values.
struct supply_row {
    const char *name;
    size_t offset, count;
    bool is_light; // a shader that reads one of these handles lighting itself
};

#define SUPPLY_ROW(type, uniform, member, ...)                                                     \
    { uniform, offsetof(type, member), sizeof(((type *)0)->member) / (sizeof(float)), __VA_ARGS__ }

struct supply_table {
    const struct supply_row *rows;
    size_t count;
};

// Null if the table has no such uniform.
const struct supply_row *supply_find(const struct supply_table *table, const char *name);

// Notes which row feeds each uniform, once for each program.
void supply_match(struct program *program, const struct supply_table *table);
// Sets each uniform of the current program that the table has.
void supply_feed(struct program *program, const struct supply_table *table, const void *values);

// For the odd uniform outside a table. Neither minds if it is not active.
void supply_texture(const struct program *program, const char *name, struct texture *texture,
                    struct wrapping wrapping);
void supply_numbers(const struct program *program, const char *name, const float *numbers,
                    size_t count);

// p5.js's, for every kind of its shaders. See uniforms.h.
extern const struct supply_table p5_supply;
