// Shared pictures that never change: images, glyph masks and snapshots of surfaces. They are
// counted, and any thread may retain, read or release one. A drawing call retains what it needs.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "raster/image.h"

enum bitmap_format {
    BITMAP_RGBA, // the bytes R, G, B and A, premultiplied
    BITMAP_MASK, // one byte of coverage
};

struct bitmap;

// Copies `height` rows that start `stride` bytes apart. Both sides must be positive.
struct bitmap *bitmap_create(enum bitmap_format format, int width, int height,
                             const uint8_t *pixels, ptrdiff_t stride);
// A premultiplied copy of an image that is not empty.
struct bitmap *bitmap_from_image(const struct image *image);

// An RGBA bitmap with each pixel moved towards white by the cube of its transparency, as p5.js's
// tint() does before it multiplies. The result lasts as long as `bitmap`.
struct bitmap *bitmap_whitened(struct bitmap *bitmap);

// The <svg> element that it is a picture of, for writers of vector files; null for most. It is
// copied, and must be set before the bitmap is drawn.
void bitmap_set_markup(struct bitmap *bitmap, const char *markup);
const char *bitmap_markup(const struct bitmap *bitmap);

// Both accept null.
struct bitmap *bitmap_retain(struct bitmap *bitmap);
void bitmap_release(struct bitmap *bitmap);

int bitmap_width(const struct bitmap *bitmap);
int bitmap_height(const struct bitmap *bitmap);
enum bitmap_format bitmap_format(const struct bitmap *bitmap);
// It does not look at the pixels, so it is false for any snapshot.
bool bitmap_is_known_opaque(const struct bitmap *bitmap);

// Top row first, with no padding. For a snapshot, this waits until it has been rasterised.
const uint8_t *bitmap_pixels(struct bitmap *bitmap);

// Writes a rectangle of an RGBA bitmap with straight alpha, as getImageData() does, into rows of
// width * 4 bytes. What lies outside the bitmap is transparent black.
void bitmap_read(struct bitmap *bitmap, int x, int y, int width, int height, uint8_t *pixels);
