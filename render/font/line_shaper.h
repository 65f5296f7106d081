// Shapes whole lines: picks a typeface for each cluster, splits long lines, and caches the results.
#pragma once

#include "render/font/shaping.h"

// Where a line's typefaces come from. Embed it as the first member of whatever `find` needs.
struct typeface_source {
    struct typeface *primary;
    // Returns the best typeface that has all the characters of a cluster, or null.
    struct typeface *(*find)(struct typeface_source *self, const uint32_t *characters,
                             size_t count);
};

// A zeroed cache is empty. Free it before any source or typeface that it was used with.
struct shape_cache {
    struct shape_cache_entry *entries;
    size_t bytes;
};

void shape_cache_free(struct shape_cache *cache);

// Replaces the content of `shaped`. The typefaces own its glyphs.
void shape_line(struct shape_cache *cache, struct typeface_source *source, struct text_span span,
                struct shaped_text *shaped);
