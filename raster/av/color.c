#include "raster/av/color.h"

#include <cglm/mat3.h>

#include "raster/base/memory.h"
#include "raster/srgb.h"

enum {
    HD_HEIGHT = 720,     // players take untagged video as BT.709 from here up, and as BT.601 below
    SIGNAL_STEPS = 4095, // of the table from signal to light
    LIGHT_STEPS = 16383, // of the table from light to sRGB; its darkest step is a fifth of a level
};

// HDR's reference white in cd/m², from ITU-R BT.2408. It becomes sRGB's white.
static const double reference_white = 203;
// HDR light up to this share of white is kept exactly, and all above is fitted into what is left.
static const float knee = 0.8F;

enum transfer { TRANSFER_SRGB, TRANSFER_LINEAR, TRANSFER_PQ, TRANSFER_HLG };

struct transfer_tables {
    enum transfer transfer;
    float to_light[SIGNAL_STEPS + 1];
    uint8_t to_srgb[LIGHT_STEPS + 1];
};

// CIE x and y.
struct gamut {
    enum AVColorPrimaries id;
    float red[2], green[2], blue[2], white[2];
};

// From ITU-T H.273. Browsers take SMPTE 170M and 240M for BT.709, so those are left out.
static const struct gamut gamuts[] = {
    { AVCOL_PRI_BT709, { .64F, .33F }, { .3F, .6F }, { .15F, .06F }, { .3127F, .329F } },
    { AVCOL_PRI_BT470M, { .67F, .33F }, { .21F, .71F }, { .14F, .08F }, { .31F, .316F } },
    { AVCOL_PRI_BT470BG, { .64F, .33F }, { .29F, .6F }, { .15F, .06F }, { .3127F, .329F } },
    { AVCOL_PRI_FILM, { .681F, .319F }, { .243F, .692F }, { .145F, .049F }, { .31F, .316F } },
    { AVCOL_PRI_BT2020, { .708F, .292F }, { .17F, .797F }, { .131F, .046F }, { .3127F, .329F } },
    { AVCOL_PRI_SMPTE431, { .68F, .32F }, { .265F, .69F }, { .15F, .06F }, { .314F, .351F } },
    { AVCOL_PRI_SMPTE432, { .68F, .32F }, { .265F, .69F }, { .15F, .06F }, { .3127F, .329F } },
    { AVCOL_PRI_EBU3213, { .63F, .34F }, { .295F, .605F }, { .155F, .077F }, { .3127F, .329F } },
};
static const struct gamut *const srgb_gamut = &gamuts[0];

// A frame's tags, with the missing ones guessed.
struct color_space {
    enum AVColorSpace matrix;
    bool is_full_range;
    enum transfer transfer;
    const struct gamut *gamut;
};

// Browsers show the curves of ordinary video, such as BT.709's, as if they were sRGB's.
static enum transfer transfer_of(const AVFrame *frame) {
    switch (frame->color_trc) {
    case AVCOL_TRC_SMPTE2084: return TRANSFER_PQ;
    case AVCOL_TRC_ARIB_STD_B67: return TRANSFER_HLG;
    case AVCOL_TRC_LINEAR: return TRANSFER_LINEAR;
    default: return TRANSFER_SRGB;
    }
}

static bool is_hdr(enum transfer transfer) {
    return transfer == TRANSFER_PQ || transfer == TRANSFER_HLG;
}

static struct color_space color_space_of(const AVFrame *frame) {
    struct color_space space = { frame->colorspace, frame->color_range == AVCOL_RANGE_JPEG,
                                 transfer_of(frame), srgb_gamut };
    enum AVColorPrimaries primaries = frame->color_primaries;
    if (primaries == AVCOL_PRI_UNSPECIFIED &&
        (is_hdr(space.transfer) || space.matrix == AVCOL_SPC_BT2020_NCL))
        primaries = AVCOL_PRI_BT2020;
    for (size_t i = 0; i < COUNT_OF(gamuts); i++)
        if (gamuts[i].id == primaries)
            space.gamut = &gamuts[i];
    const uint64_t flags = av->av_pix_fmt_desc_get(frame->format)->flags;
    if (flags & (AV_PIX_FMT_FLAG_RGB | AV_PIX_FMT_FLAG_PAL))
        space.matrix = AVCOL_SPC_RGB;
    else if (space.matrix == AVCOL_SPC_UNSPECIFIED || space.matrix == AVCOL_SPC_RGB)
        space.matrix = primaries == AVCOL_PRI_BT2020 ? AVCOL_SPC_BT2020_NCL
                       : frame->height >= HD_HEIGHT  ? AVCOL_SPC_BT709
                                                     : AVCOL_SPC_SMPTE170M;
    return space;
}

// The light of a signal from 0 to 1, where 1 is white. PQ and HLG are from ITU-R BT.2100.
static double light_of(enum transfer transfer, double signal) {
    switch (transfer) {
    case TRANSFER_PQ: {
        const double power = pow(signal, 1 / 78.84375);
        const double ratio = fmax(power - 0.8359375, 0) / (18.8515625 - 18.6875 * power);
        return pow(ratio, 1 / 0.1593017578125) * 10000 / reference_white;
    }
    case TRANSFER_HLG: { // on a display of 1000 cd/m², with its gamma applied to each channel
        const double scene = signal <= 0.5
                                 ? signal * signal / 3
                                 : (exp((signal - 0.55991073) / 0.17883277) + 0.28466892) / 12;
        return pow(scene, 1.2) * 1000 / reference_white;
    }
    case TRANSFER_LINEAR: return signal;
    default: return srgb_to_linear(signal);
    }
}

static void fill_tables(struct transfer_tables *tables, enum transfer transfer) {
    tables->transfer = transfer;
    for (int i = 0; i <= SIGNAL_STEPS; i++)
        tables->to_light[i] = (float)light_of(transfer, (double)i / SIGNAL_STEPS);
    for (int i = 0; i <= LIGHT_STEPS; i++) {
        const double srgb = linear_to_srgb((double)i / LIGHT_STEPS);
        tables->to_srgb[i] = (uint8_t)lround(srgb * 255);
    }
}

// From linear RGB to the Bradford cone responses, scaled so that white is 1 in each. Going through
// these from one gamut to another also adapts the white point.
static void gamut_to_cones(const struct gamut *gamut, mat3 result) {
    mat3 bradford = { { .8951F, -.7502F, .0389F },
                      { .2664F, 1.7135F, -.0685F },
                      { -.1614F, .0367F, 1.0296F } };
    const float *const points[4] = { gamut->red, gamut->green, gamut->blue, gamut->white };
    vec3 cones[4], weights;
    for (int i = 0; i < 4; i++)
        glm_mat3_mulv(bradford,
                      (vec3){ points[i][0], points[i][1], 1 - points[i][0] - points[i][1] },
                      cones[i]);
    mat3 inverse;
    glm_mat3_inv(cones, inverse);
    glm_mat3_mulv(inverse, cones[3], weights);
    for (int column = 0; column < 3; column++)
        for (int row = 0; row < 3; row++)
            result[column][row] = cones[column][row] * weights[column] / cones[3][row];
}

// The steps from 16-bit planes to linear sRGB.
struct conversion {
    vec3 zero; // the samples of black
    mat3 to_signal, to_srgb_gamut;
    const struct transfer_tables *tables;
};

static void set_rgb_matrix(struct conversion *conversion) {
    const float unit = 1.0F / UINT16_MAX; // the planes are green, blue and red
    glm_mat3_copy((mat3){ { 0, unit, 0 }, { 0, 0, unit }, { unit, 0, 0 } }, conversion->to_signal);
}

// libswscale widens samples by shifting them, so full range ends short of 65535.
static void set_yuv_matrix(struct conversion *conversion, struct color_space space, int depth) {
    const float full = (float)(65536 - (1 << (16 - FFMIN(depth, 16))));
    const float luma = 1 / (space.is_full_range ? full : 219 << 8);
    const float chroma = 1 / (space.is_full_range ? full : 224 << 8);
    glm_vec3_copy((vec3){ space.is_full_range ? 0 : 16 << 8, 128 << 8, 128 << 8 },
                  conversion->zero);
    // libswscale's table has the four chroma weights in 65536ths, for 224 levels in and 255 out.
    const int *weights = av->sws_getCoefficients(space.matrix);
    const float unit = chroma * 224 / 255 / 65536;
    mat3 ycbcr = { { luma, luma, luma },
                   { 0, -unit * (float)weights[2], unit * (float)weights[1] },
                   { unit * (float)weights[0], -unit * (float)weights[3], 0 } };
    mat3 ycgco = { { luma, luma, luma }, { -chroma, chroma, -chroma }, { chroma, 0, -chroma } };
    glm_mat3_copy(space.matrix == AVCOL_SPC_YCGCO ? ycgco : ycbcr, conversion->to_signal);
}

static void set_gamut_matrix(struct conversion *conversion, const struct gamut *gamut) {
    mat3 source, srgb;
    gamut_to_cones(gamut, source);
    gamut_to_cones(srgb_gamut, srgb);
    glm_mat3_inv(srgb, srgb);
    glm_mat3_mul(srgb, source, conversion->to_srgb_gamut);
}

// Scales the three channels alike, so that highlights keep their hue.
static inline void compress_highlight(vec3 light) {
    const float peak = glm_vec3_max(light), excess = peak - knee, room = 1 - knee;
    if (excess > 0)
        glm_vec3_scale(light, (knee + room * excess / (room + excess)) / peak, light);
}

static inline int table_index(float value, int steps) {
    return (int)(glm_clamp_zo(value) * (float)steps + 0.5F);
}

static void convert_row(struct conversion conversion, const AVFrame *planes, int y, uint8_t *to) {
    const struct transfer_tables *tables = conversion.tables;
    const bool has_highlights = is_hdr(tables->transfer);
    const uint16_t *rows[4];
    for (int i = 0; i < 4; i++)
        rows[i] = (const uint16_t *)(planes->data[i] + (ptrdiff_t)y * planes->linesize[i]);
    for (int x = 0; x < planes->width; x++, to += 4) {
        vec3 color = { rows[0][x], rows[1][x], rows[2][x] };
        glm_vec3_sub(color, conversion.zero, color);
        glm_mat3_mulv(conversion.to_signal, color, color);
        for (int i = 0; i < 3; i++)
            color[i] = tables->to_light[table_index(color[i], SIGNAL_STEPS)];
        glm_mat3_mulv(conversion.to_srgb_gamut, color, color);
        if (has_highlights)
            compress_highlight(color);
        for (int i = 0; i < 3; i++)
            to[i] = tables->to_srgb[table_index(color[i], LIGHT_STEPS)];
        to[3] = (uint8_t)(rows[3][x] >> 8);
    }
}

// Fills converter->planes. Returns libav's result.
static int widen(struct color_converter *converter, const AVFrame *frame, enum AVPixelFormat layout,
                 int width, int height) {
    if (!converter->planes)
        converter->planes = libav_allocated(av->av_frame_alloc());
    AVFrame *planes = converter->planes;
    if (planes->format != layout || planes->width != width || planes->height != height) {
        av->av_frame_unref(planes);
        planes->format = layout;
        planes->width = width;
        planes->height = height;
        if (av->av_frame_get_buffer(planes, 0) < 0)
            memory_exhausted();
    }
    // The same matrix and range on both sides make libswscale leave the levels alone.
    const int *weights = av->sws_getCoefficients(SWS_CS_DEFAULT);
    av->sws_setColorspaceDetails(converter->scaler, weights, false, weights, false, 0, 1 << 16,
                                 1 << 16);
    return av->sws_scale(converter->scaler, (const uint8_t *const *)frame->data, frame->linesize, 0,
                         frame->height, planes->data, planes->linesize);
}

static void convert_planes(struct color_converter *converter, struct image *image,
                           struct color_space space, int depth) {
    if (!converter->tables || converter->tables->transfer != space.transfer) {
        converter->tables = memory_resize(converter->tables, 1, sizeof *converter->tables);
        fill_tables(converter->tables, space.transfer);
    }
    struct conversion conversion = { .tables = converter->tables };
    if (space.matrix == AVCOL_SPC_RGB)
        set_rgb_matrix(&conversion);
    else
        set_yuv_matrix(&conversion, space, depth);
    set_gamut_matrix(&conversion, space.gamut);
    *image = (struct image){ converter->planes->width, converter->planes->height, image->pixels };
    image->pixels = memory_resize(image->pixels, image_bytes(image), 1);
    for (int y = 0; y < image->height; y++)
        convert_row(conversion, converter->planes, y, image_pixel(image, 0, y));
}

bool color_convert(struct color_converter *converter, struct image *image, const AVFrame *frame,
                   int width, int height, struct error *error) {
    const struct color_space space = color_space_of(frame);
    // Ordinary video needs only a matrix, which libswscale applies in one pass.
    const bool is_ordinary = space.transfer == TRANSFER_SRGB && space.gamut == srgb_gamut &&
                             space.matrix != AVCOL_SPC_YCGCO;
    const enum AVPixelFormat layout = is_ordinary                     ? AV_PIX_FMT_RGBA
                                      : space.matrix == AVCOL_SPC_RGB ? AV_PIX_FMT_GBRAP16
                                                                      : AV_PIX_FMT_YUVA444P16;
    converter->scaler = av->sws_getCachedContext(
        converter->scaler, frame->width, frame->height, frame->format, width, height, layout,
        SWS_BILINEAR | SWS_ACCURATE_RND | SWS_FULL_CHR_H_INT, NULL, NULL, NULL);
    if (!converter->scaler)
        return fail(error, ERROR_INPUT, "libswscale cannot convert its kind of pixels");
    int result;
    if (is_ordinary) {
        const int *weights = av->sws_getCoefficients(space.matrix);
        av->sws_setColorspaceDetails(converter->scaler, weights, space.is_full_range, weights, true,
                                     0, 1 << 16, 1 << 16);
        result = libav_scale_to_image(image, converter->scaler, frame, width, height);
    } else if ((result = widen(converter, frame, layout, width, height)) >= 0) {
        convert_planes(converter, image, space,
                       av->av_pix_fmt_desc_get(frame->format)->comp[0].depth);
    }
    return libav_ok(result, ERROR_INPUT, "cannot convert its colours", error);
}

void color_converter_free(struct color_converter *converter) {
    av->sws_freeContext(converter->scaler);
    av->av_frame_free(&converter->planes);
    free(converter->tables);
    *converter = (struct color_converter){ 0 };
}
