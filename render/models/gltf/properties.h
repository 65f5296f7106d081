// Reads the properties of JSON values that may be missing or of the wrong type.
#pragma once

#include <jansson.h>
#include <stdbool.h>
#include <stdint.h>

// Follows a path such as "asset.version". Like all of these, it takes null.
json_t *json_at(const json_t *object, const char *path);
// Gives "" if there is no string.
const char *json_text_at(const json_t *object, const char *path);
double json_number_at(const json_t *object, const char *path, double otherwise);
// Leaves `numbers` alone and gives false unless there is a list of at least `count`.
bool json_numbers_at(const json_t *object, const char *path, double *numbers, size_t count);

// Too large for any bounds check, but two can be multiplied without overflow.
#define INVALID_SIZE ((size_t)INT32_MAX)
// Gives zero for null, and INVALID_SIZE for all but a whole number below that.
size_t json_size_value(const json_t *number);
size_t json_size_at(const json_t *object, const char *path);
