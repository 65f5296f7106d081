// What the tests of 2D text share. The fonts that they name are Debian's, but for one of ours:
//
// fonts/blocks.woff has 1000 units per em. Its I is a box from (100, 0) to (300, 700) with an
// advance of 400. Both widen by 500 at weight 900, and narrow by 150 at weight 100 and by 100 at
// width 50. Its O is a colour glyph 800 square: red below, and the text's colour above.
// fonts/blocks.woff2 is the same font.
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include <cmocka.h>
#undef fail

#include "raster/base/limits.h"
#include "render/font/text_run.h"

#define BLOCKS_FILE "tests/unit/fonts/blocks.woff"
#define DEJAVU_FOLDER "/usr/share/fonts/truetype/dejavu/"

struct warnings {
    struct listener listener;
    int count;
    char last[MAX_MESSAGE_BYTES];
};

static inline void record_warning(struct listener *self, const struct place *place,
                                  const char *message) {
    (void)place;
    struct warnings *warnings = (struct warnings *)self;
    warnings->count++;
    snprintf(warnings->last, sizeof warnings->last, "%s", message);
}

static inline void register_face(struct fonts *fonts, const char *family, const char *path,
                                 const char *weights) {
    struct files files = { 0 };
    struct buffer content = { 0 };
    struct error error = { 0 };
    assert_true(files_read(&files, path, MAX_FONT_BYTES, &content, &error));
    struct font_face_desc desc = { family, path, content.data, .length = content.length };
    assert_true(css_weight_range_parse(desc.weights, weights));
    assert_true(font_selector_add_face(fonts_selector(fonts), &desc, &error));
    buffer_free(&content);
    files_free(&files);
}
