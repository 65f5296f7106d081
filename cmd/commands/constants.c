#include <math.h>

#include "cmd/commands/subjects.h"

static const struct command commands[] = {
    { "PI", NULL, "Half a turn, in radians.", .number = M_PI },
    { "TWO_PI", NULL, "A turn.", .number = 2 * M_PI },
    { "TAU", NULL, "A turn.", .number = 2 * M_PI },
    { "HALF_PI", NULL, "A quarter of a turn.", .number = M_PI / 2 },
    { "QUARTER_PI", NULL, "An eighth of a turn.", .number = M_PI / 4 },
    { "DEG_TO_RAD", NULL, "Radians in a degree.", .number = M_PI / 180 },
    { "RAD_TO_DEG", NULL, "Degrees in a radian.", .number = 180 / M_PI },
    { "Infinity", NULL, "More than any number.", .number = INFINITY },
    { "NaN", NULL, "Not a number.", .number = NAN },
    { 0 },
};

// clang-format off
static const char *const words[] = {
    "WEBGL", "WEBGL2", "P2D", "RADIANS", "DEGREES", "RGB", "RGBA", "HSB", "HSL",
    "CORNER", "CORNERS", "CENTER", "RADIUS", "LEFT", "RIGHT", "TOP", "BOTTOM", "BASELINE",
    "POINTS", "LINES", "LINE_STRIP", "LINE_LOOP", "TRIANGLES", "TRIANGLE_STRIP", "TRIANGLE_FAN",
    "QUADS", "QUAD_STRIP", "TESS", "CLOSE", "OPEN", "CHORD", "PIE",
    "ROUND", "SQUARE", "PROJECT", "MITER", "BEVEL", "SIMPLE", "FULL", "FLAT", "SMOOTH",
    "BLEND", "REMOVE", "ADD", "SUBTRACT", "DARKEST", "LIGHTEST", "DIFFERENCE", "EXCLUSION",
    "MULTIPLY", "SCREEN", "REPLACE", "OVERLAY", "HARD_LIGHT", "SOFT_LIGHT", "DODGE", "BURN",
    "THRESHOLD", "GRAY", "OPAQUE", "INVERT", "POSTERIZE", "DILATE", "ERODE", "BLUR",
    "NORMAL", "ITALIC", "BOLD", "BOLDITALIC", "CHAR", "WORD",
    "IMAGE", "CLAMP", "REPEAT", "MIRROR", "LINEAR", "NEAREST", "COVER", "CONTAIN",
    "UNSIGNED_BYTE", "UNSIGNED_INT", "FLOAT", "HALF_FLOAT", "GRID", "AXES", "AUTO",
    NULL,
};
// clang-format on

const struct subject constants_subject = { "Constants", commands, .words = words };
