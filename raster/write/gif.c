// GIF, looping for ever. Each frame has a palette of its own, so no frame waits for a later one,
// and holds only the pixels that are to change.
#include <gif_lib.h>
#include <math.h>
#include <string.h>
#include <sys/param.h>

#include "raster/write/palette.h"
#include "raster/write/sink.h"

enum {
    MIN_DELAY = 2, // hundredths of a second; players replace a shorter delay by 10
    MAX_GIF_FPS = 100 / MIN_DELAY,
    UNCHANGED = MAX_PALETTE_COLORS, // the transparent index
    // A pixel whose source is unchanged is repainted only if its squared error falls by this much.
    // Otherwise still areas would flicker as the palette changes.
    MIN_REPAINT_GAIN = 48,
};

struct gif_writer {
    struct sink sink;
    GifFileType *gif;
    struct buffer bytes;  // from giflib, not yet written
    struct image source;  // of the last frame written
    struct image showing; // what a player shows after that frame
};

// The layout of frame->bytes after encode().
struct indexed_frame {
    struct palette palette;
    uint8_t indices[];
};

struct area {
    int left, top, right, bottom; // inclusive
};

// When a frame appears, in hundredths of a second. Above 50 frames a second that is rounded up to
// an even number, so some frames get no time and are dropped. The last one kept gets the remainder.
static int64_t start_of(const struct output_desc *desc, int number) {
    const double frames = desc->last_frame - desc->first_frame + 1;
    const int64_t end = MAX(llround(frames * 100 / desc->fps), MIN_DELAY);
    const double exact = (number - desc->first_frame) * 100.0 / desc->fps;
    const int64_t start =
        desc->fps > MAX_GIF_FPS ? MIN_DELAY * (int64_t)ceil(exact / MIN_DELAY) : llround(exact);
    return number > desc->last_frame || start > end - MIN_DELAY ? end : start;
}

static int delay_of(const struct output_desc *desc, int number) {
    return (int)MIN(start_of(desc, number + 1) - start_of(desc, number), UINT16_MAX);
}

static int add_bytes(GifFileType *gif, const GifByteType *bytes, int length) {
    buffer_add(gif->UserData, bytes, (size_t)length);
    return length;
}

// Writes what giflib has encoded. `ok` is giflib's result.
static bool flush(struct gif_writer *writer, bool ok, struct error *error) {
    if (!ok)
        return fail(error, ERROR_SYSTEM, "giflib cannot encode the frame");
    const bool written = destination_write(&writer->sink.destination, writer->bytes.data,
                                           writer->bytes.length, error);
    buffer_truncate(&writer->bytes, 0);
    return written;
}

static bool start(struct sink *sink, struct error *error) {
    struct gif_writer *writer = (struct gif_writer *)sink;
    const struct output_desc *desc = &sink->desc;
    if (desc->fps > MAX_GIF_FPS)
        warn(error, "a GIF plays at most %d frames a second, so frames are dropped from the %g",
             MAX_GIF_FPS, desc->fps);
    GifFileType *gif = writer->gif = EGifOpen(&writer->bytes, add_bytes, NULL);
    if (!gif)
        memory_exhausted();
    EGifSetGifVersion(gif, true);
    static const uint8_t loop_forever[] = { 1, 0, 0 };
    return image_create(&writer->source, desc->width, desc->height, error) &&
           image_create(&writer->showing, desc->width, desc->height, error) &&
           flush(writer,
                 EGifPutScreenDesc(gif, desc->width, desc->height, 8, 0, NULL) &&
                     EGifPutExtensionLeader(gif, APPLICATION_EXT_FUNC_CODE) &&
                     EGifPutExtensionBlock(gif, 11, "NETSCAPE2.0") &&
                     EGifPutExtensionBlock(gif, sizeof loop_forever, loop_forever) &&
                     EGifPutExtensionTrailer(gif),
                 error);
}

static bool encode(const struct sink *sink, struct frame *frame, struct error *error) {
    (void)error;
    if (delay_of(&sink->desc, frame->number) == 0)
        return true;
    struct indexed_frame *indexed = (struct indexed_frame *)buffer_extend(
        &frame->bytes, sizeof *indexed + image_bytes(&frame->image) / 4);
    palette_quantize(&indexed->palette, indexed->indices, &frame->image);
    return true;
}

// A colour that the palette has exactly is always repainted, so flat areas keep no trail.
static bool needs_paint(const uint8_t *showing, const uint8_t *color, const uint8_t *source,
                        const uint8_t *last_source) {
    if (showing[3] && memcmp(showing, color, 3) == 0)
        return false;
    const int distance = color_distance(color, source);
    return memcmp(source, last_source, 4) != 0 || distance == 0 ||
           distance + MIN_REPAINT_GAIN < color_distance(showing, source);
}

// Returns the bounds of the pixels to repaint, and marks all others as UNCHANGED. The bounds hold
// at least one pixel, because GIF has no empty frames.
static struct area find_changes(struct gif_writer *writer, struct indexed_frame *indexed,
                                const struct image *image) {
    struct area area = { image->width - 1, image->height - 1, 0, 0 };
    uint8_t *index = indexed->indices;
    for (int y = 0; y < image->height; y++) {
        for (int x = 0; x < image->width; x++, index++) {
            uint8_t *showing = image_pixel(&writer->showing, x, y);
            const uint8_t *color = indexed->palette.colors[*index];
            if (!needs_paint(showing, color, image_pixel(image, x, y),
                             image_pixel(&writer->source, x, y))) {
                *index = UNCHANGED;
                continue;
            }
            memcpy(showing, (uint8_t[]){ color[0], color[1], color[2], 255 }, 4);
            area = (struct area){ MIN(area.left, x), MIN(area.top, y), MAX(area.right, x), y };
        }
    }
    memcpy(writer->source.pixels, image->pixels, image_bytes(image));
    return (struct area){ area.left, area.top, MAX(area.right, area.left),
                          MAX(area.bottom, area.top) };
}

static bool put_frame(GifFileType *gif, struct indexed_frame *indexed, struct area area, int delay,
                      bool is_first) {
    GifColorType colors[MAX_PALETTE_COLORS + 1] = { 0 };
    memcpy(colors, indexed->palette.colors, (size_t)indexed->palette.count * sizeof *colors);
    const ColorMapObject map = { COUNT_OF(colors), .BitsPerPixel = 8, .Colors = colors };
    const GraphicsControlBlock control = { DISPOSE_DO_NOT, .DelayTime = delay,
                                           .TransparentColor =
                                               is_first ? NO_TRANSPARENT_COLOR : UNCHANGED };
    GifByteType extension[4];
    const int width = area.right - area.left + 1, height = area.bottom - area.top + 1;
    bool ok = EGifPutExtension(gif, GRAPHICS_EXT_FUNC_CODE,
                               (int)EGifGCBToExtension(&control, extension), extension) &&
              EGifPutImageDesc(gif, area.left, area.top, width, height, false, &map);
    for (int y = area.top; ok && y <= area.bottom; y++)
        ok = EGifPutLine(gif, indexed->indices + (ptrdiff_t)y * gif->SWidth + area.left, width);
    return ok;
}

static bool write_frame(struct sink *sink, struct frame *frame, struct error *error) {
    struct gif_writer *writer = (struct gif_writer *)sink;
    const int delay = delay_of(&sink->desc, frame->number);
    if (delay == 0)
        return true;
    struct indexed_frame *indexed = (struct indexed_frame *)frame->bytes.data;
    const bool is_first = writer->showing.pixels[3] == 0;
    const struct area area = find_changes(writer, indexed, &frame->image);
    return flush(writer, put_frame(writer->gif, indexed, area, delay, is_first), error);
}

static bool finish(struct sink *sink, struct error *error) {
    struct gif_writer *writer = (struct gif_writer *)sink;
    const bool closed = EGifCloseFile(writer->gif, NULL);
    writer->gif = NULL;
    return flush(writer, closed, error);
}

static void release(struct sink *sink) {
    struct gif_writer *writer = (struct gif_writer *)sink;
    if (writer->gif)
        EGifCloseFile(writer->gif, NULL);
    buffer_free(&writer->bytes);
    image_free(&writer->source);
    image_free(&writer->showing);
}

const struct sink_type gif_sink = {
    .size = sizeof(struct gif_writer),
    .start = start,
    .convert = sink_convert_image,
    .encode = encode,
    .write = write_frame,
    .finish = finish,
    .release = release,
};
