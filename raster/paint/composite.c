#include "raster/paint/composite.h"

static const char *const names[COMPOSITE_COUNT] = {
    [COMPOSITE_SOURCE_OVER] = "source-over",
    [COMPOSITE_SOURCE_IN] = "source-in",
    [COMPOSITE_SOURCE_OUT] = "source-out",
    [COMPOSITE_SOURCE_ATOP] = "source-atop",
    [COMPOSITE_DESTINATION_OVER] = "destination-over",
    [COMPOSITE_DESTINATION_IN] = "destination-in",
    [COMPOSITE_DESTINATION_OUT] = "destination-out",
    [COMPOSITE_DESTINATION_ATOP] = "destination-atop",
    [COMPOSITE_LIGHTER] = "lighter",
    [COMPOSITE_COPY] = "copy",
    [COMPOSITE_XOR] = "xor",
    [COMPOSITE_MULTIPLY] = "multiply",
    [COMPOSITE_SCREEN] = "screen",
    [COMPOSITE_OVERLAY] = "overlay",
    [COMPOSITE_DARKEN] = "darken",
    [COMPOSITE_LIGHTEN] = "lighten",
    [COMPOSITE_COLOR_DODGE] = "color-dodge",
    [COMPOSITE_COLOR_BURN] = "color-burn",
    [COMPOSITE_HARD_LIGHT] = "hard-light",
    [COMPOSITE_SOFT_LIGHT] = "soft-light",
    [COMPOSITE_DIFFERENCE] = "difference",
    [COMPOSITE_EXCLUSION] = "exclusion",
    [COMPOSITE_HUE] = "hue",
    [COMPOSITE_SATURATION] = "saturation",
    [COMPOSITE_COLOR] = "color",
    [COMPOSITE_LUMINOSITY] = "luminosity",
};

const char *composite_name(enum composite composite) {
    return names[composite];
}

bool composite_is_unbounded(enum composite composite) {
    return composite == COMPOSITE_SOURCE_IN || composite == COMPOSITE_SOURCE_OUT ||
           composite == COMPOSITE_DESTINATION_IN || composite == COMPOSITE_DESTINATION_ATOP ||
           composite == COMPOSITE_COPY;
}
