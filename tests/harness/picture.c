// The tests' judge of PNG files. It shares no code with p5render, whose --check it also judges.
//
//   picture size FILE         prints WxH
//   picture pixel FILE X Y    prints rrggbbaa, with straight alpha
//   picture equal A B         the same to the last level?
//   picture similar A B       the same, but for how edges are smoothed?
#include <png.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum verdict { SAME, DIFFERENT, TROUBLE };
enum { CHANNELS = 4, ALPHA = 3 };

// Levels that a channel may lie outside the range of the other picture's 3x3 neighbours.
enum { SLACK = 10 };
static const double MOST_STRAYS = 0.002; // share of the pixels that may exceed it
static const double MOST_MEAN = 1.0;     // mean difference in levels, over all colour channels

struct picture {
    int width, height;
    uint8_t *pixels;
};

static uint8_t *pixel_at(const struct picture *picture, int x, int y) {
    return picture->pixels + ((size_t)y * picture->width + x) * CHANNELS;
}

static bool picture_read(struct picture *picture, const char *path) {
    png_image png = { .version = PNG_IMAGE_VERSION };
    if (png_image_begin_read_from_file(&png, path)) {
        png.format = PNG_FORMAT_RGBA;
        *picture = (struct picture){ (int)png.width, (int)png.height,
                                     calloc((size_t)png.width * png.height, CHANNELS) };
        if (png_image_finish_read(&png, NULL, picture->pixels, 0, NULL))
            return true;
    }
    fprintf(stderr, "picture: %s: %s\n", path, png.message);
    return false;
}

// So that the colour of a clear pixel does not count.
static void premultiply(struct picture *picture) {
    const uint8_t *end = pixel_at(picture, 0, picture->height);
    for (uint8_t *pixel = picture->pixels; pixel < end; pixel += CHANNELS)
        for (int c = 0; c < ALPHA; c++)
            pixel[c] = (uint8_t)((pixel[c] * pixel[ALPHA] + 127) / 255);
}

static bool is_among_neighbours(int value, const struct picture *other, int x, int y, int c) {
    bool has_lower = false, has_higher = false;
    for (int v = y > 0 ? y - 1 : 0; v <= y + 1 && v < other->height; v++)
        for (int u = x > 0 ? x - 1 : 0; u <= x + 1 && u < other->width; u++) {
            has_lower |= pixel_at(other, u, v)[c] - SLACK <= value;
            has_higher |= pixel_at(other, u, v)[c] + SLACK >= value;
        }
    return has_lower && has_higher;
}

static bool is_stray(const struct picture *picture, const struct picture *other, int x, int y) {
    for (int c = 0; c < CHANNELS; c++) {
        int value = pixel_at(picture, x, y)[c];
        if (abs(value - pixel_at(other, x, y)[c]) > SLACK &&
            !is_among_neighbours(value, other, x, y, c))
            return true;
    }
    return false;
}

static enum verdict judge_similar(struct picture *a, struct picture *b) {
    premultiply(a);
    premultiply(b);
    double count = (double)a->width * a->height, strays = 0, sum = 0;
    for (int y = 0; y < a->height; y++)
        for (int x = 0; x < a->width; x++) {
            const uint8_t *p = pixel_at(a, x, y), *q = pixel_at(b, x, y);
            sum += (abs(p[0] - q[0]) + abs(p[1] - q[1]) + abs(p[2] - q[2])) / 3.0;
            strays += is_stray(a, b, x, y) || is_stray(b, a, x, y);
        }
    printf("%.2f%% stray pixels, mean difference %.2f\n", 100 * strays / count, sum / count);
    return strays <= MOST_STRAYS * count && sum <= MOST_MEAN * count ? SAME : DIFFERENT;
}

static enum verdict judge_equal(const struct picture *a, const struct picture *b) {
    long differing = 0;
    for (int y = 0; y < a->height; y++)
        for (int x = 0; x < a->width; x++)
            if (memcmp(pixel_at(a, x, y), pixel_at(b, x, y), CHANNELS) != 0 && differing++ == 0)
                printf("the first difference is at %d %d\n", x, y);
    if (differing > 0)
        printf("%ld pixels differ\n", differing);
    return differing > 0 ? DIFFERENT : SAME;
}

static enum verdict print_pixel(const struct picture *picture, long x, long y) {
    if (x < 0 || x >= picture->width || y < 0 || y >= picture->height) {
        fprintf(stderr, "picture: %ld %ld is outside %dx%d\n", x, y, picture->width,
                picture->height);
        return TROUBLE;
    }
    const uint8_t *pixel = pixel_at(picture, (int)x, (int)y);
    printf("%02x%02x%02x%02x\n", pixel[0], pixel[1], pixel[2], pixel[3]);
    return SAME;
}

static enum verdict run(int argc, char **argv, struct picture *a, struct picture *b) {
    const char *verb = argc > 2 ? argv[1] : "";
    bool exact = strcmp(verb, "equal") == 0;
    if (argc > 2 && !picture_read(a, argv[2]))
        return TROUBLE;
    if (argc == 3 && strcmp(verb, "size") == 0) {
        printf("%dx%d\n", a->width, a->height);
        return SAME;
    }
    if (argc == 5 && strcmp(verb, "pixel") == 0)
        return print_pixel(a, strtol(argv[3], NULL, 10), strtol(argv[4], NULL, 10));
    if (argc != 4 || !(exact || strcmp(verb, "similar") == 0)) {
        fputs("usage: picture size FILE | pixel FILE X Y | equal A B | similar A B\n", stderr);
        return TROUBLE;
    }
    if (!picture_read(b, argv[3]))
        return TROUBLE;
    if (a->width != b->width || a->height != b->height) {
        printf("%dx%d, not %dx%d\n", b->width, b->height, a->width, a->height);
        return DIFFERENT;
    }
    return exact ? judge_equal(a, b) : judge_similar(a, b);
}

int main(int argc, char **argv) {
    struct picture a = { 0 }, b = { 0 };
    enum verdict verdict = run(argc, argv, &a, &b);
    free(a.pixels);
    free(b.pixels);
    return (int)verdict;
}
