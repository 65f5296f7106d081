// The entries of flat_backend for filter().
#pragma once

#include "render/flat/p5_state.h"

bool flat_filter(struct canvas *canvas, enum filter_kind kind, float amount, struct error *error);
bool flat_filter_pixels(struct canvas *canvas, enum filter_kind kind, float amount,
                        struct error *error);
bool flat_show_filtered(struct canvas *canvas, struct image_source *result, struct error *error);
