// The system's fonts, which are too slow to find again for each input.
#pragma once

#include <stdlib.h>

#include "render/font/fonts.h"

static struct fonts *kept_fonts;

// LeakSanitizer cannot follow fontconfig's pointers, so what is merely kept would look lost.
static inline void release_fonts(void) {
    fonts_destroy(kept_fonts);
}

static inline struct fonts *shared_fonts(void) {
    if (!kept_fonts) {
        kept_fonts = fonts_create();
        atexit(release_fonts);
    }
    return kept_fonts;
}
