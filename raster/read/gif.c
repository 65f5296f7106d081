// GIF, through giflib. Each frame is painted over those before it, one at a time, so a long
// animation takes no more memory than its file.
#include <gif_lib.h>
#include <string.h>
#include <sys/param.h>

#include "raster/read/decoders.h"
#include "raster/read/frame_source.h"

// In hundredths of a second. Browsers replace a delay under MIN_DELAY by DEFAULT_DELAY.
enum { MIN_DELAY = 2, DEFAULT_DELAY = 10 };

struct gif_reader {
    struct frame_source source;
    struct buffer file;
    size_t offset;
    GifFileType *gif;
    GraphicsControlBlock control; // of the frame whose header was read last
    size_t painted;               // frames since the start
    struct image before;          // the picture to restore after a DISPOSE_PREVIOUS frame
};

static int read_bytes(GifFileType *gif, GifByteType *to, int length) {
    struct gif_reader *self = gif->UserData;
    const size_t count = MIN((size_t)length, self->file.length - self->offset);
    memcpy(to, self->file.data + self->offset, count);
    self->offset += count;
    return (int)count;
}

static bool fail_with(const struct gif_reader *self, int code, struct error *error) {
    if (self->offset == self->file.length)
        return fail(error, ERROR_INPUT, "the GIF is cut off");
    const char *reason = GifErrorString(code);
    return fail(error, ERROR_INPUT, "bad GIF: %s", reason ? reason : "it is damaged");
}

static void close_gif(struct gif_reader *self) {
    if (self->gif)
        DGifCloseFile(self->gif, NULL);
    self->gif = NULL;
}

static bool rewind_gif(struct gif_reader *self, struct error *error) {
    close_gif(self);
    self->offset = self->painted = 0;
    int code = 0;
    self->gif = DGifOpen(self, read_bytes, &code);
    return self->gif || fail_with(self, code, error);
}

static bool read_extension(struct gif_reader *self) {
    int code;
    GifByteType *block;
    if (!DGifGetExtension(self->gif, &code, &block))
        return false;
    if (block && code == GRAPHICS_EXT_FUNC_CODE)
        DGifExtensionToGCB(block[0], block + 1, &self->control); // a bad one changes nothing
    const bool counts_plays = block && code == APPLICATION_EXT_FUNC_CODE && block[0] == 11 &&
                              memcmp(block + 1, "NETSCAPE2.0", 11) == 0;
    while (block) {
        if (!DGifGetExtensionNext(self->gif, &block))
            return false;
        if (counts_plays && block && block[0] == 3 && block[1] == 1)
            self->source.plays = block[2] | block[3] << 8;
    }
    return true;
}

// Reads up to the next frame's pixels, or to the end.
static bool read_header(struct gif_reader *self, bool *has_ended, struct error *error) {
    self->control = (GraphicsControlBlock){ .TransparentColor = NO_TRANSPARENT_COLOR };
    GifRecordType record = UNDEFINED_RECORD_TYPE;
    while (record != IMAGE_DESC_RECORD_TYPE && record != TERMINATE_RECORD_TYPE)
        if (!DGifGetRecordType(self->gif, &record) ||
            (record == EXTENSION_RECORD_TYPE && !read_extension(self)) ||
            (record == IMAGE_DESC_RECORD_TYPE && !DGifGetImageHeader(self->gif)))
            return fail_with(self, self->gif->Error, error);
    *has_ended = record == TERMINATE_RECORD_TYPE;
    return true;
}

static bool skip_pixels(struct gif_reader *self, struct error *error) {
    for (GifByteType *block = (GifByteType *)""; block;)
        if (!DGifGetCodeNext(self->gif, &block))
            return fail_with(self, self->gif->Error, error);
    return true;
}

static bool list_frames(struct gif_reader *self, struct error *error) {
    struct frame_source *source = &self->source;
    const GifImageDesc *area = &self->gif->Image;
    int64_t hundredths = 0;
    for (bool has_ended; read_header(self, &has_ended, error);) {
        if (has_ended)
            return source->starts.count > 0 ||
                   fail(error, ERROR_INPUT, "bad GIF: it has no frames");
        if (!image_check_size(MAX(area->Width, 1), MAX(area->Height, 1), error) ||
            !skip_pixels(self, error))
            return false;
        if (source->starts.count == 0) { // browsers enlarge the screen to fit the first frame
            source->width = MAX(self->gif->SWidth, area->Left + area->Width);
            source->height = MAX(self->gif->SHeight, area->Top + area->Height);
        }
        array_push(&source->starts, source->duration);
        hundredths += self->control.DelayTime < MIN_DELAY ? DEFAULT_DELAY : self->control.DelayTime;
        source->duration = (double)hundredths / 100;
    }
    return false;
}

// Which row of an interlaced frame comes `index`th: every eighth, then those between, and so on.
static int interlaced_row(int index, int height) {
    static const int firsts[] = { 0, 4, 2, 1 }, steps[] = { 8, 8, 4, 2 };
    int pass = 0;
    for (; pass < 3 && firsts[pass] + index * steps[pass] >= height; pass++)
        index -= (height - firsts[pass] + steps[pass] - 1) / steps[pass];
    return firsts[pass] + index * steps[pass];
}

static void paint_row(struct gif_reader *self, const GifPixelType *row, int y) {
    const GifImageDesc *area = &self->gif->Image;
    const ColorMapObject *map = area->ColorMap ? area->ColorMap : self->gif->SColorMap;
    const struct image *image = &self->source.image;
    for (int x = 0; map && y < image->height && x < MIN(area->Width, image->width - area->Left);
         x++) {
        if (row[x] == self->control.TransparentColor || row[x] >= map->ColorCount)
            continue;
        const GifColorType color = map->Colors[row[x]];
        memcpy(image_pixel(image, area->Left + x, y),
               (uint8_t[]){ color.Red, color.Green, color.Blue, 255 }, 4);
    }
}

static bool paint(struct gif_reader *self, struct error *error) {
    const GifImageDesc *area = &self->gif->Image;
    if (area->Width == 0 || area->Height == 0)
        return skip_pixels(self, error);
    GifPixelType *row = memory_zeroed((size_t)area->Width, 1);
    int done = 0;
    for (; done < area->Height && DGifGetLine(self->gif, row, area->Width); done++)
        paint_row(self, row,
                  area->Top + (area->Interlace ? interlaced_row(done, area->Height) : done));
    free(row);
    return done == area->Height || fail_with(self, self->gif->Error, error);
}

// Applies the previous frame's disposal method. Browsers take "background" to mean transparent.
static void dispose(struct gif_reader *self) {
    const GifImageDesc *area = &self->gif->Image;
    const struct image *image = &self->source.image;
    const int width = MIN(area->Width, image->width - area->Left);
    if (self->control.DisposalMode == DISPOSE_PREVIOUS)
        memcpy(image->pixels, self->before.pixels, image_bytes(image));
    else if (self->control.DisposalMode == DISPOSE_BACKGROUND && width > 0)
        for (int y = area->Top; y < MIN(area->Top + area->Height, image->height); y++)
            memset(image_pixel(image, area->Left, y), 0, (size_t)width * 4);
}

static bool paint_next(struct gif_reader *self, struct error *error) {
    const struct image *image = &self->source.image;
    if (self->painted++ == 0)
        memset(image->pixels, 0, image_bytes(image));
    else
        dispose(self);
    if (!read_header(self, &(bool){ false }, error))
        return false;
    if (self->control.DisposalMode == DISPOSE_PREVIOUS) {
        free(self->before.pixels);
        self->before.pixels = memory_copy(image->pixels, image_bytes(image));
    }
    return paint(self, error);
}

static bool decode_frame(struct frame_source *source, size_t index, struct error *error) {
    struct gif_reader *self = (struct gif_reader *)source;
    if (!source->image.pixels &&
        !image_create(&source->image, source->width, source->height, error))
        return false;
    bool ok = (self->gif && self->painted <= index + 1) || rewind_gif(self, error);
    while (ok && self->painted <= index)
        ok = paint_next(self, error);
    if (!ok)
        close_gif(self);
    return ok;
}

static void release(struct frame_source *source) {
    struct gif_reader *self = (struct gif_reader *)source;
    close_gif(self);
    buffer_free(&self->file);
    image_free(&self->before);
}

struct frame_source *gif_source_open(const uint8_t *bytes, size_t length, struct error *error) {
    struct gif_reader *self = memory_zeroed(1, sizeof *self);
    self->source = (struct frame_source){ .plays = 1, .decode = decode_frame, .release = release };
    buffer_add(&self->file, bytes, length);
    const bool listed = rewind_gif(self, error) && list_frames(self, error) &&
                        image_check_size(self->source.width, self->source.height, error);
    close_gif(self);
    if (listed)
        return &self->source;
    frame_source_close(&self->source);
    return NULL;
}

bool gif_decode(struct image *image, struct encoded file, struct error *error) {
    struct frame_source *source = gif_source_open(file.bytes, file.length, error);
    const bool decoded = source && decode_frame(source, 0, error);
    if (decoded) {
        *image = source->image;
        source->image = (struct image){ 0 };
    }
    frame_source_close(source);
    return decoded;
}
