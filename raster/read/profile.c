#include "raster/read/profile.h"

#include <lcms2.h>
#include <string.h>

static const struct primaries srgb_primaries = {
    { 0.3127, 0.3290 }, { 0.64, 0.33 }, { 0.30, 0.60 }, { 0.15, 0.06 }
};

// Returns null if the profile cannot be converted.
static cmsHTRANSFORM transform_to_srgb(cmsHPROFILE source, cmsUInt32Number layout) {
    cmsHPROFILE srgb = cmsCreate_sRGBProfile();
    cmsHTRANSFORM transform =
        srgb ? cmsCreateTransform(source, layout, srgb, TYPE_RGBA_8, INTENT_PERCEPTUAL, 0) : NULL;
    if (srgb)
        cmsCloseProfile(srgb);
    return transform;
}

// Most profiles are sRGB under one name or another, and should cost neither time nor rounding.
static bool is_identity(cmsHTRANSFORM transform) {
    enum { STEPS = 6, COUNT = STEPS * STEPS * STEPS };
    for (int i = 0; i < COUNT; i++) {
        const int step = 255 / (STEPS - 1);
        const uint8_t before[4] = { i % STEPS * step, i / STEPS % STEPS * step,
                                    i / STEPS / STEPS * step };
        uint8_t after[4];
        cmsDoTransform(transform, before, after, 1);
        for (int c = 0; c < 3; c++)
            if (abs(before[c] - after[c]) > 1)
                return false;
    }
    return true;
}

// Closes `source`. Alpha is left alone. A grey image has the same level in all three channels, so
// it is read as one channel and three to skip.
static void apply(struct image *image, cmsHPROFILE source) {
    if (!source)
        return;
    const cmsUInt32Number gray =
        COLORSPACE_SH(PT_GRAY) | CHANNELS_SH(1) | EXTRA_SH(3) | BYTES_SH(1);
    cmsHTRANSFORM transform =
        transform_to_srgb(source, cmsGetColorSpace(source) == cmsSigGrayData ? gray : TYPE_RGBA_8);
    cmsCloseProfile(source);
    if (!transform)
        return;
    if (!is_identity(transform))
        cmsDoTransform(transform, image->pixels, image->pixels,
                       (cmsUInt32Number)(image_bytes(image) / 4));
    cmsDeleteTransform(transform);
}

static bool is_gray(const struct image *image) {
    for (size_t i = 0; i < image_bytes(image); i += 4)
        if (image->pixels[i] != image->pixels[i + 1] || image->pixels[i] != image->pixels[i + 2])
            return false;
    return true;
}

void profile_apply_icc(struct image *image, const uint8_t *profile, size_t length) {
    enum { SPACE_OFFSET = 16 };
    if (length < SPACE_OFFSET + 4)
        return;
    const uint8_t *space = profile + SPACE_OFFSET;
    if (memcmp(space, "RGB ", 4) == 0 || (memcmp(space, "GRAY", 4) == 0 && is_gray(image)))
        apply(image, cmsOpenProfileFromMem(profile, (cmsUInt32Number)length));
}

static cmsCIExyY as_xyy(struct chromaticity chromaticity) {
    return (cmsCIExyY){ chromaticity.x, chromaticity.y, 1 };
}

void profile_apply_gamma(struct image *image, double gamma, const struct primaries *primaries) {
    const struct primaries *given = primaries ? primaries : &srgb_primaries;
    const cmsCIExyY white = as_xyy(given->white);
    const cmsCIExyYTRIPLE corners = { as_xyy(given->red), as_xyy(given->green),
                                      as_xyy(given->blue) };
    cmsToneCurve *curve = cmsBuildGamma(NULL, gamma);
    if (!curve)
        return;
    apply(image, cmsCreateRGBProfile(&white, &corners, (cmsToneCurve *[]){ curve, curve, curve }));
    cmsFreeToneCurve(curve);
}
