// Typography: fonts, the text style, text() and the measures.
#pragma once

#include "cmd/api/call.h"

struct font_object {
    struct object object;
    struct font *font; // not its own, and valid for the whole program
    double size;       // that textFont() sets with it; 0 for none
};

extern const struct object_type font_type;

// Makes the result a font_object. A null font gives false, so that a failure passes through.
bool call_give_font(struct call *call, struct font *font, double size);
