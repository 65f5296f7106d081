#include "render/core/tiles.h"

#include <sys/param.h>

#include "raster/base/limits.h"

enum {
    // With the finished picture and the libraries, this keeps A0 at 300 dpi within 1.5 GB.
    MAX_TILE_BYTES = 384 * MEGABYTE,
    // A picture that takes less is not worth a second run of the program.
    MAX_UNTILED_BYTES = 768 * MEGABYTE,
    // Derivatives are taken over blocks of pixels, which must lie alike in a tile and in the whole.
    ROW_ALIGNMENT = 16,
};

bool fits_whole(struct pixel_size size, int samples) {
    return samples <= 1 || (int64_t)size.width * size.height <= MAX_MULTISAMPLED_PIXELS;
}

// Each sample has colour and depth, and several are resolved into one more colour.
static int64_t bytes_per_row(int width, int samples) {
    return (int64_t)width * (samples > 1 ? 8 * samples + 4 : 8);
}

static int choose_rows(const struct tiling *tiling, struct pixel_size size, int samples) {
    if (!tiling || (!tiling->is_preferred && fits_whole(size, samples)))
        return size.height;
    if (tiling->forced_rows > 0)
        return roundup(tiling->forced_rows, ROW_ALIGNMENT);
    const int64_t row_bytes = bytes_per_row(size.width, samples);
    if (row_bytes * size.height <= MAX_UNTILED_BYTES)
        return size.height;
    const int rows = (int)(MAX_TILE_BYTES / (tiling->is_blurred ? 3 : 1) / row_bytes);
    return MAX(rows - rows % ROW_ALIGNMENT, ROW_ALIGNMENT);
}

struct tile tile_choose(const struct tiling *tiling, struct pixel_size size, int samples) {
    const int rows = choose_rows(tiling, size, samples), count = howmany(size.height, rows);
    const int first_row = rows * MIN(tiling ? tiling->index : 0, count - 1);
    return (struct tile){ first_row, MIN(rows, size.height - first_row), count };
}
