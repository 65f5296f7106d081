#include "raster/paint/color_space.h"

#include <string.h>

#include "raster/base/memory.h"
#include "raster/paint/plane.h"

// Each of these matrices gives linear sRGB.
static const double FROM_SRGB[3][3] = { { 1, 0, 0 }, { 0, 1, 0 }, { 0, 0, 1 } };
static const double FROM_XYZ_D65[3][3] = { { 3.2409699, -1.5373832, -0.4986108 },
                                           { -0.9692436, 1.8759675, 0.0415551 },
                                           { 0.0556301, -0.2039770, 1.0569715 } };
static const double FROM_XYZ_D50[3][3] = { { 3.1341360, -1.6173863, -0.4906619 },
                                           { -0.9787955, 1.9162546, 0.0334427 },
                                           { 0.0719554, -0.2289768, 1.4053861 } };
static const double FROM_DISPLAY_P3[3][3] = { { 1.2249402, -0.2249402, 0 },
                                              { -0.0420570, 1.0420570, 0 },
                                              { -0.0196376, -0.0786360, 1.0982736 } };
static const double FROM_A98[3][3] = { { 1.3983557, -0.3983557, 0 },
                                       { 0, 1, 0 },
                                       { 0, -0.0429290, 1.0429290 } };
static const double FROM_PROPHOTO[3][3] = { { 2.0343808, -0.7276358, -0.3067450 },
                                            { -0.2288257, 1.2317425, -0.0029168 },
                                            { -0.0085588, -0.1532667, 1.1618255 } };
static const double FROM_REC2020[3][3] = { { 1.6604910, -0.5876411, -0.0728499 },
                                           { -0.1245505, 1.1328999, -0.0083494 },
                                           { -0.0181508, -0.1005789, 1.1187297 } };
static const double FROM_OKLAB_CONES[3][3] = { { 4.0767417, -3.3077116, 0.2309699 },
                                               { -1.2684380, 2.6097574, -0.3413194 },
                                               { -0.0041961, -0.7034186, 1.7076147 } };

// A transfer function: a straight line of `slope` up to `knee`, and a power curve above it.
struct transfer {
    double exponent, offset, knee, slope;
};

static const struct transfer SRGB = { 2.4, 0.055, 0.04045, 12.92 }, LINEAR = { 1, 0, 0, 1 };
static const struct transfer A98 = { 563.0 / 256, 0, 0, 1 }, PROPHOTO = { 1.8, 0, 1.0 / 32, 16 };
static const struct transfer REC2020 = { 1 / 0.45, 0.0992968, 0.0812429, 4.5 };

static double to_linear(double value, const struct transfer *curve) {
    if (fabs(value) <= curve->knee)
        return value / curve->slope;
    return copysign(pow((fabs(value) + curve->offset) / (1 + curve->offset), curve->exponent),
                    value);
}

static void encode_srgb(double color[3], const double matrix[3][3]) {
    const double a = color[0], b = color[1], c = color[2];
    for (int i = 0; i < 3; i++) {
        const double linear = matrix[i][0] * a + matrix[i][1] * b + matrix[i][2] * c;
        color[i] = linear * SRGB.slope <= SRGB.knee
                       ? linear * SRGB.slope
                       : (1 + SRGB.offset) * pow(linear, 1 / SRGB.exponent) - SRGB.offset;
    }
}

bool srgb_from_named_space(double color[3], const char *name) {
    static const struct {
        const char *name;
        const struct transfer *transfer;
        const double (*matrix)[3];
    } spaces[] = {
        { "srgb-linear", &LINEAR, FROM_SRGB }, { "display-p3", &SRGB, FROM_DISPLAY_P3 },
        { "a98-rgb", &A98, FROM_A98 },         { "prophoto-rgb", &PROPHOTO, FROM_PROPHOTO },
        { "rec2020", &REC2020, FROM_REC2020 }, { "xyz", &LINEAR, FROM_XYZ_D65 },
        { "xyz-d65", &LINEAR, FROM_XYZ_D65 },  { "xyz-d50", &LINEAR, FROM_XYZ_D50 },
    };
    for (size_t i = 0; i < COUNT_OF(spaces); i++) {
        if (strcmp(name, spaces[i].name) == 0) {
            for (int c = 0; c < 3; c++)
                color[c] = to_linear(color[c], spaces[i].transfer);
            encode_srgb(color, spaces[i].matrix);
            return true;
        }
    }
    return strcmp(name, "srgb") == 0;
}

// Sets the colour of that hue whose channels go from `low` to `high`.
static void spread_hue(double color[3], double degrees, double low, double high) {
    for (int c = 0; c < 3; c++) {
        const double distance = fabs(remainder(degrees - 120 * c, 360));
        color[c] = low + (high - low) * confined(2 - distance / 60, 0, 1);
    }
}

void srgb_from_hsl(double color[3]) {
    const double lightness = confined(color[2], 0, 100);
    const double reach = confined(color[1], 0, 100) * lesser(lightness, 100 - lightness) / 100;
    spread_hue(color, color[0], (lightness - reach) / 100, (lightness + reach) / 100);
}

void srgb_from_hwb(double color[3]) {
    const double white = greater(color[1], 0), black = greater(color[2], 0);
    const double total = greater(white + black, 100);
    spread_hue(color, color[0], white / total, 1 - black / total);
}

void srgb_from_lab(double color[3]) {
    static const double white[3] = { 0.3457 / 0.3585, 1, (1 - 0.3457 - 0.3585) / 0.3585 };
    const double y = (confined(color[0], 0, 100) + 16) / 116;
    const double roots[3] = { y + color[1] / 500, y, y - color[2] / 200 };
    for (int c = 0; c < 3; c++)
        color[c] =
            white[c] * (roots[c] > 6.0 / 29 ? pow(roots[c], 3) : (roots[c] - 4.0 / 29) * 108 / 841);
    encode_srgb(color, FROM_XYZ_D50);
}

void srgb_from_oklab(double color[3]) {
    const double lightness = confined(color[0], 0, 1), a = color[1], b = color[2];
    color[0] = pow(lightness + 0.3963378 * a + 0.2158038 * b, 3);
    color[1] = pow(lightness - 0.1055613 * a - 0.0638542 * b, 3);
    color[2] = pow(lightness - 0.0894842 * a - 1.2914855 * b, 3);
    encode_srgb(color, FROM_OKLAB_CONES);
}

static void from_polar(double color[3]) {
    const double chroma = greater(color[1], 0), hue = color[2] * M_PI / 180;
    color[1] = chroma * cos(hue);
    color[2] = chroma * sin(hue);
}

void srgb_from_lch(double color[3]) {
    from_polar(color);
    srgb_from_lab(color);
}

void srgb_from_oklch(double color[3]) {
    from_polar(color);
    srgb_from_oklab(color);
}
