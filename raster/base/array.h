// Growing arrays of any type. A zeroed one is empty. The macros may evaluate `array` and counts
// more than once, and growing moves the items.
#pragma once

#include <stddef.h>
#include <stdlib.h>

#include "raster/base/memory.h"

#define ARRAY(type)                                                                                \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

// Makes room for `extra` more items.
#define array_reserve(array, extra)                                                                \
    ((array)->count + (extra) > (array)->capacity || !(array)->items                               \
         ? (void)((array)->items =                                                                 \
                      array_grow((array)->items, &(array)->capacity, (array)->count + (extra),     \
                                 sizeof(__typeof__(*(array)->items))))                             \
         : (void)0)

#define array_push(array, ...)                                                                     \
    (array_reserve(array, 1), (array)->items[(array)->count] = (__VA_ARGS__),                      \
     (void)(array)->count++)

// Adds `extra` items that are not yet set, and gives the first.
#define array_extend(array, extra)                                                                 \
    (array_reserve(array, extra), (array)->count += (extra),                                       \
     (array)->items + (array)->count - (extra))

#define array_last(array) ((array)->items[(array)->count - 1])

// array_each (point, &points) { ... } visits a pointer to each item.
#define array_each(item, array)                                                                    \
    for (__typeof__(*(array)->items) *item = (array)->items;                                       \
         item && item < (array)->items + (array)->count; item++)

#define array_free(array)                                                                          \
    (free((array)->items), (array)->items = NULL, (void)((array)->count = (array)->capacity = 0))

void *array_grow(void *items, size_t *capacity, size_t wanted, size_t item_size) NEVER_NULL;
