#include "render/models/ply/colors.h"

#include <math.h>
#include <stdint.h>

// The spherical harmonic of degree 0, which is 1 / (2 sqrt(pi)).
static const double HARMONIC_0 = 0.28209479177387814;

static bool find_channels(struct ply_colors *colors, const struct ply_element *element,
                          const char *red, const char *green, const char *blue) {
    colors->properties[0] = ply_find(element, red);
    colors->properties[1] = ply_find(element, green);
    colors->properties[2] = ply_find(element, blue);
    return colors->properties[0] && colors->properties[1] && colors->properties[2];
}

void ply_colors_start(struct ply_colors *colors, const struct ply_element *element) {
    if (find_channels(colors, element, "red diffuse_red r scalar_red color_r ambient_red",
                      "green diffuse_green g scalar_green color_g ambient_green",
                      "blue diffuse_blue b scalar_blue color_b ambient_blue"))
        colors->encoding = PLY_COLORS_CHANNELS;
    else if (find_channels(colors, element, "f_dc_0", "f_dc_1", "f_dc_2"))
        colors->encoding = PLY_COLORS_HARMONIC;
    else if (find_channels(colors, element, "rgb rgba", "rgb rgba", "rgb rgba"))
        colors->encoding = PLY_COLORS_PACKED;
}

// A float property holds the colour in its bits, unless it is a plain whole number.
static uint32_t packed_bits(double value, const struct ply_type *type) {
    if (!(fabs(value) <= UINT32_MAX))
        return 0;
    const union {
        float number;
        uint32_t bits;
    } real = { (float)value };
    return type->kind == PLY_REAL && value != rint(value) ? real.bits : (uint32_t)(int64_t)value;
}

static double channel_value(const struct ply_colors *colors, int channel, double value) {
    const struct ply_type *type = colors->properties[channel]->type;
    if (colors->encoding == PLY_COLORS_HARMONIC)
        return fmin(0.5 + HARMONIC_0 * value, 1);
    if (colors->encoding == PLY_COLORS_PACKED)
        return packed_bits(value, type) >> (16 - 8 * channel) & UINT8_MAX;
    // A negative channel is an unsigned one that was declared as signed.
    return value < 0 && type->kind == PLY_SIGNED ? value + ldexp(1, 8 * (int)type->size) : value;
}

void ply_colors_add(struct ply_colors *colors, const struct ply_parser *parser) {
    if (colors->encoding == PLY_COLORS_NONE)
        return;
    vec4s color = { .w = 1 };
    for (int i = 0; i < 3; i++) {
        const double value = channel_value(colors, i, ply_value(parser, colors->properties[i], 0));
        color.raw[i] = value > 0 && value <= UINT16_MAX ? (float)value : 0;
    }
    array_push(&colors->all, color);
}

// The type does not settle the range: floats run to 1 or 255, and wide integers to 255 or 65535.
static float find_white(const struct ply_colors *colors) {
    const struct ply_type *type = colors->properties[0]->type;
    float largest = 0;
    array_each (color, &colors->all)
        largest = fmaxf(largest, fmaxf(color->x, fmaxf(color->y, color->z)));
    if (type->kind == PLY_REAL && colors->encoding != PLY_COLORS_PACKED && largest < 2)
        return 1;
    return type->size == 1 || largest <= UINT8_MAX + 1 ? UINT8_MAX : UINT16_MAX;
}

void ply_colors_finish(struct ply_colors *colors) {
    if (colors->encoding == PLY_COLORS_NONE)
        return;
    const float white = find_white(colors);
    array_each (color, &colors->all)
        for (int i = 0; i < 3; i++)
            color->raw[i] = fminf(color->raw[i] / white, 1);
}
