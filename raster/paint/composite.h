// The canvas's 26 values of globalCompositeOperation.
#pragma once

#include <stdbool.h>

enum composite {
    COMPOSITE_SOURCE_OVER,
    COMPOSITE_SOURCE_IN,
    COMPOSITE_SOURCE_OUT,
    COMPOSITE_SOURCE_ATOP,
    COMPOSITE_DESTINATION_OVER,
    COMPOSITE_DESTINATION_IN,
    COMPOSITE_DESTINATION_OUT,
    COMPOSITE_DESTINATION_ATOP,
    COMPOSITE_LIGHTER,
    COMPOSITE_COPY,
    COMPOSITE_XOR,
    COMPOSITE_MULTIPLY,
    COMPOSITE_SCREEN,
    COMPOSITE_OVERLAY,
    COMPOSITE_DARKEN,
    COMPOSITE_LIGHTEN,
    COMPOSITE_COLOR_DODGE,
    COMPOSITE_COLOR_BURN,
    COMPOSITE_HARD_LIGHT,
    COMPOSITE_SOFT_LIGHT,
    COMPOSITE_DIFFERENCE,
    COMPOSITE_EXCLUSION,
    COMPOSITE_HUE,
    COMPOSITE_SATURATION,
    COMPOSITE_COLOR,
    COMPOSITE_LUMINOSITY,
    COMPOSITE_COUNT,
};

// As "source-over".
const char *composite_name(enum composite composite);

// Whether it also clears what lies outside the shape that is drawn.
bool composite_is_unbounded(enum composite composite);
