// Records what needs a figure to be drawn apart first: shadows, filters, and the operations that
// also change what the figure does not cover.
#pragma once

#include "raster/paint/recorder.h"

static inline bool drop_shadow_is_visible(const struct drop_shadow *shadow) {
    return shadow->color.a > 0 && (shadow->blur > 0 || shadow->x != 0 || shadow->y != 0);
}

static inline bool draw_state_has_filter(const struct draw_state *state) {
    return state->filter && state->filter->count > 0;
}

static inline bool draw_state_has_effects(const struct draw_state *state) {
    return draw_state_has_filter(state) || drop_shadow_is_visible(&state->shadow);
}

// How far the state's filter and shadow spread a figure that lies within `box`.
struct box2 effects_bounds(const struct draw_state *state, struct box2 box);

// As record_figure(), but the state may have anything.
void record_with_effects(const struct recorder *recorder, const struct figure *figure);
