#include "raster/paint/bitmap.h"

#include <math.h>
#include <string.h>

#include "raster/paint/bitmap_private.h"

static const uint64_t ONE_REFERENCE = 1, ONE_WRITER = (uint64_t)1 << 32;
enum { CACHE_LINE_BYTES = 64 };

struct bitmap *bitmap_allocate(int channels, int width, int height) {
    const size_t bytes = (size_t)width * (size_t)channels * (size_t)height;
    const size_t padding = MAX_LANES * sizeof(uint32_t);
    struct bitmap *bitmap =
        memory_resize(NULL, sizeof *bitmap + CACHE_LINE_BYTES + bytes + padding, 1);
    *bitmap = (struct bitmap){
        .counts = ONE_REFERENCE, .channels = channels, .width = width, .height = height
    };
    bitmap->pixels = (uint8_t *)(bitmap + 1) + (-(uintptr_t)(bitmap + 1) % CACHE_LINE_BYTES);
    memset(bitmap->pixels + bytes, 0, padding);
    return bitmap;
}

struct bitmap *bitmap_create(enum bitmap_format format, int width, int height,
                             const uint8_t *pixels, ptrdiff_t stride) {
    const int channels = format == BITMAP_RGBA ? 4 : 1;
    struct bitmap *bitmap = bitmap_allocate(channels, width, height);
    const size_t bytes = (size_t)width * (size_t)channels;
    for (int y = 0; y < height; y++)
        memcpy(bitmap->pixels + (size_t)y * bytes, pixels + y * stride, bytes);
    return bitmap;
}

struct bitmap *bitmap_from_image(const struct image *image) {
    struct bitmap *bitmap = bitmap_allocate(4, image->width, image->height);
    bitmap->is_opaque = image_is_opaque(image);
    pixels_premultiply(bitmap->pixels, image->pixels, image_bytes(image) / 4);
    return bitmap;
}

void bitmap_set_markup(struct bitmap *bitmap, const char *markup) {
    free(bitmap->markup);
    bitmap->markup = string_copy(markup);
}

const char *bitmap_markup(const struct bitmap *bitmap) {
    return bitmap->markup;
}

struct bitmap *bitmap_retain(struct bitmap *bitmap) {
    if (bitmap)
        atomic_fetch_add(&bitmap->counts, ONE_REFERENCE);
    return bitmap;
}

static void count_down(struct bitmap *bitmap, uint64_t amount) {
    if (atomic_fetch_sub(&bitmap->counts, amount) == amount) {
        bitmap_release(bitmap->half);
        bitmap_release(bitmap->whitened);
        free(bitmap->markup);
        free(bitmap);
    }
}

void bitmap_release(struct bitmap *bitmap) {
    if (bitmap)
        count_down(bitmap, ONE_REFERENCE);
}

void bitmap_begin_write(struct bitmap *bitmap) {
    bitmap_release(atomic_exchange(&bitmap->half, NULL));
    bitmap_release(atomic_exchange(&bitmap->whitened, NULL));
    atomic_fetch_add(&bitmap->counts, ONE_WRITER);
}

void bitmap_end_write(struct bitmap *bitmap) {
    count_down(bitmap, ONE_WRITER);
}

bool bitmap_is_shared(const struct bitmap *bitmap) {
    return bitmap->counts % ONE_WRITER > 1;
}

static bool bitmap_is_pending(const struct bitmap *bitmap) {
    return bitmap->counts >= ONE_WRITER;
}

int bitmap_width(const struct bitmap *bitmap) {
    return bitmap->width;
}

int bitmap_height(const struct bitmap *bitmap) {
    return bitmap->height;
}

enum bitmap_format bitmap_format(const struct bitmap *bitmap) {
    return bitmap->channels == 4 ? BITMAP_RGBA : BITMAP_MASK;
}

bool bitmap_is_known_opaque(const struct bitmap *bitmap) {
    return bitmap->is_opaque;
}

const uint8_t *bitmap_pixels(struct bitmap *bitmap) {
    if (bitmap_is_pending(bitmap))
        paint_pool_wait(bitmap->pool, bitmap->job_number);
    return bitmap->pixels;
}

// These very steps in single precision give the browser's bytes, also where the quotient is a tie.
static void unpremultiply_pixel(uint8_t *pixel) {
    const float unit = 1.0f / 255, scale = pixel[3] ? 1 / ((float)pixel[3] * unit) : 0;
    const float rounder = 1 << 23; // Adding it leaves no bits for a fraction.
    for (int c = 0; c < 3; c++) {
        const float level = ((float)pixel[c] * unit * scale * 255 + rounder) - rounder;
        pixel[c] = (uint8_t)(level < 255 ? level : 255);
    }
}

static void read_row(uint8_t *to, const uint32_t *from, int count) {
    enum { BLOCK = 16 };
    memcpy(to, from, (size_t)count * 4);
    for (int start = 0; start < count; start += BLOCK) {
        if (start + BLOCK <= count) {
            uint32_t all = UINT32_MAX, any = 0;
            for (int i = 0; i < BLOCK; i++) {
                all &= from[start + i];
                any |= from[start + i];
            }
            if (pixel_alpha(all) == 255 || any == 0)
                continue;
        }
        for (int i = start; i < lesser_int(start + BLOCK, count); i++)
            unpremultiply_pixel(to + (size_t)i * 4);
    }
}

void bitmap_read(struct bitmap *bitmap, int x, int y, int width, int height, uint8_t *pixels) {
    if (width <= 0 || height <= 0)
        return;
    const struct pixel_box box =
        pixel_box_around(box2_of_rect((struct rect2){ x, y, width, height }),
                         (struct pixel_box){ 0, 0, bitmap->width, bitmap->height });
    if (box.right - box.left < width || box.bottom - box.top < height)
        memset(pixels, 0, (size_t)width * (size_t)height * 4);
    if (pixel_box_is_empty(box))
        return;
    bitmap_pixels(bitmap);
    const struct pixel_rows rows = bitmap_rows(bitmap);
    for (int row = box.top; row < box.bottom; row++)
        read_row(pixels + ((size_t)(row - y) * (size_t)width + (size_t)(box.left - x)) * 4,
                 pixel_at(&rows, box.left, row), box.right - box.left);
}

// Each new pixel is the mean of two by two. Along an odd side it takes three, weighted 1, 2, 1.
static uint32_t shrunk_pixel(const struct pixel_rows *rows, int x, int y) {
    const int odd_x = rows->width % 2, odd_y = rows->height % 2;
    uint32_t red_blue = 0, green_alpha = 0;
    for (int j = 0; j < 2 << odd_y; j++) {
        for (int i = 0; i < 2 << odd_x; i++) {
            const uint32_t pixel = *pixel_at(rows, lesser_int(2 * x + (i + 1) / 2, rows->width - 1),
                                             lesser_int(2 * y + (j + 1) / 2, rows->height - 1));
            red_blue += pixel & 0xff00ff;
            green_alpha += pixel >> 8 & 0xff00ff;
        }
    }
    const int shift = 2 + odd_x + odd_y;
    return (red_blue >> shift & 0xff00ff) | (green_alpha >> shift & 0xff00ff) << 8;
}

// Another thread may have been making the same bitmap.
static struct bitmap *keep_first(_Atomic(struct bitmap *) *slot, struct bitmap *made) {
    struct bitmap *existing = NULL;
    if (atomic_compare_exchange_strong(slot, &existing, made))
        return made;
    bitmap_release(made);
    return existing;
}

struct bitmap *bitmap_half(struct bitmap *bitmap) {
    struct bitmap *existing = bitmap->half;
    if (existing)
        return existing;
    struct bitmap *half =
        bitmap_allocate(4, greater_int(bitmap->width / 2, 1), greater_int(bitmap->height / 2, 1));
    const struct pixel_rows from = bitmap_rows(bitmap), to = bitmap_rows(half);
    for (int y = 0; y < to.height; y++)
        for (int x = 0; x < to.width; x++)
            *pixel_at(&to, x, y) = shrunk_pixel(&from, x, y);
    return keep_first(&bitmap->half, half);
}

struct bitmap *bitmap_whitened(struct bitmap *bitmap) {
    struct bitmap *existing = bitmap->is_opaque ? bitmap : bitmap->whitened;
    if (existing)
        return existing;
    struct bitmap *whitened = bitmap_create(BITMAP_RGBA, bitmap->width, bitmap->height,
                                            bitmap_pixels(bitmap), (ptrdiff_t)bitmap->width * 4);
    const size_t count = (size_t)bitmap->width * (size_t)bitmap->height;
    for (uint8_t *pixel = whitened->pixels; pixel < whitened->pixels + 4 * count; pixel += 4) {
        const float transparency = 1 - (float)pixel[3] / 255;
        const float share = transparency * transparency * transparency;
        for (int c = 0; c < 3 && pixel[c] <= pixel[3]; c++)
            pixel[c] += (uint8_t)lroundf(share * (float)(pixel[3] - pixel[c]));
    }
    return keep_first(&bitmap->whitened, whitened);
}
