// Glyphs rendered to bitmaps at a size, angle and subpixel position, kept for the next use. A
// bitmap depends only on its key, so a picture never depends on what the cache happens to hold.
#pragma once

#include "render/flat/glyph_renderer.h"

struct glyph_cache;

struct glyph_cache *glyph_cache_create(void);
void glyph_cache_destroy(struct glyph_cache *cache); // null is allowed

// The cache owns the bitmaps that these two return, until glyph_cache_trim().

// The caller bounds the glyph's size in device pixels.
struct rendered_glyph glyph_cache_render(struct glyph_cache *cache, const struct glyph *glyph,
                                         const struct glyph_pose *pose);
// An image glyph at the size in which the font stores it. Null if it is damaged.
struct bitmap *glyph_cache_image(struct glyph_cache *cache, const struct glyph *glyph);

// Empties the cache if it has grown past its limit.
void glyph_cache_trim(struct glyph_cache *cache);
size_t glyph_cache_bytes(const struct glyph_cache *cache);
