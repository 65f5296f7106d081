// Kernels for the composite and blend operations. Each rounds as the browser was found to.
#pragma once

#include "raster/paint/kernels.h"
#include "raster/paint/lanes.h"

// Premultiplied channels, from 0 to 255.
struct channels {
    floats color[3], alpha;
};

LANEWISE struct channels unpack(words pixels) {
    const ints bits = (ints)pixels;
    return (struct channels){ { to_floats(bits & 255), to_floats(bits >> 8 & 255),
                                to_floats(bits >> 16 & 255) },
                              to_floats(bits >> 24 & 255) };
}

// Rounds to nearest, and keeps each colour within its alpha.
LANEWISE words pack(const struct channels *channels) {
    const floats alpha = lanes_clamp(channels->alpha, 0, 255);
    words pixels = (words)to_ints(alpha + 0.5f) << 24;
    for (int c = 0; c < 3; c++) {
        const floats color = lanes_min(lanes_max(channels->color[c], all_floats(0)), alpha);
        pixels |= (words)to_ints(color + 0.5f) << (8 * c);
    }
    return pixels;
}

// The browser's quick stand-in for dividing a whole number by 255.
LANEWISE floats quick_divide(floats product) {
    return to_floats(to_ints(product + 255) >> 8);
}

LANEWISE floats hard_light(floats s, floats sa, floats d, floats da) {
    return choose(2 * s <= sa, 2 * s * d, sa * da - 2 * (sa - s) * (da - d));
}

// These three take straight colours from 0 to 1, as the specification's formulas do.

LANEWISE floats color_dodge(floats source, floats backdrop) {
    return choose(backdrop > 0, lanes_min(backdrop / (1 - source), all_floats(1)), all_floats(0));
}

LANEWISE floats color_burn(floats source, floats backdrop) {
    return 1 - color_dodge(1 - source, 1 - backdrop);
}

LANEWISE floats soft_light(floats source, floats backdrop) {
    const floats lifted = choose(
        backdrop <= 0.25f, ((16 * backdrop - 12) * backdrop + 4) * backdrop, lanes_sqrt(backdrop));
    return backdrop +
           (2 * source - 1) * choose(source <= 0.5f, backdrop * (1 - backdrop), lifted - backdrop);
}

LANEWISE floats luminosity(const floats color[3]) {
    return 0.3f * color[0] + 0.59f * color[1] + 0.11f * color[2];
}

LANEWISE floats lowest(const floats color[3]) {
    return lanes_min(lanes_min(color[0], color[1]), color[2]);
}

LANEWISE floats highest(const floats color[3]) {
    return lanes_max(lanes_max(color[0], color[1]), color[2]);
}

// Makes the colour with the hue of one, the saturation of another and the luminosity of a third.
KERNEL void mix_qualities(floats result[3], const floats hue[3], const floats saturation[3],
                          const floats light[3]) {
    const floats range = highest(hue) - lowest(hue), wanted = luminosity(light);
    const floats stretch =
        choose(range > 0, (highest(saturation) - lowest(saturation)) / range, all_floats(0));
    for (int c = 0; c < 3; c++)
        result[c] = (hue[c] - luminosity(hue)) * stretch;
    const floats low = lowest(result), high = highest(result);
    const floats fit = lanes_min(choose(wanted + low < 0, wanted / -low, all_floats(1)),
                                 choose(wanted + high > 1, (1 - wanted) / high, all_floats(1)));
    for (int c = 0; c < 3; c++)
        result[c] = wanted + result[c] * fit;
}

// The modes that the browser works out in floating point.
KERNEL words blend_straight(words source, words destination, enum composite operation) {
    const struct channels s = unpack(source), d = unpack(destination);
    floats top[3], back[3], mixed[3];
    for (int c = 0; c < 3; c++) {
        top[c] = lanes_clamp(s.color[c] / s.alpha, 0, 1);
        back[c] = lanes_clamp(d.color[c] / d.alpha, 0, 1);
        mixed[c] = operation == COMPOSITE_COLOR_DODGE  ? color_dodge(top[c], back[c])
                   : operation == COMPOSITE_COLOR_BURN ? color_burn(top[c], back[c])
                                                       : soft_light(top[c], back[c]);
    }
    if (operation >= COMPOSITE_HUE)
        mix_qualities(
            mixed, operation == COMPOSITE_HUE || operation == COMPOSITE_COLOR ? top : back,
            operation == COMPOSITE_SATURATION || operation == COMPOSITE_COLOR ? top : back,
            operation == COMPOSITE_LUMINOSITY ? top : back);
    struct channels result = { .alpha = s.alpha + d.alpha * (255 - s.alpha) / 255 };
    for (int c = 0; c < 3; c++)
        result.color[c] = (s.color[c] * (255 - d.alpha) + d.color[c] * (255 - s.alpha) +
                           s.alpha * d.alpha * mixed[c]) /
                          255;
    return pack(&result);
}

LANEWISE floats blend_channel(floats s, floats sa, floats d, floats da, enum composite operation) {
    const floats apart = s * (255 - da) + d * (255 - sa);
    switch (operation) {
    case COMPOSITE_SOURCE_ATOP: return quick_divide(s * da + d * (255 - sa));
    case COMPOSITE_DESTINATION_ATOP: return quick_divide(d * sa + s * (255 - da));
    case COMPOSITE_XOR: return quick_divide(apart);
    case COMPOSITE_MULTIPLY: return quick_divide(apart + s * d);
    case COMPOSITE_OVERLAY: return quick_divide(apart + hard_light(d, da, s, sa));
    case COMPOSITE_HARD_LIGHT: return quick_divide(apart + hard_light(s, sa, d, da));
    case COMPOSITE_DARKEN: return s + d - quick_divide(lanes_max(s * da, d * sa));
    case COMPOSITE_LIGHTEN: return s + d - quick_divide(lanes_min(s * da, d * sa));
    case COMPOSITE_DIFFERENCE: return s + d - 2 * quick_divide(lanes_min(s * da, d * sa));
    default: return s + d - 2 * quick_divide(s * d);
    }
}

// The modes that are sums of products of premultiplied channels.
KERNEL words blend_premultiplied(words source, words destination, enum composite operation) {
    const struct channels s = unpack(source), d = unpack(destination);
    struct channels result;
    for (int c = 0; c < 3; c++)
        result.color[c] = blend_channel(s.color[c], s.alpha, d.color[c], d.alpha, operation);
    result.alpha = operation <= COMPOSITE_MULTIPLY
                       ? blend_channel(s.alpha, s.alpha, d.alpha, d.alpha, operation)
                       : s.alpha + quick_divide(d.alpha * (255 - s.alpha));
    return pack(&result);
}

LANEWISE words add_saturating(words a, words b) {
    const halves low = red_blue(a) + red_blue(b), high = green_alpha(a) + green_alpha(b);
    return from_high_bytes((low | -(low >> 8)) << 8, (high | -(high >> 8)) << 8);
}

LANEWISE words blend(words s, words d, enum composite operation) {
    switch (operation) {
    case COMPOSITE_COPY: return s;
    case COMPOSITE_LIGHTER: return add_saturating(s, d);
    case COMPOSITE_SOURCE_IN: return pixels_fade(s, d >> 24);
    case COMPOSITE_SOURCE_OUT: return pixels_fade(s, ~d >> 24);
    case COMPOSITE_DESTINATION_IN: return pixels_fade(d, s >> 24);
    case COMPOSITE_DESTINATION_OUT: return pixels_fade(d, ~s >> 24);
    case COMPOSITE_DESTINATION_OVER: return d + pixels_fade(s, ~d >> 24);
    case COMPOSITE_SCREEN: return s + pixels_multiply(d, red_blue(~s), green_alpha(~s));
    case COMPOSITE_COLOR_DODGE:
    case COMPOSITE_COLOR_BURN:
    case COMPOSITE_SOFT_LIGHT:
    case COMPOSITE_HUE:
    case COMPOSITE_SATURATION:
    case COMPOSITE_COLOR:
    case COMPOSITE_LUMINOSITY: return blend_straight(s, d, operation);
    default: return blend_premultiplied(s, d, operation);
    }
}

// Goes `levels` 255ths of the way from `from` to `to`.
LANEWISE words pixels_mix(words from, words to, words levels) {
    const halves share = in_both_halves(levels), rest = 255 - share;
    return from_high_bytes(red_blue(from) * rest + red_blue(to) * share + 255,
                           green_alpha(from) * rest + green_alpha(to) * share + 255);
}

LANEWISE words levels_at(struct pixel_span span, const uint8_t *levels, int i) {
    return (levels ? load_bytes(levels + i) : all_words(255)) & first_lanes(span.count - i);
}

KERNEL void composite(struct pixel_span span, const uint32_t *source, const uint8_t *levels,
                      enum composite operation) {
    int i = 0;
    if (operation == COMPOSITE_SOURCE_OVER && !levels)
        for (; i + LANES <= span.count; i += LANES)
            store_words(span.pixels + i,
                        pixels_over(load_words(source + i), load_words(span.pixels + i)));
    for (; i < span.count; i += LANES) {
        const words s = load_words(source + i), d = load_within(span.pixels + i, span.room - i);
        const words covered = levels_at(span, levels, i);
        words result;
        if (operation == COMPOSITE_SOURCE_OVER)
            result = pixels_over(pixels_scale(s, covered + 1), d);
        else if (operation == COMPOSITE_LIGHTER) // Coverage scales the source, before it saturates.
            result = add_saturating(pixels_mix(all_words(0), s, covered), d);
        else
            result = pixels_mix(d, blend(s, d, operation), covered);
        store_within(span.pixels + i, result, span.room - i);
    }
}

KERNEL void composite_rounded(struct pixel_span span, const uint32_t *source,
                              const uint8_t *levels) {
    for (int i = 0; i < span.count; i += LANES) {
        const words s = pixels_fade(load_words(source + i), levels_at(span, levels, i));
        const words d = load_within(span.pixels + i, span.room - i);
        store_within(span.pixels + i, s + pixels_fade(d, ~s >> 24), span.room - i);
    }
}
