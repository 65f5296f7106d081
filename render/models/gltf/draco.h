// A C interface to Draco's decoder, which has only a C++ one.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// A mesh or a point cloud.
struct draco_geometry;

// Gives null if the data is damaged, or if decoding it would take a block of memory larger than
// `max_allocation`.
struct draco_geometry *draco_decode(const uint8_t *bytes, size_t length, size_t max_allocation);
void draco_free(struct draco_geometry *geometry);

size_t draco_point_count(const struct draco_geometry *geometry);
// Zero for a point cloud.
size_t draco_triangle_count(const struct draco_geometry *geometry);

// Writes three indices for each triangle. They are not checked.
void draco_read_indices(const struct draco_geometry *geometry, uint32_t *indices);

// Writes up to `width` floats for each point, `width` apart. Gives false if there is no sound
// attribute with that id.
bool draco_read_attribute(const struct draco_geometry *geometry, uint32_t id, bool is_normalized,
                          size_t width, float *values);

#ifdef __cplusplus
}
#endif
