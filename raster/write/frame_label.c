#include "raster/write/frame_label.h"

#include <fcntl.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "raster/base/words.h"
#include "raster/write/destination.h"
#include "raster/write/png.h"

// The label stands between these, so that it can be found without parsing the picture.
static const char OPENING[] = "p5render fingerprint\n", CLOSING[] = "end\n";
static const char NOTE_OPENING[] = "p5render note: "; // a note ends with its line

enum {
    SEARCH_BYTES = MAX_LABEL_BYTES + 256, // it lies within this of the file's start or end
    PNG_END_BYTES = 12,
    JPEG_APP0_LENGTH_AT = 4,
    RIFF_SIZE_AT = 4,
    RIFF_HEADER_BYTES = 12,
    CHUNK_HEADER_BYTES = 8,
    VP8X_BYTES = 10,
    VP8X_HAS_ALPHA = 0x10,
};

static void insert(struct buffer *file, size_t at, const void *bytes, size_t length) {
    const size_t moved = file->length - at;
    buffer_extend(file, length);
    memmove(file->data + at + length, file->data + at, moved);
    memcpy(file->data + at, bytes, length);
}

static void embed_in_png(struct buffer *file, const char *text) {
    buffer_truncate(file, file->length - PNG_END_BYTES);
    const size_t chunk = png_begin_chunk(file, "tEXt");
    buffer_add(file, "Source", sizeof "Source");
    buffer_add_text(file, text);
    png_end_chunk(file, chunk);
    png_end_chunk(file, png_begin_chunk(file, "IEND"));
}

// JFIF's own segment must stay the first.
static void embed_in_jpeg(struct buffer *file, const char *text) {
    const uint8_t *app0 = (const uint8_t *)file->data + JPEG_APP0_LENGTH_AT;
    const size_t at = JPEG_APP0_LENGTH_AT + (size_t)(app0[0] << 8 | app0[1]);
    const size_t length = strlen(text) + 2;
    const uint8_t comment[] = { 0xff, 0xfe, (uint8_t)(length >> 8), (uint8_t)length };
    insert(file, at, text, strlen(text));
    insert(file, at, comment, sizeof comment);
}

static void put_little_endian(char *to, int length, size_t number) {
    for (int i = 0; i < length; i++, number >>= 8)
        to[i] = (char)number;
}

// Only the extended format, which starts with a VP8X chunk, may hold other chunks.
static void embed_in_webp(struct buffer *file, const struct image *image, const char *text) {
    if (memcmp(file->data + RIFF_HEADER_BYTES, "VP8X", 4) != 0) {
        char chunk[CHUNK_HEADER_BYTES + VP8X_BYTES] = { 'V', 'P', '8', 'X', VP8X_BYTES };
        char *content = chunk + CHUNK_HEADER_BYTES;
        content[0] = image_is_opaque(image) ? 0 : VP8X_HAS_ALPHA;
        put_little_endian(content + 4, 3, (size_t)image->width - 1);
        put_little_endian(content + 7, 3, (size_t)image->height - 1);
        insert(file, RIFF_HEADER_BYTES, chunk, sizeof chunk);
    }
    const size_t length = strlen(text);
    buffer_add_text(file, "p5fp");
    put_little_endian(buffer_extend(file, 4), 4, length);
    buffer_add(file, text, length + length % 2); // the text's zero pads it to an even length
    put_little_endian(file->data + RIFF_SIZE_AT, 4, file->length - CHUNK_HEADER_BYTES);
}

static void embed(struct buffer *file, const struct image *image, enum format_id format,
                  const char *text) {
    if (format == FORMAT_JPEG)
        embed_in_jpeg(file, text);
    else if (format == FORMAT_WEBP)
        embed_in_webp(file, image, text);
    else
        embed_in_png(file, text);
}

void frame_label_embed(struct frame *frame, enum format_id format) {
    char *text = string_format("%s%s%s", OPENING, frame->label.data, CLOSING);
    embed(&frame->bytes, &frame->image, format, text);
    free(text);
}

void picture_note_embed(struct buffer *file, const struct image *image, enum format_id format,
                        const char *note) {
    char *text = string_format("%s%s\n", NOTE_OPENING, note);
    embed(file, image, format, text);
    free(text);
}

char *picture_note_find(const struct buffer *file) {
    const char *opening =
        file->length ? memmem(file->data, file->length, NOTE_OPENING, strlen(NOTE_OPENING)) : NULL;
    if (!opening)
        return NULL;
    const char *note = opening + strlen(NOTE_OPENING);
    return string_format("%.*s", (int)MIN(strcspn(note, "\n"), MAX_LABEL_BYTES), note);
}

static char *find_label(int descriptor, off_t offset) {
    char block[SEARCH_BYTES + 1];
    const ssize_t length = pread(descriptor, block, SEARCH_BYTES, MAX(offset, 0));
    if (length <= 0)
        return NULL;
    block[length] = '\0';
    const char *opening = memmem(block, (size_t)length, OPENING, strlen(OPENING));
    const char *label = opening ? opening + strlen(OPENING) : "";
    for (const char *line = label; (line = strchr(line, '\n'));)
        if (has_prefix(++line, CLOSING))
            return string_format("%.*s", (int)(line - label), label);
    return NULL;
}

char *frame_label_read(const char *path) {
    const int descriptor = destination_open_existing(path);
    if (descriptor < 0)
        return NULL;
    char *label = find_label(descriptor, lseek(descriptor, 0, SEEK_END) - SEARCH_BYTES);
    if (!label)
        label = find_label(descriptor, 0);
    close(descriptor);
    return label;
}
