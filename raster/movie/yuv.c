#include "raster/movie/yuv.h"

#include "raster/vectorize.h"

// In 65536ths, scaled to 219 levels of luma and 224 of chroma.
struct weights {
    int red, green, blue;
};

static const struct matrix {
    struct weights y, u, v;
} MATRICES[] = {
    [YUV_BT709] = { { 11966, 40254, 4064 }, { -6596, -22188, 28784 }, { 28784, -26145, -2639 } },
    [YUV_BT601] = { { 16829, 33039, 6416 }, { -9714, -19070, 28784 }, { 28784, -24103, -4681 } },
};

// The zero level, plus a half for rounding. Chroma is a sum of four pixels, so it has two more
// bits.
enum { Y_BIAS = 33 << 15, CHROMA_BIAS = 257 << 17 };

VECTORIZED static void convert_luma(uint8_t *restrict luma, const uint8_t *restrict row,
                                    size_t count, struct weights y) {
    for (size_t i = 0; i < count; i++) {
        const uint32_t pixel = pixel_load(row + i * 4);
        const int red = (int)(pixel & 255), green = (int)(pixel >> 8 & 255),
                  blue = (int)(pixel >> 16 & 255);
        luma[i] = (uint8_t)((y.red * red + y.green * green + y.blue * blue + Y_BIAS) >> 16);
    }
}

VECTORIZED static void convert_chroma(uint8_t *restrict u, uint8_t *restrict v,
                                      const uint8_t *upper, const uint8_t *lower, size_t count,
                                      struct matrix m) {
    for (size_t i = 0; i < count; i++) {
        const uint32_t a = pixel_load(upper + i * 8), b = pixel_load(upper + i * 8 + 4);
        const uint32_t c = pixel_load(lower + i * 8), d = pixel_load(lower + i * 8 + 4);
        const uint32_t red_blue = (a & 0xff00ff) + (b & 0xff00ff) + (c & 0xff00ff) + (d & 0xff00ff);
        const int green = (int)((a & 0xff00) + (b & 0xff00) + (c & 0xff00) + (d & 0xff00)) >> 8;
        const int red = (int)(red_blue & 0xffff), blue = (int)(red_blue >> 16);
        u[i] = (uint8_t)((m.u.red * red + m.u.green * green + m.u.blue * blue + CHROMA_BIAS) >> 18);
        v[i] = (uint8_t)((m.v.red * red + m.v.green * green + m.v.blue * blue + CHROMA_BIAS) >> 18);
    }
}

void yuv420_from_frame(uint8_t *const planes[3], const int strides[3], const struct frame *frame,
                       enum yuv_matrix matrix) {
    const struct matrix m = MATRICES[matrix];
    const size_t width = (size_t)frame->width, pairs = width / 2;
    for (int y = 0; y < frame->height; y += 2) {
        const uint8_t *rows[2] = { frame_row(frame, y), frame_row(frame, y + 1) };
        uint8_t *luma[2] = { planes[0] + (ptrdiff_t)y * strides[0],
                             planes[0] + (ptrdiff_t)(y + 1) * strides[0] };
        uint8_t *u = planes[1] + (ptrdiff_t)y / 2 * strides[1];
        uint8_t *v = planes[2] + (ptrdiff_t)y / 2 * strides[2];
        convert_luma(luma[0], rows[0], width, m.y);
        convert_luma(luma[1], rows[1], width, m.y);
        convert_chroma(u, v, rows[0], rows[1], pairs, m);
        if (width % 2) {
            uint8_t doubled[2][8];
            for (int i = 0; i < 2; i++) {
                luma[i][width] = luma[i][width - 1];
                pixel_store(doubled[i], pixel_load(rows[i] + pairs * 8));
                pixel_store(doubled[i] + 4, pixel_load(rows[i] + pairs * 8));
            }
            convert_chroma(u + pairs, v + pairs, doubled[0], doubled[1], 1, m);
        }
    }
}
