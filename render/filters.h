// Passes that replace the whole of a canvas's current target. They ignore the style.
#pragma once

#include "render/canvas.h"

enum filter_kind {
    FILTER_GRAY,
    FILTER_INVERT,
    FILTER_OPAQUE,
    FILTER_THRESHOLD,
    FILTER_POSTERIZE,
    FILTER_DILATE,
    FILTER_ERODE,
    FILTER_BLUR,
};

// `amount` is NAN for the filter's default.
bool filter_builtin(struct canvas *canvas, enum filter_kind kind, float amount,
                    struct error *error);
bool filter_with_shader(struct canvas *canvas, struct shader *shader, struct error *error);
bool filter_panorama(struct canvas *canvas, struct picture *picture, struct error *error);
